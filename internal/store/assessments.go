package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/assess"
)

// SaveAssessments overwrites the stored assessments of these valves.
func (t Tx) SaveAssessments(ctx context.Context, byValve map[uuid.UUID]assess.Assessment) error {
	var batch pgx.Batch
	for valveID, a := range byValve {
		cols := assessmentColumns(valveID, &a)
		batch.Queue(cols.upsert("assessments"), cols.values()...)
	}
	return t.tx.SendBatch(ctx, &batch).Close()
}

func assessmentColumns(valveID uuid.UUID, a *assess.Assessment) columns {
	var nextChange, inspected *time.Time
	if !a.NextChange.IsZero() {
		nextChange = &a.NextChange
	}
	if a.LastInspection != nil {
		inspected = &a.LastInspection.At
	}
	var priority *int
	var urgency assess.Urgency
	labels := []string{}
	for i, task := range a.Tasks() {
		if i == 0 {
			priority, urgency = new(task.Priority()), task.Urgency
		}
		labels = append(labels, taskLabel(task.Action, assess.Whenever), taskLabel(task.Action, task.Urgency))
	}
	return columns{
		{"valve_id", valveID}, {"rules_version", assess.RulesVersion}, {"next_change_at", nextChange},
		{"verdict", a.Verdict}, {"verdict_order", slices.Index(assess.Verdicts, a.Verdict)},
		{"priority", priority}, {"tasks", labels}, {"urgency", urgency},
		{"gaps", len(a.Gaps())}, {"last_inspected_at", inspected}, {"body", a},
	}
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
	return only(list(ctx, t, itself[assess.Assessment], `SELECT body FROM assessments WHERE valve_id = $1`, valveID))
}

// StaleValves returns the valves whose stored assessment has run out by now or
// was made by older rules.
func (t Tx) StaleValves(ctx context.Context, now time.Time) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID],
		`SELECT valve_id FROM assessments WHERE next_change_at <= $1 OR rules_version < $2`, now, assess.RulesVersion)
}

// LockStaleValves locks these valves, and returns those that are stale still.
func (t Tx) LockStaleValves(ctx context.Context, now time.Time, ids []uuid.UUID) ([]uuid.UUID, error) {
	if err := t.LockValves(ctx, ids...); err != nil {
		return nil, err
	}
	return list(ctx, t, itself[uuid.UUID], `SELECT valve_id FROM assessments
		WHERE valve_id = ANY($3) AND (next_change_at <= $1 OR rules_version < $2)`, now, assess.RulesVersion, ids)
}
