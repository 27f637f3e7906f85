package store

import (
	"context"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// OrderFilter picks work orders. A zero field does not narrow the choice.
type OrderFilter struct {
	IDs, ValveIDs []uuid.UUID
	// Place is the id of a plant or of a unit.
	Place, Outage, Assignee uuid.UUID
	// Search is an order's number, or words that find its valve.
	Search string
	States []work.State
	// Unchecked keeps the orders that no inspection has yet judged.
	Unchecked bool
	Deferred  bool
	Urgency   assess.Urgency
	// OverdueBy keeps the orders whose due date is over by then.
	OverdueBy time.Time
}

// ListedOrder is a work order with what a list shows beside it.
type ListedOrder struct {
	Order work.Order
	Listed
	// Assignee and Outage are names, or empty.
	Assignee, Outage string
}

var orderSorts = map[string]string{
	"number": "o.number", "due": "o.due_on", "urgency": "o.priority", "tag": "v.tag", "assignee": "who.full_name", "done": "o.done_at",
}

func (f OrderFilter) query(t Tx) (*query, string) {
	q := &query{}
	q.and(t.sees("o.plant_id"))
	if f.IDs != nil {
		q.and(`o.id = ANY(` + q.arg(f.IDs) + `)`)
	}
	if f.ValveIDs != nil {
		q.and(`o.valve_id = ANY(` + q.arg(f.ValveIDs) + `)`)
	}
	if f.Place != uuid.Nil {
		q.and(q.arg(f.Place) + ` IN (v.plant_id, v.unit_id)`)
	}
	if f.Outage != uuid.Nil {
		q.and(`o.outage_id = ` + q.arg(f.Outage))
	}
	if f.Assignee != uuid.Nil {
		q.and(`o.assignee_id = ` + q.arg(f.Assignee))
	}
	for word := range strings.FieldsSeq(plant.Key(strings.TrimLeft(f.Search, "№#"))) {
		q.and(`(o.number::text = ` + q.text(word) + ` OR v.search LIKE ` + q.text("%"+likeEscaper.Replace(word)+"%") + `)`)
	}
	if f.States != nil {
		q.and(`o.state = ANY(` + q.arg(f.States) + `)`)
	}
	if f.Unchecked {
		q.and(`o.check_id IS NULL`)
	}
	if f.Deferred {
		q.and(`o.deferral_reason <> ''`)
	}
	if f.Urgency != assess.Whenever {
		q.and(`o.urgency = ` + q.arg(f.Urgency))
	}
	if !f.OverdueBy.IsZero() {
		q.and(`o.overdue_at <= ` + q.arg(f.OverdueBy))
	}
	return q, valveFrom + `JOIN orders o ON o.valve_id = v.id
		LEFT JOIN users who ON who.id = o.assignee_id LEFT JOIN outages stop ON stop.id = o.outage_id` + q.where()
}

// ListOrders returns one page of the orders that f picks, by due date unless
// order names a key of orderSorts.
func (t Tx) ListOrders(ctx context.Context, f OrderFilter, order Order, offset, limit int) ([]ListedOrder, error) {
	q, from := f.query(t)
	return list(ctx, t, func(l *ListedOrder) []any {
		return append(append(orderTargets(&l.Order), listedTargets(&l.Listed)...), &l.Assignee, &l.Outage)
	}, `SELECT `+orderSelect+`, `+listedSelect+`, coalesce(who.full_name, ''), coalesce(stop.name, '')`+from+
		ordersBy(order)+q.page(offset, limit), q.args...)
}

func ordersBy(order Order) string {
	sort, ok := orderSorts[order.By]
	if !ok {
		sort = orderSorts["due"]
	}
	if order.Reverse {
		sort += " DESC"
	}
	return ` ORDER BY ` + sort + ` NULLS LAST, o.priority, o.number, o.id`
}

// OrderTally counts the orders that are alike in all that a list's views ask about.
type OrderTally struct {
	State                        work.State
	Unchecked, Deferred, Overdue bool
	Orders                       int
}

// OrderTallies counts the orders that f picks, in one pass.
func (t Tx) OrderTallies(ctx context.Context, f OrderFilter, now time.Time) ([]OrderTally, error) {
	q, from := f.query(t)
	overdue := `coalesce(o.overdue_at <= ` + q.arg(now) + `, false)`
	return list(ctx, t, func(n *OrderTally) []any { return []any{&n.State, &n.Unchecked, &n.Deferred, &n.Overdue, &n.Orders} },
		`SELECT o.state, o.check_id IS NULL, o.deferral_reason <> '', `+overdue+`, count(*)`+from+` GROUP BY 1, 2, 3, 4`, q.args...)
}
