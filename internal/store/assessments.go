package store

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
)

// assessmentBody selects the stored assessment of a valve v.
const assessmentBody = `(SELECT body FROM assessment_bodies WHERE valve_id = v.id)`

// assessmentRows are the columns of assessments, for many valves in one statement.
type assessmentRows struct {
	ids                                  [][16]byte
	nextChange, inspected                []*time.Time
	verdicts, tasks, urgencies, digests  []string
	verdictOrders, priorities, gapCounts []int32
}

func (r *assessmentRows) add(d *Derived) {
	a := d.Assessment
	var nextChange, inspected *time.Time
	if !a.NextChange.IsZero() {
		nextChange = &a.NextChange
	}
	if a.LastInspection != nil {
		inspected = &a.LastInspection.At
	}
	priority, urgency := -1, assess.Whenever
	var labels []string
	for i, task := range a.Tasks() {
		if i == 0 {
			priority, urgency = task.Priority(), task.Urgency
		}
		labels = append(labels, taskLabel(task.Action, assess.Whenever), taskLabel(task.Action, task.Urgency))
	}
	r.ids, r.nextChange, r.inspected = append(r.ids, d.Valve.ID), append(r.nextChange, nextChange), append(r.inspected, inspected)
	r.verdicts, r.urgencies = append(r.verdicts, string(a.Verdict)), append(r.urgencies, string(urgency))
	r.tasks, r.digests = append(r.tasks, strings.Join(labels, " ")), append(r.digests, d.digests.literal())
	r.verdictOrders = append(r.verdictOrders, int32(slices.Index(assess.Verdicts, a.Verdict)))                   //nolint:gosec // small
	r.priorities, r.gapCounts = append(r.priorities, int32(priority)), append(r.gapCounts, int32(len(a.Gaps()))) //nolint:gosec // small
}

// save overwrites the rows, and moves the tallies by the difference.
func (r *assessmentRows) save(t Tx) {
	if r.ids == nil {
		return
	}
	const columns = `rules_version, next_change_at, last_inspected_at, verdict, tasks, urgency, digests,
		verdict_order, priority, gaps, plant_id, unit_id, tag, retired`
	t.tx.later(`
		WITH fresh (valve_id, `+columns+`) AS (
			SELECT v.id, $11::int, f.next_change_at, f.inspected_at, f.verdict, string_to_array(f.tasks, ' '), f.urgency, f.digests::bigint[],
				f.verdict_order, nullif(f.priority, -1), f.gaps, v.plant_id, v.unit_id, v.tag, v.retired_at IS NOT NULL
			FROM unnest($1::uuid[], $2::timestamptz[], $3::timestamptz[], $4::text[], $5::text[], $6::text[], $7::text[], $8::int[], $9::int[], $10::int[])
				f (id, next_change_at, inspected_at, verdict, tasks, urgency, digests, verdict_order, priority, gaps)
			JOIN valves v ON v.id = f.id),
		tallied AS (
			INSERT INTO tallies
			SELECT place_id, plant_id, verdict, urgency, tasks, gaps > 0, sum(n) FROM (
				SELECT plant_id, unit_id, verdict, urgency, tasks, gaps, -1 AS n FROM assessments WHERE valve_id = ANY($1) AND NOT retired
				UNION ALL SELECT plant_id, unit_id, verdict, urgency, tasks, gaps, 1 FROM fresh WHERE NOT retired
			) moved, unnest(ARRAY[plant_id, unit_id]) place_id
			WHERE place_id IS NOT NULL GROUP BY 1, 2, 3, 4, 5, 6 HAVING sum(n) <> 0)
		INSERT INTO assessments (valve_id, `+columns+`) SELECT * FROM fresh
		ON CONFLICT (valve_id) DO UPDATE SET (`+columns+`) = ROW(excluded.`+strings.Join(strings.Fields(columns), "excluded.")+`)`,
		r.ids, r.nextChange, r.inspected, r.verdicts, r.tasks, r.urgencies, r.digests, r.verdictOrders, r.priorities, r.gapCounts, assess.RulesVersion)
}

// taskLabel is an element of the tasks column.
func taskLabel(action assess.Action, urgency assess.Urgency) string {
	if urgency == assess.Whenever {
		return string(action)
	}
	return string(action) + "/" + string(urgency)
}

// Assessment returns a valve's stored assessment.
func (t Tx) Assessment(ctx context.Context, valveID uuid.UUID) (assess.Assessment, error) {
	return only(list(ctx, t, itself[assess.Assessment], `SELECT body FROM assessment_bodies WHERE valve_id = $1`, valveID))
}

// StaleValves returns the valves whose stored assessment has run out by now or
// was made by older rules, by id.
func (t Tx) StaleValves(ctx context.Context, now time.Time) ([]uuid.UUID, error) {
	return t.ids(ctx, `SELECT valve_id FROM assessments WHERE next_change_at <= $1 OR rules_version < $2 ORDER BY 1`, now, assess.RulesVersion)
}

// LockStaleValves locks these valves, and returns those that are stale still.
func (t Tx) LockStaleValves(ctx context.Context, now time.Time, ids []uuid.UUID) ([]uuid.UUID, error) {
	t.tx.later(lockValves, raw(ids))
	return t.ids(ctx, `SELECT valve_id FROM assessments
		WHERE valve_id = ANY($3) AND (next_change_at <= $1 OR rules_version < $2)`, now, assess.RulesVersion, raw(ids))
}
