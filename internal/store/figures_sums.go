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

// sumUpFigures adds each change to the sums of its unit and of its plant.
var sumUpFigures = `
	WITH moved AS (DELETE FROM figure_changes RETURNING *)
	INSERT INTO figure_sums AS s (place_id, plant_id, month, kind, class, begun, ended, amount, lag)
	SELECT place_id, plant_id, month, kind, class, sum(begun), sum(ended), sum(amount), sum(lag)
	FROM moved, unnest(ARRAY[plant_id, unit_id]) place_id WHERE place_id <> ` + noUnit + ` GROUP BY 1, 2, 3, 4, 5
	ON CONFLICT (place_id, month, kind, class) DO UPDATE SET (begun, ended, amount, lag) =
		(s.begun + excluded.begun, s.ended + excluded.ended, s.amount + excluded.amount, s.lag + excluded.lag)`

// FigureSums returns the running sums of some plants, or of a unit, together.
// The months before the period come as one, the month just before it.
func (t Tx) FigureSums(ctx context.Context, places []uuid.UUID, p overview.Period) (overview.Sums, error) {
	cols := new(sumRow).columns().of("f")
	rows, err := list(ctx, t, func(r *sumRow) []any { return r.columns().pointers() }, `
		SELECT greatest(month, $2), kind, class, sum(begun)::bigint, sum(ended)::bigint, sum(amount)::bigint,
			coalesce(sum(lag) FILTER (WHERE month > $2), 0)::bigint
		FROM (SELECT plant_id, `+cols+` FROM figure_sums f WHERE place_id = ANY($1)
			UNION ALL SELECT plant_id, `+cols+` FROM figure_changes f WHERE plant_id = ANY($1) OR unit_id = ANY($1)) sums
		WHERE month <= $3 AND `+t.sees("plant_id")+` GROUP BY 1, 2, 3`,
		raw(places), int32(p.First-1), int32(p.Last))
	sums := make(overview.Sums, len(rows))
	for _, r := range rows {
		sums[r.Key] = r.Sum
	}
	return sums, err
}
