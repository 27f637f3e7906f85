package web

import (
	"salnik/internal/assess"
	"salnik/internal/tracker"
	"salnik/views"
)

func worklist(r *request) error {
	q := query{request: r}
	list, err := q.list(q.worklistFilter(), "urgency")
	if err != nil {
		return err
	}
	return r.show(views.Worklist(r.page(), list))
}

func register(r *request) error {
	q := query{request: r}
	list, err := q.list(q.registerFilter(), "")
	if err != nil {
		return err
	}
	return r.show(views.Register(r.page(), list))
}

func (q *query) registerFilter() tracker.ValveFilter {
	show := oneOf(q, "show", views.RegisterViews())
	filter := tracker.ValveFilter{Place: q.id("place"), Search: q.text("q"), Gaps: show == "gaps", Retired: show == "retired"}
	if !filter.Gaps && !filter.Retired {
		filter.Verdict = assess.Verdict(show)
	}
	return filter
}

func (q *query) list(filter tracker.ValveFilter, defaultOrder string) (views.List, error) {
	list := views.List{Filter: filter, Order: views.ParseOrder(q.QueryParam("sort"), defaultOrder)}
	page := q.pageNumber()
	if q.err != nil {
		return list, q.err
	}
	var err error
	list.ValveList, err = q.Tracker.ListValves(q.ctx, q.actor, filter, list.Order, page)
	return list, err
}
