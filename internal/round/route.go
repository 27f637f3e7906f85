package round

import (
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// MaxStops is the most valves on one route: more than a shift can walk.
const MaxStops = 500

// Route is the valves of one plant in the order in which they are walked.
type Route struct {
	ID, PlantID  uuid.UUID
	Version      int
	Name         string
	IntervalDays *int
	InspectorID  *uuid.UUID
	// Archived routes are never due and cannot be started.
	Archived bool
	Stops    []uuid.UUID
}

// Fields lists what is entered for a route, apart from its inspector and stops.
func (r *Route) Fields() []plant.Field {
	return []plant.Field{
		{Name: "name", Required: true, Value: plant.Text{Ptr: &r.Name, Max: 200}},
		{Name: "interval_days", Required: true, Value: plant.Count{Ptr: &r.IntervalDays, Min: 1, Max: 730}},
		{Name: "archived", Value: plant.Flag{Ptr: &r.Archived}},
	}
}

// Validate finds what is impossible about r.
func (r *Route) Validate() plant.Problems {
	problems := plant.Check(r.Fields())
	if len(r.Stops) > MaxStops {
		return append(problems, plant.Refuse("", "route.too_long", message.Count("max", MaxStops))...)
	}
	for i, id := range r.Stops {
		if slices.Contains(r.Stops[:i], id) {
			return append(problems, plant.Refuse("", "route.stop_twice")...)
		}
	}
	return problems
}

// Add appends those of the valves that are not on the route yet.
func (r *Route) Add(valves ...uuid.UUID) {
	r.Stops = slices.Clone(r.Stops)
	for _, id := range valves {
		if !slices.Contains(r.Stops, id) {
			r.Stops = append(r.Stops, id)
		}
	}
}

// Remove takes a valve off the route.
func (r *Route) Remove(valve uuid.UUID) {
	r.Stops = slices.DeleteFunc(slices.Clone(r.Stops), func(id uuid.UUID) bool { return id == valve })
}

// Move gives the stop numbered from the number to. Stops count from 1.
func (r *Route) Move(from, to int) error {
	if min(from, to) < 1 || max(from, to) > len(r.Stops) {
		return plant.Refuse("", "route.no_such_stop", message.Count("max", len(r.Stops)))
	}
	valve := r.Stops[from-1]
	r.Remove(valve)
	r.Stops = slices.Insert(r.Stops, to-1, valve)
	return nil
}

// Changes lists how r differs from an earlier version, for the audit log.
func (r *Route) Changes(before *Route) []plant.Change {
	changes := plant.Diff(before.Fields(), r.Fields())
	if was, is := idText(before.InspectorID), idText(r.InspectorID); was != is {
		changes = append(changes, plant.Change{Field: "inspector", Before: was, After: is})
	}
	if slices.Equal(before.Stops, r.Stops) {
		return changes
	}
	// Only the stretch that differs is logged, after the number of its first stop.
	was, is, first := before.Stops, r.Stops, 1
	for len(was) > 0 && len(is) > 0 && was[0] == is[0] {
		was, is, first = was[1:], is[1:], first+1
	}
	for len(was) > 0 && len(is) > 0 && was[len(was)-1] == is[len(is)-1] {
		was, is = was[:len(was)-1], is[:len(is)-1]
	}
	return append(changes, plant.Change{Field: "stops", Before: fmt.Sprint(first, was), After: fmt.Sprint(first, is)})
}

func idText(id *uuid.UUID) string {
	if id == nil {
		return ""
	}
	return id.String()
}

// Next says when r is next walked, given when a round of it last inspected a valve.
func (r *Route) Next(walked *time.Time, p *plant.Plant) Due {
	if walked == nil {
		return Due{Cause: NeverInspected, Days: *r.IntervalDays}
	}
	return Due{On: new(p.DayOf(*walked).AddDate(0, 0, *r.IntervalDays)), Cause: Routine, Days: *r.IntervalDays}
}
