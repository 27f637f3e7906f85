package main

import (
	"context"
	"log/slog"
	"runtime"
	"runtime/debug"
	"time"
)

const sweepEvery = time.Minute

// sweeper returns the chore that refreshes assessments. It starts with a pause,
// since welcome has just swept.
func (d *database) sweeper(log *slog.Logger) chore {
	sweep := every(sweepEvery, log, "the sweep failed and will be tried again", func(ctx context.Context) error {
		_, err := d.Sweep(ctx)
		// An idle server would otherwise keep what its last busy minute took. Pooled
		// buffers outlive one collection.
		runtime.GC()
		debug.FreeOSMemory()
		return err
	})
	return func(ctx context.Context) {
		if wait(ctx, sweepEvery) {
			sweep(ctx)
		}
	}
}
