package store

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
)

// Tally is how many valves share a verdict and a set of tasks.
type Tally struct {
	Verdict assess.Verdict
	Valves  int
	// WithGaps is how many of them have a check that could not be made.
	WithGaps int
	urgency  assess.Urgency
	tasks    []string
}

// HasWork reports whether ValveFilter would pick these valves with Work and
// this action and urgency, either of which may be empty.
func (t Tally) HasWork(action assess.Action, urgency assess.Urgency) bool {
	if action != "" {
		return slices.Contains(t.tasks, taskLabel(action, urgency))
	}
	return len(t.tasks) > 0 && (urgency == assess.Whenever || urgency == t.urgency)
}

// Tallies counts the valves in service at a plant or unit, or everywhere.
func (t Tx) Tallies(ctx context.Context, place uuid.UUID) ([]Tally, error) {
	q := &query{}
	places := `ANY(ARRAY(SELECT id FROM plants))`
	if place != uuid.Nil {
		places = q.arg(place)
	}
	return list(ctx, t, func(t *Tally) []any { return []any{&t.Verdict, &t.urgency, &t.tasks, &t.Valves, &t.WithGaps} }, `
		SELECT verdict, urgency, tasks, sum(valves), coalesce(sum(valves) FILTER (WHERE gapped), 0) FROM tallies
		WHERE place_id = `+places+` AND `+t.sees("plant_id")+` GROUP BY 1, 2, 3 HAVING sum(valves) > 0`, q.args...)
}

// Among counts what f picks from the tallies of its place, if they are enough to tell.
func (f ValveFilter) Among(tallies []Tally) (n int, ok bool) {
	if f.IDs != nil || f.Search != "" || f.Retired || f.System != "" || f.Due != "" {
		return 0, false
	}
	anyWork := !f.Work && f.Action == "" && f.Urgency == assess.Whenever
	for _, t := range tallies {
		switch {
		case f.Verdict != "" && f.Verdict != t.Verdict, !anyWork && !t.HasWork(f.Action, f.Urgency):
		case f.Gaps:
			n += t.WithGaps
		default:
			n += t.Valves
		}
	}
	return n, true
}

// SumTallies merges the rows that writers have added, unless another instance is at it.
func (t Tx) SumTallies(ctx context.Context) error {
	return t.exec(ctx, `
		WITH merged AS (
			DELETE FROM tallies WHERE (SELECT pg_try_advisory_xact_lock($1)) AND place_id = ANY(ARRAY(
				SELECT DISTINCT place_id FROM tallies GROUP BY place_id, verdict, urgency, tasks, gapped HAVING count(*) > 1))
			RETURNING *)
		INSERT INTO tallies SELECT place_id, plant_id, verdict, urgency, tasks, gapped, sum(valves)
		FROM merged GROUP BY 1, 2, 3, 4, 5, 6 HAVING sum(valves) <> 0`, int64(talliesLock))
}
