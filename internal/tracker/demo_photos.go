package tracker

import (
	"context"

	"salnik/internal/store"
)

func (*Tracker) loadDemoPhotos(context.Context, store.Tx, *demo) error { return nil }
