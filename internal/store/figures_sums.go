package store

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/overview"
)

// sumChanges is what is to be added to each place's running sums.
type sumChanges map[figurePlace]overview.Sums

// add counts facts at a unit and at its plant.
func (c sumChanges) add(place figurePlace, facts []overview.Fact, sign int64) {
	if c[place] == nil {
		c[place] = overview.Sums{}
	}
	c[place].Add(facts, sign)
	if place.unitID != uuid.Nil {
		c.add(figurePlace{plantID: place.plantID}, facts, sign)
	}
}

func (c sumChanges) save(t Tx) {
	var (
		places, plants            [][16]byte
		months                    []int32
		kinds, classes            []string
		begun, ended, amount, lag []int64
	)
	for place, sums := range c {
		for key, sum := range sums {
			places, plants = append(places, cmp.Or(place.unitID, place.plantID)), append(plants, place.plantID)
			months, kinds, classes = append(months, int32(key.Month)), append(kinds, string(key.Kind)), append(classes, string(key.Class))
			begun, ended, amount, lag = append(begun, sum.Begun), append(ended, sum.Ended), append(amount, sum.Amount), append(lag, sum.Lag)
		}
	}
	if places == nil {
		return
	}
	t.tx.later(`
		INSERT INTO figure_sums AS s (place_id, plant_id, month, kind, class, begun, ended, amount, lag, lane)
		SELECT c.*, coalesce((
			SELECT free.lane FROM figure_sums free
			WHERE (free.place_id, free.month, free.kind, free.class) = (c.place_id, c.month, c.kind, c.class)
			LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED), gen_random_uuid())
		FROM unnest($1::uuid[], $2::uuid[], $3::int[], $4::text[], $5::text[], $6::bigint[], $7::bigint[], $8::bigint[], $9::bigint[])
			c (place_id, plant_id, month, kind, class, begun, ended, amount, lag)
		ON CONFLICT (place_id, month, kind, class, lane) DO UPDATE SET (begun, ended, amount, lag) =
			(s.begun + excluded.begun, s.ended + excluded.ended, s.amount + excluded.amount, s.lag + excluded.lag)`,
		places, plants, months, kinds, classes, begun, ended, amount, lag)
}

// FigureSums returns the running sums of some plants, or of a unit, together.
// The months before the period come as one, the month just before it.
func (t Tx) FigureSums(ctx context.Context, places []uuid.UUID, p overview.Period) (overview.Sums, error) {
	type row struct {
		overview.Key
		overview.Sum
	}
	rows, err := list(ctx, t, func(r *row) []any {
		return []any{(*int32)(&r.Month), &r.Kind, &r.Class, &r.Begun, &r.Ended, &r.Amount, &r.Lag}
	}, `
		SELECT greatest(month, $2), kind, class, sum(begun)::bigint, sum(ended)::bigint, sum(amount)::bigint,
			coalesce(sum(lag) FILTER (WHERE month > $2), 0)::bigint
		FROM figure_sums WHERE place_id = ANY($1) AND month <= $3 AND `+t.sees("plant_id")+` GROUP BY 1, 2, 3`,
		places, int32(p.First-1), int32(p.Last))
	sums := make(overview.Sums, len(rows))
	for _, r := range rows {
		sums[r.Key] = r.Sum
	}
	return sums, err
}

// CountOverdue counts the valves in service that are overdue for inspection, at a plant or unit or everywhere.
func (t Tx) CountOverdue(ctx context.Context, place uuid.UUID, now time.Time) (int, error) {
	q := t.figuresAt(place)
	q.and(`f.overdue_from <= ` + q.arg(now))
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM valve_figures f`+q.figuresWhere(), q.planned()...))
}
