package store

import (
	"context"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/assess"
)

// tallyKind is what the valves of one tally have in common.
type tallyKind struct {
	verdict string
	// urgency is that of the most urgent task.
	urgency string
	// tasks are each task's two labels, with spaces between.
	tasks  string
	gapped bool
}

func tallyKindOf(a *assess.Assessment) tallyKind {
	kind := tallyKind{verdict: string(a.Verdict), gapped: slices.ContainsFunc(a.Findings, assess.Finding.IsGap)}
	var labels []string
	for i, task := range a.Tasks() {
		if i == 0 {
			kind.urgency = string(task.Urgency)
		}
		labels = append(labels, taskLabel(task.Action, assess.Whenever), taskLabel(task.Action, task.Urgency))
	}
	kind.tasks = strings.Join(labels, " ")
	return kind
}

func (k tallyKind) taskList() []string { return strings.Fields(k.tasks) }

// taskLabel is an element of a tasks column.
func taskLabel(action assess.Action, urgency assess.Urgency) string {
	if urgency == assess.Whenever {
		return string(action)
	}
	return string(action) + "/" + string(urgency)
}

func (k tallyKind) columns() columns {
	return columns{{"verdict", k.verdict}, {"urgency", k.urgency}, {"tasks", k.taskList()}, {"gapped", k.gapped}}
}

func (t Tx) saveTallies(ctx context.Context, valves []*Derived) error {
	return recount(ctx, t, "tallies", valves, func(d *Derived) (was, is tallyKind) { return d.stored.kind, tallyKindOf(d.Assessment) })
}

const sumUpTallies = `
	WITH merged AS (
		DELETE FROM tallies WHERE place_id = ANY(ARRAY(
			SELECT DISTINCT place_id FROM tallies GROUP BY place_id, verdict, urgency, tasks, gapped HAVING count(*) > 1))
		RETURNING *)
	INSERT INTO tallies SELECT place_id, plant_id, verdict, urgency, tasks, gapped, sum(valves)
	FROM merged GROUP BY 1, 2, 3, 4, 5, 6 HAVING sum(valves) <> 0`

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
	return list(ctx, t, func(t *Tally) []any { return []any{&t.Verdict, &t.urgency, &t.tasks, &t.Valves, &t.WithGaps} }, `
		SELECT verdict, urgency, tasks, sum(valves), coalesce(sum(valves) FILTER (WHERE gapped), 0) FROM tallies
		WHERE `+t.countedAt(q, place)+` GROUP BY 1, 2, 3 HAVING sum(valves) > 0`, q.args...)
}

// isTallied reports whether f asks only about what a tally knows.
func (f ValveFilter) isTallied() bool {
	return f.IDs == nil && f.Search == "" && !f.Retired && f.System == "" && f.Due == ""
}

func (f ValveFilter) picksWork() bool {
	return f.Work || f.Action != "" || f.Urgency != assess.Whenever
}

// Among counts what f picks from the tallies of its place, if they are enough to tell.
func (f ValveFilter) Among(tallies []Tally) (n int, ok bool) {
	if !f.isTallied() {
		return 0, false
	}
	for _, t := range tallies {
		switch {
		case f.Verdict != "" && f.Verdict != t.Verdict, f.picksWork() && !t.HasWork(f.Action, f.Urgency):
		case f.Gaps:
			n += t.WithGaps
		default:
			n += t.Valves
		}
	}
	return n, true
}
