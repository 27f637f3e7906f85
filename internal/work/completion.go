package work

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// RecordKinds lists what work on a seal may record.
func RecordKinds(seal plant.Seal) []plant.RecordKind {
	switch seal {
	case plant.ValveSeat:
		return []plant.RecordKind{plant.KindSeatTest}
	case plant.PistonSeal:
		return []plant.RecordKind{plant.KindSet, plant.KindMeasurement}
	default:
		return []plant.RecordKind{plant.KindTightening, plant.KindSet, plant.KindMeasurement}
	}
}

// Require marks what a record of an order's work must say, though one entered by
// itself need not: to what torque the nuts went, and why the old set came out.
func Require(kind plant.RecordKind, fields []plant.Field) []plant.Field {
	for i, f := range fields {
		fields[i].Required = f.Required || kind == plant.KindTightening && f.Name == "torque_nm" || kind == plant.KindSet && f.Name == "removal_reason"
	}
	return fields
}

// ReportedFields lists what is entered for a record of work on a seal.
func ReportedFields(seal plant.Seal, fact plant.Fact) []plant.Field {
	if fact.Kind().OfSeal() {
		return Require(fact.Kind(), seal.FieldsOf(fact))
	}
	return Require(fact.Kind(), fact.Fields())
}

// Validate finds what is missing from a report of work on a seal with these records.
func (r *Report) Validate(seal plant.Seal, records []plant.Record) plant.Problems {
	problems := plant.Check(r.Fields())
	if !r.Isolated {
		problems.Add("isolated", message.New("order.not_isolated"))
	}
	foreign := func(record plant.Record) bool { return !slices.Contains(RecordKinds(seal), record.Fact.Kind()) }
	switch {
	case len(records) > 0 && !slices.ContainsFunc(records, foreign):
		for _, record := range records {
			problems.Merge(plant.Check(ReportedFields(seal, record.Fact)))
		}
	case seal == plant.ValveSeat:
		problems.Add("", message.New("order.no_seat_test"))
	default:
		problems.Add("", message.New("order.nothing_done"))
	}
	return problems
}

// Complete closes a pending order as done. The desk's records and assessment
// must include the work. What that leaves to do goes on in a new order.
func (d *Desk) Complete(o *Order, report Report) {
	o.State, o.Report, o.Lapse = Done, report, ""
	d.did(o, "done", message.Date("date", report.At.In(d.Plant.Zone())), message.Text("permit", report.Permit))
	d.followWork(o)
	d.carryOn(o, "remainder", d.stillNeeded(o))
}
