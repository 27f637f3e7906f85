package tracker

import (
	"context"
	"crypto/sha256"

	"salnik/internal/photo"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// loadDemoPhotos puts a drawing on the latest inspection that found drops, and
// on the latest that found steam, where there are such.
func (*Tracker) loadDemoPhotos(ctx context.Context, tx store.Tx, data *demo) error {
	for _, state := range []plant.LeakState{plant.Dripping, plant.Steaming} {
		var latest *plant.Record
		for i := range data.Records {
			r := &data.Records[i]
			if seen, ok := r.Fact.(*plant.Inspection); ok && seen.State == state && (latest == nil || r.At.After(latest.At)) {
				latest = r
			}
		}
		if latest == nil {
			continue
		}
		picture, err := photo.Sketch(state == plant.Steaming)
		if err != nil {
			return err
		}
		digest := sha256.Sum256(picture.Full)
		p := plant.Photo{ID: plant.NewID(), RecordID: latest.ID, SentSHA256: digest[:], Added: data.users[plant.Inspector].stamp(latest.At)}
		if err := addPhoto(ctx, tx, p, picture); err != nil {
			return err
		}
	}
	return nil
}
