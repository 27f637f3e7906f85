package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/round"
)

func dueColumns(d *round.Due) columns {
	return columns{{"cause", (*string)(&d.Cause)}, {"interval_days", &d.Days}, {"due_on", &d.On}}
}

func (t Tx) saveDueDates(valves []*Derived) {
	var causes []string
	var days []int
	var dates, begins, ends []*time.Time
	for _, d := range valves {
		var from, until *time.Time
		if on := d.Due.On; on != nil {
			from, until = new(d.Plant.EndOf(on.AddDate(0, 0, -1))), new(d.Plant.EndOf(*on))
		}
		causes, days = append(causes, string(d.Due.Cause)), append(days, d.Due.Days)
		dates, begins, ends = append(dates, d.Due.On), append(begins, from), append(ends, until)
	}
	if valves != nil {
		t.tx.later(`
			INSERT INTO due_dates (valve_id, cause, interval_days, due_on, due_from, overdue_from)
			SELECT * FROM unnest($1::uuid[], $2::text[], $3::int[], $4::date[], $5::timestamptz[], $6::timestamptz[])
			ON CONFLICT (valve_id) DO UPDATE SET (cause, interval_days, due_on, due_from, overdue_from) =
				(excluded.cause, excluded.interval_days, excluded.due_on, excluded.due_from, excluded.overdue_from)`,
			valveIDs(valves), causes, days, dates, begins, ends)
	}
}

// Due returns a valve's stored due date.
func (t Tx) Due(ctx context.Context, valveID uuid.UUID) (round.Due, error) {
	return only(list(ctx, t, func(d *round.Due) []any { return dueColumns(d).pointers() },
		`SELECT `+dueColumns(&round.Due{}).of("d")+` FROM due_dates d WHERE d.valve_id = $1 AND `+t.seesValve("d.valve_id"), valveID))
}

// within is the condition that the due date d is in the window.
func (q *query) within(window round.Window, now time.Time) string {
	switch window {
	case round.Overdue:
		return `d.overdue_from <= ` + q.arg(now)
	case round.Never:
		return `d.due_from IS NULL`
	case round.ThisWeek:
		now = now.AddDate(0, 0, 7)
	case round.DueNow:
	}
	return `(d.due_from IS NULL OR d.due_from <= ` + q.arg(now) + `)`
}

// DueValve is a valve in a list, with its next inspection.
type DueValve struct {
	Listed
	Due round.Due
}

func (t Tx) dueValves(ctx context.Context, q *query, rest string) ([]DueValve, error) {
	return list(ctx, t, func(v *DueValve) []any {
		return append(append(valveTargets(&v.Valve), &v.Assessment), dueColumns(&v.Due).pointers()...)
	}, `SELECT `+valveSelect+`, `+assessmentBody+`, `+dueColumns(&round.Due{}).of("d")+q.fromDue()+rest, q.args...)
}

// fromDue is from with each valve's due date as d.
func (q *query) fromDue() string { return q.fromWith(`JOIN due_dates d ON d.valve_id = v.id `) }

const longestDueFirst = ` ORDER BY d.due_from NULLS FIRST, v.tag, v.id`

// ListDue returns one page of the valves that f picks: those never inspected, and
// then the longest due.
func (t Tx) ListDue(ctx context.Context, f ValveFilter, offset, limit int) ([]DueValve, error) {
	window := f.Due
	f.Due = ""
	q := f.query(t)
	if window != "" {
		q.and(q.within(window, f.Now))
	}
	ids, err := t.ids(ctx, `SELECT v.id`+q.fromDue()+longestDueFirst+` OFFSET `+q.arg(offset)+` LIMIT `+q.arg(limit), q.planned()...)
	if err != nil {
		return nil, err
	}
	return t.StopValves(ctx, ids)
}

// StopValves returns these valves, retired ones too, in the order of ids.
func (t Tx) StopValves(ctx context.Context, ids []uuid.UUID) ([]DueValve, error) {
	q := &query{}
	wanted := q.arg(ids)
	q.and(t.sees("v.plant_id") + ` AND v.id = ANY(` + wanted + `)`)
	return t.dueValves(ctx, q, ` ORDER BY array_position(`+wanted+`, v.id)`)
}

// CountDue counts the valves that f would pick with each window.
func (t Tx) CountDue(ctx context.Context, f ValveFilter) (map[round.Window]int, error) {
	f.Due = ""
	q, sql := f.query(t), ""
	for _, window := range round.Windows {
		sql += `, count(*) FILTER (WHERE ` + q.within(window, f.Now) + `)`
	}
	counts, err := only(list(ctx, t, itself[[]int], `SELECT ARRAY[`+sql[2:]+`]`+q.fromDue(), q.args...))
	byWindow := make(map[round.Window]int, len(counts))
	for i, n := range counts {
		byWindow[round.Windows[i]] = n
	}
	return byWindow, err
}

// Systems returns the first thousand names of systems at a plant or unit, or everywhere.
func (t Tx) Systems(ctx context.Context, place uuid.UUID) ([]string, error) {
	q := ValveFilter{Place: place}.query(t)
	return list(ctx, t, itself[string], `SELECT DISTINCT v.system`+q.from()+` AND v.system <> '' ORDER BY 1 LIMIT 1000`, q.args...)
}
