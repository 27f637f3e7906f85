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

// OrderView is a standing choice of orders: a state, or one of the constants.
type OrderView string

// The views that are not states.
const (
	OrdersToDo      OrderView = ""
	OrdersOverdue   OrderView = "overdue"
	OrdersDeferred  OrderView = "deferred"
	OrdersUnchecked OrderView = "unchecked"
	OrdersAll       OrderView = "all"
)

// OrderViews lists every view, in the order in which work goes.
var OrderViews = []OrderView{
	OrdersToDo, OrdersOverdue, OrderView(work.Open), OrderView(work.Scheduled), OrdersDeferred,
	OrdersUnchecked, OrderView(work.Done), OrderView(work.Verified), OrderView(work.Cancelled), OrdersAll,
}

func (v OrderView) narrow(f OrderFilter, now time.Time) OrderFilter {
	switch v {
	case OrdersAll:
	case OrdersToDo:
		f.States = Pending
	case OrdersOverdue:
		f.States, f.OverdueBy = Pending, now
	case OrdersDeferred:
		f.States, f.Deferred = Pending, true
	case OrdersUnchecked:
		f.States, f.Unchecked = []work.State{work.Done}, true
	default:
		f.States = []work.State{work.State(v)}
	}
	return f
}

func (v OrderView) count(tallies []store.OrderTally, now time.Time) (total int) {
	f := v.narrow(OrderFilter{}, now)
	for _, n := range tallies {
		if (f.States == nil || slices.Contains(f.States, n.State)) &&
			(n.Unchecked || !f.Unchecked) && (n.Deferred || !f.Deferred) && (n.Overdue || f.OverdueBy.IsZero()) {
			total += n.Orders
		}
	}
	return total
}

// OrderBoard is one page of one view, with how many orders each view holds.
type OrderBoard struct {
	OrderList
	Counts map[OrderView]int
}

// OrderBoard returns the orders that both the filter and the view pick.
func (t *Tracker) OrderBoard(ctx context.Context, actor Actor, filter OrderFilter, view OrderView, order Order, page int) (OrderBoard, error) {
	now := t.Now()
	return read(ctx, t, actor, View, func(tx store.Tx) (board OrderBoard, err error) {
		tallies, err := tx.OrderTallies(ctx, filter, now)
		if err != nil {
			return board, err
		}
		board.Counts = make(map[OrderView]int, len(OrderViews))
		for _, v := range OrderViews {
			board.Counts[v] = v.count(tallies, now)
		}
		board.Page = newPage(page, ordersPerPage, board.Counts[view])
		if board.Orders, err = tx.ListOrders(ctx, view.narrow(filter, now), order, board.Page.Offset(), ordersPerPage); err != nil {
			return board, err
		}
		board.Places, err = loadPlaces(ctx, tx)
		return board, err
	})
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
		assignee, err := store.OrZero(tx.Account(ctx, *cmp.Or(assigneeID, &uuid.Nil)))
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
				if err := assign(d, o, plan, assignee.User); err != nil {
					return err
				}
			}
			return nil
		})
	})
}

// AssigneesOf returns those of users who may be given o.
func AssigneesOf(o *work.Order, users []plant.User) []plant.User {
	return slices.DeleteFunc(slices.Clone(users), func(u plant.User) bool { return !canBeAssigned(u, o.PlantID) })
}
