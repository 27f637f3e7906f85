package assess

import (
	"cmp"
	"math"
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
	// sinceTightening are the inspections after the last tightening of any kind.
	sinceTightening []dated[plant.Inspection]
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
	var h history
	for _, record := range InOrder(records) {
		if record.Seal != r.seal || record.Void != nil || !r.reached(record.At) {
			continue
		}
		switch fact := record.Fact.(type) {
		case *plant.GlandSet:
			h = history{set: &dated[plant.GlandSet]{record.At, fact}, measurements: h.measurements, counters: h.counters, seatTests: h.seatTests}
		case *plant.Inspection:
			seen := dated[plant.Inspection]{record.At, fact}
			h.inspections, h.sinceTightening = append(h.inspections, seen), append(h.sinceTightening, seen)
			h.awaitsRecheck, h.noTravel = false, h.noTravel || fact.NoTravel
			r.out.LastInspection = &Seen{At: record.At.UTC(), State: fact.State, LeakCM3Min: fact.LeakCM3Min}
		case *plant.Tightening:
			h.tightenings, h.sinceTightening = append(h.tightenings, dated[plant.Tightening]{record.At, fact}), nil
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
	return h
}

// Chronological returns the records in the order in which things happened.
// When they were entered plays no part.
func Chronological(records []plant.Record) []plant.Record {
	sorted := slices.Clone(records)
	slices.SortFunc(sorted, func(a, b plant.Record) int { return compareRecords(&a, &b) })
	return sorted
}

// InOrder is Chronological for a caller that only reads. Records that are in
// order already are not copied.
func InOrder(records []plant.Record) []plant.Record {
	for i := 1; i < len(records); i++ {
		if compareRecords(&records[i-1], &records[i]) > 0 {
			return Chronological(records)
		}
	}
	return records
}

func compareRecords(a, b *plant.Record) int {
	if order := a.At.Compare(b.At); order != 0 {
		return order
	}
	if order := cmp.Or(cmp.Compare(Stage(a.Fact), Stage(b.Fact)), cmp.Compare(a.Seal, b.Seal)); order != 0 {
		return order
	}
	return worseLast(a.Fact, b.Fact)
}

// Stage orders the records of one instant, such as a day's records with no
// times, as a repair goes: leak seen, parts measured, set installed,
// re-tightened, found dry.
func Stage(fact plant.Fact) int {
	switch f := fact.(type) {
	case *plant.Inspection:
		if f.State == plant.Dry {
			return 5
		}
		return 0
	case *plant.SeatTest:
		return 6
	case *plant.Measurement:
		return 1
	case *plant.CounterReading:
		return 2
	case *plant.GlandSet:
		return 3
	default:
		return 4
	}
}

// worseLast orders two facts of the same instant and stage by their content.
// The last is the one that counts, so the worse goes there.
func worseLast(a, b plant.Fact) int {
	order := 0
	switch x := a.(type) {
	case *plant.Inspection:
		y := b.(*plant.Inspection)
		order = cmp.Or(cmp.Compare(alarm(x), alarm(y)), cmp.Compare(rateOrWorst(x), rateOrWorst(y)))
	case *plant.Tightening:
		y := b.(*plant.Tightening)
		order = cmp.Compare(orZero(y.TorqueNM), orZero(x.TorqueNM))
	case *plant.CounterReading:
		y := b.(*plant.CounterReading)
		order = cmp.Or(cmp.Compare(orZero(x.Hours), orZero(y.Hours)), cmp.Compare(orZero(x.Cycles), orZero(y.Cycles)))
	}
	return cmp.Or(order, slices.CompareFunc(a.Fields(), b.Fields(), func(x, y plant.Field) int {
		return cmp.Compare(x.Value.String(), y.Value.String())
	}))
}

// alarm ranks a state, taking damp with a rate for the drip that it is.
func alarm(i *plant.Inspection) int {
	if i.State == plant.Damp && i.LeakCM3Min != nil {
		return slices.Index(plant.LeakStates, plant.Dripping)
	}
	return slices.Index(plant.LeakStates, i.State)
}

// rateOrWorst takes a leak that nobody measured for larger than any that was.
func rateOrWorst(i *plant.Inspection) float64 {
	if i.LeakCM3Min == nil {
		return math.Inf(1)
	}
	return *i.LeakCM3Min
}

func orZero[T int | float64](value *T) T {
	if value == nil {
		return 0
	}
	return *value
}
