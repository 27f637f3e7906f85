package tracker

import (
	"context"

	"salnik/internal/store"
	"salnik/internal/work"
)

// ValveRounds is when a valve is next inspected.
type ValveRounds struct{}

func (*Tracker) valveRounds(context.Context, store.Tx, *Assessed) (ValveRounds, error) {
	return ValveRounds{}, nil
}

func (*Tracker) saveDueDates(context.Context, store.Tx, []*work.Desk) error { return nil }
