package web

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/report/table"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
	"salnik/views"
)

// jobPatience is how long a request waits for its job, so that a small file
// leads straight to the result and not to a page of progress.
const jobPatience = 2 * time.Second

// runJob lets the job outlive the request.
func (r *request) runJob(job tracker.UploadJob) {
	ctx, log, done := context.WithoutCancel(r.ctx), r.Log, make(chan struct{})
	go func() {
		defer close(done)
		if err := job(ctx); err != nil {
			log.ErrorContext(ctx, "an import failed", "error", err)
		}
	}()
	select {
	case <-done:
	case <-time.After(jobPatience):
	}
}

func showUpload(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	u, err := r.Tracker.Upload(r.ctx, r.actor, id)
	if err != nil {
		return err
	}
	f, flash := r.editForm(nil, u.Version), ""
	if f.submit(func() (err error) {
		flash, err = r.reply(u, f.Version)
		return err
	}) {
		return r.done(views.UploadURL(id), flash)
	}
	if u.Is(tracker.UploadRunning) {
		// A header, so that it needs no script.
		r.Response().Header().Set("Refresh", "2")
		return r.show(views.UploadProgress(r.page(), u))
	}
	shown := views.UploadView{Upload: u, Fate: tracker.Fate(r.QueryParam("rows"))}
	if shown.Fate != "" && !slices.Contains(tracker.Fates, shown.Fate) {
		return errBadRequest
	}
	if shown.PageNumber, err = r.listPage(); err != nil {
		return err
	}
	if shown.Places, err = r.places(tracker.Maintain); err != nil {
		return err
	}
	return r.showForm(f, views.UploadPage(r.page(), f.Form, shown))
}

// reply returns the id of what to tell the user, if anything.
func (r *request) reply(u *tracker.Upload, version int) (flash string, err error) {
	sent := r.Request().PostForm
	answer := func(chosen, typed string) string { return cmp.Or(strings.TrimSpace(sent.Get(typed)), sent.Get(chosen)) }
	reply := tracker.UploadReply{
		Version: version, Lang: r.lang(), Plant: answer("plant", "new_plant"), TimeZone: sent.Get("time_zone"),
		Commit: sent.Get("do") == "commit", Forget: sent.Get("do") == "forget", Partial: sent.Get("partial") == "yes",
	}
	preview := cmp.Or(u.Preview, &tracker.Preview{})
	for i := range preview.Questions {
		reply.Answers = append(reply.Answers, answer(views.UploadInput("answer", i), views.UploadInput("typed", i)))
	}
	for i, s := range preview.Sheets {
		said := tracker.SheetReply{Kind: sent.Get(views.UploadInput("kind", i))}
		for _, c := range s.Columns {
			said.Columns = append(said.Columns, sheet.ColumnChoice{
				Field: sent.Get(views.UploadInput("field", i, c.Index)), Unit: sent.Get(views.UploadInput("unit", i, c.Index)),
			})
		}
		reply.Sheets = append(reply.Sheets, said)
	}
	job, commits, err := r.Tracker.ReplyToUpload(r.ctx, r.actor, u.ID, reply)
	switch {
	case errors.Is(err, tracker.ErrEditedMeanwhile) && u.Is(tracker.UploadDraft):
		return "import.upload.stale", nil
	case errors.Is(err, tracker.ErrEditedMeanwhile):
		return "", nil // sent twice: the page shows what the first has done
	case err != nil:
		return "", err
	}
	if r.runJob(job); reply.Commit && !commits {
		return "import.commit.look_again", nil
	}
	return "", nil
}

func (r *request) onUpload(do func(context.Context, tracker.Actor, uuid.UUID) error) (uuid.UUID, error) {
	id, err := r.id()
	if err != nil {
		return id, err
	}
	return id, do(r.ctx, r.actor, id)
}

func stopUpload(r *request) error {
	id, err := r.onUpload(r.Tracker.StopUpload)
	if err != nil {
		return err
	}
	return r.redirect(views.UploadURL(id))
}

func discardUpload(r *request) error {
	if _, err := r.onUpload(r.Tracker.DiscardUpload); err != nil {
		return err
	}
	return r.done("/imports", "import.upload.discarded")
}

func uploadRejects(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	book, err := r.Tracker.UploadRejects(r.ctx, r.actor, id)
	if err != nil {
		return err
	}
	return r.download(i18n.For(r.lang()).T("import.rejects.file")+".xlsx", table.XLSXContentType, book)
}
