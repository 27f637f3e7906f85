package store

import (
	"context"
	"strconv"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// Position is an item's place in a feed.
type Position struct {
	// At is when it was last written.
	At time.Time
	ID uuid.UUID
}

// Feed asks for the next items of a list that a program reads to its end. They
// come by id or, if Since is set, in the order in which they were last written.
// A zero filter does not narrow the choice.
type Feed struct {
	Since *time.Time
	After Position
	Limit int

	PlantID, ValveID uuid.UUID
	Tag              string
	Retired          *bool
	// Each of these is for the one feed that has it.
	Verdict assess.Verdict
	Kind    plant.RecordKind
	State   work.State
}

// Settled returns a time such that every row written before it is visible to
// any later transaction. That is now, or else the start of the oldest
// transaction that is still writing. If the server hides when one started, as
// it does for another database role, nothing is known to be settled.
func (t Tx) Settled(ctx context.Context) (time.Time, error) {
	return only(list(ctx, t, itself[time.Time], `
		SELECT least(now(), min(CASE WHEN state IS NULL OR state = 'disabled' THEN 'epoch' ELSE xact_start END))
		FROM pg_stat_activity WHERE datname = current_database() AND usesysid IS NOT NULL AND backend_xid IS NOT NULL`))
}

// filter starts a query with the conditions on a valve v.
func (f Feed) filter(t Tx) *query {
	q := &query{}
	q.and(t.sees("v.plant_id"))
	if f.PlantID != uuid.Nil {
		q.and(`v.plant_id = ` + q.arg(f.PlantID))
	}
	if f.ValveID != uuid.Nil {
		q.and(`v.id = ` + q.arg(f.ValveID))
	}
	if f.Tag != "" {
		// Naming the plants lets the index of tags be used.
		q.and(`v.plant_id = ANY(ARRAY(SELECT id FROM plants)) AND v.tag_key = ` + q.text(plant.Key(f.Tag)))
	}
	if f.Retired != nil {
		q.and(`(v.retired_at IS NOT NULL) = ` + strconv.FormatBool(*f.Retired))
	}
	return q
}

// page is the statement for the next positions, given the columns that hold them.
func (f Feed) page(q *query, at, id, from string) string {
	order, after := id, ""
	switch {
	case f.Since == nil:
		after = id + ` > ` + q.arg(f.After.ID)
	case f.After.At.Before(*f.Since):
		order, after = at+`, `+id, at+` >= `+q.arg(*f.Since)
	default:
		order = at + `, ` + id
		after = `(` + order + `) > (` + q.arg(f.After.At) + `, ` + q.arg(f.After.ID) + `)`
	}
	return `SELECT ` + at + `, ` + id + ` FROM ` + from + q.where() +
		` AND ` + after + ` ORDER BY ` + order + ` LIMIT ` + strconv.Itoa(f.Limit)
}

func (t Tx) positions(ctx context.Context, sql string, q *query) ([]Position, error) {
	// The best plan depends on how far back the feed starts, so none is kept.
	if err := t.exec(ctx, `SET LOCAL plan_cache_mode = force_custom_plan`); err != nil {
		return nil, err
	}
	return list(ctx, t, func(p *Position) []any { return []any{&p.At, &p.ID} }, sql, q.args...)
}

// ValveFeed returns the positions of valves.
func (t Tx) ValveFeed(ctx context.Context, f Feed) ([]Position, error) {
	q := f.filter(t)
	return t.positions(ctx, f.page(q, "v.stored_at", "v.id", "valves v"), q)
}

// AssessmentFeed returns the positions of valves' assessments.
func (t Tx) AssessmentFeed(ctx context.Context, f Feed) ([]Position, error) {
	q := f.filter(t)
	if f.Verdict != "" {
		q.and(`a.verdict = ` + q.arg(f.Verdict))
	}
	return t.positions(ctx, f.page(q, "a.stored_at", "a.valve_id", "assessments a JOIN valves v ON v.id = a.valve_id"), q)
}

// OrderFeed returns the positions of work orders.
func (t Tx) OrderFeed(ctx context.Context, f Feed) ([]Position, error) {
	q := f.filter(t)
	if f.State != "" {
		q.and(`o.state = ` + q.arg(f.State))
	}
	return t.positions(ctx, f.page(q, "o.stored_at", "o.id", "orders o JOIN valves v ON v.id = o.valve_id"), q)
}

// RecordFeed returns the positions of records. A void one was last written when it was voided.
func (t Tx) RecordFeed(ctx context.Context, f Feed) ([]Position, error) {
	const from = `records r JOIN valves v ON v.id = r.valve_id`
	q := f.filter(t)
	if f.Kind != "" {
		q.and(`r.kind = ` + q.arg(string(f.Kind)))
	}
	if f.Since == nil {
		return t.positions(ctx, f.page(q, "r.stored_at", "r.id", from), q)
	}
	voided := f.page(q, "x.stored_at", "x.record_id", from+` JOIN voids x ON x.record_id = r.id`)
	q.and(`NOT EXISTS (SELECT FROM voids WHERE record_id = r.id)`)
	standing := f.page(q, "r.stored_at", "r.id", from)
	return t.positions(ctx, `(`+voided+`) UNION ALL (`+standing+`) ORDER BY 1, 2 LIMIT `+strconv.Itoa(f.Limit), q)
}

// RecordsByID returns these records, in no order.
func (t Tx) RecordsByID(ctx context.Context, ids []uuid.UUID) ([]plant.Record, error) {
	return t.records(ctx, `r.id = ANY($1) AND `+t.seesValve("r.valve_id"), ids)
}

// RecordsAt returns the records, void ones too, that have one of these pairs of a valve and a time.
func (t Tx) RecordsAt(ctx context.Context, valveIDs []uuid.UUID, times []time.Time) ([]plant.Record, error) {
	return t.records(ctx, `(r.valve_id, r.happened_at) IN (SELECT * FROM unnest($1::uuid[], $2::timestamptz[])) AND `+t.seesValve("r.valve_id"),
		valveIDs, times)
}

// AssessmentsByValve returns the stored assessments of these valves.
func (t Tx) AssessmentsByValve(ctx context.Context, valveIDs []uuid.UUID) (map[uuid.UUID]assess.Assessment, error) {
	type row struct {
		valveID uuid.UUID
		body    assess.Assessment
	}
	rows, err := list(ctx, t, func(r *row) []any { return []any{&r.valveID, &r.body} },
		`SELECT a.valve_id, a.body FROM assessment_details a WHERE a.valve_id = ANY($1) AND `+t.seesValve("a.valve_id"), valveIDs)
	byValve := make(map[uuid.UUID]assess.Assessment, len(rows))
	for _, r := range rows {
		byValve[r.valveID] = r.body
	}
	return byValve, err
}
