package store

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/overview"
)

// sumChanges is what is to be added to each place's running sums.
type sumChanges map[place]overview.Sums

func (c sumChanges) add(at place, sign int64, facts ...overview.Fact) {
	if c[at] == nil {
		c[at] = overview.Sums{}
	}
	c[at].Add(facts, sign)
}

// sumRow is a row of figure_sums or figure_changes, but for its place.
type sumRow struct {
	overview.Key
	overview.Sum
}

func (r *sumRow) columns() columns {
	return columns{
		{"month", (*int32)(&r.Month)}, {"kind", (*string)(&r.Kind)}, {"class", (*string)(&r.Class)},
		{"begun", &r.Begun}, {"ended", &r.Ended}, {"amount", &r.Amount}, {"lag", &r.Lag},
	}
}

func (c sumChanges) save(ctx context.Context, t Tx) error {
	var rows []columns
	for at, sums := range c {
		for key, sum := range sums {
			rows = append(rows, append(new(sumRow{key, sum}).columns(), at.columns()...))
		}
	}
	return t.addRows(ctx, "figure_changes", len(rows), func(i int) columns { return rows[i] })
}

// everywhere is the place, and the plant, of the sums of all plants together.
var everywhere = `'` + uuid.Nil.String() + `'::uuid`

// sumUpFigures adds each change to the sums of its unit, of its plant and of all plants.
var sumUpFigures = `
	WITH moved AS (DELETE FROM figure_changes RETURNING *)
	INSERT INTO figure_sums AS s (place_id, plant_id, month, kind, class, begun, ended, amount, lag)
	SELECT at.place, at.plant, month, kind, class, sum(begun), sum(ended), sum(amount), sum(lag)
	FROM moved, LATERAL (VALUES (nullif(unit_id, ` + noUnit + `), plant_id), (plant_id, plant_id), (` + everywhere + `, ` + everywhere + `)) at (place, plant)
	WHERE at.place IS NOT NULL GROUP BY 1, 2, 3, 4, 5
	ON CONFLICT (place_id, month, kind, class) DO UPDATE SET (begun, ended, amount, lag) =
		(s.begun + excluded.begun, s.ended + excluded.ended, s.amount + excluded.amount, s.lag + excluded.lag)`

// FigureSums returns the running sums of a plant or unit, or of all plants. The
// months before the period come as one, the month just before it.
func (t Tx) FigureSums(ctx context.Context, place uuid.UUID, p overview.Period) (overview.Sums, error) {
	q, cols := &query{}, new(sumRow).columns().of("f")
	summed := t.countedAt(q, place)
	if place == uuid.Nil && t.scope == "" {
		summed = `place_id = ` + everywhere
	}
	before := q.arg(int32(p.First - 1))
	sql := `SELECT greatest(month, ` + before + `), kind, class, sum(begun)::bigint, sum(ended)::bigint, sum(amount)::bigint,
			coalesce(sum(lag) FILTER (WHERE month > ` + before + `), 0)::bigint
		FROM (SELECT ` + cols + ` FROM figure_sums f WHERE ` + summed + `
			UNION ALL SELECT ` + cols + ` FROM figure_changes f WHERE ` + t.seesPlace(q, place) + `) sums
		WHERE month <= ` + q.arg(int32(p.Last)) + ` GROUP BY 1, 2, 3`
	rows, err := list(ctx, t, func(r *sumRow) []any { return r.columns().pointers() }, sql, q.args...)
	sums := make(overview.Sums, len(rows))
	for _, r := range rows {
		sums[r.Key] = r.Sum
	}
	return sums, err
}
