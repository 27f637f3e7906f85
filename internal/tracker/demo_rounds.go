package tracker

import (
	"context"

	"salnik/internal/store"
)

func (*Tracker) loadDemoRounds(context.Context, store.Tx, *demo) error { return nil }
