package tracker

import (
	"context"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// RecordPhotos holds the photos of some records.
type RecordPhotos struct{}

func recordPhotos(context.Context, store.Tx, []plant.Record) (RecordPhotos, error) {
	return RecordPhotos{}, nil
}
