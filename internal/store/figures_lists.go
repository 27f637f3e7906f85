package store

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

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

// seesPlace is the condition that a row f is seen, and is at a plant or unit if one is given.
func (t Tx) seesPlace(q *query, place uuid.UUID) string {
	if place == uuid.Nil {
		return t.sees("f.plant_id")
	}
	return t.sees("f.plant_id") + ` AND ` + q.arg(place) + `::uuid IN (f.plant_id, f.unit_id)`
}

func (q *query) during(column string, s overview.Span) {
	q.and(column + ` >= ` + q.arg(s.From) + ` AND ` + column + ` < ` + q.arg(s.Before))
}

// query returns the conditions, and the FROM and WHERE that use them.
func (f FactFilter) query(t Tx) (*query, string) {
	q := &query{}
	q.and(t.seesPlace(q, f.Place))
	if f.Valve != uuid.Nil {
		q.and(`valve_id = ` + q.arg(f.Valve))
	}
	if f.Kind == overview.KindInspection {
		q.during("i.began", f.Began)
		if f.Classes != nil {
			q.and(`(i.days_late > 0) = ` + q.arg(slices.Contains(f.Classes, overview.Late)))
		}
		return q, ` FROM valves f JOIN assessment_details d ON d.valve_id = f.id, unnest(d.inspected, d.days_late) i (began, days_late)` + q.where()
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
	return q, ` FROM figure_facts f` + q.where()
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
	order := `f.tag, f.id, i.began DESC, i.days_late`
	if backward {
		order = `f.tag DESC, f.id DESC, i.began, i.days_late DESC`
	}
	q, from := f.query(t)
	sql := `SELECT f.id, i.began, i.days_late` + from + ` ORDER BY ` + order + q.page(offset, limit)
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
	page := q.page(offset, limit)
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
	// repeated is the leaks that are at least the second of their valve, counting back to the period's beginning.
	repeated := func(q *query) string {
		return ` FROM figure_facts f WHERE ` + t.seesPlace(q, f.Place) + ` AND f.recency > 1 AND f.began >= ` + q.arg(f.Began.From)
	}
	// rank is of the valves that have had at least so many leaks since then.
	rank := func(least int) ([]FactCount, error) {
		q, from := f.query(t)
		if least > 1 {
			from += ` AND f.valve_id = ANY(ARRAY(SELECT f.valve_id` + repeated(q) + ` AND f.recency = ` + q.arg(least) + `))`
		} else {
			// A group for each of a company's valves does not fit the default 4 MB.
			t.tx.later(`SET LOCAL work_mem = '24MB'`)
		}
		sql := `SELECT f.valve_id, count(*), sum(date_part('epoch', least(f.ended, ` + q.arg(by) + `) - f.began)) / 86400` + from +
			` GROUP BY 1 ORDER BY 2 DESC, 3 DESC, 1 LIMIT ` + q.arg(limit)
		return list(ctx, t, func(c *FactCount) []any { return []any{&c.ValveID, &c.Facts, &c.Days} }, sql, q.planned()...)
	}
	q := &query{}
	sql := `SELECT f.recency` + repeated(q) + ` GROUP BY 1 HAVING count(*) >= ` + q.arg(limit) + ` ORDER BY 1 DESC LIMIT 1`
	chronic, err := OrZero(only(list(ctx, t, itself[int], sql, q.args...)))
	if err != nil {
		return nil, err
	}
	// If the period runs to the present, these are the worst. If not, they set a bar
	// that no valve with fewer leaks since its beginning can clear.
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
