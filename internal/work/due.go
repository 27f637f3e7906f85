package work

import (
	"cmp"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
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
		o.Deferral = Deferral{}
		d.noticed(o, "deferral_in_service")
	}
	// The dates may have been set while the order was deferred, or had lapsed.
	for _, late := range d.tooLate(o, &o.Plan) {
		*late.day = nil
		d.noticed(o, "field_cleared", message.List("field", plant.Label(late.field)))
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

// planDate is one of a plan's dates.
type planDate struct {
	field string
	day   **time.Time
}

// tooLate returns the dates of a plan that would put off work needed now. That
// would be a deferral that nobody approved (RD 9.2).
func (d *Desk) tooLate(o *Order, plan *Plan) []planDate {
	if o.Need().Urgency != assess.Now || o.IsDeferred() || o.Lapse != "" {
		return nil
	}
	var late []planDate
	limit := *d.policyDue(o)
	if plan.DueOn != nil && plan.DueOn.After(limit) {
		late = append(late, planDate{"agreed_due_on", &plan.DueOn})
	}
	// Overdue work can still be planned for today.
	if plan.PlannedOn != nil && plan.PlannedOn.After(limit) && plan.PlannedOn.After(d.today()) {
		late = append(late, planDate{"planned_on", &plan.PlannedOn})
	}
	return late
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
