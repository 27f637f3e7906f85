package main

import (
	"context"
	"log/slog"
	"time"
)

// chore is work that serve does beside answering requests. It runs until ctx ends.
type chore func(ctx context.Context)

// noChore stands for one that is switched off.
func noChore(context.Context) {}

// every does round at once and then after each pause, and logs what fails.
func every(pause time.Duration, log *slog.Logger, failure string, round func(context.Context) error) chore {
	return func(ctx context.Context) {
		for going := ctx.Err() == nil; going; going = wait(ctx, pause) {
			if err := round(ctx); err != nil && ctx.Err() == nil {
				log.Error(failure, "error", err)
			}
		}
	}
}

// wait reports false if ctx ends first.
func wait(ctx context.Context, pause time.Duration) bool {
	select {
	case <-ctx.Done():
	case <-time.After(pause):
	}
	return ctx.Err() == nil
}
