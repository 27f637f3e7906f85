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
	for some := range slices.Chunk(ids, chunk) {
		dossiers, err := tx.Dossiers(ctx, some)
		if err != nil {
			return err
		}
		for _, d := range dossiers {
			if err := f(d.Valve, d.Records, d.Plant); err != nil {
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

// atDesks is reassess with a step for each valve, taken before its orders follow its findings.
func (t *Tracker) atDesks(ctx context.Context, tx store.Tx, actor Actor, ids []uuid.UUID, step func(*work.Desk) error) error {
	if ids = sortedIDs(ids); len(ids) > chunk {
		// A chunk may take an order's number, whose lock comes after those of all valves.
		if err := tx.LockValves(ctx, ids...); err != nil {
			return err
		}
	}
	for some := range slices.Chunk(ids, chunk) {
		held, err := tx.Hold(ctx, some...)
		if err != nil {
			return err
		}
		if err := t.settle(ctx, tx, actor, step, held...); err != nil {
			return err
		}
	}
	return nil
}

// reassessHeld is reassess for valves that have been read already.
func (t *Tracker) reassessHeld(ctx context.Context, tx store.Tx, held ...*store.Held) error {
	return t.settle(ctx, tx, Operator, nil, held...)
}

// settle reads the clock with the valves locked, so no assessment replaces a later one.
func (t *Tracker) settle(ctx context.Context, tx store.Tx, actor Actor, step func(*work.Desk) error, held ...*store.Held) (err error) {
	var outages []work.Outage
	if step != nil || slices.ContainsFunc(held, func(h *store.Held) bool { return len(h.Orders) > 0 }) {
		if outages, err = tx.Outages(ctx); err != nil {
			return err
		}
	}
	by := actor.stamp(t.Now())
	desks, derived := make([]*work.Desk, len(held)), make([]store.Derived, len(held))
	for i, h := range held {
		desk := &work.Desk{
			Valve: h.Valve, Plant: h.Plant, Records: h.Records, Outages: outages, By: by,
			Assessment: new(assess.Assess(h.Valve, h.Records, h.Plant, by.At)),
		}
		for _, o := range h.Orders {
			desk.Orders = append(desk.Orders, &o)
		}
		if step != nil {
			if err := step(desk); err != nil {
				return err
			}
		}
		desk.Follow()
		desks[i], derived[i] = desk, derive(h, desk)
	}
	if err := saveOrders(ctx, tx, held, desks); err != nil {
		return err
	}
	return tx.SaveDerived(ctx, derived)
}

// derive works out what lists, dashboards and letters read of a valve. Letters
// are written later, from all the alarms raised meanwhile, so an import makes one.
func derive(h *store.Held, d *work.Desk) store.Derived {
	return store.Derived{
		Held: h, Assessment: d.Assessment,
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
