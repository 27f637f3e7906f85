package store

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/round"
)

// ValveFilter picks valves. A zero field does not narrow the choice.
type ValveFilter struct {
	IDs []uuid.UUID
	// Place is the id of a plant or of a unit.
	Place uuid.UUID
	// Search holds words that must each be in the tag, KKS code, name or series.
	Search  string
	Verdict assess.Verdict
	// Gaps keeps the valves on which some check could not be made.
	Gaps bool
	// Retired shows the retired valves instead of those in service.
	Retired bool
	// System is the very name of a system.
	System string
	// Due keeps the valves whose next inspection is in this window at the moment Now.
	Due round.Window
	Now time.Time

	// Work keeps the valves that need work. Action and Urgency narrow that: both
	// together mean that action at that urgency.
	Work    bool
	Action  assess.Action
	Urgency assess.Urgency
}

// Order is how a list of valves is sorted.
type Order struct {
	// By is a key of sortColumns; anything else sorts by tag.
	By      string
	Reverse bool
}

var sortColumns = map[string]string{
	"urgency": "a.priority", "verdict": "a.verdict_order", "name": "v.name", "unit": "u.name",
	"series": "v.series", "pressure": "v.pressure_mpa", "inspected": "a.last_inspected_at",
}

// Listed is a valve in a list, with its stored assessment.
type Listed struct {
	Valve      plant.Valve
	Assessment assess.Assessment
}

// query builds a condition and numbers its arguments.
type query struct {
	conditions []string
	args       []any
}

func (q *query) arg(value any) string {
	q.args = append(q.args, value)
	return "$" + strconv.Itoa(len(q.args))
}

// text is arg for what comes from a URL. PostgreSQL fails a query over a NUL or
// a stray byte, where it should only find nothing.
func (q *query) text(value string) string {
	return q.arg(strings.ReplaceAll(strings.ToValidUTF8(value, "\uFFFD"), "\x00", "\uFFFD"))
}

func (q *query) and(condition string) { q.conditions = append(q.conditions, condition) }

func (q *query) from() string { return q.fromWith("") }

func (q *query) fromWith(joins string) string {
	return valveFrom + joins + `JOIN assessments a ON a.valve_id = v.id WHERE ` + strings.Join(q.conditions, " AND ")
}

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

func (f ValveFilter) query(t Tx) *query {
	q := &query{}
	q.and(t.sees("v.plant_id"))
	if f.IDs != nil {
		q.and(`v.id = ANY(` + q.arg(f.IDs) + `)`)
	}
	if f.Retired {
		q.and(`v.retired_at IS NOT NULL`)
	} else {
		q.and(`v.retired_at IS NULL`)
	}
	if f.Place != uuid.Nil {
		q.and(q.arg(f.Place) + ` IN (v.plant_id, v.unit_id)`)
	}
	for word := range strings.FieldsSeq(plant.Key(f.Search)) {
		q.and(`v.search LIKE ` + q.text("%"+likeEscaper.Replace(word)+"%"))
	}
	if f.System != "" {
		q.and(`v.system = ` + q.text(f.System))
	}
	if f.Due != "" {
		q.and(`v.id IN (SELECT d.valve_id FROM due_dates d WHERE ` + q.within(f.Due, f.Now) + `)`)
	}
	if f.Verdict != "" {
		q.and(`a.verdict = ` + q.text(string(f.Verdict)))
	}
	if f.Gaps {
		q.and(`a.gaps > 0`)
	}
	if f.Work {
		q.and(`a.priority IS NOT NULL`)
	}
	if f.Action != "" {
		q.and(q.text(taskLabel(f.Action, f.Urgency)) + ` = ANY(a.tasks)`)
	} else if f.Urgency != assess.Whenever {
		q.and(`a.urgency = ` + q.text(string(f.Urgency)))
	}
	return q
}

// CountValves counts the valves that f picks.
func (t Tx) CountValves(ctx context.Context, f ValveFilter) (int, error) {
	q := f.query(t)
	return only(list(ctx, t, itself[int], `SELECT count(*)`+q.from(), q.args...))
}

// ListValves returns one page of the valves that f picks.
func (t Tx) ListValves(ctx context.Context, f ValveFilter, order Order, offset, limit int) ([]Listed, error) {
	q := f.query(t)
	sql := `SELECT ` + valveSelect + `, a.body` + q.from() + f.orderBy(q, order) + ` OFFSET ` + q.arg(offset) + ` LIMIT ` + q.arg(limit)
	return list(ctx, t, func(l *Listed) []any { return append(valveTargets(&l.Valve), &l.Assessment) }, sql, q.args...)
}

func (f ValveFilter) orderBy(q *query, order Order) string {
	direction := " ASC"
	if order.Reverse {
		direction = " DESC"
	}
	sort := `v.tag` + direction
	if column, ok := sortColumns[order.By]; ok {
		sort = column + direction + ` NULLS LAST, v.tag`
	} else if f.Search != "" && order == (Order{}) {
		sort = `v.tag_key <> ` + q.text(plant.Key(f.Search)) + `, v.tag` // the very tag that was typed comes first
	}
	return ` ORDER BY ` + sort + `, v.id`
}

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
	q := ValveFilter{Place: place}.query(t)
	return list(ctx, t, func(t *Tally) []any { return []any{&t.Verdict, &t.urgency, &t.tasks, &t.Valves, &t.WithGaps} },
		`SELECT a.verdict, a.urgency, a.tasks, count(*), count(*) FILTER (WHERE a.gaps > 0)`+q.from()+` GROUP BY 1, 2, 3`, q.args...)
}
