package tracker

import (
	"cmp"
	"context"
	"slices"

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
