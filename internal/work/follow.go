package work

import (
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// Follow brings the orders into line with the valve's records and findings. It
// never cancels work that is still to be done: that is for a planner.
func (d *Desk) Follow() {
	for _, o := range d.Orders {
		if o.State == Done || o.State == Verified {
			d.followWork(o)
		}
		if o.IsPending() {
			due := o.DueOn
			d.followFindings(o)
			if d.schedule(o); !sameDay(due, o.DueOn) {
				d.noticed(o, "due", dueArg(o.DueOn))
			}
		}
	}
}

func (d *Desk) followFindings(o *Order) {
	before, lapse := o.Need(), o.Lapse
	tasks, preventive, voided := d.tasks(d.Assessment, o.Seal), d.stillNeeded(o), d.noteVoids(o)
	switch {
	case len(tasks)+len(preventive) > 0:
		o.Tasks, o.Preventive, o.Lapse = tasks, preventive, ""
	case voided:
		o.Lapse = RecordVoided
	case o.Lapse == "" && d.Valve.RetiredAt != nil:
		o.Lapse = FindingCleared
		d.noticed(o, "retired")
	case o.Lapse == "":
		o.Lapse = FindingCleared
		d.noticed(o, "cleared")
	}
	need := o.Need()
	if need.Urgency != before.Urgency {
		o.UrgentSince = d.By.At
	}
	if need.Urgency.Order() < before.Urgency.Order() {
		// Dates agreed for a milder finding do not hold for this one.
		o.Plan.PlannedOn, o.Plan.DueOn = nil, nil
	}
	switch {
	case need.worseThan(before):
		d.noticed(o, "worse", before.arg("before"), need.arg("need"))
	case need != before:
		d.noticed(o, "milder", before.arg("before"), need.arg("need"))
	case lapse != "" && o.Lapse == "":
		d.noticed(o, "returned", need.arg("need"))
	}
}

// stillNeeded returns the preventive tasks that no record since has met.
func (d *Desk) stillNeeded(o *Order) []assess.Task {
	return slices.DeleteFunc(slices.Clone(o.Preventive), func(t assess.Task) bool {
		return d.Valve.RetiredAt != nil || slices.ContainsFunc(d.Records, func(r plant.Record) bool {
			return r.Void == nil && (!r.At.Before(o.Raised.At) || slices.Contains(o.Report.RecordIDs, r.ID)) && meets(r, o.Seal, t.Action)
		})
	})
}

// meets reports whether r is the preventive work that an action asks of a seal.
func meets(r plant.Record, seal plant.Seal, action assess.Action) bool {
	switch fact := r.Fact.(type) {
	case *plant.SeatTest:
		return seal == plant.ValveSeat && fact.Restored
	case *plant.GlandSet:
		return r.Seal == seal
	case *plant.Tightening:
		return r.Seal == seal && action == assess.Retighten && fact.Purpose == plant.LoadCheck
	default:
		return false
	}
}

// lastVoid is when one of the valve's records was last voided, if any was.
func (d *Desk) lastVoid() (last time.Time) {
	for _, r := range d.Records {
		if r.Void != nil && r.Void.At.After(last) {
			last = r.Void.At
		}
	}
	return last
}

// noteVoids logs the newly voided records that the order rested on, and reports
// whether there were any. It rested on one if, with that record back in place
// of its correction, the findings would be the order's own again.
func (d *Desk) noteVoids(o *Order) bool {
	var fresh []plant.Record
	restored := slices.Clone(d.Records)
	for i, r := range restored {
		if r.Void != nil && r.Void.At.After(o.VoidsSeen) {
			fresh, restored[i].Void = append(fresh, r), nil
		}
	}
	if len(fresh) == 0 {
		return false
	}
	o.VoidsSeen = d.lastVoid()
	restored = slices.DeleteFunc(restored, func(r plant.Record) bool {
		return r.Replaces != nil && slices.ContainsFunc(fresh, func(old plant.Record) bool { return old.ID == *r.Replaces })
	})
	was := assess.Assess(d.Valve, restored, d.Plant, d.By.At)
	now := reasons(d.tasks(d.Assessment, o.Seal))
	if !slices.ContainsFunc(reasons(d.tasks(&was, o.Seal)), func(reason string) bool { return !slices.Contains(now, reason) }) {
		return false
	}
	for _, r := range fresh {
		d.noticed(o, "voided", message.List("record", message.New("record."+string(r.Fact.Kind()))),
			message.Date("date", r.At.In(d.Plant.Zone())), message.Text("reason", r.Void.Reason))
	}
	return true
}

func reasons(tasks []assess.Task) []string {
	var all []string
	for _, t := range tasks {
		for _, f := range t.Findings {
			all = append(all, string(f.Action)+" "+f.Message.String())
		}
	}
	return all
}
