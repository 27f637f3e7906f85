package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// chunk is how many valves' histories are held in memory at once.
const chunk = 500

// eachHistory calls f with each of these valves, its records and its plant.
func eachHistory(ctx context.Context, tx store.Tx, ids []uuid.UUID, f func(*plant.Valve, []plant.Record, *plant.Plant) error) error {
	places, err := loadPlaces(ctx, tx)
	if err != nil {
		return err
	}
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
			if err := f(v, histories[v.ID], places.Plant(v.PlantID)); err != nil {
				return err
			}
		}
	}
	return nil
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
	ids = slices.Compact(slices.SortedFunc(slices.Values(ids), func(a, b uuid.UUID) int { return slices.Compare(a[:], b[:]) }))
	if err := tx.LockValves(ctx, ids...); err != nil {
		return err
	}
	by := actor.stamp(t.Now())
	for some := range slices.Chunk(ids, chunk) {
		desks, err := loadDesks(ctx, tx, some, step != nil)
		if err != nil {
			return err
		}
		fresh := make(map[uuid.UUID]assess.Assessment, len(some))
		if err := eachHistory(ctx, tx, some, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
			assessment := assess.Assess(v, records, p, by.At)
			fresh[v.ID] = assessment
			desk := &work.Desk{Valve: v, Plant: p, Records: records, Assessment: &assessment, By: by}
			if desks.lay(desk); step != nil {
				if err := step(desk); err != nil {
					return err
				}
			}
			desk.Follow()
			return nil
		}); err != nil {
			return err
		}
		if err := tx.SaveAssessments(ctx, fresh); err != nil {
			return err
		}
		if err := desks.save(ctx, tx); err != nil {
			return err
		}
		for _, follow := range []func(context.Context, store.Tx, []*work.Desk) error{t.saveDueDates, t.saveSpells, t.saveFigures, t.announce} {
			if err := follow(ctx, tx, desks.used); err != nil {
				return err
			}
		}
	}
	return nil
}

// Sweep refreshes the assessments whose time has come or whose rules have
// changed, and returns how many. It also prunes expired sign-ins, old uploads and
// old idempotency keys.
func (t *Tracker) Sweep(ctx context.Context) (int, error) {
	var stale []uuid.UUID
	err := t.db.Write(ctx, func(tx store.Tx) (err error) {
		if stale, err = tx.StaleValves(ctx, t.Now()); err != nil {
			return err
		}
		if err := t.pruneUploads(ctx, tx); err != nil {
			return err
		}
		if err := tx.DeleteAnswers(ctx, t.Now().Add(-KeyLifetime)); err != nil {
			return err
		}
		return tx.DeleteExpiredSessions(ctx)
	})
	if err != nil {
		return 0, err
	}
	// A transaction for each chunk keeps an inspector from waiting on the whole sweep.
	refreshed := 0
	for some := range slices.Chunk(stale, chunk) {
		if err := t.db.Write(ctx, func(tx store.Tx) (err error) {
			// Another instance may have swept them meanwhile.
			if some, err = tx.LockStaleValves(ctx, t.Now(), some); err != nil || len(some) == 0 {
				return err
			}
			return t.reassess(ctx, tx, some...)
		}); err != nil {
			return 0, err
		}
		refreshed += len(some)
	}
	return refreshed, nil
}
