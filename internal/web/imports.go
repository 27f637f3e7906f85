package web

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
	"salnik/views"
)

const (
	// maxUploadKB leaves room for the form around the files.
	maxUploadKB = tracker.MaxUploadBytes>>10 + maxFormKB
	// maxReplyKB is enough for every column of every sheet that a preview shows.
	maxReplyKB = 2 << 10
	// uploadTime is enough for the largest upload at 1 Mbit/s.
	uploadTime = 30 * time.Minute
)

func importRoutes(pages routes) {
	s := pages.server
	signedIn := []echo.MiddlewareFunc{s.loadSession, s.requireSignIn, s.admitUpload}
	s.routes(pages.e, append(signedIn, forms(maxUploadKB)...)...).post("/imports", listImports)
	pages.get("/imports", listImports)
	pages.get("/imports/template/:lang", importTemplate)
	pages.form("/imports/:id", showImport)
	pages.upTo(maxReplyKB).form("/imports/uploads/:id", showUpload)
	pages.post("/imports/uploads/:id/stop", stopUpload)
	pages.post("/imports/uploads/:id/discard", discardUpload)
	pages.get("/imports/uploads/:id/rejects", uploadRejects)
}

// admitUpload refuses an upload unread, or else gives it more time than the
// server allows other requests.
func (s *server) admitUpload(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := s.request(c)
		if err := r.need(tracker.Maintain); err != nil {
			return err
		}
		if c.Request().ContentLength > maxUploadKB<<10 {
			return r.render(http.StatusRequestEntityTooLarge, views.Error(r.page(), http.StatusRequestEntityTooLarge, tracker.UploadTooLarge()))
		}
		control, deadline := http.NewResponseController(c.Response()), time.Now().Add(uploadTime)
		if err := errors.Join(control.SetReadDeadline(deadline), control.SetWriteDeadline(deadline.Add(time.Minute))); err != nil {
			return err
		}
		ctx, cancel := context.WithDeadline(context.WithoutCancel(r.ctx), deadline)
		defer cancel()
		runUnder(ctx, c, next)
		return nil
	}
}

func listImports(r *request) error {
	f := r.newForm(nil)
	var id uuid.UUID
	if f.submit(func() (err error) {
		id, err = r.startUpload(f.ID)
		return err
	}) {
		return r.redirect(views.UploadURL(id))
	}
	page, err := r.listPage()
	if err != nil {
		return err
	}
	list, err := r.Tracker.Imports(r.ctx, r.actor, page)
	if err != nil {
		return err
	}
	uploads, err := r.Tracker.Uploads(r.ctx, r.actor)
	if err != nil {
		return err
	}
	return r.showForm(f, views.Imports(r.page(), f.Form, &list, uploads))
}

func (r *request) startUpload(formID uuid.UUID) (uuid.UUID, error) {
	var files []tracker.SentFile
	if sent := r.Request().MultipartForm; sent != nil {
		for _, header := range sent.File[views.UploadField] {
			file, err := header.Open()
			if err != nil {
				return uuid.Nil, err
			}
			defer file.Close()
			files = append(files, tracker.SentFile{Name: header.Filename, Size: header.Size, Content: file})
		}
	}
	id, job, err := r.Tracker.StartUpload(r.ctx, r.actor, formID, files, r.lang())
	if err == nil && job != nil {
		r.runJob(job)
	}
	return id, err
}

func importTemplate(r *request) error {
	lang := i18n.Lang(r.Param("lang"))
	if !slices.Contains(i18n.Langs, lang) {
		return tracker.ErrNotFound
	}
	var book bytes.Buffer
	if err := sheet.WriteTemplate(&book, lang); err != nil {
		return err
	}
	return r.download(i18n.For(lang).T("import.template.file")+".xlsx", table.XLSXContentType, book.Bytes())
}

// showImport has the form that reverts it.
func showImport(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	var void plant.Void
	f := r.plainForm(void.Fields())
	f.Scope = "import"
	if f.submit(func() error { return r.Tracker.RevertImport(r.ctx, r.actor, id, void.Reason) }) {
		return r.done(views.ImportURL(id), "import.revert.done")
	}
	past, err := r.Tracker.PastImport(r.ctx, r.actor, id)
	if err != nil {
		return err
	}
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	return r.showForm(f, views.PastImport(r.page(), f.Form, &past, places))
}
