package tracker

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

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
			return t.sameCompletion(ctx, tx, actor, &o, c)
		}
		if err := checkPending(&o, ref); err != nil {
			return err
		}
		if err := t.storeWork(ctx, tx, actor, &o, &c); err != nil {
			return err
		}
		if c.BackInService {
			if _, err := t.setOutOfService(ctx, tx, actor, o.ValveID, false); err != nil {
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
	valve, err := tx.HoldOne(ctx, o.ValveID)
	if err != nil {
		return err
	}
	for _, r := range records {
		added, err := t.storeRecord(actor, valve, r)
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
func (t *Tracker) sameCompletion(ctx context.Context, tx store.Tx, actor Actor, o *work.Order, c Completion) error {
	done, given := *o.Report.At, c.Report.At
	// A time left open, or a little ahead, was settled when the form first came.
	sameTime := given == nil || !given.Before(done) && !given.After(done.Add(plant.ClockSlack))
	if !sameTime || len(c.Records) != len(o.Report.RecordIDs) || !plant.SameValues(c.Report.Fields(), o.Report.Fields()) {
		return work.ErrClosed
	}
	valve, err := tx.HoldOne(ctx, o.ValveID)
	if err != nil {
		return err
	}
	for _, r := range workRecords(o, c, done) {
		added, err := t.storeRecord(actor, valve, r)
		if _, refused := asProblems(err); added || refused || errors.Is(err, ErrFormUsed) {
			return work.ErrClosed
		} else if err != nil {
			return err
		}
	}
	return nil
}
