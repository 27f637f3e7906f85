package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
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
		assignee, err := loadAssignee(ctx, tx, assigneeID)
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
					if err := assign(d, o, work.Plan{AssigneeID: assigneeID}, assignee); err != nil {
						return err
					}
				}
			}
			return nil
		})
	})
	return raised, err
}

// RaiseFiltered is RaiseOrders for the valves that a filter picks, at the plants
// where the actor may raise any. Only valves that lack an order count towards the limit.
func (t *Tracker) RaiseFiltered(ctx context.Context, actor Actor, filter ValveFilter, assigneeID *uuid.UUID) (Raised, error) {
	found, err := read(ctx, t, actor, Maintain, func(tx store.Tx) (Jobs, error) { return loadJobs(ctx, tx, Selection{Valves: filter}) })
	if err != nil {
		return Raised{}, err
	}
	var ids []uuid.UUID
	for i := range found.Jobs {
		if job := &found.Jobs[i]; job.Order == nil {
			ids = append(ids, job.Valve.ID)
		}
	}
	return t.RaiseOrders(ctx, actor, slices.Compact(ids), assigneeID)
}
