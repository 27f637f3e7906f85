package tracker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync/atomic"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// UploadJob checks or commits an upload, and leaves the result in it. It may
// take minutes. Its error is for the log: the user is told through the upload.
type UploadJob func(context.Context) error

// An instance runs two jobs at a time, or one of more than largeUpload bytes.
// That bounds their memory, and leaves connections for the pages.
const (
	jobSlots    = 2
	largeUpload = 20 << 20
)

// errSuperseded ends a job whose upload was stopped, discarded or given up for dead.
var errSuperseded = errors.New("tracker: the upload has moved on")

type uploadJob struct {
	*Tracker
	actor  Actor
	upload *Upload
	lang   i18n.Lang
	// agreed is the preview that the user chose to commit, or nil for a check.
	agreed   *Preview
	progress atomic.Pointer[ImportProgress]
}

func (t *Tracker) startJob(ctx context.Context, tx store.Tx, actor Actor, u *Upload, lang i18n.Lang, agreed *Preview) (UploadJob, error) {
	j := &uploadJob{Tracker: t, actor: actor, upload: u, lang: lang, agreed: agreed}
	j.report(ImportProgress{Stage: StageWaiting})
	return j.run, t.moveUpload(ctx, tx, u, UploadRunning, j.status())
}

func (j *uploadJob) report(p ImportProgress) { j.progress.Store(&p) }

func (j *uploadJob) status() UploadStatus {
	return UploadStatus{Progress: *j.progress.Load(), Committing: j.agreed != nil}
}

func (j *uploadJob) run(ctx context.Context) error {
	working, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() { stop(j.beat(working)) }()
	err := j.work(working)
	if err != nil && working.Err() != nil {
		err = context.Cause(working)
	}
	if err == nil || errors.Is(err, errSuperseded) {
		return nil
	}
	failure := message.New("import.job.failed")
	if known, ok := errors.AsType[*message.Error](err); ok {
		failure, err = known.Message, nil
	}
	unsaid := j.db.Write(ctx, func(tx store.Tx) error { return j.finish(ctx, tx, UploadDraft, UploadStatus{Failure: failure}) })
	if errors.Is(unsaid, errSuperseded) {
		return err
	}
	return errors.Join(err, unsaid)
}

// beat stores the progress every second, and returns when the job is to stop:
// its upload has moved on, or the database is gone, as at a shutdown.
func (j *uploadJob) beat(ctx context.Context) error {
	const mostMissed = 3
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for missed := 0; ; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
		}
		err := j.db.Write(ctx, func(tx store.Tx) error {
			status, err := json.Marshal(j.status())
			if err != nil {
				return err
			}
			return tx.TouchUpload(ctx, j.upload.ID, j.upload.Version, j.Now(), status)
		})
		switch missed++; {
		case err == nil:
			missed = 0
		case errors.Is(err, ErrNotFound):
			return errSuperseded
		case missed == mostMissed:
			return err
		}
	}
}

func (j *uploadJob) work(ctx context.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("tracker: an import panicked: %v\n%s", cause, debug.Stack())
		}
	}()
	slots := int64(1)
	if j.upload.Bytes > largeUpload {
		slots = jobSlots
	}
	if err := j.jobs.Acquire(ctx, slots); err != nil {
		return err
	}
	defer j.jobs.Release(slots)
	files, err := j.readFiles(ctx)
	if err != nil {
		return err
	}
	// Only a partial import gives every row its own fate. ReplyToUpload has seen
	// to it that wrong rows are left out only by choice.
	im := j.newImporter(j.actor, sheet.Taken(files), ImportOptions{
		Plant: j.upload.Plant, TimeZone: j.upload.TimeZone, Partial: true, Progress: j.report,
	})
	if j.agreed != nil {
		j.report(ImportProgress{Stage: StageWaiting})
		return j.edit(ctx, j.actor, Maintain, func(tx store.Tx) error { return j.commit(ctx, tx, im, files) })
	}
	im.preview = true
	if err := as(ctx, j.db.Read, j.actor, Maintain, func(tx store.Tx) error { return im.plan(ctx, tx) }); err != nil {
		return err
	}
	status := UploadStatus{Preview: im.show(files, j.upload.Choices)}
	return j.db.Write(ctx, func(tx store.Tx) error {
		if err := j.remember(ctx, tx, files); err != nil {
			return err
		}
		return j.conclude(ctx, tx, im, UploadDraft, status)
	})
}

