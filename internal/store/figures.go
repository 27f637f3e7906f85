package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/overview"
)

// figurePlace is a unit of a plant or, with no unit, the plant.
type figurePlace struct{ plantID, unitID uuid.UUID }

// figureRows is all that the dashboard counts of one valve, as it is laid out in the tables.
type figureRows struct {
	figurePlace
	leaks       int
	overdueFrom *time.Time
	inspected   []time.Time
	daysLate    []int64
	others      []overview.Fact
}

func (r *figureRows) columns(valveID *uuid.UUID) columns {
	return columns{
		{"valve_id", valveID}, {"plant_id", &r.plantID}, {"unit_id", &r.unitID}, {"overdue_from", &r.overdueFrom},
		{"leaks", &r.leaks}, {"inspected", &r.inspected}, {"days_late", &r.daysLate},
	}
}

func layFigures(v *Derived) *figureRows {
	r := &figureRows{figurePlace: figurePlace{v.Plant.ID, v.unitID}, inspected: []time.Time{}, daysLate: []int64{}}
	if v.Valve.RetiredAt == nil && v.Due.On != nil {
		r.overdueFrom = new(v.Plant.EndOf(*v.Due.On))
	}
	for _, f := range v.Facts {
		if f.Kind == overview.KindLeak {
			r.leaks++
		}
		if f.Kind == overview.KindInspection {
			r.inspected, r.daysLate = append(r.inspected, f.Began), append(r.daysLate, f.Amount)
		} else {
			r.others = append(r.others, f)
		}
	}
	return r
}

func (r *figureRows) facts() []overview.Fact {
	facts := slices.Clone(r.others)
	for i, at := range r.inspected {
		facts = append(facts, overview.Inspected(at, r.daysLate[i]))
	}
	return facts
}

// sameRow reports whether the two have the same row in valve_figures.
func (r *figureRows) sameRow(o *figureRows) bool {
	sameDue := r.overdueFrom == o.overdueFrom || r.overdueFrom != nil && o.overdueFrom != nil && r.overdueFrom.Equal(*o.overdueFrom)
	return sameDue && r.figurePlace == o.figurePlace && r.leaks == o.leaks &&
		slices.EqualFunc(r.inspected, o.inspected, time.Time.Equal) && slices.Equal(r.daysLate, o.daysLate)
}

// sameFact reports whether the two have the same row in figure_facts at an ordinal.
func (r *figureRows) sameFact(o *figureRows, i int) bool {
	return r.figurePlace == o.figurePlace && i < len(r.others) && i < len(o.others) && r.others[i] == o.others[i]
}

func figureFactColumns(f *overview.Fact) columns {
	return columns{
		{"kind", (*string)(&f.Kind)}, {"class", (*string)(&f.Class)}, {"seal", (*string)(&f.Seal)},
		{"began", &f.Began}, {"ended", &f.Ended}, {"amount", &f.Amount}, {"ending", (*string)(&f.Ending)},
	}
}

// storedFigures returns what is stored of these valves. A new one has nothing.
func (t Tx) storedFigures(ctx context.Context, ids [][16]byte) (map[uuid.UUID]*figureRows, error) {
	stored := make(map[uuid.UUID]*figureRows, len(ids))
	var (
		id   uuid.UUID
		row  figureRows
		fact overview.Fact
	)
	each := func(sql string, targets []any, f func()) {
		t.tx.later(sql, ids).Query(func(rows pgx.Rows) error {
			_, err := pgx.ForEachRow(rows, targets, func() error { f(); return nil })
			return err
		})
	}
	each(`SELECT `+row.columns(&id).of("f")+` FROM valve_figures f WHERE valve_id = ANY($1)`,
		row.columns(&id).pointers(), func() { stored[id], row = new(row), figureRows{} })
	each(`SELECT valve_id, `+figureFactColumns(&fact).of("f")+` FROM figure_facts f WHERE valve_id = ANY($1) ORDER BY valve_id, ordinal`,
		append([]any{(*[16]byte)(&id)}, figureFactColumns(&fact).pointers()...), func() { stored[id].others = append(stored[id].others, fact) })
	return stored, t.tx.flush(ctx)
}

// saveFigures brings the valves' figures up to date, and the running sums with
// them. It writes only what differs.
func (t Tx) saveFigures(ctx context.Context, valves []*Derived) error {
	if valves == nil {
		return nil
	}
	stored, err := t.storedFigures(ctx, valveIDs(valves))
	if err != nil {
		return err
	}
	var first, added []columns
	changes := sumChanges{}
	for _, v := range valves {
		id, old, fresh := &v.Valve.ID, stored[v.Valve.ID], layFigures(v)
		if cols := fresh.columns(id); old == nil {
			first, old = append(first, cols), &figureRows{}
		} else if !fresh.sameRow(old) {
			t.tx.later(cols.upsert("valve_figures"), cols.values()...)
		}
		changes.add(old.figurePlace, old.facts(), -1)
		changes.add(fresh.figurePlace, v.Facts, 1)
		var stale []int
		for n := range old.others {
			if !fresh.sameFact(old, n) {
				stale = append(stale, n)
			}
		}
		if stale != nil {
			t.tx.later(`DELETE FROM figure_facts WHERE valve_id = $1 AND ordinal = ANY($2)`, *id, stale)
		}
		for n := range fresh.others {
			if !fresh.sameFact(old, n) {
				added = append(added, append(figureFactColumns(&fresh.others[n]),
					columns{{"valve_id", id}, {"plant_id", &fresh.plantID}, {"unit_id", &fresh.unitID}, {"ordinal", n}}...))
			}
		}
	}
	changes.save(t)
	if err := t.copyRows(ctx, "valve_figures", len(first), func(i int) columns { return first[i] }); err != nil {
		return err
	}
	return t.copyRows(ctx, "figure_facts", len(added), func(i int) columns { return added[i] })
}
