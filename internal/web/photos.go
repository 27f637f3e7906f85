package web

import (
	"bytes"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/message"
	"salnik/internal/photo"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func photoRoutes(pages routes) {
	pages.upTo(views.MaxPhotoFormMB<<10).form("/records/:id/photos", addPhotos)
	pages.form("/records/:id/photos/:photo/withdraw", withdrawPhoto)
	pages.get("/photos/:id", func(r *request) error { return r.sendPhoto(false) })
	pages.get("/photos/:id/thumbnail", func(r *request) error { return r.sendPhoto(true) })
}

// addPhotos keeps the good files of a form, and names each of the others.
func addPhotos(r *request) error {
	record, valve, err := r.record()
	if err != nil {
		return err
	}
	if !r.posted() {
		return r.redirect(views.RecordURL(record.ID) + "#photos")
	}
	if !r.actor.At(valve.Plant.ID).Can(tracker.Observe) {
		return tracker.ErrForbidden
	}
	f := r.newForm(nil)
	if f.submit(func() error { return r.storePhotos(record.ID, f.ID) }) {
		return r.done(views.RecordURL(record.ID)+"#photos", "photo.saved")
	}
	if record, valve, err = r.record(); err != nil {
		return err
	}
	return r.showForm(f, views.PhotosRefused(r.page(), f.Form, &valve, &record))
}

func (r *request) storePhotos(recordID, formID uuid.UUID) error {
	var files []*multipart.FileHeader
	if sent := r.Request().MultipartForm; sent != nil {
		files = sent.File[tracker.PhotoField]
	}
	if len(files) == 0 {
		return plant.Refuse("", "photo.none_chosen")
	}
	if len(files) > plant.MaxPhotos {
		return plant.Refuse("", "photo.too_many", message.Count("max", plant.MaxPhotos))
	}
	var refused plant.Problems
	for _, file := range files {
		content, err := readPhoto(file)
		if err == nil {
			// Made of the form and the file, the id is the same when the form is sent again.
			err = r.Tracker.AddPhoto(r.ctx, r.actor, recordID, uuid.NewSHA1(formID, content), content)
		}
		if problems, ok := errors.AsType[plant.Problems](err); ok {
			refused.Add("", message.New("photo.refused", message.Text("name", file.Filename), message.List("why", problems[0].Message)))
		} else if err != nil {
			return err
		}
	}
	return refused.Err()
}

// readPhoto reads enough of a file that is too large for it to be refused as such.
func readPhoto(header *multipart.FileHeader) ([]byte, error) {
	file, err := header.Open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, photo.MaxBytes+1))
}

func withdrawPhoto(r *request) error {
	record, valve, err := r.record()
	if err != nil {
		return err
	}
	if !r.actor.At(valve.Plant.ID).CanVoid(&record) {
		return tracker.ErrForbidden
	}
	at := slices.IndexFunc(valve.RecordPhotos, func(p plant.Photo) bool { return p.ID.String() == r.Param("photo") })
	if at < 0 {
		return tracker.ErrNotFound
	}
	shot := valve.RecordPhotos[at]
	if shot.Withdrawn != nil && !r.posted() {
		return message.Fail("photo.already_withdrawn")
	}
	var void plant.Void
	f := r.plainForm(void.Fields())
	f.Scope = "photo"
	if f.submit(func() error { return r.Tracker.WithdrawPhoto(r.ctx, r.actor, record.ID, shot.ID, void.Reason) }) {
		return r.done(views.RecordURL(record.ID)+"#photos", "photo.withdrawn_now")
	}
	return r.showForm(f, views.WithdrawPhotoForm(r.page(), f.Form, &valve, &record, shot))
}

// sendPhoto lets only the reader's own browser keep a copy, and makes it ask
// before each use, so that signing out or a withdrawal takes effect at once.
func (r *request) sendPhoto(thumbnail bool) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	file, err := r.Tracker.PhotoFile(r.ctx, r.actor, id, thumbnail)
	if err != nil {
		return err
	}
	header := r.Response().Header()
	header.Set(echo.HeaderContentType, "image/jpeg")
	header.Set(echo.HeaderCacheControl, "private, no-cache")
	header.Set("ETag", `W/"`+id.String()+`"`)
	// A range would not survive the compression that every answer goes through.
	r.Request().Header.Del("Range")
	http.ServeContent(r.Response(), r.Request(), "", time.Time{}, bytes.NewReader(file))
	return nil
}
