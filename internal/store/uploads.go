package store

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"time"

	"github.com/google/uuid"
)

// Upload is a set of files on its way through the import page. It is its
// owner's alone. Package tracker gives Answers and Status their shape.
type Upload struct {
	ID, OwnerID     uuid.UUID
	Version         int
	State           string
	TouchedAt       time.Time
	Names           []string
	Bytes           int64
	Answers, Status json.RawMessage
}

func uploadHead(u *Upload) columns {
	return columns{
		{"id", &u.ID}, {"owner_id", &u.OwnerID}, {"version", &u.Version}, {"state", &u.State},
		{"touched_at", &u.TouchedAt}, {"names", &u.Names}, {"bytes", &u.Bytes},
	}
}

func uploadColumns(u *Upload) columns {
	return append(uploadHead(u), column{"answers", &u.Answers}, column{"status", &u.Status})
}

// SaveUpload adds u or overwrites it.
func (t Tx) SaveUpload(ctx context.Context, u *Upload) error {
	cols := uploadColumns(u)
	return t.exec(ctx, cols.upsert("uploads"), cols.values()...)
}

// LockUpload returns a user's upload, and makes others wait to change it.
func (t Tx) LockUpload(ctx context.Context, ownerID, id uuid.UUID) (Upload, error) {
	return only(list(ctx, t, func(u *Upload) []any { return uploadColumns(u).pointers() },
		`SELECT `+uploadColumns(&Upload{}).of("u")+` FROM uploads u WHERE u.id = $1 AND u.owner_id = $2 FOR NO KEY UPDATE`, id, ownerID))
}

// TouchUpload stores the status of an upload that is still at this version, or returns ErrNotFound.
func (t Tx) TouchUpload(ctx context.Context, id uuid.UUID, version int, at time.Time, status json.RawMessage) error {
	_, err := only(list(ctx, t, itself[int],
		`UPDATE uploads SET touched_at = $3, status = $4 WHERE id = $1 AND version = $2 RETURNING version`, id, version, at, status))
	return err
}

// Uploads returns a user's uploads that still hold a file, latest first, without Answers and Status.
func (t Tx) Uploads(ctx context.Context, ownerID uuid.UUID) ([]Upload, error) {
	return list(ctx, t, func(u *Upload) []any { return uploadHead(u).pointers() }, `
		SELECT `+uploadHead(&Upload{}).of("u")+` FROM uploads u
		WHERE u.owner_id = $1 AND EXISTS (SELECT FROM upload_files f WHERE f.upload_id = u.id)
		ORDER BY u.touched_at DESC, u.id DESC`, ownerID)
}

const uploadPartBytes = 1 << 20

// SaveUploadFile stores one file of an upload, in place of any that was there.
func (t Tx) SaveUploadFile(ctx context.Context, id uuid.UUID, place int, content io.Reader) error {
	if err := t.exec(ctx, `DELETE FROM upload_files WHERE upload_id = $1 AND place = $2`, id, place); err != nil {
		return err
	}
	buffer := make([]byte, uploadPartBytes)
	for part := 0; ; part++ {
		size, err := io.ReadFull(content, buffer)
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}
		err = t.exec(ctx, `INSERT INTO upload_files (upload_id, place, part, content) VALUES ($1, $2, $3, $4)`, id, place, part, buffer[:size])
		if err != nil || size < len(buffer) {
			return err
		}
	}
}

// UploadFile reads one file of a user's upload, for as long as the transaction
// lasts. Reading one that is not there fails with ErrNotFound.
func (t Tx) UploadFile(ctx context.Context, ownerID, id uuid.UUID, place int) io.Reader {
	return &partReader{fetch: func(part int) ([]byte, error) {
		return only(list(ctx, t, itself[[]byte], `
			SELECT f.content FROM upload_files f JOIN uploads u ON u.id = f.upload_id
			WHERE u.id = $1 AND u.owner_id = $2 AND f.place = $3 AND f.part = $4`, id, ownerID, place, part))
	}}
}

// partReader joins a file's parts. The last is the one that is not full.
type partReader struct {
	fetch  func(part int) ([]byte, error)
	next   int
	unread []byte
	last   bool
}

func (r *partReader) Read(into []byte) (int, error) {
	for len(r.unread) == 0 {
		if r.last {
			return 0, io.EOF
		}
		part, err := r.fetch(r.next)
		if err != nil {
			return 0, err
		}
		r.next, r.unread, r.last = r.next+1, part, len(part) < uploadPartBytes
	}
	size := copy(into, r.unread)
	r.unread = r.unread[size:]
	return size, nil
}

// DeleteUpload deletes an upload and its files.
func (t Tx) DeleteUpload(ctx context.Context, id uuid.UUID) error {
	return t.exec(ctx, `DELETE FROM uploads WHERE id = $1`, id)
}

// DeleteUploadFiles deletes an upload's files, and keeps its result.
func (t Tx) DeleteUploadFiles(ctx context.Context, id uuid.UUID) error {
	return t.exec(ctx, `DELETE FROM upload_files WHERE upload_id = $1`, id)
}

// PruneUploads deletes the uploads that nobody has touched since before.
func (t Tx) PruneUploads(ctx context.Context, before time.Time) error {
	return t.exec(ctx, `DELETE FROM uploads WHERE touched_at < $1`, before)
}

// HeaderReadings returns how a user last said that headers are to be read, as
// one object with a key for each signature.
func (t Tx) HeaderReadings(ctx context.Context, userID uuid.UUID) (json.RawMessage, error) {
	return only(list(ctx, t, itself[json.RawMessage],
		`SELECT coalesce(jsonb_object_agg(signature, reading), '{}') FROM header_readings WHERE user_id = $1`, userID))
}

// SaveHeaderReading stores one of the HeaderReadings.
func (t Tx) SaveHeaderReading(ctx context.Context, userID uuid.UUID, signature string, reading json.RawMessage) error {
	return t.exec(ctx, `INSERT INTO header_readings (user_id, signature, reading) VALUES ($1, $2, $3)
		ON CONFLICT (user_id, signature) DO UPDATE SET reading = excluded.reading`, userID, signature, reading)
}

// DeleteHeaderReadings forgets some of the HeaderReadings.
func (t Tx) DeleteHeaderReadings(ctx context.Context, userID uuid.UUID, signatures []string) error {
	return t.exec(ctx, `DELETE FROM header_readings WHERE user_id = $1 AND signature = ANY($2)`, userID, signatures)
}
