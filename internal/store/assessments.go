package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// standing is what a writer must know of a valve's row in assessments.
type standing struct {
	exists     bool
	rules      int
	nextChange *time.Time
	digests    []int64
	place      place
	retired    bool
	kind       tallyKind
	due        dueDay
}

var standingSelect = `a.valve_id IS NOT NULL, coalesce(a.rules_version, 0), a.next_change_at, a.digests, coalesce(a.unit_id, ` + noUnit + `),
	v.plant_id, a.retired IS TRUE, coalesce(a.verdict, ''), coalesce(a.urgency, ''), coalesce(array_to_string(a.tasks, ' '), ''), (a.gaps > 0) IS TRUE,
	a.due_from, a.overdue_from`

func (s *standing) targets() []any {
	return []any{
		&s.exists, &s.rules, &s.nextChange, &s.digests, (*[16]byte)(&s.place.unitID),
		(*[16]byte)(&s.place.plantID), &s.retired, &s.kind.verdict, &s.kind.urgency, &s.kind.tasks, &s.kind.gapped,
		&s.due.from, &s.due.until,
	}
}

func (s *standing) digest(p part) int64 {
	if int(p) >= len(s.digests) {
		return 0
	}
	return s.digests[p]
}

// assessmentColumns is the narrow row, which lists search and sort.
func (d *Derived) assessmentColumns() columns {
	a, kind := d.Assessment, tallyKindOf(d.Assessment)
	var nextChange, inspected *time.Time
	var priority *int
	var unitID *[16]byte
	if !a.NextChange.IsZero() {
		nextChange = &a.NextChange
	}
	if a.LastInspection != nil {
		inspected = &a.LastInspection.At
	}
	if tasks := a.Tasks(); len(tasks) > 0 {
		priority = new(tasks[0].Priority())
	}
	if d.place.unitID != uuid.Nil {
		unitID = (*[16]byte)(&d.place.unitID)
	}
	return slices.Concat(columns{
		{"valve_id", &d.Valve.ID}, {"plant_id", &d.place.plantID}, {"unit_id", unitID}, {"tag", d.Valve.Tag}, {"retired", d.Valve.RetiredAt != nil},
		{"rules_version", assess.RulesVersion}, {"next_change_at", nextChange}, {"digests", d.digests[:]},
		{"verdict", kind.verdict}, {"verdict_order", slices.Index(assess.Verdicts, a.Verdict)}, {"gaps", len(a.Gaps())},
		{"tasks", kind.taskList()}, {"urgency", kind.urgency}, {"priority", priority},
		{"last_inspected_at", inspected},
	}, d.dueDay().columns(), dueColumns(&d.Due))
}

func (d *Derived) detailColumns() columns {
	return columns{{"valve_id", &d.Valve.ID}, {"body", []byte(d.body)}, {"inspected", d.figures.inspected}, {"days_late", d.figures.daysLate}}
}

func (t Tx) saveAssessments(ctx context.Context, valves []*Derived) error {
	var first []*Derived
	for _, d := range valves {
		if !d.stored.exists {
			first = append(first, d)
			continue
		}
		t.update("assessments", d.assessmentColumns(), `, stored_at = DEFAULT`)
		if d.changed(bodyPart, inspectionsPart) {
			t.update("assessment_details", d.detailColumns(), ``)
		}
	}
	if err := t.addRows(ctx, "assessments", len(first), func(i int) columns { return first[i].assessmentColumns() }); err != nil {
		return err
	}
	return t.addRows(ctx, "assessment_details", len(first), func(i int) columns { return first[i].detailColumns() })
}

// Assessed is a valve with its plant and its stored assessment.
type Assessed struct {
	Listed
	Plant plant.Plant
}

// Assessed returns one valve.
func (t Tx) Assessed(ctx context.Context, id uuid.UUID) (Assessed, error) {
	return only(list(ctx, t, func(a *Assessed) []any { return append(listedTargets(&a.Listed), plantTargets(&a.Plant)...) },
		`SELECT `+listedSelect+`, `+plantSelect+valveFrom+`JOIN plants p ON p.id = v.plant_id WHERE v.id = $1 AND `+t.sees("v.plant_id"), id))
}

// StaleValves returns the valves whose stored assessment has run out by now or
// was made by older rules, by id.
func (t Tx) StaleValves(ctx context.Context, now time.Time) ([]uuid.UUID, error) {
	return t.ids(ctx, `SELECT valve_id FROM assessments WHERE next_change_at <= $1 OR rules_version < $2 ORDER BY 1`, now, assess.RulesVersion)
}
