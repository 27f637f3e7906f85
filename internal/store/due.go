package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/round"
)

func dueColumns(d *round.Due) columns {
	return columns{{"due_cause", (*string)(&d.Cause)}, {"interval_days", &d.Days}, {"due_on", &d.On}}
}

var dueSelect = dueColumns(&round.Due{}).of("a")

// Due returns a valve's stored due date.
func (t Tx) Due(ctx context.Context, valveID uuid.UUID) (round.Due, error) {
	return only(list(ctx, t, func(d *round.Due) []any { return dueColumns(d).pointers() },
		`SELECT `+dueSelect+` FROM assessments a WHERE a.valve_id = $1 AND `+t.sees("a.plant_id"), valveID))
}

// weekAfter is where the widest window ends.
func weekAfter(now time.Time) time.Time { return now.AddDate(0, 0, 7) }

// within is the condition that the due date in the assessment a is in the window.
func (q *query) within(window round.Window, now time.Time) string {
	switch window {
	case round.Overdue:
		at := q.arg(now)
		return `a.due_from <= ` + at + ` AND a.overdue_from <= ` + at // the first is for the index
	case round.Never:
		return `a.due_from IS NULL`
	case round.ThisWeek:
		now = weekAfter(now)
	case round.DueNow:
	}
	return `(a.due_from IS NULL OR a.due_from <= ` + q.arg(now) + `)`
}

// DueValve is a valve in a list, with its next inspection.
type DueValve struct {
	Listed
	Due round.Due
}

// ListDue returns one page of the total valves that f picks: those never inspected,
// and then the longest due. The total does not matter for the first page.
func (t Tx) ListDue(ctx context.Context, f ValveFilter, offset, limit, total int) ([]DueValve, error) {
	ids, err := fromNearerEnd(total, offset, limit, func(backward bool, offset, limit int) ([]uuid.UUID, error) {
		return t.dueIDsOnPage(ctx, f, backward, offset, limit)
	})
	if err != nil {
		return nil, err
	}
	return t.DueValves(ctx, ids)
}

func (t Tx) dueIDsOnPage(ctx context.Context, f ValveFilter, backward bool, offset, limit int) ([]uuid.UUID, error) {
	q, order := f.query(t, byAssessments), `a.due_from NULLS FIRST, a.tag, a.valve_id`
	if backward {
		order = `a.due_from DESC NULLS LAST, a.tag DESC, a.valve_id DESC`
	}
	return t.ids(ctx, `SELECT a.valve_id`+q.from()+` ORDER BY `+order+q.page(offset, limit), q.planned()...)
}

// DueValves returns these valves, retired ones too, in the order of ids.
func (t Tx) DueValves(ctx context.Context, ids []uuid.UUID) ([]DueValve, error) {
	return list(ctx, t, func(v *DueValve) []any { return append(listedTargets(&v.Listed), dueColumns(&v.Due).pointers()...) },
		`SELECT `+listedSelect+`, `+dueSelect+valveFrom+inOrderOfIDs+` JOIN assessments a ON a.valve_id = v.id
		WHERE `+t.sees("v.plant_id")+` ORDER BY wanted.place`, raw(ids))
}

// Systems returns the first thousand names of systems. It steps from each to the
// next in their index, which spares reading every valve.
func (t Tx) Systems(ctx context.Context) ([]string, error) {
	return list(ctx, t, itself[string], `
		WITH RECURSIVE found (system) AS (
			SELECT ''::text
			UNION ALL SELECT (SELECT v.system FROM valves v
				WHERE v.system > found.system AND v.retired_at IS NULL AND `+t.sees("v.plant_id")+` ORDER BY v.system LIMIT 1)
			FROM found WHERE found.system IS NOT NULL)
		SELECT system FROM found WHERE system <> '' LIMIT 1000`)
}
