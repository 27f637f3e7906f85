package tracker

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// The limits of the import page. MaxUploadBytes is for all the files of an upload together.
const (
	MaxUploadBytes = sheet.MaxBytes
	MaxUploadFiles = 20
	MaxDrafts      = 10
	// UploadDays is how long an upload is kept after it was last worked on.
	UploadDays = 7
)

// UploadState is how far an upload has got.
type UploadState string

// The states. A job, which checks or commits, is running between the others.
const (
	UploadDraft   UploadState = "draft"
	UploadRunning UploadState = "running"
	UploadDone    UploadState = "done"
)

// Upload is a user's files on their way to being imported. All of it is in the
// database, so any instance can show it.
type Upload struct {
	store.Upload
	UploadAnswers
	UploadStatus
	// Reverted is set if it is done, and its import has been reverted since.
	Reverted bool
}

// Is reports whether u is in this state.
func (u *Upload) Is(state UploadState) bool { return u.State == string(state) }

// UploadAnswers are what the user has said about the files.
type UploadAnswers struct {
	Choices  sheet.Choices `json:"choices"`
	Plant    string        `json:"plant"`
	TimeZone string        `json:"time_zone"`
}

// UploadStatus is what the last job found, or how far the running one has got.
type UploadStatus struct {
	Progress   ImportProgress `json:"progress"`
	Committing bool           `json:"committing"`
	// Failure says why the last job stored nothing.
	Failure message.Message `json:"failure"`
	// Preview is nil while a job runs, and after one that did not finish.
	Preview *Preview `json:"preview"`
	// ImportID is nil if the upload is not done, or had nothing to store.
	ImportID   *uuid.UUID `json:"import_id"`
	HasRejects bool       `json:"has_rejects"`
}

// SentFile is one file of an upload.
type SentFile struct {
	Name    string
	Size    int64
	Content io.ReadSeeker
}

// rejectsPlace is where an upload keeps the workbook of its wrong rows.
const rejectsPlace = -1

// StartUpload stores the files, and returns the upload's id and the job that
// checks them. If the form with this id was sent before, there is no job.
func (t *Tracker) StartUpload(ctx context.Context, actor Actor, id uuid.UUID, files []SentFile, lang i18n.Lang) (uuid.UUID, UploadJob, error) {
	u := &Upload{Upload: store.Upload{ID: id, OwnerID: actor.ID}}
	var job UploadJob
	err := t.write(ctx, actor, Maintain, func(tx store.Tx) error {
		if err := u.describe(files); err != nil {
			return err
		}
		if err := u.identify(files); err != nil {
			return err
		}
		if sent, err := store.OrZero(tx.LockUpload(ctx, actor.ID, u.ID)); err != nil || sent.Version > 0 {
			return err
		}
		if err := u.admit(ctx, tx); err != nil {
			return err
		}
		var err error
		if job, err = t.startJob(ctx, tx, actor, u, lang, nil); err != nil {
			return err
		}
		for place, file := range files {
			if err := tx.SaveUploadFile(ctx, u.ID, place, file.Content); err != nil {
				return err
			}
		}
		return nil
	})
	return u.ID, job, err
}

// describe gives each file a name of its own, by which answers refer to it.
func (u *Upload) describe(files []SentFile) error {
	if len(files) == 0 {
		return plant.Refuse("", "import.upload.no_files")
	}
	if len(files) > MaxUploadFiles {
		return plant.Refuse("", "import.upload.too_many", message.Count("max", MaxUploadFiles))
	}
	for _, file := range files {
		plain := []rune(strings.Join(strings.FieldsFunc(file.Name, unicode.IsControl), " "))
		base := string(plain[:min(len(plain), 150)])
		name := base
		for n := 2; slices.Contains(u.Names, name); n++ {
			name = fmt.Sprintf("%s (%d)", base, n)
		}
		u.Names, u.Bytes = append(u.Names, name), u.Bytes+file.Size
	}
	if u.Bytes > MaxUploadBytes {
		return plant.Problems{{Message: UploadTooLarge()}}
	}
	return nil
}

// identify makes u's id from the form's and the files, since Back may bring
// the same form to be sent with other files.
func (u *Upload) identify(files []SentFile) error {
	sum := sha256.New()
	sum.Write(fmt.Append(nil, u.OwnerID, u.Names))
	for _, file := range files {
		if _, err := io.Copy(sum, file.Content); err != nil {
			return err
		}
		if _, err := file.Content.Seek(0, io.SeekStart); err != nil {
			return err
		}
	}
	u.ID = uuid.NewSHA1(u.ID, sum.Sum(nil))
	return nil
}

// UploadTooLarge refuses files of more than MaxUploadBytes.
func UploadTooLarge() message.Message {
	return message.New("import.upload.too_large", message.Count("max", MaxUploadBytes>>20))
}

