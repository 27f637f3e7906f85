package work

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// followWork verifies finished work by the first check after it.
func (d *Desk) followWork(o *Order) {
	history := assess.Chronological(slices.DeleteFunc(slices.Clone(d.Records), func(r plant.Record) bool { return r.Void != nil }))
	reported := func(r plant.Record) bool { return slices.Contains(o.Report.RecordIDs, d.original(r)) }
	// Parts measured beside a new set or a tightening are not the work itself.
	packing := func(r plant.Record) bool { return r.Fact.Kind() != plant.KindMeasurement && reported(r) }
	last := -1
	for i, r := range history {
		if reported(r) {
			last = i
		}
	}
	if last < 0 || slices.ContainsFunc(d.Records, packing) && !slices.ContainsFunc(history, packing) {
		d.undo(o)
		return
	}
	done := history[last].At
	for _, r := range history {
		if packing(r) {
			done = r.At
		}
	}
	d.redate(o, done)
	check := d.inspected(o, history[last+1:])
	if o.Seal == plant.ValveSeat {
		check = d.seatTested(o, history[last])
	}
	// A check stands as it was judged, whatever limit is entered later.
	if sameID(check.RecordID, o.Check.RecordID) {
		return
	}
	o.Check, o.State = check, Done
	switch {
	case check.RecordID == nil:
		d.noticed(o, "check_voided")
	case check.Failed:
		d.noticed(o, "failed", message.Date("date", check.At.In(d.Plant.Zone())))
		d.carryOn(o, "after_leak", nil)
	default:
		o.State = Verified
		d.noticed(o, "verified", message.Date("date", check.At.In(d.Plant.Zone())))
	}
}

// redate keeps an order's done time that of its work, whose record may have been corrected.
func (d *Desk) redate(o *Order, done time.Time) {
	if !done.Equal(*o.Report.At) {
		o.Report.At = &done
		there := done.In(d.Plant.Zone())
		d.noticed(o, "redated", message.Date("date", there), message.Text("time", there.Format("15:04")))
	}
}

// original follows a record's corrections back to the one first entered.
func (d *Desk) original(r plant.Record) uuid.UUID {
	for r.Replaces != nil {
		r = d.Records[slices.IndexFunc(d.Records, func(old plant.Record) bool { return old.ID == *r.Replaces })]
	}
	return r.ID
}

// inspected judges the first inspection of the order's seal among later records.
func (d *Desk) inspected(o *Order, later []plant.Record) Check {
	for _, r := range later {
		if seen, ok := r.Fact.(*plant.Inspection); ok && r.Seal == o.Seal {
			return Check{RecordID: &r.ID, At: &r.At, Failed: assess.NeedsAction(d.Valve, o.Seal, seen, d.Assessment.Limit)}
		}
	}
	return Check{}
}

// seatTested judges work on the seat alone by the test that ended it.
func (d *Desk) seatTested(o *Order, test plant.Record) Check {
	return Check{RecordID: &test.ID, At: &test.At, Failed: len(d.tasks(d.Assessment, o.Seal)) > 0}
}

// undo reopens an order whose work has been voided.
func (d *Desk) undo(o *Order) {
	other := d.Pending(o.Seal)
	o.Report, o.Check, o.VoidsSeen = Report{}, Check{}, d.lastVoid()
	if other != nil {
		o.State = Cancelled
		d.noticed(o, "work_voided_merged", message.Count("number", other.Number))
		return
	}
	o.State = Open
	d.noticed(o, "work_voided")
}
