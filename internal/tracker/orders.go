package tracker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// MaxSelection is the most valves or orders that one request may name.
const MaxSelection = 1000

func tooMany(most int) error { return message.Fail("order.too_many", message.Count("max", most)) }

// Raised is what came of raising orders.
type Raised struct {
	// New were made now, and Existing were pending already.
	New, Existing []uuid.UUID
}

// RaiseOrders sees that each seal of these valves that needs work has an order.
// The assignee, who may be nil, is given only the new ones.
func (t *Tracker) RaiseOrders(ctx context.Context, actor Actor, valveIDs []uuid.UUID, assigneeID *uuid.UUID) (Raised, error) {
	var raised Raised
	if len(valveIDs) > MaxSelection {
		return raised, tooMany(MaxSelection)
	}
	err := t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		assignee, err := store.OrZero(tx.Account(ctx, *cmp.Or(assigneeID, &uuid.Nil)))
		if err != nil {
			return err
		}
		return t.atDesks(ctx, tx, actor, valveIDs, func(d *work.Desk) error {
			d.Follow()
			for _, task := range d.Assessment.Tasks() {
				o := d.Raise(task.Seal)
				switch {
				case o == nil || slices.Contains(raised.New, o.ID) || slices.Contains(raised.Existing, o.ID):
				case o.Number > 0:
					raised.Existing = append(raised.Existing, o.ID)
				default:
					raised.New = append(raised.New, o.ID)
					if err := assign(d, o, work.Plan{AssigneeID: assigneeID}, assignee.User); err != nil {
						return err
					}
				}
			}
			return nil
		})
	})
	return raised, err
}

// canBeAssigned reports whether u may be given work at a plant.
func canBeAssigned(u plant.User, plantID uuid.UUID) bool { return Actor{u}.At(plantID).Can(Observe) }

func assign(d *work.Desk, o *work.Order, plan work.Plan, assignee plant.User) error {
	kept := o.Plan.AssigneeID != nil && *o.Plan.AssigneeID == assignee.ID
	if plan.AssigneeID != nil && !kept && !canBeAssigned(assignee, o.PlantID) {
		return plant.Refuse("assignee", "order.bad_assignee")
	}
	return d.Assign(o, plan, assignee.Name)
}

// OrderRef is an order as its reader last saw it.
type OrderRef struct {
	ID      uuid.UUID
	Version int
}

// decide runs change on a pending order, unless done says that it has been made
// already: that is the same form sent twice. It refuses to act on an order that
// has changed since its reader saw it.
func (t *Tracker) decide(ctx context.Context, tx store.Tx, actor Actor, ref OrderRef, done func(*work.Order) bool, change func(*work.Desk, *work.Order) error) error {
	o, err := lockOrder(ctx, tx, ref.ID)
	if err != nil || done(&o) {
		return err
	}
	if err := checkPending(&o, ref); err != nil {
		return err
	}
	return t.atDesks(ctx, tx, actor, []uuid.UUID{o.ValveID}, func(d *work.Desk) error { return change(d, d.Order(o.ID)) })
}

func checkPending(o *work.Order, ref OrderRef) error {
	switch {
	case !o.IsPending():
		return work.ErrClosed
	case o.Version != ref.Version:
		return ErrEditedMeanwhile
	}
	return nil
}

// lockOrder locks an order's valve, which guards its orders too.
func lockOrder(ctx context.Context, tx store.Tx, id uuid.UUID) (work.Order, error) {
	o, err := tx.Order(ctx, id)
	if err != nil {
		return o, err
	}
	if err := tx.LockValves(ctx, o.ValveID); err != nil {
		return o, err
	}
	return tx.Order(ctx, id)
}

// PlanOrder changes who is to do an order, and when.
func (t *Tracker) PlanOrder(ctx context.Context, actor Actor, ref OrderRef, plan work.Plan) error {
	return t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		assignee, err := store.OrZero(tx.Account(ctx, *cmp.Or(plan.AssigneeID, &uuid.Nil)))
		if err != nil {
			return err
		}
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool { return o.Plan.Same(plan) },
			func(d *work.Desk, o *work.Order) error { return assign(d, o, plan, assignee.User) })
	})
}

// DeferOrder lets an order wait for an outage. With outOfService, it also
// records that the valve has been taken out of service.
func (t *Tracker) DeferOrder(ctx context.Context, actor Actor, ref OrderRef, outageID uuid.UUID, deferral work.Deferral, outOfService bool) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		o, err := tx.Order(ctx, ref.ID)
		if err != nil {
			return err
		}
		if outOfService {
			if err := t.setOutOfService(ctx, tx, actor, o.ValveID, true); err != nil {
				return err
			}
		}
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool {
			return o.IsDeferred() && *o.OutageID == outageID && plant.SameValues(o.Deferral.Fields(), deferral.Fields())
		}, func(d *work.Desk, o *work.Order) error { return d.Defer(o, outageID, deferral) })
	})
}