// admit takes a copy of what is remembered, so that the files are committed as
// they were previewed whatever is corrected in other uploads meanwhile.
func (u *Upload) admit(ctx context.Context, tx store.Tx) error {
	others, err := tx.Uploads(ctx, u.OwnerID)
	if err != nil {
		return err
	}
	if len(slices.DeleteFunc(others, func(o store.Upload) bool { return o.State == string(UploadDone) })) >= MaxDrafts {
		return plant.Refuse("", "import.upload.too_many_drafts", message.Count("max", MaxDrafts))
	}
	readings, err := tx.HeaderReadings(ctx, u.OwnerID)
	if err != nil {
		return err
	}
	return json.Unmarshal(readings, &u.Choices.Remembered)
}

// silence is how long a job may say nothing before it is taken to have died with its server.
const silence = time.Minute

// onUpload runs f on the actor's own upload, locked.
func (t *Tracker) onUpload(ctx context.Context, actor Actor, id uuid.UUID, f func(store.Tx, *Upload) error) error {
	return t.write(ctx, actor, Maintain, func(tx store.Tx) (err error) {
		u := &Upload{}
		if u.Upload, err = tx.LockUpload(ctx, actor.ID, id); err != nil {
			return err
		}
		if err := json.Unmarshal(u.Answers, &u.UploadAnswers); err != nil {
			return err
		}
		if err := json.Unmarshal(u.Status, &u.UploadStatus); err != nil {
			return err
		}
		if u.Is(UploadRunning) && t.Now().Sub(u.TouchedAt) > silence {
			// The new version keeps a job that is only slow from storing anything after all.
			if err := t.moveUpload(ctx, tx, u, UploadDraft, UploadStatus{Failure: message.New("import.job.interrupted")}); err != nil {
				return err
			}
		}
		return f(tx, u)
	})
}

// moveUpload stores the next version of u, which ends any job of the last.
func (t *Tracker) moveUpload(ctx context.Context, tx store.Tx, u *Upload, state UploadState, status UploadStatus) (err error) {
	u.Version, u.State, u.TouchedAt, u.UploadStatus = u.Version+1, string(state), t.Now(), status
	if u.Answers, err = json.Marshal(u.UploadAnswers); err != nil {
		return err
	}
	if u.Status, err = json.Marshal(status); err != nil {
		return err
	}
	return tx.SaveUpload(ctx, &u.Upload)
}

// Upload returns one of the actor's own uploads.
func (t *Tracker) Upload(ctx context.Context, actor Actor, id uuid.UUID) (found *Upload, err error) {
	err = t.onUpload(ctx, actor, id, func(tx store.Tx, u *Upload) error {
		if found = u; u.ImportID == nil {
			return nil
		}
		past, err := tx.Import(ctx, *u.ImportID)
		u.Reverted = past.Reverted != nil
		return err
	})
	return found, err
}

// Uploads lists the actor's unfinished uploads, and those whose wrong rows are
// still to be had. They come without answers and status.
func (t *Tracker) Uploads(ctx context.Context, actor Actor) ([]Upload, error) {
	return read(ctx, t, actor, Maintain, func(tx store.Tx) ([]Upload, error) {
		heads, err := tx.Uploads(ctx, actor.ID)
		uploads := make([]Upload, len(heads))
		for i, head := range heads {
			uploads[i].Upload = head
		}
		return uploads, err
	})
}

// StopUpload ends the job, on whichever instance it runs, unless it has finished.
func (t *Tracker) StopUpload(ctx context.Context, actor Actor, id uuid.UUID) error {
	return t.onUpload(ctx, actor, id, func(tx store.Tx, u *Upload) error {
		if !u.Is(UploadRunning) {
			return nil
		}
		return t.moveUpload(ctx, tx, u, UploadDraft, UploadStatus{Failure: message.New("import.job.stopped")})
	})
}

// DiscardUpload deletes an upload. What it has imported stays.
func (t *Tracker) DiscardUpload(ctx context.Context, actor Actor, id uuid.UUID) error {
	return t.onUpload(ctx, actor, id, func(tx store.Tx, _ *Upload) error { return tx.DeleteUpload(ctx, id) })
}

// UploadRejects returns the workbook of an upload's wrong rows and their reasons.
func (t *Tracker) UploadRejects(ctx context.Context, actor Actor, id uuid.UUID) (content []byte, err error) {
	err = t.onUpload(ctx, actor, id, func(tx store.Tx, u *Upload) error {
		if !u.HasRejects {
			return ErrNotFound
		}
		content, err = io.ReadAll(tx.UploadFile(ctx, actor.ID, id, rejectsPlace))
		return err
	})
	return content, err
}

func (t *Tracker) pruneUploads(ctx context.Context, tx store.Tx) error {
	return tx.PruneUploads(ctx, t.Now().AddDate(0, 0, -UploadDays))
}
