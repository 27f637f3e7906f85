package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"
)

// Upload is a set of files on its way through the import page. Package tracker
// gives Answers and Status their shape.
type Upload struct {
	ID, OwnerID     uuid.UUID
	Version         int
	State           string
	TouchedAt       time.Time
	Answers, Status json.RawMessage
}

// UploadFile is one file as it was sent.
type UploadFile struct {
	Name    string
	Content []byte
}

func uploadColumns(u *Upload) columns {
	return columns{
		{"id", &u.ID}, {"owner_id", &u.OwnerID}, {"version", &u.Version}, {"state", &u.State},
		{"touched_at", &u.TouchedAt}, {"answers", &u.Answers}, {"status", &u.Status},
	}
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

// Uploads returns a user's uploads, latest first.
func (t Tx) Uploads(ctx context.Context, ownerID uuid.UUID) ([]Upload, error) {
	return list(ctx, t, func(u *Upload) []any { return uploadColumns(u).pointers() },
		`SELECT `+uploadColumns(&Upload{}).of("u")+` FROM uploads u WHERE u.owner_id = $1 ORDER BY u.touched_at DESC, u.id DESC`, ownerID)
}

// AddUploadFiles stores an upload's files.
func (t Tx) AddUploadFiles(ctx context.Context, id uuid.UUID, files []UploadFile) error {
	return t.copyRows(ctx, "upload_files", len(files), func(i int) columns {
		return columns{{"upload_id", &id}, {"place", i}, {"name", files[i].Name}, {"content", files[i].Content}}
	})
}

// UploadFiles returns the files of a user's upload, in the order in which they were sent.
func (t Tx) UploadFiles(ctx context.Context, ownerID, id uuid.UUID) ([]UploadFile, error) {
	return list(ctx, t, func(f *UploadFile) []any { return []any{&f.Name, &f.Content} }, `
		SELECT f.name, f.content FROM upload_files f JOIN uploads u ON u.id = f.upload_id
		WHERE u.id = $1 AND u.owner_id = $2 ORDER BY f.place`, id, ownerID)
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

// HeaderReading returns how a user last said that a header is to be read.
func (t Tx) HeaderReading(ctx context.Context, userID uuid.UUID, signature string) (json.RawMessage, error) {
	return only(list(ctx, t, itself[json.RawMessage], `SELECT reading FROM header_readings WHERE user_id = $1 AND signature = $2`, userID, signature))
}

// SaveHeaderReading stores what HeaderReading returns.
func (t Tx) SaveHeaderReading(ctx context.Context, userID uuid.UUID, signature string, reading json.RawMessage) error {
	return t.exec(ctx, `INSERT INTO header_readings (user_id, signature, reading) VALUES ($1, $2, $3)
		ON CONFLICT (user_id, signature) DO UPDATE SET reading = excluded.reading`, userID, signature, reading)
}
