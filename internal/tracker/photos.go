package tracker

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/photo"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// PhotoField is the field that a refused photo's problem names.
const PhotoField = "photo"

// RecordPhotos holds the photos of some records, by record.
type RecordPhotos map[uuid.UUID]plant.Photos

func recordPhotos(ctx context.Context, tx store.Tx, records []plant.Record) (RecordPhotos, error) {
	var ids []uuid.UUID
	for i := range records {
		if records[i].Fact.Kind().TakesPhotos() {
			ids = append(ids, records[i].ID)
		}
	}
	if ids == nil {
		return RecordPhotos{}, nil
	}
	return tx.PhotosOfRecords(ctx, ids...)
}

// AddPhoto adds a JPEG, PNG or WebP file to a record that the actor may void.
// The same file sent again under the same id is stored once; anything else
// under a used id is ErrFormUsed. A photo that comes after its record was
// corrected shows on the correction.
func (t *Tracker) AddPhoto(ctx context.Context, actor Actor, recordID, id uuid.UUID, file []byte) error {
	if !actor.Can(Observe) {
		return ErrForbidden
	}
	// Decoding is slow, so it holds neither a connection nor the valve's lock.
	picture, err := photo.Prepare(ctx, file)
	if refused, ok := errors.AsType[*message.Error](err); ok {
		return plant.Problems{{Field: PhotoField, Message: refused.Message}}
	} else if err != nil {
		return err
	}
	digest := sha256.Sum256(file)
	return t.withRecord(ctx, actor, recordID, func(tx store.Tx, _ *store.Held, r plant.Record) error {
		return addPhoto(ctx, tx, plant.Photo{ID: id, RecordID: r.ID, SentSHA256: digest[:], Added: actor.stamp(t.Now())}, picture)
	})
}

// addPhoto needs the valve to be locked.
func addPhoto(ctx context.Context, tx store.Tx, p plant.Photo, picture photo.Picture) error {
	current, err := tx.LastCorrection(ctx, p.RecordID)
	if err != nil {
		return err
	}
	shown, err := tx.PhotosOfRecords(ctx, current.ID)
	switch {
	case err != nil:
		return err
	case slices.ContainsFunc(shown[current.ID], func(sent plant.Photo) bool {
		return sent.ID == p.ID && bytes.Equal(sent.SentSHA256, p.SentSHA256)
	}):
		return nil
	case p.ID == uuid.Nil:
		return plant.Refuse("id", "invalid.required")
	case !current.Fact.Kind().TakesPhotos():
		return plant.Refuse(PhotoField, "photo.wrong_record")
	case current.Void != nil:
		return plant.Refuse(PhotoField, "photo.void_record")
	case shown[current.ID].Full():
		return plant.Refuse(PhotoField, "photo.full", message.Count("max", plant.MaxPhotos))
	}
	added, err := tx.AddPhoto(ctx, p, picture)
	if err == nil && !added {
		return ErrFormUsed
	}
	return err
}

// WithdrawPhoto stops showing one of the photos of a record that the actor may
// void. The photo stays in the database, with who withdrew it and why.
func (t *Tracker) WithdrawPhoto(ctx context.Context, actor Actor, recordID, id uuid.UUID, reason string) error {
	return t.withRecord(ctx, actor, recordID, func(tx store.Tx, _ *store.Held, r plant.Record) error {
		void := plant.Void{Stamp: actor.stamp(t.Now()), Reason: strings.TrimSpace(reason)}
		if err := plant.Check(void.Fields()).Err(); err != nil {
			return err
		}
		shown, err := tx.PhotosOfRecords(ctx, r.ID)
		if err != nil {
			return err
		}
		at := slices.IndexFunc(shown[r.ID], func(p plant.Photo) bool { return p.ID == id })
		if at < 0 {
			return ErrNotFound
		}
		switch earlier := shown[r.ID][at].Withdrawn; {
		case earlier == nil:
			return tx.WithdrawPhoto(ctx, id, void)
		case earlier.Reason == void.Reason:
			return nil // the same form again
		}
		return plant.Refuse("", "photo.already_withdrawn")
	})
}

// PhotoFile returns the JPEG of a photo, or of its thumbnail. A withdrawn one is not found.
func (t *Tracker) PhotoFile(ctx context.Context, actor Actor, id uuid.UUID, thumbnail bool) ([]byte, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) ([]byte, error) { return tx.PhotoFile(ctx, id, thumbnail) })
}
