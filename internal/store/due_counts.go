package store

import (
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgtype"

	"salnik/internal/round"
)

// dueDay is when a due date begins and ends at its plant. Both are null for a
// valve that was never inspected.
type dueDay struct{ from, until pgtype.Timestamptz }

func (d *Derived) dueDay() dueDay {
	if d.Due.On == nil {
		return dueDay{}
	}
	endOf := func(day time.Time) pgtype.Timestamptz {
		return pgtype.Timestamptz{Time: d.Plant.EndOf(day).UTC(), Valid: true}
	}
	return dueDay{endOf(d.Due.On.AddDate(0, 0, -1)), endOf(*d.Due.On)}
}

func (d dueDay) columns() columns { return columns{{"due_from", d.from}, {"overdue_from", d.until}} }

func (t Tx) saveDueTallies(ctx context.Context, valves []*Derived) error {
	return recount(ctx, t, "due_tallies", valves, func(d *Derived) (was, is dueDay) { return d.stored.due, d.dueDay() })
}

const sumUpDueTallies = `
	WITH merged AS (
		DELETE FROM due_tallies WHERE ctid = ANY(ARRAY(
			SELECT unnest(array_agg(ctid)) FROM due_tallies GROUP BY place_id, due_from, overdue_from HAVING count(*) > 1))
		RETURNING *)
	INSERT INTO due_tallies SELECT plant_id, place_id, due_from, overdue_from, sum(valves)
	FROM merged GROUP BY 1, 2, 3, 4 HAVING sum(valves) <> 0`

// CountDue counts the valves that f would pick with each window.
func (t Tx) CountDue(ctx context.Context, f ValveFilter) (map[round.Window]int, error) {
	q, picked := f.dueRows(t)
	var each []string
	for _, window := range round.Windows {
		each = append(each, `coalesce(sum(valves) FILTER (WHERE `+q.within(window, f.Now)+`), 0)`)
	}
	// Joined by OR, the widest window's two ranges could not be read from the index alone.
	sql := `SELECT ARRAY[` + strings.Join(each, ", ") + `] FROM (` + picked + ` AND a.due_from IS NULL
		UNION ALL ` + picked + ` AND a.due_from <= ` + q.arg(weekAfter(f.Now)) + `) a`
	counts, err := only(list(ctx, t, itself[[]int], sql, q.planned()...))
	byWindow := make(map[round.Window]int, len(counts))
	for i, n := range counts {
		byWindow[round.Windows[i]] = n
	}
	return byWindow, err
}

// dueRows selects the due days of the valves that f picks in any window, with how
// many valves each row stands for. It ends in a condition.
func (f ValveFilter) dueRows(t Tx) (*query, string) {
	if f.Due = ""; f.byPlaceAlone() {
		q := &query{}
		return q, `SELECT a.due_from, a.overdue_from, a.valves FROM due_tallies a WHERE ` + t.countedAt(q, f.Place)
	}
	q := f.query(t, byAssessments)
	return q.query, `SELECT a.due_from, a.overdue_from, 1 AS valves` + q.from()
}

// byPlaceAlone reports whether f picks all the valves in service at its place.
func (f ValveFilter) byPlaceAlone() bool {
	return f.isTallied() && f.Verdict == "" && !f.Gaps && !f.picksWork()
}
