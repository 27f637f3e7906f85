package tracker

import (
	"context"

	"salnik/internal/store"
)

func (*Tracker) loadDemoOrders(context.Context, store.Tx, *demo) error { return nil }
