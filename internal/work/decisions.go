package work

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// ErrClosed says that an order is no longer there to be done.
var ErrClosed = message.Fail("order.closed")

// Assign changes who is to do a pending order, and when. The assignee's name is
// for the log.
func (d *Desk) Assign(o *Order, plan Plan, assignee string) error {
	problems := plant.Check(plan.Fields())
	for _, late := range d.tooLate(o, &plan) {
		problems.Add(late.field, message.New("order.now_cannot_wait", dueArg(d.policyDue(o))))
	}
	if err := problems.Err(); err != nil {
		return err
	}
	switch {
	case sameID(plan.AssigneeID, o.Plan.AssigneeID):
	case plan.AssigneeID == nil:
		d.did(o, "unassigned")
	default:
		d.did(o, "assigned", message.Text("name", assignee))
	}
	after := plan.Fields()
	for _, change := range plant.Diff(o.Plan.Fields(), after) {
		label, value := message.List("field", plant.Label(change.Field)), message.Text("value", change.After)
		if day, err := time.Parse(time.DateOnly, change.After); err == nil {
			value = message.Date("value", day)
		}
		if change.After == "" {
			d.did(o, "field_cleared", label)
		} else {
			d.did(o, "field_set", label, value)
		}
	}
	o.Plan = plan
	d.schedule(o)
	return nil
}

// Same reports whether two plans say the same.
func (p Plan) Same(other Plan) bool {
	return sameID(p.AssigneeID, other.AssigneeID) && plant.SameValues(p.Fields(), other.Fields())
}

func sameID(a, b *uuid.UUID) bool { return a == b || a != nil && b != nil && *a == *b }

// needsDeferral reports whether work of this urgency, due by then, can wait for
// the outage only with someone's approval.
func needsDeferral(urgency assess.Urgency, dueOn time.Time, outage *Outage) bool {
	return urgency == assess.Now || urgency == assess.Soon && outage.StartsOn.After(dueOn)
}

func (d *Desk) outageAhead(id uuid.UUID) (*Outage, error) {
	outage := d.outage(&id)
	if outage == nil || outage.EndsOn.Before(d.today()) {
		return nil, plant.Refuse("outage", "order.outage_not_ahead")
	}
	return outage, nil
}

// Include puts a pending order into an outage's scope, if it can wait for that.
func (d *Desk) Include(o *Order, outageID uuid.UUID) error {
	outage, err := d.outageAhead(outageID)
	if err != nil || sameID(o.OutageID, &outageID) {
		return err
	}
	if o.IsDeferred() || o.DueOn != nil && needsDeferral(o.Need().Urgency, *o.DueOn, outage) {
		return plant.Refuse("outage", "order.needs_deferral")
	}
	o.OutageID = &outage.ID
	d.did(o, "included", message.Text("outage", outage.Name))
	d.schedule(o)
	return nil
}

// Exclude takes a pending order out of its outage, and ends any deferral.
func (d *Desk) Exclude(o *Order) {
	if outage := d.outage(o.OutageID); outage != nil {
		if o.IsDeferred() {
			o.Plan.PlannedOn, o.Plan.DueOn = nil, nil
		}
		o.OutageID, o.Deferral = nil, Deferral{}
		d.did(o, "excluded", message.Text("outage", outage.Name))
		d.schedule(o)
	}
}

// Defer lets a pending order wait for an outage. Work that is needed now may
// wait only while the valve is out of service (RD 9.2).
func (d *Desk) Defer(o *Order, outageID uuid.UUID, deferral Deferral) error {
	problems := plant.Check(deferral.Fields())
	outage, err := d.outageAhead(outageID)
	if err != nil {
		problems.Add("outage", message.New("order.outage_not_ahead"))
	}
	if deferral.Urgency = o.Need().Urgency; deferral.Urgency == assess.Now && !d.Valve.OutOfService {
		problems.Add("out_of_service", message.New("order.defer_in_service"))
	}
	if err := problems.Err(); err != nil {
		return err
	}
	o.OutageID, o.Deferral, o.Plan.PlannedOn, o.Plan.DueOn = &outage.ID, deferral, nil, nil
	d.did(o, "deferred", message.Text("outage", outage.Name), message.Text("reason", deferral.Reason), message.Text("approver", deferral.ApprovedBy))
	d.schedule(o)
	return nil
}

// CancelFields lists what is entered to cancel an order.
func CancelFields(reason *string) []plant.Field {
	return []plant.Field{{Name: "reason", Required: true, Value: plant.Text{Ptr: reason, Max: 500}}}
}

// Cancel closes a pending order undone. Its findings stay on the worklist.
func (d *Desk) Cancel(o *Order, reason string) error {
	if err := plant.Check(CancelFields(&reason)).Err(); err != nil {
		return err
	}
	o.State, o.CancelReason = Cancelled, reason
	d.did(o, "cancelled", message.Text("reason", reason))
	return nil
}
