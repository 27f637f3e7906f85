package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/overview"
)

// figures is all that the dashboard counts of one valve, as it is laid out in the tables.
type figures struct {
	inspections
	others []factRow
	// kept is how many of the first inspections are all that is stored, or -1 if it is otherwise.
	kept int
}

// inspections are the arrays in assessment_details.
type inspections struct {
	inspected []time.Time
	daysLate  []int64
}

func (in inspections) factsFrom(first int) (facts []overview.Fact) {
	for i := first; i < len(in.inspected); i++ {
		facts = append(facts, overview.Inspected(in.inspected[i], in.daysLate[i]))
	}
	return facts
}

// factRow is a row of figure_facts.
type factRow struct {
	overview.Fact
	recency int
}

func figureFactColumns(f *overview.Fact) columns {
	return columns{
		{"kind", (*string)(&f.Kind)}, {"class", (*string)(&f.Class)}, {"seal", (*string)(&f.Seal)},
		{"began", &f.Began}, {"ended", &f.Ended}, {"amount", &f.Amount}, {"ending", (*string)(&f.Ending)},
	}
}

func (r *factRow) columns() columns {
	return append(figureFactColumns(&r.Fact), column{"recency", &r.recency})
}

func layFigures(facts []overview.Fact) figures {
	laid := figures{inspections: inspections{make([]time.Time, 0, len(facts)), make([]int64, 0, len(facts))}}
	for _, f := range facts {
		if f.Kind == overview.KindInspection {
			laid.inspected, laid.daysLate = append(laid.inspected, f.Began), append(laid.daysLate, f.Amount)
		} else {
			laid.others = append(laid.others, factRow{Fact: f})
		}
	}
	for i, leaks := len(laid.others)-1, 0; i >= 0; i-- {
		if laid.others[i].Kind == overview.KindLeak {
			leaks++
			laid.others[i].recency = leaks
		}
	}
	return laid
}

// storedFigures returns those parts of the valves' stored figures that are about to be replaced.
func (t Tx) storedFigures(ctx context.Context, valves []*Derived) (map[uuid.UUID]figures, error) {
	var ofInspections, ofFacts [][16]byte
	for _, d := range valves {
		if d.stored.exists && d.figures.kept < 0 {
			ofInspections = append(ofInspections, d.Valve.ID)
		}
		if d.stored.exists && d.changed(factsPart) {
			ofFacts = append(ofFacts, d.Valve.ID)
		}
	}
	stored := map[uuid.UUID]figures{}
	if ofInspections == nil && ofFacts == nil {
		return stored, nil
	}
	type row struct {
		valveID [16]byte
		inspections
		factRow
	}
	arrays := ask(t, func(r *row) []any { return []any{&r.valveID, &r.inspected, &r.daysLate} },
		`SELECT valve_id, inspected, days_late FROM assessment_details WHERE valve_id = ANY($1)`, ofInspections)
	facts, err := list(ctx, t, func(r *row) []any { return append(r.columns().pointers(), &r.valveID) },
		`SELECT `+new(factRow).columns().of("f")+`, valve_id FROM figure_facts f WHERE valve_id = ANY($1) ORDER BY valve_id, ordinal`, ofFacts)
	for _, r := range arrays.rows {
		stored[r.valveID] = figures{inspections: r.inspections}
	}
	for _, r := range facts {
		of := stored[r.valveID]
		of.others = append(of.others, r.factRow)
		stored[r.valveID] = of
	}
	return stored, err
}

// saveFigures brings the valves' rows of figure_facts up to date, and the running
// sums with those and with their inspections. It writes only what differs.
func (t Tx) saveFigures(ctx context.Context, valves []*Derived) error {
	stored, err := t.storedFigures(ctx, valves)
	if err != nil {
		return err
	}
	var added []columns
	changes := sumChanges{}
	for _, d := range valves {
		old, fresh := stored[d.Valve.ID], d.figures
		changes.add(d.stored.place, -1, old.factsFrom(0)...)
		changes.add(d.place, 1, fresh.factsFrom(max(fresh.kept, 0))...)
		if !d.changed(factsPart) {
			continue
		}
		same := func(n int) bool {
			return d.place == d.stored.place && n < len(old.others) && n < len(fresh.others) && old.others[n] == fresh.others[n]
		}
		var stale []int
		for n, row := range old.others {
			if !same(n) {
				stale = append(stale, n)
				changes.add(d.stored.place, -1, row.Fact)
			}
		}
		if stale != nil {
			t.tx.later(`DELETE FROM figure_facts WHERE valve_id = $1 AND ordinal = ANY($2)`, d.Valve.ID, stale)
		}
		for n, row := range fresh.others {
			if !same(n) {
				added = append(added, append(append(row.columns(), d.place.columns()...), columns{{"valve_id", &d.Valve.ID}, {"ordinal", n}}...))
				changes.add(d.place, 1, row.Fact)
			}
		}
	}
	if err := changes.save(ctx, t); err != nil {
		return err
	}
	return t.addRows(ctx, "figure_facts", len(added), func(i int) columns { return added[i] })
}
