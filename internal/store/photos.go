package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/photo"
	"salnik/internal/plant"
)

// AddPhoto stores a photo, and reports false if its id is taken.
func (t Tx) AddPhoto(ctx context.Context, p plant.Photo, picture photo.Picture) (bool, error) {
	done, err := t.tx.exec(ctx, `
		INSERT INTO photos (id, record_id, sent_sha256, picture, thumbnail, added_at, added_by)
		VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (id) DO NOTHING`,
		p.ID, p.RecordID, p.SentSHA256, picture.Full, picture.Thumb, p.Added.At, p.Added.UserID)
	return done.RowsAffected() == 1, err
}

// WithdrawPhoto stops a photo from being shown.
func (t Tx) WithdrawPhoto(ctx context.Context, id uuid.UUID, void plant.Void) error {
	return t.exec(ctx, `INSERT INTO photo_withdrawals (photo_id, reason, withdrawn_at, withdrawn_by) VALUES ($1, $2, $3, $4)`,
		id, void.Reason, void.At, void.UserID)
}

// PhotosOfRecords returns each record's own photos and those of the records
// that it replaces, withdrawn ones too.
func (t Tx) PhotosOfRecords(ctx context.Context, recordIDs ...uuid.UUID) (map[uuid.UUID]plant.Photos, error) {
	type row struct {
		plant.Photo
		shownOn     uuid.UUID
		withdrawnAt *time.Time
		void        plant.Void
	}
	rows, err := list(ctx, t, func(r *row) []any {
		return []any{
			&r.shownOn, &r.ID, &r.RecordID, &r.SentSHA256, &r.Added.At, &r.Added.UserID, &r.Added.UserName,
			&r.withdrawnAt, &r.void.Reason, &r.void.UserID, &r.void.UserName,
		}
	}, `
		WITH RECURSIVE line (shown_on, id, replaces) AS (
			SELECT r.id, r.id, r.replaces FROM records r WHERE r.id = ANY($1) AND `+t.seesValve("r.valve_id")+`
			UNION ALL
			SELECT line.shown_on, r.id, r.replaces FROM line JOIN records r ON r.id = line.replaces)
		SELECT line.shown_on, p.id, p.record_id, p.sent_sha256, p.added_at, p.added_by, coalesce(author.full_name, ''),
			w.withdrawn_at, coalesce(w.reason, ''), w.withdrawn_by, coalesce(withdrawer.full_name, '')
		FROM line
		JOIN photos p ON p.record_id = line.id
		LEFT JOIN users author ON author.id = p.added_by
		LEFT JOIN photo_withdrawals w ON w.photo_id = p.id
		LEFT JOIN users withdrawer ON withdrawer.id = w.withdrawn_by
		ORDER BY p.added_at, p.id`, recordIDs)
	byRecord := map[uuid.UUID]plant.Photos{}
	for _, r := range rows {
		if r.withdrawnAt != nil {
			r.void.At, r.Withdrawn = *r.withdrawnAt, &r.void
		}
		byRecord[r.shownOn] = append(byRecord[r.shownOn], r.Photo)
	}
	return byRecord, err
}

// LastCorrection returns the record that ends the chain of corrections from
// this one, which is itself if it was never corrected.
func (t Tx) LastCorrection(ctx context.Context, id uuid.UUID) (plant.Record, error) {
	last, err := only(list(ctx, t, itself[uuid.UUID], `
		WITH RECURSIVE line (id, step) AS (
			SELECT $1::uuid, 0
			UNION ALL
			SELECT r.id, line.step + 1 FROM line JOIN records r ON r.replaces = line.id)
		SELECT id FROM line ORDER BY step DESC LIMIT 1`, id))
	if err != nil {
		return plant.Record{}, err
	}
	return t.Record(ctx, last)
}

// PhotoFile returns the JPEG of a photo that is not withdrawn, or of its thumbnail.
func (t Tx) PhotoFile(ctx context.Context, id uuid.UUID, thumbnail bool) ([]byte, error) {
	return only(list(ctx, t, itself[[]byte], `
		SELECT CASE WHEN $2 THEN p.thumbnail ELSE p.picture END
		FROM photos p JOIN records r ON r.id = p.record_id
		WHERE p.id = $1 AND NOT EXISTS (SELECT FROM photo_withdrawals WHERE photo_id = p.id) AND `+t.seesValve("r.valve_id"), id, thumbnail))
}
