package web

import (
	"slices"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func worklist(r *request) error {
	q := query{request: r}
	list, err := q.list(q.worklistFilter(), "urgency")
	if err != nil {
		return err
	}
	if r.actor.Can(tracker.Maintain) {
		if list.Assignees, err = r.Tracker.Assignees(r.ctx, r.actor); err != nil {
			return err
		}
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

// query reads the parameters of an address, and keeps the first that is wrong.
type query struct {
	*request
	err error
}

func (q *query) refuse(name string) {
	if q.err == nil {
		q.err = message.Fail("error.bad_parameter", message.Text("name", name))
	}
}

func (q *query) text(name string) string {
	var text string
	field := plant.Field{Name: name, Value: plant.Text{Ptr: &text, Max: views.MaxSearch}}
	if field.Value.Set(q.QueryParam(name)) != nil || plant.Check([]plant.Field{field}) != nil {
		q.refuse(name)
	}
	return text
}

func (q *query) id(name string) uuid.UUID {
	text := q.QueryParam(name)
	id, err := uuid.Parse(text)
	if text != "" && err != nil {
		q.refuse(name)
	}
	return id
}

func (q *query) pageNumber() int {
	text := q.QueryParam("page")
	number, err := strconv.Atoi(text)
	if text != "" && err != nil {
		q.refuse("page")
	}
	return max(number, 0)
}

func oneOf[T ~string](q *query, name string, allowed []T) T {
	value := T(q.QueryParam(name))
	if value != "" && !slices.Contains(allowed, value) {
		q.refuse(name)
	}
	return value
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
