package store

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/overview"
)

// FactFilter picks facts.
type FactFilter struct {
	overview.Selection
	// Place is a plant or a unit. It and Valve narrow the choice unless zero.
	Place, Valve uuid.UUID
}

// ValveFact is a fact with its valve.
type ValveFact struct {
	ValveID uuid.UUID
	overview.Fact
}

// figuresAt starts a query on a table f that has a valve's place.
func (t Tx) figuresAt(place uuid.UUID) *query {
	q := &query{}
	q.and(t.sees("f.plant_id"))
	if place != uuid.Nil {
		q.and(q.arg(place) + `::uuid IN (f.plant_id, f.unit_id)`)
	}
	return q
}

func (q *query) figuresWhere() string { return ` WHERE ` + strings.Join(q.conditions, " AND ") }

// planned are the query's arguments, asking for a plan made for their values: a
// month of a unit and five years of a company need different ones.
func (q *query) planned() []any { return append([]any{pgx.QueryExecModeCacheDescribe}, q.args...) }

func (q *query) during(column string, s overview.Span) {
	q.and(column + ` >= ` + q.arg(s.From) + ` AND ` + column + ` < ` + q.arg(s.Before))
}

// query returns the conditions, and the FROM and WHERE that use them.
func (f FactFilter) query(t Tx) (*query, string) {
	q := t.figuresAt(f.Place)
	if f.Valve != uuid.Nil {
		q.and(`f.valve_id = ` + q.arg(f.Valve))
	}
	if f.Kind == overview.KindInspection {
		q.during("i.began", f.Began)
		if f.Classes != nil {
			q.and(`(i.days_late > 0) = ` + q.arg(slices.Contains(f.Classes, overview.Late)))
		}
		return q, ` FROM valve_figures f JOIN valves v ON v.id = f.valve_id, unnest(f.inspected, f.days_late) i (began, days_late)` + q.figuresWhere()
	}
	q.and(`f.kind = ` + q.arg(string(f.Kind)))
	q.during("f.began", f.Began)
	q.during("f.ended", f.Ended)
	if !f.Kind.Lasts() {
		q.during("f.ended", f.Began) // the same moment, and the one that is indexed
	}
	if f.Classes != nil {
		q.and(`f.class = ANY(` + q.arg(f.Classes) + `::text[])`)
	}
	return q, ` FROM figure_facts f` + q.figuresWhere()
}

// CountFacts counts the facts that f picks.
func (t Tx) CountFacts(ctx context.Context, f FactFilter) (int, error) {
	q, from := f.query(t)
	return only(list(ctx, t, itself[int], `SELECT count(*)`+from, q.planned()...))
}

// CountFactsBegun counts the facts that f picks, in each of some spans of their beginning.
func (t Tx) CountFactsBegun(ctx context.Context, f FactFilter, spans []overview.Span) ([]int, error) {
	q, from := f.query(t)
	counts := make([]string, len(spans))
	for i, s := range spans {
		counts[i] = `count(*) FILTER (WHERE f.began >= ` + q.arg(s.From) + ` AND f.began < ` + q.arg(s.Before) + `)`
	}
	return only(list(ctx, t, itself[[]int], `SELECT ARRAY[`+strings.Join(counts, ", ")+`]`+from, q.planned()...))
}

// The backlog's is an expression, or the planner would walk every closed leak to
// find the oldest open ones.
var factOrders = map[overview.Figure]string{
	overview.Leaking: "f.began", overview.Backlog: "f.began + interval '0'", overview.Closed: "f.ended DESC",
	overview.Fixed: "f.amount DESC", overview.Loss: "f.amount DESC, f.began DESC",
}

// listInspections goes by the valve's tag, which spares sorting millions.
func (t Tx) listInspections(ctx context.Context, f FactFilter, backward bool, offset, limit int) ([]ValveFact, error) {
	order := `v.tag, v.id, i.began DESC, i.days_late`
	if backward {
		order = `v.tag DESC, v.id DESC, i.began, i.days_late DESC`
	}
	q, from := f.query(t)
	sql := `SELECT f.valve_id, i.began, i.days_late` + from + ` ORDER BY ` + order + ` OFFSET ` + q.arg(offset) + ` LIMIT ` + q.arg(limit)
	facts, err := list(ctx, t, func(v *ValveFact) []any { return []any{&v.ValveID, &v.Began, &v.Amount} }, sql, q.planned()...)
	for i, v := range facts {
		facts[i].Fact = overview.Inspected(v.Began, v.Amount)
	}
	return facts, err
}

// ListFacts returns one page of the total facts that f picks, in the order that
// suits a figure: the oldest, longest or greatest first, and otherwise the latest.
// The total does not matter for the first page.
func (t Tx) ListFacts(ctx context.Context, f FactFilter, figure overview.Figure, offset, limit, total int) ([]ValveFact, error) {
	if f.Kind == overview.KindInspection {
		return fromNearerEnd(total, offset, limit, func(backward bool, offset, limit int) ([]ValveFact, error) {
			return t.listInspections(ctx, f, backward, offset, limit)
		})
	}
	q, from := f.query(t)
	page := ` OFFSET ` + q.arg(offset) + ` LIMIT ` + q.arg(limit)
	order, ok := factOrders[figure]
	if !ok {
		order = "f.began DESC"
	}
	return list(ctx, t, func(v *ValveFact) []any { return append(figureFactColumns(&v.Fact).pointers(), &v.ValveID) },
		`SELECT `+figureFactColumns(&overview.Fact{}).of("f")+`, f.valve_id`+from+` ORDER BY `+order+`, f.valve_id, f.ordinal`+page, q.planned()...)
}

// FactCount is how many facts a valve has, and how many days they lasted together.
type FactCount struct {
	ValveID uuid.UUID
	Facts   int
	Days    float64
}

// MostLeaks returns the valves with most of the leaks that f picks and, among
// equals, those whose leaks had lasted longest by a time.
func (t Tx) MostLeaks(ctx context.Context, f FactFilter, by time.Time, limit int) ([]FactCount, error) {
	// rank is of the valves that have had at least so many leaks in all their life.
	rank := func(least int) ([]FactCount, error) {
		q, from := f.query(t)
		if least > 1 {
			from += ` AND f.valve_id IN (SELECT valve_id FROM valve_figures WHERE leaks > 1 AND leaks >= ` + q.arg(least) + `)`
		}
		sql := `SELECT f.valve_id, count(*), sum(date_part('epoch', least(f.ended, ` + q.arg(by) + `) - f.began)) / 86400` + from +
			` GROUP BY 1 ORDER BY 2 DESC, 3 DESC, 1 LIMIT ` + q.arg(limit)
		return list(ctx, t, func(c *FactCount) []any { return []any{&c.ValveID, &c.Facts, &c.Days} }, sql, q.planned()...)
	}
	// A group for each of a company's valves does not fit the default 4 MB.
	t.tx.later(`SET LOCAL work_mem = '24MB'`)
	q := t.figuresAt(f.Place)
	chronic, err := OrZero(only(list(ctx, t, itself[int],
		`SELECT leaks FROM valve_figures f`+q.figuresWhere()+` AND leaks > 1 ORDER BY leaks DESC OFFSET 25 LIMIT 1`, q.args...)))
	if err != nil {
		return nil, err
	}
	// The chronic leakers set a bar. No valve with fewer leaks in all its life can clear it.
	worst, err := rank(chronic)
	bar := 0
	if len(worst) == limit {
		bar = worst[limit-1].Facts
	}
	if err != nil || bar >= chronic {
		return worst, err
	}
	return rank(bar)
}
