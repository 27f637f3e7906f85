package assess

import (
	"cmp"
	"math"
	"slices"
	"time"

	"salnik/internal/plant"
)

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

// standing returns the records that had happened by now and are not void, in order.
func standing(records []plant.Record, now time.Time) []plant.Record {
	return slices.DeleteFunc(Chronological(records), func(r plant.Record) bool { return r.Void != nil || r.At.After(now) })
}

func compareRecords(a, b *plant.Record) int {
	if order := a.At.Compare(b.At); order != 0 {
		return order
	}
	if order := cmp.Or(cmp.Compare(stage(a.Fact), stage(b.Fact)), cmp.Compare(a.Seal, b.Seal)); order != 0 {
		return order
	}
	return worseLast(a.Fact, b.Fact)
}

// stage orders the records of one instant, such as a day's records with no
// times, as a repair goes: leak seen, parts measured, set installed,
// re-tightened, found dry.
func stage(fact plant.Fact) int {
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
