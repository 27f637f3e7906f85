package work

import (
	"cmp"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
)

// schedule works out a pending order's due date and state.
func (d *Desk) schedule(o *Order) {
	outage, urgency := d.outage(o.OutageID), o.Need().Urgency
	switch {
	case o.OutageID != nil && outage == nil:
		o.OutageID, o.Deferral = nil, Deferral{}
		d.noticed(o, "outage_gone")
	case !o.IsDeferred():
	case urgency.Order() < o.Deferral.Urgency.Order():
		o.Deferral = Deferral{}
		d.noticed(o, "deferral_outgrown")
	case urgency == assess.Now && !d.Valve.OutOfService && o.Lapse == "":
		o.Deferral, o.Plan.PlannedOn, o.Plan.DueOn = Deferral{}, nil, nil
		d.noticed(o, "deferral_in_service")
	}
	o.DueOn, o.OverdueAt = cmp.Or(o.Plan.DueOn, d.policyDue(o)), nil
	if o.DueOn != nil {
		o.OverdueAt = new(d.Plant.EndOf(*o.DueOn))
	}
	// An outage that starts after the due date schedules nothing.
	if o.State = Open; o.Plan.PlannedOn != nil || outage != nil && !outage.StartsOn.After(*o.DueOn) {
		o.State = Scheduled
	}
}

// policyDue is the due date that follows from the order's urgency.
func (d *Desk) policyDue(o *Order) *time.Time {
	since, urgency := d.Plant.DayOf(o.UrgentSince), o.Need().Urgency
	outage := d.outage(o.OutageID)
	switch {
	case o.IsDeferred():
	case urgency == assess.Now:
		return new(since.AddDate(0, 0, *d.Plant.DueNowDays))
	case urgency == assess.Soon:
		return new(since.AddDate(0, 0, *d.Plant.DueSoonDays))
	case outage == nil:
		outage = d.firstOutage(func(next *Outage) bool { return !next.EndsOn.Before(since) })
	}
	if outage == nil {
		return nil
	}
	return outage.EndsOn
}

func sameDay(a, b *time.Time) bool { return a == b || a != nil && b != nil && a.Equal(*b) }

func dueArg(day *time.Time) message.Arg {
	if day == nil {
		return message.List("due", message.New("order.no_due"))
	}
	return message.Date("due", *day)
}
