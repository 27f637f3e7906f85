package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/work"
)

func orderColumns(o *work.Order) columns {
	return slices.Concat(columns{
		{"id", &o.ID}, {"plant_id", &o.PlantID}, {"valve_id", &o.ValveID}, {"seal", &o.Seal}, {"number", &o.Number},
		{"version", &o.Version}, {"state", &o.State}, {"raised_at", &o.Raised.At}, {"raised_by", &o.Raised.UserID},
		{"follows_id", &o.FollowsID}, {"tasks", &o.Tasks}, {"preventive", &o.Preventive}, {"lapse", &o.Lapse},
		{"raised_action", &o.RaisedAs.Action}, {"raised_urgency", &o.RaisedAs.Urgency},
		{"urgent_since", &o.UrgentSince}, {"voids_seen", &o.VoidsSeen}, {"assignee_id", &o.Plan.AssigneeID},
		{"due_on", &o.DueOn}, {"overdue_at", &o.OverdueAt}, {"outage_id", &o.OutageID}, {"deferral_urgency", &o.Deferral.Urgency},
		{"report_id", &o.Report.ID}, {"done_at", &o.Report.At}, {"record_ids", &o.Report.RecordIDs},
		{"check_id", &o.Check.RecordID}, {"checked_at", &o.Check.At}, {"check_failed", &o.Check.Failed},
		{"cancel_reason", &o.CancelReason},
	}, entered(o.Plan.Fields()), entered(o.Deferral.Fields()), entered(o.Report.Fields()))
}

var orderSelect = orderColumns(&work.Order{}).of("o")

func orderTargets(o *work.Order) []any { return orderColumns(o).pointers() }

func (t Tx) ordersWhere(condition string) string {
	return `SELECT ` + orderSelect + ` FROM orders o WHERE ` + t.sees("o.plant_id") + ` AND ` + condition + ` ORDER BY o.number`
}

// Order returns one order.
func (t Tx) Order(ctx context.Context, id uuid.UUID) (work.Order, error) {
	return only(list(ctx, t, orderTargets, t.ordersWhere(`o.id = $1`), id))
}

// OrdersOfValves returns every order of these valves, oldest first.
func (t Tx) OrdersOfValves(ctx context.Context, valveIDs ...uuid.UUID) ([]work.Order, error) {
	return list(ctx, t, orderTargets, t.ordersWhere(`o.valve_id = ANY($1)`), raw(valveIDs))
}

// ValvesWithPendingOrders returns a plant's valves that have work still to be done.
func (t Tx) ValvesWithPendingOrders(ctx context.Context, plantID uuid.UUID) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID], `SELECT DISTINCT valve_id FROM orders WHERE plant_id = $1 AND state IN ('open', 'scheduled')`, plantID)
}

// NextOrderNumber takes a plant's next number. Others wait for the transaction
// to end, so the numbers have no gaps.
func (t Tx) NextOrderNumber(ctx context.Context, plantID uuid.UUID) (int, error) {
	return only(list(ctx, t, itself[int], `
		INSERT INTO order_numbers VALUES ($1, 1)
		ON CONFLICT (plant_id) DO UPDATE SET last = order_numbers.last + 1 RETURNING last`, plantID))
}

// SaveOrders adds each order or overwrites it, in turn.
func (t Tx) SaveOrders(ctx context.Context, now time.Time, orders ...*work.Order) error {
	for _, o := range orders {
		need := o.Need()
		cols := append(orderColumns(o), column{"changed_at", now},
			column{"action", need.Action}, column{"urgency", need.Urgency}, column{"priority", o.Work()[0].Priority()})
		t.tx.later(cols.upsert("orders"), cols.values()...)
	}
	return t.tx.flush(ctx)
}

func eventColumns(e *work.Event) columns {
	return columns{{"order_id", &e.OrderID}, {"happened_at", &e.At}, {"user_id", &e.UserID}, {"automatic", &e.Automatic}, {"message", &e.Message}}
}

// AddOrderEvents appends to the orders' logs.
func (t Tx) AddOrderEvents(ctx context.Context, events ...work.Event) error {
	return t.copyRows(ctx, "order_events", len(events), func(i int) columns { return eventColumns(&events[i]) })
}

// OrderEvents returns an order's log, oldest first.
func (t Tx) OrderEvents(ctx context.Context, orderID uuid.UUID) ([]work.Event, error) {
	return list(ctx, t, func(e *work.Event) []any { return append(eventColumns(e).pointers(), &e.UserName) }, `
		SELECT `+eventColumns(&work.Event{}).of("e")+`, coalesce(u.full_name, '')
		FROM order_events e LEFT JOIN users u ON u.id = e.user_id WHERE e.order_id = $1 ORDER BY e.id`, orderID)
}
