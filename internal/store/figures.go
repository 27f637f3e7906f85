package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/assess"
	"salnik/internal/overview"
)

// ValveFigures is all that the dashboard counts of one valve.
type ValveFigures struct {
	ValveID uuid.UUID
	// Verdict is empty, and OverdueFrom nil, for a retired valve.
	Verdict     assess.Verdict
	OverdueFrom *time.Time
	Facts       []overview.Fact
}

// figurePlace is a unit of a plant or, with no unit, the plant.
type figurePlace struct{ plantID, unitID uuid.UUID }

// figureRows is ValveFigures as it is laid out in the tables.
type figureRows struct {
	figurePlace
	verdict     assess.Verdict
	overdueFrom *time.Time
	inspected   []time.Time
	daysLate    []int64
	others      []overview.Fact
}

func (r *figureRows) columns(valveID *uuid.UUID) columns {
	return columns{
		{"valve_id", valveID}, {"plant_id", &r.plantID}, {"unit_id", &r.unitID}, {"overdue_from", &r.overdueFrom},
		{"verdict", (*string)(&r.verdict)}, {"inspected", &r.inspected}, {"days_late", &r.daysLate},
	}
}

func layFigures(v ValveFigures, place figurePlace) *figureRows {
	r := &figureRows{figurePlace: place, verdict: v.Verdict, overdueFrom: v.OverdueFrom, inspected: []time.Time{}, daysLate: []int64{}}
	for _, f := range v.Facts {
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
	return sameDue && r.figurePlace == o.figurePlace && r.verdict == o.verdict &&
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

// storedFigures returns what is stored of these valves, which is empty for a new one, and where each is now.
func (t Tx) storedFigures(ctx context.Context, ids []uuid.UUID) (map[uuid.UUID]*figureRows, map[uuid.UUID]figurePlace, error) {
	stored, places := make(map[uuid.UUID]*figureRows, len(ids)), make(map[uuid.UUID]figurePlace, len(ids))
	var (
		batch pgx.Batch
		id    uuid.UUID
		place figurePlace
		row   figureRows
		fact  overview.Fact
	)
	each := func(sql string, targets []any, f func()) {
		batch.Queue(sql, ids).Query(func(rows pgx.Rows) error {
			_, err := pgx.ForEachRow(rows, targets, func() error { f(); return nil })
			return err
		})
	}
	each(`SELECT id, plant_id, coalesce(unit_id, '`+uuid.Nil.String()+`') FROM valves WHERE id = ANY($1)`,
		[]any{&id, &place.plantID, &place.unitID}, func() { stored[id], places[id] = &figureRows{}, place })
	each(`SELECT `+row.columns(&id).of("f")+` FROM valve_figures f WHERE valve_id = ANY($1)`,
		row.columns(&id).pointers(), func() { *stored[id], row = row, figureRows{} })
	each(`SELECT valve_id, `+figureFactColumns(&fact).of("f")+` FROM figure_facts f WHERE valve_id = ANY($1) ORDER BY valve_id, ordinal`,
		append([]any{&id}, figureFactColumns(&fact).pointers()...), func() { stored[id].others = append(stored[id].others, fact) })
	err := t.tx.SendBatch(ctx, &batch).Close()
	return stored, places, err
}

// SaveFigures brings the stored figures of some locked valves up to date, and
// the running sums with them. It writes only what differs.
func (t Tx) SaveFigures(ctx context.Context, valves []ValveFigures) error {
	ids := make([]uuid.UUID, len(valves))
	for i := range valves {
		ids[i] = valves[i].ValveID
	}
	stored, places, err := t.storedFigures(ctx, ids)
	if err != nil {
		return err
	}
	var batch pgx.Batch
	var added []columns
	changes := sumChanges{}
	for i, v := range valves {
		old, fresh := stored[v.ValveID], layFigures(v, places[v.ValveID])
		changes.add(old.figurePlace, old.facts(), -1)
		changes.add(fresh.figurePlace, v.Facts, 1)
		if !fresh.sameRow(old) {
			cols := fresh.columns(&ids[i])
			batch.Queue(cols.upsert("valve_figures"), cols.values()...)
		}
		var stale []int
		for n := range old.others {
			if !fresh.sameFact(old, n) {
				stale = append(stale, n)
			}
		}
		if stale != nil {
			batch.Queue(`DELETE FROM figure_facts WHERE valve_id = $1 AND ordinal = ANY($2)`, v.ValveID, stale)
		}
		for n := range fresh.others {
			if !fresh.sameFact(old, n) {
				added = append(added, append(figureFactColumns(&fresh.others[n]),
					columns{{"valve_id", &ids[i]}, {"plant_id", &fresh.plantID}, {"unit_id", &fresh.unitID}, {"ordinal", n}}...))
			}
		}
	}
	if changes.queue(&batch); batch.Len() > 0 {
		if err := t.tx.SendBatch(ctx, &batch).Close(); err != nil {
			return err
		}
	}
	return t.copyRows(ctx, "figure_facts", len(added), func(i int) columns { return added[i] })
}