// setOutOfService leaves it to the caller to reassess the valve.
func (t *Tracker) setOutOfService(ctx context.Context, tx store.Tx, actor Actor, valveID uuid.UUID, out bool) error {
	stored, err := tx.Valve(ctx, valveID)
	if err != nil {
		return err
	}
	wanted := stored
	wanted.OutOfService = out
	_, err = t.saveValves(ctx, tx, actor, []*valveEdit{{stored, wanted}})
	return err
}

// ReleaseOrder takes an order out of its outage, and ends any deferral.
func (t *Tracker) ReleaseOrder(ctx context.Context, actor Actor, ref OrderRef) error {
	return t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool { return o.OutageID == nil },
			func(d *work.Desk, o *work.Order) error {
				d.Exclude(o)
				return nil
			})
	})
}

// CancelOrder closes an order undone.
func (t *Tracker) CancelOrder(ctx context.Context, actor Actor, ref OrderRef, reason string) error {
	return t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool { return o.State == work.Cancelled && o.CancelReason == reason },
			func(d *work.Desk, o *work.Order) error { return d.Cancel(o, reason) })
	})
}

// Completion is the work done on an order.
type Completion struct {
	// Report needs its ID. A nil At means now.
	Report work.Report
	// Records need only their facts and notes, one of each kind at most.
	Records []plant.Record
	// BackInService also records that the valve is in service again.
	BackInService bool
}

// CanComplete reports whether a may report an order done: a planner, or its assignee.
func (a Actor) CanComplete(o *work.Order) bool {
	at := a.At(o.PlantID)
	return at.Can(Maintain) || at.Can(Observe) && o.Plan.AssigneeID != nil && *o.Plan.AssigneeID == a.ID
}

// CompleteOrder writes the records of the work and closes the order, or does neither.
func (t *Tracker) CompleteOrder(ctx context.Context, actor Actor, ref OrderRef, c Completion) error {
	return t.edit(ctx, actor, Observe, func(tx store.Tx) error {
		o, err := lockOrder(ctx, tx, ref.ID)
		switch {
		case err != nil:
			return err
		case !actor.CanComplete(&o):
			return ErrForbidden
		case o.Report.ID != nil && *o.Report.ID == *c.Report.ID:
			return sameCompletion(ctx, tx, &o, c)
		}
		if err := checkPending(&o, ref); err != nil {
			return err
		}
		if err := t.storeWork(ctx, tx, actor, &o, &c); err != nil {
			return err
		}
		if c.BackInService {
			if err := t.setOutOfService(ctx, tx, actor, o.ValveID, false); err != nil {
				return err
			}
		}
		return t.atDesks(ctx, tx, actor, []uuid.UUID{o.ValveID}, func(d *work.Desk) error {
			d.Complete(d.Order(o.ID), c.Report)
			return nil
		})
	})
}

// workRecords gives the records of a completion their ids, valve, seal and time.
func workRecords(o *work.Order, c Completion, at time.Time) []plant.Record {
	records := slices.Clone(c.Records)
	for i := range records {
		r := &records[i]
		r.ID, r.ValveID, r.At = uuid.NewSHA1(*c.Report.ID, []byte(r.Fact.Kind())), o.ValveID, at
		if r.Fact.Kind().OfSeal() {
			r.Seal = o.Seal
		}
	}
	return records
}

func (t *Tracker) storeWork(ctx context.Context, tx store.Tx, actor Actor, o *work.Order, c *Completion) error {
	at := t.Now()
	if given := c.Report.At; given != nil && (given.Before(at) || given.After(at.Add(plant.ClockSlack))) {
		at = given.UTC().Truncate(time.Microsecond)
	}
	c.Report.At, c.Report.RecordIDs = &at, nil
	problems := c.Report.Validate(o.Seal, c.Records)
	records := workRecords(o, *c, at)
	for _, r := range records {
		added, err := t.storeRecord(ctx, tx, actor, r)
		if refused, ok := asProblems(err); ok {
			problems.Merge(refused)
		} else if err != nil {
			return err
		} else if !added {
			return ErrFormUsed // its records were voided since, and the order reopened
		}
		c.Report.RecordIDs = append(c.Report.RecordIDs, r.ID)
	}
	if err := problems.Err(); err != nil {
		return err
	}
	return t.drawStock(ctx, tx, actor, o, records)
}

// sameCompletion accepts a form sent again, unless it now says something else.
func sameCompletion(ctx context.Context, tx store.Tx, o *work.Order, c Completion) error {
	if len(c.Records) != len(o.Report.RecordIDs) || !plant.SameValues(c.Report.Fields(), o.Report.Fields()) {
		return work.ErrClosed
	}
	for _, r := range workRecords(o, c, *o.Report.At) {
		stored, err := store.OrZero(tx.Record(ctx, r.ID))
		if err != nil {
			return err
		}
		if stored.Fact == nil || !plant.SameValues(stored.Fact.Fields(), r.Fact.Fields()) {
			return work.ErrClosed
		}
	}
	return nil
}
