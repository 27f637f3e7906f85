package work

import (
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// LineState is where a line of an outage's scope stands.
type LineState string

// The states of a line.
const (
	// CannotWait is due before the outage, and gets into it only by a deferral.
	CannotWait LineState = "urgent"
	Proposed   LineState = "proposed"
	Accepted   LineState = "accepted"
	Finished   LineState = "done"
	// Elsewhere is in another outage that is not over.
	Elsewhere LineState = "elsewhere"
	Dropped   LineState = "dropped"
)

// LineStates lists the states, those that await a decision first.
var LineStates = []LineState{Proposed, CannotWait, Accepted, Finished, Elsewhere, Dropped}

// ScopeLine is the work on one seal.
type ScopeLine struct {
	Valve *plant.Valve
	Seal  plant.Seal
	State LineState
	// Tasks are those of the Order or, while there is none, of the findings.
	Tasks []assess.Task
	// Preventive tasks are proposed besides, and are on no order yet.
	Preventive []assess.Task
	Order      *Order
	// Other is the outage that the work is in, if it is Elsewhere.
	Other *Outage
	// Drop is set if the line is Dropped.
	Drop *ScopeDecision
}

// ScopeDecision drops a line from an outage's scope, or brings it back.
type ScopeDecision struct {
	OutageID, ValveID uuid.UUID
	Seal              plant.Seal
	Dropped           bool
	// Need is what the line asked for. One that grows worse is proposed again.
	Need Need
	plant.Stamp
}

// Candidate is a valve that an outage may have work for.
type Candidate struct {
	Valve      *plant.Valve
	Assessment *assess.Assessment
	// Records are needed only if there are counter readings among them.
	Records []plant.Record
	Orders  []Order
	// Decisions are the latest for each of its seals in this outage.
	Decisions []ScopeDecision
}

// Planning is an outage with what its scope depends on.
type Planning struct {
	Outage *Outage
	Plant  *plant.Plant
	// Outages may be of any unit, and come by their start.
	Outages []Outage
	Today   time.Time
}

// Work is everything that the line asks for.
func (l *ScopeLine) Work() []assess.Task { return l.asOrder().Work() }

// Need sums up the line's work.
func (l *ScopeLine) Need() Need { return l.asOrder().Need() }

func (l *ScopeLine) asOrder() *Order { return &Order{Tasks: l.Tasks, Preventive: l.Preventive} }

// Key names a line that is still to be done.
func (l *ScopeLine) Key() string { return l.Valve.ID.String() + "." + l.Seal.Code() }

// Version differs whenever the line has changed in a way that bears on a decision.
func (l *ScopeLine) Version() string {
	need, order := l.Need(), 0
	if l.Order != nil {
		order = l.Order.Version
	}
	return fmt.Sprintf("%s-%s-%s-%d", l.State, need.Action, need.Urgency, order)
}

// Choice is what a planner does with a line.
type Choice string

// The choices. To Accept work that CannotWait only raises its order.
const (
	Accept  Choice = "accept"
	Drop    Choice = "drop"
	Restore Choice = "restore"
)

// Choices lists every choice.
var Choices = []Choice{Accept, Drop, Restore}

// Allows reports whether the choice would change the line.
func (l *ScopeLine) Allows(c Choice) bool {
	switch l.State {
	case Proposed:
		return c == Accept || c == Drop
	case Accepted:
		return c == Drop || c == Accept && len(l.Preventive) > 0
	case CannotWait:
		return c == Accept && (l.Order == nil || len(l.Preventive) > 0)
	case Dropped:
		return c == Restore
	default:
		return false
	}
}

// Reflects reports whether the line is already as the choice would leave it.
func (l *ScopeLine) Reflects(c Choice) bool {
	switch c {
	case Accept:
		return (l.State == Accepted || l.State == CannotWait) && !l.Allows(Accept)
	case Drop:
		return l.State == Dropped
	default:
		return l.State == Proposed
	}
}

// Scope returns a valve's lines: its orders in the outage and, until that is
// over, its open findings, first-year check and sets that will not last.
func (p Planning) Scope(c Candidate) []ScopeLine {
	var lines []ScopeLine
	for i := range c.Orders {
		if o := &c.Orders[i]; p.holds(o) && (o.State == Done || o.State == Verified) {
			lines = append(lines, ScopeLine{Valve: c.Valve, Seal: o.Seal, State: Finished, Tasks: o.Work(), Order: o})
		}
	}
	for _, seal := range slices.Concat([]plant.Seal{plant.StemGland}, plant.OtherSeals, []plant.Seal{plant.ValveSeat}) {
		if line := p.line(c, seal); line.State != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (p Planning) holds(o *Order) bool { return o != nil && sameID(o.OutageID, &p.Outage.ID) }

// line has no State if there is nothing to do.
func (p Planning) line(c Candidate, seal plant.Seal) ScopeLine {
	l := ScopeLine{Valve: c.Valve, Seal: seal}
	if at := slices.IndexFunc(c.Orders, func(o Order) bool { return o.Seal == seal && o.IsPending() }); at >= 0 {
		l.Order = &c.Orders[at]
	}
	switch {
	case l.Order == nil:
		l.Tasks = c.Assessment.TasksOf(seal)
	case l.Order.Lapse == "" || p.holds(l.Order):
		l.Tasks = l.Order.Work()
	}
	open := p.Outage.PhaseOn(p.Today).TakesWork() && p.Outage.Covers(c.Valve) && c.Valve.RetiredAt == nil
	if open {
		l.Preventive = p.preventive(c, &l)
	}
	if p.holds(l.Order) {
		l.State = Accepted
	} else if open && len(l.Work()) > 0 {
		p.place(c, &l)
	}
	return l
}

// place gives its State to a line that is not in the outage.
func (p Planning) place(c Candidate, l *ScopeLine) {
	other := slices.IndexFunc(p.Outages, func(o Outage) bool {
		return l.Order != nil && sameID(l.Order.OutageID, &o.ID) && o.PhaseOn(p.Today).TakesWork()
	})
	drop := slices.IndexFunc(c.Decisions, func(d ScopeDecision) bool { return d.Seal == l.Seal && d.Dropped && !l.Need().worseThan(d.Need) })
	due := p.Today.AddDate(0, 0, *p.Plant.DueSoonDays)
	if l.Order != nil && l.Order.DueOn != nil {
		due = *l.Order.DueOn
	}
	switch {
	case other >= 0:
		l.State, l.Other = Elsewhere, &p.Outages[other]
	case l.Order != nil && l.Order.IsDeferred() || needsDeferral(l.Need().Urgency, due, p.Outage):
		l.State = CannotWait
	case drop >= 0:
		l.State, l.Drop = Dropped, &c.Decisions[drop]
	default:
		l.State = Proposed
	}
}

// AcceptLine raises the line's order, and puts it into the outage if it can wait.
func (d *Desk) AcceptLine(l *ScopeLine, outage *Outage) error {
	o := d.Raise(l.Seal, l.Preventive...)
	if o == nil || l.State == CannotWait {
		return nil
	}
	return d.Include(o, outage.ID)
}

// DropLine takes the line's order out of the outage, and withdraws what only
// the outage asked for. What findings ask for stays to be done.
func (d *Desk) DropLine(l *ScopeLine, outage *Outage) {
	o := d.Pending(l.Seal)
	if o == nil {
		return
	}
	d.Exclude(o)
	switch name := message.Text("outage", outage.Name); {
	case len(o.Preventive) == 0:
	case len(o.Tasks) == 0:
		o.State = Cancelled
		d.did(o, "scope_cancelled", name)
	default:
		o.Preventive = nil
		d.did(o, "scope_withdrawn", name)
	}
}
