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
	return t.reassessMany(ctx, tx, ids, func(int, int) {})
}

// reassessMany is reassess that tells how far it has got. It judges one chunk
// while the database takes the one before and gives the one after.
func (t *Tracker) reassessMany(ctx context.Context, tx store.Tx, ids []uuid.UUID, progress func(done, total int)) error {
	chunks, total, err := lockInChunks(ctx, tx, ids)
	var judged, held batch
	for done := 0; err == nil && done < total; {
		var next batch
		err = alongside(func() error { return t.judge(&held, Operator, nil) }, func() (err error) {
			if err = judged.save(ctx, tx); err == nil && len(chunks) > 0 {
				next, err = holdBatch(ctx, tx, chunks[0], false)
				chunks = chunks[1:]
			}
			return err
		})
		if done += judged.asked; err == nil && judged.asked > 0 {
			progress(done, total)
		}
		judged, held = held, next
	}
	return err
}

// lockInChunks parts ids into chunks in the order of locking, and counts them.
func lockInChunks(ctx context.Context, tx store.Tx, ids []uuid.UUID) (chunks [][]uuid.UUID, total int, err error) {
	if ids = sortedIDs(ids); len(ids) > chunk {
		// A chunk may take an order's number, whose lock comes after those of all valves.
		err = tx.LockValves(ctx, ids...)
	}
	return slices.Collect(slices.Chunk(ids, chunk)), len(ids), err
}

// atDesks is reassess with a step for each valve, taken before its orders follow its findings.
func (t *Tracker) atDesks(ctx context.Context, tx store.Tx, actor Actor, ids []uuid.UUID, step func(*work.Desk) error) error {
	chunks, _, err := lockInChunks(ctx, tx, ids)
	if err != nil {
		return err
	}
	for _, some := range chunks {
		b, err := holdBatch(ctx, tx, some, true)
		if err != nil {
			return err
		}
		if err := t.judge(&b, actor, step); err != nil {
			return err
		}
		if err := b.save(ctx, tx); err != nil {
			return err
		}
	}
	return nil
}

// reassessHeld is reassess for valves that have been read already.
func (t *Tracker) reassessHeld(ctx context.Context, tx store.Tx, held ...*store.Held) error {
	b, err := newBatch(ctx, tx, held, false)
	if err != nil {
		return err
	}
	if err := t.judge(&b, Operator, nil); err != nil {
		return err
	}
	return b.save(ctx, tx)
}

// batch is some valves that are read, judged and saved together.
type batch struct {
	// asked counts the valves that were asked for, seen or not.
	asked   int
	held    []*store.Held
	outages []work.Outage
	desks   []*work.Desk
	derived []store.Derived
}

func holdBatch(ctx context.Context, tx store.Tx, ids []uuid.UUID, mayOrder bool) (batch, error) {
	held, err := tx.Hold(ctx, ids...)
	if err != nil {
		return batch{}, err
	}
	b, err := newBatch(ctx, tx, held, mayOrder)
	b.asked = len(ids)
	return b, err
}

// newBatch reads the outages if the valves have orders, or may be given some.
func newBatch(ctx context.Context, tx store.Tx, held []*store.Held, mayOrder bool) (b batch, err error) {
	if b.held = held; mayOrder || slices.ContainsFunc(held, func(h *store.Held) bool { return len(h.Orders) > 0 }) {
		b.outages, err = tx.Outages(ctx)
	}
	return b, err
}

// judge reads the clock with the valves locked, so no assessment replaces a later one.
func (t *Tracker) judge(b *batch, actor Actor, step func(*work.Desk) error) error {
	by := actor.stamp(t.Now())
	b.desks, b.derived = make([]*work.Desk, len(b.held)), make([]store.Derived, len(b.held))
	for i, h := range b.held {
		desk := &work.Desk{
			Valve: h.Valve, Plant: h.Plant, Records: h.Records, Outages: b.outages, By: by,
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
		b.desks[i], b.derived[i] = desk, derive(h, desk)
		if err := b.derived[i].Lay(); err != nil {
			return err
		}
	}
	return nil
}

func (b *batch) save(ctx context.Context, tx store.Tx) error {
	if err := saveOrders(ctx, tx, b.held, b.desks); err != nil {
		return err
	}
	return tx.SaveDerived(ctx, b.derived)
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
