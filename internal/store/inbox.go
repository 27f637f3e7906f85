package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/notice"
)

func alarmTargets(a *notice.Alarm) []any { return []any{&a.ValveID, &a.Seal, &a.RaisedAt, &a.ToMail} }

// setAlarms leaves an alarm that is already standing as it is.
func (t Tx) setAlarms(valves []*Derived) {
	ids, seals := [][16]byte{}, []string{}
	valves = slices.DeleteFunc(slices.Clone(valves), func(d *Derived) bool { return !d.changed(alarmsPart) })
	for _, d := range valves {
		for _, a := range d.Alarms {
			ids, seals = append(ids, a.ValveID), append(seals, string(a.Seal))
			t.tx.later(`INSERT INTO alarms VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING`, a.ValveID, a.Seal, a.RaisedAt, a.ToMail)
		}
	}
	if len(valves) > 0 {
		t.tx.later(`DELETE FROM alarms WHERE valve_id = ANY($1) AND (valve_id, seal) NOT IN (SELECT * FROM unnest($2::uuid[], $3::text[]))`,
			valveIDs(valves), ids, seals)
	}
}

// TakeAlarms returns the alarms that are still to be mailed, and marks them as mailed.
func (t Tx) TakeAlarms(ctx context.Context) ([]notice.Alarm, error) {
	return list(ctx, t, alarmTargets, `UPDATE alarms SET to_mail = false
		WHERE (valve_id, seal) IN (SELECT valve_id, seal FROM alarms WHERE to_mail FOR UPDATE SKIP LOCKED)
		RETURNING valve_id, seal, raised_at, to_mail`)
}

// InboxReadAt returns when a user last marked their inbox as read; zero if never.
func (t Tx) InboxReadAt(ctx context.Context, userID uuid.UUID) (time.Time, error) {
	return OrZero(only(list(ctx, t, itself[time.Time], `SELECT read_at FROM inbox_marks WHERE user_id = $1`, userID)))
}

// MarkInboxRead moves a user's mark forward, and never back.
func (t Tx) MarkInboxRead(ctx context.Context, userID uuid.UUID, at time.Time) error {
	return t.exec(ctx, `INSERT INTO inbox_marks VALUES ($1, $2)
		ON CONFLICT (user_id) DO UPDATE SET read_at = greatest(inbox_marks.read_at, $2)`, userID, at)
}

// InboxQuery asks for one topic of one user's inbox.
type InboxQuery struct {
	Topic       notice.Topic
	UserID      uuid.UUID
	ReadAt, Now time.Time
}

// InboxEntry is a valve or an order in an inbox.
type InboxEntry struct {
	ID  uuid.UUID
	New bool
	// Event is the last thing that someone else did to an order since the mark.
	Event *message.Message
}

// InboxCount is the size of a topic.
type InboxCount struct{ Total, New int }

const (
	orderPending = `o.state IN ('open', 'scheduled')`
	orderMine    = orderPending + ` AND o.assignee_id = me.id`
)

var inboxConditions = map[notice.Topic]string{
	notice.Urgent:     `true`,
	notice.Unordered:  `NOT EXISTS (SELECT FROM orders o WHERE o.valve_id = al.valve_id AND o.seal = al.seal AND ` + orderPending + `)`,
	notice.MyOverdue:  orderMine + ` AND o.overdue_at <= me.now`,
	notice.MyDue:      orderMine + ` AND o.overdue_at > me.now AND o.overdue_at <= me.soon`,
	notice.MyLater:    orderMine + ` AND (o.overdue_at IS NULL OR o.overdue_at > me.soon)`,
	notice.Overdue:    orderPending + ` AND o.overdue_at <= me.now AND o.assignee_id IS DISTINCT FROM me.id`,
	notice.Lapsed:     orderPending + ` AND o.lapse <> ''`,
	notice.Unassigned: orderPending + ` AND o.assignee_id IS NULL AND o.crew = '' AND o.lapse = ''`,
	notice.Unchecked:  `o.state = 'done' AND o.check_id IS NULL`,
	notice.Failed: `o.check_failed AND o.checked_at >= me.lately AND NOT EXISTS (SELECT FROM orders later
		WHERE later.valve_id = o.valve_id AND later.seal = o.seal AND later.number > o.number AND later.state IN ('done', 'verified'))`,
}

// entries is a subquery of id, fresh, event and two columns to sort by.
func (q InboxQuery) entries(t Tx) (string, []any) {
	const me = `(SELECT $1::uuid id, $2::timestamptz read_at, $3::timestamptz now, $4::timestamptz soon, $5::timestamptz lately) me`
	args := []any{q.UserID, q.ReadAt, q.Now, q.Now.Add(notice.DueWithin), q.Now.Add(-notice.FailedFor)}
	if q.Topic.OfValves() {
		return `(SELECT v.id, bool_or(al.raised_at > me.read_at) fresh, NULL::jsonb event, min(al.raised_at) since, v.tag place
			FROM ` + me + `, alarms al JOIN valves v ON v.id = al.valve_id
			WHERE ` + t.sees("v.plant_id") + ` AND ` + inboxConditions[q.Topic] + ` GROUP BY v.id) entry`, args
	}
	return `(SELECT o.id, last.message IS NOT NULL OR (` + orderPending + ` AND o.overdue_at > me.read_at AND o.overdue_at <= me.now) IS TRUE fresh,
			last.message event, coalesce(o.done_at, o.overdue_at) since, o.number place
		FROM ` + me + ` CROSS JOIN orders o LEFT JOIN LATERAL (SELECT e.message FROM order_events e
			WHERE e.order_id = o.id AND e.happened_at > me.read_at AND e.user_id IS DISTINCT FROM me.id
			ORDER BY e.message->>'id' = 'event.due', e.id DESC LIMIT 1) last ON true
		WHERE ` + t.sees("o.plant_id") + ` AND ` + inboxConditions[q.Topic] + `) entry`, args
}

// CountInbox counts a topic's entries.
func (t Tx) CountInbox(ctx context.Context, q InboxQuery) (InboxCount, error) {
	entries, args := q.entries(t)
	return only(list(ctx, t, func(c *InboxCount) []any { return []any{&c.Total, &c.New} },
		`SELECT count(*), count(*) FILTER (WHERE fresh) FROM `+entries, args...))
}

// InboxEntries returns one page of a topic: what is new, then what has waited longest.
func (t Tx) InboxEntries(ctx context.Context, q InboxQuery, offset, limit int) ([]InboxEntry, error) {
	entries, args := q.entries(t)
	return list(ctx, t, func(e *InboxEntry) []any { return []any{&e.ID, &e.New, &e.Event} },
		`SELECT id, fresh, event FROM `+entries+` ORDER BY fresh DESC, since, place, id OFFSET $6 LIMIT $7`, append(args, offset, limit)...)
}
