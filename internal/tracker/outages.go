package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// SaveOutage adds an outage, changes it or cancels it. Pending orders follow.
func (t *Tracker) SaveOutage(ctx context.Context, actor Actor, o work.Outage) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error { return t.reviseOutage(ctx, tx, actor, o) })
}

func (t *Tracker) reviseOutage(ctx context.Context, tx store.Tx, actor Actor, o work.Outage) error {
	stored, err := store.OrZero(tx.Outage(ctx, o.ID))
	if err != nil {
		return err
	}
	if stored.Version > 0 {
		if o.Version == 0 && o.UnitID != stored.UnitID {
			return ErrFormUsed
		}
		o.UnitID = stored.UnitID
	}
	unit, err := store.OrZero(tx.Unit(ctx, o.UnitID))
	if err != nil {
		return err
	}
	problems := o.Validate()
	if unit.Version == 0 {
		problems.Merge(plant.Refuse("unit", "outages.no_unit"))
	}
	if err := problems.Err(); err != nil {
		return err
	}
	revision, err := t.revise(actor, "outage", o.ID, o.Version, stored.Version, plant.Diff(stored.Fields(), o.Fields()))
	if revision == nil {
		return err
	}
	others, err := tx.Outages(ctx)
	if err != nil {
		return err
	}
	if err := o.CheckApart(others).Err(); err != nil {
		return err
	}
	o.PlantID, o.Version = unit.PlantID, revision.Version
	if err := tx.SaveOutage(ctx, &o); err != nil {
		return err
	}
	if err := tx.AddRevisions(ctx, *revision); err != nil {
		return err
	}
	valves, err := tx.ValvesWithPendingOrders(ctx, o.PlantID)
	if err != nil {
		return err
	}
	return t.reassess(ctx, tx, valves...)
}

// Outage returns one outage, for someone who may change it.
func (t *Tracker) Outage(ctx context.Context, actor Actor, id uuid.UUID) (work.Outage, error) {
	return read(ctx, t, actor, Maintain, func(tx store.Tx) (work.Outage, error) { return tx.Outage(ctx, id) })
}

// ListedOutage is an outage with how far its work has got.
type ListedOutage struct {
	work.Outage
	Phase        work.Phase
	Orders, Done int
}

// OutageList is the outages of a plant, of a unit, or of everywhere.
type OutageList struct {
	// All come by their start. Shown is one page of them: those to come, and
	// then the others from the latest back.
	All, Shown []ListedOutage
	Page       Page
	Places     Places
}

const outagesPerPage = 50

// ListOutages returns the outages at a place, which may be uuid.Nil.
func (t *Tracker) ListOutages(ctx context.Context, actor Actor, place uuid.UUID, page int) (OutageList, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (list OutageList, err error) {
		if list.Places, err = loadPlaces(ctx, tx); err != nil {
			return list, err
		}
		counts, err := tx.OutagesProgress(ctx)
		if err != nil {
			return list, err
		}
		progress := map[uuid.UUID]store.OutageProgress{}
		for _, count := range counts {
			progress[count.OutageID] = count
		}
		outages, err := tx.Outages(ctx)
		var coming, past []ListedOutage
		for _, o := range outages {
			if place != uuid.Nil && place != o.PlantID && place != o.UnitID {
				continue
			}
			row := ListedOutage{o, o.PhaseOn(list.Places.Plant(o.PlantID).DayOf(t.Now())), progress[o.ID].Orders, progress[o.ID].Done}
			if list.All = append(list.All, row); row.Phase.TakesWork() {
				coming = append(coming, row)
			} else {
				past = append(past, row)
			}
		}
		slices.Reverse(past)
		list.Page, list.Shown = cutPage(slices.Concat(coming, past), page, outagesPerPage)
		return list, err
	})
}

// cutPage is for lists that are put together in memory.
func cutPage[T any](all []T, number, size int) (Page, []T) {
	page := newPage(number, size, len(all))
	return page, all[page.Offset():min(page.Offset()+page.Size, len(all))]
}