func (j *uploadJob) readFiles(ctx context.Context) (files []*sheet.File, err error) {
	choices := j.upload.Choices
	choices.Now = j.Now()
	err = j.db.Read(ctx, func(tx store.Tx) error {
		for place, name := range j.upload.Names {
			j.report(ImportProgress{StageReading, place, len(j.upload.Names)})
			content := &watchedReader{Reader: tx.UploadFile(ctx, j.actor.ID, j.upload.ID, place)}
			if files = append(files, sheet.ReadAll(name, content, choices)...); content.err != nil {
				return content.err
			}
		}
		return nil
	})
	return files, err
}

// watchedReader keeps a failure of the database from being blamed on the file.
type watchedReader struct {
	io.Reader
	err error
}

func (r *watchedReader) Read(into []byte) (int, error) {
	size, err := r.Reader.Read(into)
	if err != nil && !errors.Is(err, io.EOF) {
		r.err = err
	}
	return size, err
}

// commit stores the import and marks the upload done in one transaction, so
// the page cannot say one thing and the register another.
func (j *uploadJob) commit(ctx context.Context, tx store.Tx, im *importer, files []*sheet.File) error {
	if err := im.plan(ctx, tx); err != nil {
		return err
	}
	status := UploadStatus{Preview: im.show(files, j.upload.Choices)}
	if status.Preview.Digest != j.agreed.Digest {
		status.Failure = message.New("import.job.outdated")
		return j.conclude(ctx, tx, im, UploadDraft, status)
	}
	report, err := j.storePlan(ctx, tx, im)
	if err != nil {
		return err
	}
	status.ImportID = report.ID
	return j.conclude(ctx, tx, im, UploadDone, status)
}

// mostDraftRejects keeps a check quick when one missing answer makes every row wrong.
const mostDraftRejects = 20_000

// conclude is finish with the workbook of wrong rows.
func (j *uploadJob) conclude(ctx context.Context, tx store.Tx, im *importer, state UploadState, status UploadStatus) error {
	wrong := status.Preview.Count(FateWrong)
	status.HasRejects = wrong > 0 && (state == UploadDone || wrong <= mostDraftRejects)
	var rejects bytes.Buffer
	if status.HasRejects {
		if err := sheet.WriteRejects(&rejects, j.lang, im.rejects()); err != nil {
			return err
		}
	}
	if err := j.finish(ctx, tx, state, status); err != nil {
		return err
	}
	if state == UploadDone {
		if err := tx.DeleteUploadFiles(ctx, j.upload.ID); err != nil {
			return err
		}
	}
	if !status.HasRejects {
		return nil
	}
	return tx.SaveUploadFile(ctx, j.upload.ID, rejectsPlace, &rejects)
}

// finish fails, and so takes its transaction back, if the upload has moved on.
func (j *uploadJob) finish(ctx context.Context, tx store.Tx, state UploadState, status UploadStatus) error {
	stored, err := store.OrZero(tx.LockUpload(ctx, j.actor.ID, j.upload.ID))
	if err != nil {
		return err
	}
	if stored.Version != j.upload.Version {
		return errSuperseded
	}
	return j.moveUpload(ctx, tx, &Upload{Upload: stored, UploadAnswers: j.upload.UploadAnswers}, state, status)
}

// remember keeps the corrections to each header. The order of a date's parts
// and the like belong to one file's cells, and are asked again for the next.
func (j *uploadJob) remember(ctx context.Context, tx store.Tx, files []*sheet.File) error {
	for _, f := range files {
		if own := j.upload.Choices.Sheets[f.Name]; f.Signature == "" || own.Kind == "" && len(own.Columns) == 0 {
			continue
		}
		reading, err := json.Marshal(sheet.Mapping{Kind: f.Mapping.Kind, Columns: f.Mapping.Columns})
		if err != nil {
			return err
		}
		if err := tx.SaveHeaderReading(ctx, j.actor.ID, f.Signature, reading); err != nil {
			return err
		}
	}
	return nil
}
