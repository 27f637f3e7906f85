package tracker

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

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
		assignee, err := loadAssignee(ctx, tx, plan.AssigneeID)
		if err != nil {
			return err
		}
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool { return o.Plan.Same(plan) },
			func(d *work.Desk, o *work.Order) error { return assign(d, o, plan, assignee) })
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
		changed := false
		if outOfService {
			if changed, err = t.setOutOfService(ctx, tx, actor, o.ValveID, true); err != nil {
				return err
			}
		}
		return t.decide(ctx, tx, actor, ref, func(o *work.Order) bool {
			return !changed && o.IsDeferred() && *o.OutageID == outageID && plant.SameValues(o.Deferral.Fields(), deferral.Fields())
		}, func(d *work.Desk, o *work.Order) error { return d.Defer(o, outageID, deferral) })
	})
}

// setOutOfService leaves it to the caller to reassess the valve.
func (t *Tracker) setOutOfService(ctx context.Context, tx store.Tx, actor Actor, valveID uuid.UUID, out bool) (changed bool, err error) {
	stored, err := tx.Valve(ctx, valveID)
	if err != nil {
		return false, err
	}
	wanted := stored
	wanted.OutOfService = out
	ids, err := t.saveValves(ctx, tx, actor, []*valveEdit{{stored, wanted}})
	return len(ids) > 0, err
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

// AssignOrders gives orders to one user, or to nobody. If any of them has been
// changed or closed since its reader saw it, it changes none.
func (t *Tracker) AssignOrders(ctx context.Context, actor Actor, refs []OrderRef, assigneeID *uuid.UUID) error {
	if len(refs) > MaxSelection {
		return tooMany(MaxSelection)
	}
	ids, seen := []uuid.UUID{}, map[uuid.UUID]int{}
	for _, ref := range refs {
		ids, seen[ref.ID] = append(ids, ref.ID), ref.Version
	}
	return t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		assignee, err := loadAssignee(ctx, tx, assigneeID)
		if err != nil {
			return err
		}
		found, err := tx.ListOrders(ctx, OrderFilter{IDs: ids}, Order{}, 0, len(ids))
		if err != nil {
			return err
		}
		if len(found) < len(seen) {
			return ErrNotFound
		}
		valveIDs := make([]uuid.UUID, len(found))
		for i := range found {
			valveIDs[i] = found[i].Valve.ID
		}
		return t.atDesks(ctx, tx, actor, valveIDs, func(d *work.Desk) error {
			for _, o := range d.Orders {
				version, chosen := seen[o.ID]
				plan := o.Plan
				if plan.AssigneeID = assigneeID; !chosen || plan.Same(o.Plan) {
					continue
				}
				if !o.IsPending() || o.Version != version {
					return message.Fail("bulk.stale", message.Count("number", o.Number))
				}
				if err := assign(d, o, plan, assignee); err != nil {
					return err
				}
			}
			return nil
		})
	})
}
