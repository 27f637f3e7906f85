package web

import (
	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/tracker"
)

// selection reads which work an address names: an outage's, some orders', some
// valves', or else that of the worklist under its filters.
func (r *request) selection() (tracker.Selection, error) {
	q := query{request: r}
	s := tracker.Selection{Outage: q.id("outage"), Orders: q.ids("order"), Valves: q.worklistFilter()}
	s.Valves.IDs = q.ids("valve")
	return s, q.err
}

func (q *query) worklistFilter() tracker.ValveFilter {
	return tracker.ValveFilter{
		Work: true, Place: q.id("place"),
		Action: oneOf(q, "action", assess.Work), Urgency: oneOf(q, "urgency", assess.Urgencies),
	}
}

// ids reads a parameter that may be repeated.
func (q *query) ids(name string) []uuid.UUID {
	return q.parseIDs(name, q.QueryParams()[name])
}

// sentIDs reads a posted value that may be repeated.
func (q *query) sentIDs(name string) []uuid.UUID { return q.parseIDs(name, q.Request().PostForm[name]) }

// sentID reads a posted value that may be empty.
func (q *query) sentID(name string) *uuid.UUID {
	text := q.Request().PostForm.Get(name)
	if text == "" {
		return nil
	}
	return &q.parseIDs(name, []string{text})[0]
}

func (q *query) parseIDs(name string, texts []string) []uuid.UUID {
	var ids []uuid.UUID
	for _, text := range texts {
		id, err := uuid.Parse(text)
		if err != nil {
			q.refuse(name)
		}
		ids = append(ids, id)
	}
	return ids
}
