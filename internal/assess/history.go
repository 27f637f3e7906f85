package assess

import (
	"slices"
	"time"

	"salnik/internal/plant"
)

// dated is a fact with the time at which it happened.
type dated[F any] struct {
	at   time.Time
	fact *F
}

// history is one seal's records in the order in which things happened, sorted
// into what the rules ask about.
type history struct {
	set *dated[plant.GlandSet]
	// inspections and tightenings are those of the current set, or of the valve
	// if no set is recorded.
	inspections []dated[plant.Inspection]
	tightenings []dated[plant.Tightening]
	// beforeTightening counts the inspections before the last tightening of any kind.
	beforeTightening int
	// awaitsRecheck is set by a re-tightening, until the next inspection.
	awaitsRecheck bool
	noTravel      bool

	measurements []dated[plant.Measurement]
	counters     []dated[plant.CounterReading]
	seatTests    []dated[plant.SeatTest]
}

// torques are those on record for the set, which must be known, from its assembly on.
func (h *history) torques() []float64 {
	var applied []float64
	if h.set.fact.TorqueNM != nil {
		applied = append(applied, *h.set.fact.TorqueNM)
	}
	for _, t := range h.tightenings {
		if t.fact.TorqueNM != nil {
			applied = append(applied, *t.fact.TorqueNM)
		}
	}
	return applied
}

// awaitsSettling reports whether the set has had no tightening, and no dry
// inspection from a moment on. A tightening counts whenever it was made, since
// a log with dates alone puts it at the instant of assembly.
func (h *history) awaitsSettling(from time.Time) bool {
	return len(h.tightenings) == 0 && !slices.ContainsFunc(h.inspections, func(i dated[plant.Inspection]) bool {
		return i.fact.State == plant.Dry && !i.at.Before(from)
	})
}

func (r *review) replay(records []plant.Record) history {
	h := history{inspections: make([]dated[plant.Inspection], 0, len(records))}
	var last dated[plant.Inspection]
	for _, record := range InOrder(records) {
		if record.Seal != r.seal || record.Void != nil || !r.reached(record.At) {
			continue
		}
		switch fact := record.Fact.(type) {
		case *plant.GlandSet:
			h = history{
				set: &dated[plant.GlandSet]{record.At, fact}, inspections: h.inspections[:0],
				measurements: h.measurements, counters: h.counters, seatTests: h.seatTests,
			}
		case *plant.Inspection:
			last = dated[plant.Inspection]{record.At, fact}
			h.inspections = append(h.inspections, last)
			h.awaitsRecheck, h.noTravel = false, h.noTravel || fact.NoTravel
		case *plant.Tightening:
			h.tightenings, h.beforeTightening = append(h.tightenings, dated[plant.Tightening]{record.At, fact}), len(h.inspections)
			h.awaitsRecheck = h.awaitsRecheck || fact.Purpose == plant.Retightening
			h.noTravel = h.noTravel || fact.NoTravel
		case *plant.Measurement:
			h.measurements = append(h.measurements, dated[plant.Measurement]{record.At, fact})
		case *plant.CounterReading:
			h.counters = append(h.counters, dated[plant.CounterReading]{record.At, fact})
		case *plant.SeatTest:
			h.seatTests = append(h.seatTests, dated[plant.SeatTest]{record.At, fact})
		}
	}
	if last.fact != nil {
		r.out.LastInspection = &Seen{At: last.at.UTC(), State: last.fact.State, LeakCM3Min: last.fact.LeakCM3Min}
	}
	return h
}
