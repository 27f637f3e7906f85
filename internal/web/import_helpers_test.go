package web_test

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
	"salnik/views"
)

// importer is a user of the import page, without JavaScript.
type importer struct {
	*webtest.Client
	t   *testing.T
	app *webtest.App
}

func importAs(t *testing.T, app *webtest.App, role plant.Role) importer {
	t.Helper()
	return importer{app.As(t, role), t, app}
}

// post sends the page's form with files, given as names and contents in turn.
func (u importer) post(page *webtest.Page, files ...string) *webtest.Page {
	u.t.Helper()
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	for _, name := range []string{views.CSRFField, "id"} {
		u.app.Must(w.WriteField(name, page.Form().Values.Get(name)))
	}
	for file := range slices.Chunk(files, 2) {
		part, err := w.CreateFormFile(views.UploadField, file[0])
		u.app.Must(err)
		_, err = part.Write([]byte(file[1]))
		u.app.Must(err)
	}
	u.app.Must(w.Close())
	return u.settled(u.Do(http.MethodPost, "/imports", w.FormDataContentType(), &body))
}

func (u importer) upload(files ...string) *webtest.Page {
	u.t.Helper()
	return u.post(u.Get("/imports"), files...)
}

// settled follows a page of progress as a browser does.
func (u importer) settled(page *webtest.Page) *webtest.Page {
	u.t.Helper()
	for page.Header.Get("Refresh") != "" {
		time.Sleep(50 * time.Millisecond)
		page = u.Get(page.URL.Path)
	}
	return page
}

// press sends the preview's form by one of its buttons, with these names and values.
func (u importer) press(page *webtest.Page, button string, pairs ...string) *webtest.Page {
	u.t.Helper()
	if page.Doc.Find(`button[name=do][value=`+button+`]`).Length() == 0 {
		u.t.Fatalf("there is no button %q:\n%.1500s", button, page.Text("main"))
	}
	form := page.Form().Set(pairs...)
	form.Values.Set("do", button)
	return u.settled(form.Submit())
}

func (u importer) commit(page *webtest.Page, pairs ...string) *webtest.Page {
	u.t.Helper()
	return u.press(page, "commit", pairs...).Want("The import is finished")
}

// wantFates takes the numbers of wrong, changed, new and unchanged rows.
func wantFates(t *testing.T, page *webtest.Page, want string) *webtest.Page {
	t.Helper()
	if got := page.Text(".chips b"); got != want {
		t.Fatalf("wrong, changed, new and unchanged: %q, want %q\n%s\n%.1500s", got, want, page.Text(".preview"), page.Text("main"))
	}
	return page
}

func valvesInService(t *testing.T, app *webtest.App) int {
	t.Helper()
	list, err := app.Tracker.ListValves(t.Context(), tracker.Operator, tracker.ValveFilter{}, tracker.Order{}, 1)
	app.Must(err)
	return list.Page.Total
}

func downloadedBook(t *testing.T, app *webtest.App, page *webtest.Page) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(page.WantStatus(http.StatusOK).Body))
	app.Must(err)
	t.Cleanup(func() { app.Must(book.Close()) })
	return book
}

func savedBook(app *webtest.App, book *excelize.File) string {
	content, err := book.WriteToBuffer()
	app.Must(err)
	return content.String()
}
