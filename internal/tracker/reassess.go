package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/notice"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/internal/work"
)

// chunk is how many valves' histories are held in memory at once.
const chunk = 500

// eachHistory calls f with each of these valves, its records and its plant.
func eachHistory(ctx context.Context, tx store.Tx, ids []uuid.UUID, f func(*plant.Valve, []plant.Record, *plant.Plant) error) error {
	plants := map[uuid.UUID]*plant.Plant{}
	for some := range slices.Chunk(ids, chunk) {
		valves, err := tx.Valves(ctx, some)
		if err != nil {
			return err
		}
		histories, err := tx.Histories(ctx, some...)
		if err != nil {
			return err
		}
		for i := range valves {
			v := &valves[i]
			if plants[v.PlantID] == nil {
				p, err := tx.Plant(ctx, v.PlantID)
				if err != nil {
					return err
				}
				plants[v.PlantID] = &p
			}
			if err := f(v, assess.InOrder(histories[v.ID]), plants[v.PlantID]); err != nil {
				return err
			}
		}
	}
	return nil
}

func compareIDs(a, b uuid.UUID) int { return slices.Compare(a[:], b[:]) }

// sortedIDs returns each id once, in the order in which valves are locked.
func sortedIDs(ids []uuid.UUID) []uuid.UUID {
	return slices.Compact(slices.SortedFunc(slices.Values(ids), compareIDs))
}

// reassess rewrites the stored assessments of these valves, and brings their
// orders into line.
func (t *Tracker) reassess(ctx context.Context, tx store.Tx, ids ...uuid.UUID) error {
	return t.atDesks(ctx, tx, Operator, ids, nil)
}

// atDesks is reassess with a step for each valve, taken before its orders follow
// its findings. It locks the valves before it reads their records, their plant's
// settings or the clock, so the last transaction to commit has seen what every
// earlier one wrote.
func (t *Tracker) atDesks(ctx context.Context, tx store.Tx, actor Actor, ids []uuid.UUID, step func(*work.Desk) error) error {
	ids = sortedIDs(ids)
	locked, err := tx.LockDerived(ctx, ids)
	if err != nil {
		return err
	}
	by := actor.stamp(t.Now())
	for some := range slices.Chunk(ids, chunk) {
		desks, err := loadDesks(ctx, tx, some, step != nil)
		if err != nil {
			return err
		}
		derived := make([]store.Derived, 0, len(some))
		if err := eachHistory(ctx, tx, some, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
			assessment := assess.Assess(v, records, p, by.At)
			desk := &work.Desk{Valve: v, Plant: p, Records: records, Assessment: &assessment, By: by}
			if desks.lay(desk); step != nil {
				if err := step(desk); err != nil {
					return err
				}
			}
			desk.Follow()
			derived = append(derived, derive(desk))
			return nil
		}); err != nil {
			return err
		}
		if err := desks.save(ctx, tx); err != nil {
			return err
		}
		if err := tx.SaveDerived(ctx, locked, derived); err != nil {
			return err
		}
	}
	return nil
}

// derive works out what lists, dashboards and letters read of a valve. Letters
// are written later, from all the alarms raised meanwhile, so an import makes one.
func derive(d *work.Desk) store.Derived {
	return store.Derived{
		Valve: d.Valve, Plant: d.Plant, Assessment: d.Assessment,
		Due:    round.NextInspection(d.Valve, d.Records, d.Plant),
		Spells: stemSpells(d.Valve, d.Records, d.Plant, d.By.At),
		Facts:  overview.Derive(d.Valve, d.Records, d.Plant, d.By.At),
		Alarms: notice.Alarms(d.Valve, d.Assessment, d.Records, d.By.At),
	}
}

// valvesOf returns every valve of some plants.
func valvesOf(ctx context.Context, tx store.Tx, plantIDs []uuid.UUID) (all []uuid.UUID, err error) {
	for _, id := range plantIDs {
		valves, err := tx.ValveIDs(ctx, id)
		if err != nil {
			return nil, err
		}
		all = append(all, valves...)
	}
	return all, nil
}
