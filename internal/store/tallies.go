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

// saveTallies appends what these valves change in the counts of their plants and units.
func (t Tx) saveTallies(ctx context.Context, valves []*Derived) error {
	type tally struct {
		placeID, plantID uuid.UUID
		tallyKind
	}
	moved := map[tally]int{}
	move := func(at place, kind tallyKind, by int) {
		if moved[tally{at.plantID, at.plantID, kind}] += by; at.unitID != uuid.Nil {
			moved[tally{at.unitID, at.plantID, kind}] += by
		}
	}
	for _, d := range valves {
		if d.stored.exists && !d.stored.retired {
			move(d.stored.place, d.stored.kind, -1)
		}
		if d.Valve.RetiredAt == nil {
			move(d.place, tallyKindOf(d.Assessment), 1)
		}
	}
	var rows []columns
	for of, by := range moved {
		if by != 0 {
			rows = append(rows, columns{
				{"place_id", new(of.placeID)}, {"plant_id", new(of.plantID)},
				{"verdict", of.verdict}, {"urgency", of.urgency}, {"tasks", of.taskList()}, {"gapped", of.gapped}, {"valves", by},
			})
		}
	}
	return t.addRows(ctx, "tallies", len(rows), func(i int) columns { return rows[i] })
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
	places := `ANY(ARRAY(SELECT id FROM plants))`
	if place != uuid.Nil {
		places = q.arg(place)
	}
	return list(ctx, t, func(t *Tally) []any { return []any{&t.Verdict, &t.urgency, &t.tasks, &t.Valves, &t.WithGaps} }, `
		SELECT verdict, urgency, tasks, sum(valves), coalesce(sum(valves) FILTER (WHERE gapped), 0) FROM tallies
		WHERE place_id = `+places+` AND `+t.sees("plant_id")+` GROUP BY 1, 2, 3 HAVING sum(valves) > 0`, q.args...)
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
