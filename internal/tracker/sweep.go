package tracker

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"

	"salnik/internal/store"
)

// sweepers is two so that one works out its valves while the database serves the other.
const sweepers = 2

// Sweep refreshes the assessments whose time has come or whose rules have
// changed, and returns how many. It also sums up the running counts, prunes expired
// sign-ins, old uploads and old idempotency keys, and frees an idle life analysis.
func (t *Tracker) Sweep(ctx context.Context) (int, error) {
	t.life.dropIfIdle(t.Now())
	stale, err := read(ctx, t, Operator, View, func(tx store.Tx) ([]uuid.UUID, error) { return tx.StaleValves(ctx, t.Now()) })
	if err != nil {
		return 0, err
	}
	var refreshed atomic.Int64
	group, going := errgroup.WithContext(ctx)
	group.SetLimit(sweepers)
	// A transaction for each chunk keeps an inspector from waiting on the whole sweep.
	for some := range slices.Chunk(stale, chunk) {
		group.Go(func() error {
			return t.db.Write(going, func(tx store.Tx) error {
				held, err := tx.Hold(going, some...)
				if err != nil {
					return err
				}
				// Another instance may have swept them meanwhile.
				now := t.Now()
				held = slices.DeleteFunc(held, func(h *store.Held) bool { return !h.IsStale(now) })
				refreshed.Add(int64(len(held)))
				return t.reassessHeld(going, tx, held...)
			})
		})
	}
	if err := group.Wait(); err != nil {
		return 0, err
	}
	return int(refreshed.Load()), t.db.Write(ctx, func(tx store.Tx) error {
		if err := tx.SumUp(ctx); err != nil {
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
}
