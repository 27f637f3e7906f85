package web

import (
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
