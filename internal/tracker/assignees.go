package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// canBeAssigned reports whether u may be given work at a plant.
func canBeAssigned(u plant.User, plantID uuid.UUID) bool { return Actor{u}.At(plantID).Can(Observe) }

// Assignees returns the users who may be given work at some plant that the actor sees.
func (t *Tracker) Assignees(ctx context.Context, actor Actor) ([]plant.User, error) {
	return t.assignees(ctx, actor, View)
}

// Inspectors returns the users who may walk a route at some plant where the actor plans.
func (t *Tracker) Inspectors(ctx context.Context, actor Actor) ([]plant.User, error) {
	return t.assignees(ctx, actor, Maintain)
}

func (t *Tracker) assignees(ctx context.Context, actor Actor, right Right) ([]plant.User, error) {
	return read(ctx, t, actor, right, func(tx store.Tx) ([]plant.User, error) {
		plants, err := tx.Plants(ctx)
		if err != nil {
			return nil, err
		}
		return assigneesAt(ctx, tx, plants)
	})
}

func assigneesAt(ctx context.Context, tx store.Tx, plants []plant.Plant) ([]plant.User, error) {
	users, err := tx.Users(ctx)
	return slices.DeleteFunc(users, func(u plant.User) bool {
		return !slices.ContainsFunc(plants, func(p plant.Plant) bool { return canBeAssigned(u, p.ID) })
	}), err
}

// AssigneesOf returns those of users who may be given o.
func AssigneesOf(o *work.Order, users []plant.User) []plant.User {
	return slices.DeleteFunc(slices.Clone(users), func(u plant.User) bool { return !canBeAssigned(u, o.PlantID) })
}

// loadAssignee returns the zero user for no id, and for one that is nobody's.
func loadAssignee(ctx context.Context, tx store.Tx, id *uuid.UUID) (plant.User, error) {
	if id == nil {
		return plant.User{}, nil
	}
	account, err := store.OrZero(tx.Account(ctx, *id))
	return account.User, err
}

func assign(d *work.Desk, o *work.Order, plan work.Plan, assignee plant.User) error {
	kept := o.Plan.AssigneeID != nil && *o.Plan.AssigneeID == assignee.ID
	if plan.AssigneeID != nil && !kept && !canBeAssigned(assignee, o.PlantID) {
		return plant.Refuse("assignee", "order.bad_assignee")
	}
	return d.Assign(o, plan, assignee.Name)
}
