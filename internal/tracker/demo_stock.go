package tracker

import (
	"context"

	"salnik/internal/store"
)

func (*Tracker) loadDemoStock(context.Context, store.Tx, *demo) error { return nil }
