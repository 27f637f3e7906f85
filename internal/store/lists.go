package store

import (
	"context"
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

var listedSelect = valveSelect + `, (SELECT body FROM assessment_details WHERE valve_id = v.id)`

func listedTargets(l *Listed) []any { return append(valveTargets(&l.Valve), &l.Assessment) }

// lead is the table that a list of valves starts from, whose index gives its order.
// The others are joined on the left, which lets the planner leave out those that go unused.
type lead struct{ from, id, plantID, unitID, tag, retired string }

var (
	byValves = lead{
		valveFrom + `LEFT JOIN assessments a ON a.valve_id = v.id`,
		"v.id", "v.plant_id", "v.unit_id", "v.tag", "(v.retired_at IS NOT NULL)",
	}
	byAssessments = lead{
		` FROM assessments a LEFT JOIN valves v ON v.id = a.valve_id LEFT JOIN units u ON u.id = a.unit_id`,
		"a.valve_id", "a.plant_id", "a.unit_id", "a.tag", "a.retired",
	}
)

func (f ValveFilter) lead() lead {
	if f.Work || f.Due != "" {
		return byAssessments
	}
	return byValves
}

// valveQuery is a query of a list of valves.
type valveQuery struct {
	*query
	lead lead
}

func (q valveQuery) from() string { return q.lead.from + q.where() }

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

func (f ValveFilter) query(t Tx, by lead) valveQuery {
	q := valveQuery{&query{}, by}
	q.and(t.sees(by.plantID))
	if f.IDs != nil {
		q.and(by.id + ` = ANY(` + q.arg(raw(f.IDs)) + `::uuid[])`)
	}
	if f.Retired {
		q.and(by.retired)
	} else {
		q.and(`NOT ` + by.retired)
	}
	if f.Place != uuid.Nil {
		q.and(q.arg(f.Place) + `::uuid IN (` + by.plantID + `, ` + by.unitID + `)`)
	}
	for word := range strings.FieldsSeq(plant.Key(f.Search)) {
		q.and(`v.search LIKE ` + q.text("%"+likeEscaper.Replace(word)+"%"))
	}
	if f.System != "" {
		q.and(`v.system = ` + q.text(f.System))
	}
	if f.Due != "" {
		q.and(q.within(f.Due, f.Now))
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
	q := f.query(t, f.lead())
	return only(list(ctx, t, itself[int], `SELECT count(*)`+q.from(), q.planned()...))
}

// CountValvesUpTo is CountValves that stops at most.
func (t Tx) CountValvesUpTo(ctx context.Context, f ValveFilter, most int) (int, error) {
	q := f.query(t, f.lead())
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM (SELECT`+q.from()+` LIMIT `+q.arg(most)+`) few`, q.planned()...))
}

// HasTag reports whether some valve has a tag.
func (t Tx) HasTag(ctx context.Context, tag string) (bool, error) {
	q := Feed{Tag: tag}.filter(t)
	return only(list(ctx, t, itself[bool], `SELECT EXISTS (SELECT FROM valves v`+q.where()+`)`, q.args...))
}

// ListValves returns one page of the valves that f picks.
func (t Tx) ListValves(ctx context.Context, f ValveFilter, order Order, offset, limit int) ([]Listed, error) {
	return t.listValves(ctx, f, order, false, offset, limit)
}

// ListValvesOf is ListValves for a list of known length, whose later pages are
// nearer to its end than to its beginning.
func (t Tx) ListValvesOf(ctx context.Context, total int, f ValveFilter, order Order, offset, limit int) ([]Listed, error) {
	return fromNearerEnd(total, offset, limit, func(backward bool, offset, limit int) ([]Listed, error) {
		return t.listValves(ctx, f, order, backward, offset, limit)
	})
}

func (t Tx) valveIDsOnPage(ctx context.Context, f ValveFilter, order Order, backward bool, offset, limit int) ([]uuid.UUID, error) {
	q := f.query(t, f.lead())
	return t.ids(ctx, `SELECT `+q.lead.id+q.from()+f.orderBy(q, order, backward)+q.page(offset, limit), q.planned()...)
}

// listValves sorts only ids, and reads the wide rows of those on the page.
func (t Tx) listValves(ctx context.Context, f ValveFilter, order Order, backward bool, offset, limit int) ([]Listed, error) {
	ids, err := t.valveIDsOnPage(ctx, f, order, backward, offset, limit)
	if err != nil {
		return nil, err
	}
	return list(ctx, t, listedTargets, `SELECT `+listedSelect+valveFrom+inOrderOfIDs+` ORDER BY wanted.place`, raw(ids))
}

func (f ValveFilter) orderBy(q valveQuery, order Order, backward bool) string {
	direction := func(reverse bool) string { return map[bool]string{false: " ASC", true: " DESC"}[reverse != backward] }
	byTag := func(reverse bool) string {
		return q.lead.tag + direction(reverse) + `, ` + q.lead.id + direction(reverse)
	}
	if column, ok := sortColumns[order.By]; ok {
		return ` ORDER BY ` + column + direction(order.Reverse) + map[bool]string{false: " NULLS LAST, ", true: " NULLS FIRST, "}[backward] + byTag(false)
	}
	if f.Search != "" && order == (Order{}) { // the very tag that was typed comes first
		return ` ORDER BY v.tag_key <> ` + q.text(plant.Key(f.Search)) + direction(false) + `, ` + byTag(false)
	}
	return ` ORDER BY ` + byTag(order.Reverse)
}

// Brief is the little that a long list says of a valve. It is many times quicker to read than a Listed.
type Brief struct {
	ID                    uuid.UUID
	Tag, Name, Location   string
	Retired, OutOfService bool
	Verdict               assess.Verdict
}

// Briefs returns one for each of these valves, in the order of ids.
func (t Tx) Briefs(ctx context.Context, ids []uuid.UUID) ([]Brief, error) {
	return list(ctx, t, func(b *Brief) []any {
		return []any{(*[16]byte)(&b.ID), &b.Tag, &b.Name, &b.Location, &b.Retired, &b.OutOfService, (*string)(&b.Verdict)}
	}, `SELECT v.id, v.tag, v.name, v.location, a.retired, v.out_of_service, a.verdict FROM valves v `+inOrderOfIDs+`
		JOIN assessments a ON a.valve_id = v.id WHERE `+t.sees("v.plant_id")+` ORDER BY wanted.place`, raw(ids))
}
