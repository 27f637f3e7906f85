package tracker

import (
	"context"

	"salnik/internal/store"
	"salnik/internal/work"
)

func (*Tracker) saveFigures(context.Context, store.Tx, []*work.Desk) error { return nil }
