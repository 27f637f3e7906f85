package tracker

import (
	"context"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

func (*Tracker) drawStock(context.Context, store.Tx, Actor, *work.Order, []plant.Record) error {
	return nil
}
