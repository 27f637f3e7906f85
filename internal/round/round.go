package round

import (
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// Round is one walk of a route. It keeps the name and stops that the route had
// when it began.
type Round struct {
	ID, RouteID, PlantID uuid.UUID
	Name                 string
	Stops                []uuid.UUID
	Started              plant.Stamp
	Finished             *plant.Stamp
}

// Outcome is what became of a stop.
type Outcome string

// The outcomes. Pending becomes Missed when the round is finished.
const (
	Pending   Outcome = "pending"
	Inspected Outcome = "inspected"
	Skipped   Outcome = "skipped"
	Missed    Outcome = "missed"
)

// Visit is the state of one stop.
type Visit struct {
	// Number counts from 1.
	Number  int
	ValveID uuid.UUID
	Outcome Outcome
	// Entry is the one that counts, if the stop was inspected or skipped.
	Entry *Entry
}

// Leaks reports whether the stop was inspected and found other than dry.
func (v Visit) Leaks() bool { return v.Outcome == Inspected && v.Entry.Inspection.State != plant.Dry }

// Visits are a round's stops, in order.
type Visits []Visit

// Visits says what became of each stop, given the entries that are not void. An
// inspection outweighs any skip; otherwise the latest entry counts.
func (r *Round) Visits(entries []Entry) Visits {
	counts := make(map[uuid.UUID]*Entry, len(entries))
	for i := range entries {
		if e := &entries[i]; counts[e.ValveID] == nil || e.outweighs(counts[e.ValveID]) {
			counts[e.ValveID] = e
		}
	}
	visits := make(Visits, len(r.Stops))
	for i, id := range r.Stops {
		v := Visit{Number: i + 1, ValveID: id, Outcome: Pending, Entry: counts[id]}
		switch {
		case v.Entry != nil && v.Entry.Inspection != nil:
			v.Outcome = Inspected
		case v.Entry != nil:
			v.Outcome = Skipped
		case r.Finished != nil:
			v.Outcome = Missed
		}
		visits[i] = v
	}
	return visits
}

// Count is how many stops have this outcome.
func (all Visits) Count(outcome Outcome) int {
	return all.where(func(v Visit) bool { return v.Outcome == outcome })
}

// Visited is how many stops were inspected or skipped.
func (all Visits) Visited() int { return all.where(func(v Visit) bool { return v.Entry != nil }) }

// Leaks is how many stops were found other than dry.
func (all Visits) Leaks() int { return all.where(Visit.Leaks) }

func (all Visits) where(is func(Visit) bool) int {
	n := 0
	for _, v := range all {
		if is(v) {
			n++
		}
	}
	return n
}

// Next is the number of the first pending stop after this one, going round to
// the start if need be. It is 0 if there is no other.
func (all Visits) Next(after int) int {
	for _, v := range slices.Concat(all[after:], all[:after]) {
		if v.Outcome == Pending && v.Number != after {
			return v.Number
		}
	}
	return 0
}
