package work

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// Desk is one valve's orders, laid out with all that they depend on. Its methods
// change the orders and log what they did; the caller then stores both.
type Desk struct {
	Valve      *plant.Valve
	Plant      *plant.Plant
	Records    []plant.Record
	Assessment *assess.Assessment
	// Outages may be of any unit, and come by their start.
	Outages []Outage
	// Orders are the valve's, oldest first. A new one has no Number yet.
	Orders []*Order
	// By is who is acting, and when.
	By plant.Stamp

	Events []Event
}

// Order returns the valve's order with this id, or nil.
func (d *Desk) Order(id uuid.UUID) *Order { return d.find(func(o *Order) bool { return o.ID == id }) }

// Pending returns the seal's order that is still to be done, or nil.
func (d *Desk) Pending(seal plant.Seal) *Order {
	return d.find(func(o *Order) bool { return o.Seal == seal && o.IsPending() })
}

func (d *Desk) find(is func(*Order) bool) *Order {
	if at := slices.IndexFunc(d.Orders, is); at >= 0 {
		return d.Orders[at]
	}
	return nil
}

// outage returns the outage with this id, if it stops the valve's unit.
func (d *Desk) outage(id *uuid.UUID) *Outage {
	return d.firstOutage(func(o *Outage) bool { return id != nil && o.ID == *id })
}

func (d *Desk) firstOutage(is func(*Outage) bool) *Outage {
	for i := range d.Outages {
		if o := &d.Outages[i]; is(o) && o.Covers(d.Valve) {
			return o
		}
	}
	return nil
}

func (d *Desk) today() time.Time { return d.Plant.DayOf(d.By.At) }

// tasks are what the findings ask of one seal now.
func (d *Desk) tasks(a *assess.Assessment, seal plant.Seal) []assess.Task {
	if d.Valve.RetiredAt != nil {
		return nil
	}
	return a.TasksOf(seal)
}

// did logs what the actor did.
func (d *Desk) did(o *Order, id string, args ...message.Arg) {
	d.Events = append(d.Events, Event{OrderID: o.ID, Stamp: d.By, Message: message.New("event."+id, args...)})
}

// noticed logs what followed by itself.
func (d *Desk) noticed(o *Order, id string, args ...message.Arg) {
	d.Events = append(d.Events, Event{OrderID: o.ID, Stamp: plant.Stamp{At: d.By.At}, Automatic: true, Message: message.New("event."+id, args...)})
}

// Logged reports whether anything was logged of o. That, and not a new reading
// of the same finding, is what makes a new version of it.
func (d *Desk) Logged(o *Order) bool {
	return slices.ContainsFunc(d.Events, func(e Event) bool { return e.OrderID == o.ID })
}

// Raise returns the seal's pending order, and makes one if there is none. It
// returns nil if there is no work for one. The preventive tasks join the order.
func (d *Desk) Raise(seal plant.Seal, preventive ...assess.Task) *Order {
	o := d.Pending(seal)
	if o == nil {
		if o = d.open(seal, preventive, d.By); o != nil {
			d.did(o, "raised", o.RaisedAs.arg("need"))
		}
		return o
	}
	for _, task := range preventive {
		if !hasAction(o.Preventive, task.Action) {
			o.Preventive = append(o.Preventive, task)
			d.did(o, "preventive", message.List("work", task.Instruction()))
		}
	}
	d.followFindings(o)
	d.schedule(o)
	return o
}

func (d *Desk) open(seal plant.Seal, preventive []assess.Task, by plant.Stamp) *Order {
	o := &Order{
		ID: plant.NewID(), PlantID: d.Plant.ID, ValveID: d.Valve.ID, Seal: seal, State: Open, Raised: by,
		Tasks: d.tasks(d.Assessment, seal), Preventive: preventive, UrgentSince: by.At, VoidsSeen: d.lastVoid(),
	}
	if len(o.Work()) == 0 {
		return nil
	}
	o.RaisedAs = o.Need()
	d.schedule(o)
	d.Orders = append(d.Orders, o)
	return o
}

// carryOn raises the next order for whatever is left to do after o.
func (d *Desk) carryOn(o *Order, why string, preventive []assess.Task) {
	if d.Pending(o.Seal) != nil {
		return
	}
	next := d.open(o.Seal, preventive, plant.Stamp{At: d.By.At})
	if next == nil {
		return
	}
	next.FollowsID, next.Plan.AssigneeID, next.Plan.Crew = &o.ID, o.Plan.AssigneeID, o.Plan.Crew
	if outage := d.outage(o.OutageID); outage != nil && next.RaisedAs.Urgency == assess.Outage && !outage.EndsOn.Before(d.today()) {
		next.OutageID = o.OutageID
	}
	if !o.Check.Failed && !o.IsDeferred() && next.RaisedAs.Urgency != assess.Outage && next.RaisedAs.Urgency == o.Need().Urgency && shareFinding(o, next) {
		// Work that left the finding standing buys it no more time.
		next.UrgentSince, next.Plan.DueOn = o.UrgentSince, o.Plan.DueOn
	}
	d.schedule(next)
	d.noticed(next, why, message.Count("number", o.Number), next.RaisedAs.arg("need"))
}

// shareFinding reports whether b's most urgent finding is one of a's.
func shareFinding(a, b *Order) bool {
	return len(b.Tasks) > 0 && slices.ContainsFunc(a.Tasks, func(t assess.Task) bool {
		return slices.ContainsFunc(t.Findings, func(f assess.Finding) bool { return f.Code == b.Tasks[0].Findings[0].Code })
	})
}
