package web

import (
	"errors"
	"net/http"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func reliabilityRoutes(pages routes) {
	pages.get("/reliability", showReliability)
	pages.get("/reliability/sets", listSets)
}

func (q *query) reliabilityQuery() tracker.ReliabilityQuery {
	return tracker.ReliabilityQuery{
		Place: q.id("place"), By: oneOf(q, "by", lifetime.Factors), Material: oneOf(q, "material", plant.Materials), Until: q.day("until"),
	}
}

func showReliability(r *request) error {
	q := query{request: r}
	asked := q.reliabilityQuery()
	groupsPage := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	life, err := r.Tracker.Reliability(r.ctx, r.actor, asked)
	// A day out of reach, as in an old bookmark, costs only its own forecast.
	refusal, _ := errors.AsType[*message.Error](err)
	if refusal != nil && refusal.ID == tracker.BadUntilID {
		asked.Until = time.Time{}
		life, err = r.Tracker.Reliability(r.ctx, r.actor, asked)
	}
	if err != nil {
		return err
	}
	p := r.page()
	if refusal != nil {
		return r.render(http.StatusUnprocessableEntity, views.Reliability(p, &life, groupsPage, p.Say(refusal.Message)))
	}
	return r.show(views.Reliability(p, &life, groupsPage, ""))
}

// maxGroupName is room for a supplier and a batch, in characters.
const maxGroupName = 1000

func (q *query) setFilter() tracker.SetFilter {
	filter := tracker.SetFilter{
		Place: q.id("place"), Subset: oneOf(q, "show", lifetime.Subsets), Material: oneOf(q, "material", plant.Materials),
		By: oneOf(q, "by", append([]lifetime.Factor{lifetime.ByRingSize}, lifetime.Factors...)), Until: q.day("until"),
	}
	if q.read("group", plant.Text{Ptr: &filter.Group, Max: maxGroupName}); !filter.By.CanName(filter.Group) {
		q.refuse("group")
	}
	return filter
}

func listSets(r *request) error {
	q := query{request: r}
	filter := q.setFilter()
	page := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	list, err := r.Tracker.ListSets(r.ctx, r.actor, filter, page)
	if err != nil {
		return err
	}
	return r.show(views.SetList(r.page(), &list))
}
