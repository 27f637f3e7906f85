// Package work turns findings into work that gets done and checked: orders,
// their due dates, outages and materials. It is pure, like package assess.
package work

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// State is where an order stands.
type State string

// The states of an order.
const (
	Open      State = "open"
	Scheduled State = "scheduled"
	// Done awaits an inspection or, if Check.Failed, was followed by a leak.
	Done      State = "done"
	Verified  State = "verified"
	Cancelled State = "cancelled"
)

// States lists the states in the order in which work goes.
var States = []State{Open, Scheduled, Done, Verified, Cancelled}

// Lapse is why an order that is still to be done has no finding behind it.
type Lapse string

// The ways in which a finding goes away.
const (
	RecordVoided   Lapse = "voided"
	FindingCleared Lapse = "cleared"
)

// Order is the work on one seal of one valve. A seal has at most one order
// that is still to be done, which follows all of its findings.
type Order struct {
	ID, PlantID, ValveID uuid.UUID
	Seal                 plant.Seal
	// Number counts from 1 in each plant.
	Number  int
	Version int
	State   State
	Raised  plant.Stamp
	// FollowsID is the order whose work left this to do.
	FollowsID *uuid.UUID

	// Tasks are what the findings ask for, most urgent first. They stay as they
	// last were once the order lapses or is closed.
	Tasks []assess.Task
	// Preventive tasks come from an outage's scope: no finding demands them yet.
	Preventive []assess.Task
	Lapse      Lapse
	// RaisedAs is what was first asked for, and UrgentSince when the order got
	// its present urgency.
	RaisedAs    Need
	UrgentSince time.Time
	// VoidsSeen is the time of the latest void that the order has taken account of.
	VoidsSeen time.Time

	Plan Plan
	// DueOn is nil while the order waits for an outage and none is planned.
	// OverdueAt is the end of that day at the plant.
	DueOn, OverdueAt *time.Time
	OutageID         *uuid.UUID
	Deferral         Deferral

	Report       Report
	Check        Check
	CancelReason string
}

// Need is the strongest action and the highest urgency among some tasks.
type Need struct {
	Action  assess.Action
	Urgency assess.Urgency
}

// Plan is who is to do an order, and when.
type Plan struct {
	AssigneeID *uuid.UUID
	// Crew names people who do not sign in to Salnik.
	Crew      string
	PlannedOn *time.Time
	// DueOn, if set, overrides the date that follows from the urgency.
	DueOn *time.Time
	Note  string
}

// Fields lists what is entered for a plan, apart from the assignee.
func (p *Plan) Fields() []plant.Field {
	return []plant.Field{
		{Name: "crew", Value: plant.Text{Ptr: &p.Crew, Max: 200}},
		{Name: "planned_on", Value: plant.Day{Ptr: &p.PlannedOn}},
		{Name: "agreed_due_on", Value: plant.Day{Ptr: &p.DueOn}},
		{Name: "note", Value: plant.Text{Ptr: &p.Note, Max: 2000, Multiline: true}},
	}
}

// Deferral is leave for an order to wait for its outage. The zero value is none.
type Deferral struct {
	Reason, ApprovedBy string
	// Urgency is what the order had when this was approved; no more is covered.
	Urgency assess.Urgency
}

// Fields lists what is entered for a deferral, apart from the outage.
func (d *Deferral) Fields() []plant.Field {
	return []plant.Field{
		{Name: "deferral_reason", Required: true, Value: plant.Text{Ptr: &d.Reason, Max: 500}},
		{Name: "approved_by", Required: true, Value: plant.Text{Ptr: &d.ApprovedBy, Max: 200}},
	}
}

// Report is the account of the work done. The zero value is none.
type Report struct {
	// ID is that of the form, which is how one sent twice is stored once.
	ID     *uuid.UUID
	At     *time.Time
	Permit string
	// Isolated confirms that the valve was isolated and depressurised (RD 9.3).
	Isolated  bool
	RecordIDs []uuid.UUID
}

// Fields lists what is entered for a report, apart from its time and records.
func (r *Report) Fields() []plant.Field {
	return []plant.Field{
		{Name: "permit", Required: true, Value: plant.Text{Ptr: &r.Permit, Max: 64}},
		{Name: "isolated", Value: plant.Flag{Ptr: &r.Isolated}},
	}
}

// Check is the record that showed whether the work held. The zero value is none.
type Check struct {
	RecordID *uuid.UUID
	At       *time.Time
	Failed   bool
}

// Event is a line of an order's log.
type Event struct {
	OrderID uuid.UUID
	plant.Stamp
	// Automatic is set when it followed from a record or a setting.
	Automatic bool
	Message   message.Message
}

// IsPending reports whether the order is still to be done.
func (o *Order) IsPending() bool { return o.State == Open || o.State == Scheduled }

// AwaitsCheck reports whether the work is done, and nobody has yet seen whether it held.
func (o *Order) AwaitsCheck() bool { return o.State == Done && !o.Check.Failed }

// IsDeferred reports whether the order has leave to wait for its outage.
func (o *Order) IsDeferred() bool { return o.Deferral != Deferral{} }

// IsOverdue reports whether the order is still to be done after its due date.
func (o *Order) IsOverdue(now time.Time) bool {
	return o.IsPending() && o.OverdueAt != nil && !now.Before(*o.OverdueAt)
}

// Work is everything that the order asks for, most urgent first.
func (o *Order) Work() []assess.Task {
	tasks := slices.Clone(o.Tasks)
	for _, extra := range o.Preventive {
		if at := slices.IndexFunc(tasks, func(t assess.Task) bool { return t.Action == extra.Action }); at >= 0 {
			tasks[at].Findings = slices.Concat(tasks[at].Findings, extra.Findings)
		} else {
			tasks = append(tasks, extra)
		}
	}
	return tasks
}

func hasAction(tasks []assess.Task, action assess.Action) bool {
	return slices.ContainsFunc(tasks, func(t assess.Task) bool { return t.Action == action })
}

// Need sums up the order's work.
func (o *Order) Need() Need {
	need := Need{Action: assess.NoAction, Urgency: assess.Whenever}
	for _, t := range o.Work() {
		if t.Action.Strength() > need.Action.Strength() {
			need.Action = t.Action
		}
		if t.Urgency.Order() < need.Urgency.Order() {
			need.Urgency = t.Urgency
		}
	}
	return need
}

// worseThan reports whether n asks for more, or sooner, than other.
func (n Need) worseThan(other Need) bool {
	return n.Action.Strength() > other.Action.Strength() || n.Urgency.Order() < other.Urgency.Order()
}

// HasWorsened reports whether the order asks for more than when it was raised.
func (o *Order) HasWorsened() bool { return o.Need().worseThan(o.RaisedAs) }

func (n Need) arg(name string) message.Arg {
	return message.List(name, message.New("verdict."+string(n.Action)), message.New("urgency."+string(n.Urgency)))
}
