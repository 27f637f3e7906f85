package tracker

import (
	"context"
	"slices"
	"time"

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
