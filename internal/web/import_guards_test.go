package web_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/web"
	"salnik/internal/webtest"
	"salnik/views"
)

func TestImportStaysWithinOnesPlants(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("plant,tag\nГРЭС,Д-1\n")
	admin := importAs(t, app, plant.Admin)
	theirs := admin.upload("secret.csv", "plant,tag\nГРЭС,Д-2\nТЭЦ-1,ВП-2\n")
	past := admin.commit(theirs).Follow("Details").URL.Path

	planner := app.User(plant.Planner).User
	planner.Role, planner.Grants = "", []plant.Grant{{PlantID: app.Valve("ВП-1").Plant.ID, Role: plant.Planner}}
	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, planner, ""))
	u := importAs(t, app, plant.Planner)
	token := url.Values{views.CSRFField: u.Get("/imports").WantNot("ГРЭС", "secret.csv").Form().Values[views.CSRFField], "reason": {"x"}}
	for _, path := range []string{past, theirs.URL.Path, theirs.URL.Path + "/rejects"} {
		u.Get(path).WantStatus(http.StatusNotFound)
	}
	for _, path := range []string{past, theirs.URL.Path, theirs.URL.Path + "/stop", theirs.URL.Path + "/discard"} {
		u.Post(path, token).WantStatus(http.StatusNotFound)
	}

	said := func(name string) string {
		page := u.upload("a.csv", "plant,tag\n"+name+",Д-1\n", "b.csv", "plant,tag,inspected_at,state\n"+name+",Д1,2026-05-20,dry\n")
		return strings.ReplaceAll(wantFates(t, page, "2 0 0 0").Text("main"), name, "…")
	}
	if hidden, absent := said("ГРЭС"), said("АЭС"); hidden != absent {
		t.Errorf("a hidden plant differs from none:\n%s\n%s", hidden, absent)
	}
	form := u.upload("a.csv", "tag\nД-3\n").WantNot("ГРЭС").Form()
	form.Values.Set("plant", "ГРЭС")
	wantFates(t, u.settled(form.Submit()), "1 0 0 0")

	for _, role := range []plant.Role{plant.Inspector, plant.Manager} {
		c := app.As(t, role)
		c.Get("/imports").WantStatus(http.StatusForbidden)
		c.Post("/imports", nil).WantStatus(http.StatusForbidden).Want("Your role does not allow this.")
	}
}

// unread fails a test that reads it.
type unread struct{ t *testing.T }

func (u unread) Read([]byte) (int, error) {
	u.t.Error("the body was read")
	return 0, io.EOF
}

func TestUploadLimits(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	u.upload().WantStatus(refused).Want("Choose at least one file.")
	u.upload(slices.Repeat([]string{"a.csv", "tag\nА\n"}, 21)...).WantStatus(refused).Want("no more than 20 files")

	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, app.URL+"/imports", unread{t})
	request.ContentLength = 201 << 20
	for _, cookie := range u.Jar.Cookies(request.URL) {
		request.AddCookie(cookie)
	}
	request.Header.Set("Accept-Language", "en")
	answer := httptest.NewRecorder()
	web.New(web.Config{Tracker: app.Tracker, Sessions: app.DB.Sessions()}).ServeHTTP(answer, request)
	if answer.Code != http.StatusRequestEntityTooLarge || !strings.Contains(answer.Body.String(), "larger than 200") {
		t.Errorf("201 MB: status %d", answer.Code)
	}

	form := u.Get("/imports")
	first := u.post(form, "a.csv", "tag\nА\n").URL.Path
	u.post(form, "a.csv", "tag\nА\n").WantPath(first)
	for i := range 9 {
		u.post(form, "a.csv", fmt.Sprintf("tag\n%d\n", i)).WantStatus(http.StatusOK)
	}
	u.upload("a.csv", "tag\nА\n").WantStatus(refused).Want("10 unfinished uploads")
	u.Post(first+"/discard", form.Form().Values).Want("The upload is discarded.")
	u.Get(first).WantStatus(http.StatusNotFound)

	for _, step := range []struct {
		wait time.Duration
		left int
	}{{7 * 24 * time.Hour, 9}, {time.Second, 0}} {
		app.Advance(step.wait)
		_, err := app.Tracker.Sweep(t.Context())
		app.Must(err)
		if uploads, err := app.Tracker.Uploads(t.Context(), app.User(plant.Planner)); len(uploads) != step.left || err != nil {
			t.Errorf("%d uploads are left (%v), want %d", len(uploads), err, step.left)
		}
	}
}

func TestAFileOfSeveralPartsIsReadWhole(t *testing.T) {
	t.Parallel()
	u := importAs(t, oneValve(t), plant.Planner)
	for _, size := range []int{1 << 20, 2<<20 + 1} {
		const head, tail = "tag\nА-1", "\nА-2"
		wantFates(t, u.upload("a.csv", head+strings.Repeat(" ", size-len(head)-len(tail))+tail), "0 0 2 0")
	}
}

// commitElsewhere begins a commit as another instance would, and returns its job unstarted.
func commitElsewhere(t *testing.T, app *webtest.App, preview *webtest.Page) tracker.UploadJob {
	t.Helper()
	other, id := tracker.New(app.DB, app.Now), uuid.MustParse(strings.TrimPrefix(preview.URL.Path, "/imports/uploads/"))
	upload, err := other.Upload(t.Context(), app.User(plant.Planner), id)
	app.Must(err)
	job, _, err := other.ReplyToUpload(t.Context(), app.User(plant.Planner), id, tracker.UploadReply{Version: upload.Version, Commit: true, Lang: i18n.English})
	app.Must(err)
	return job
}

func TestProgressIsTrueOnAnyInstance(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	preview := u.upload("a.csv", "tag\nВП-2\n")
	for says, end := range map[string]func(progress *webtest.Page){
		"The work was stopped":     func(progress *webtest.Page) { progress.Form().Submit() },
		"The work was interrupted": func(*webtest.Page) { app.Advance(2 * time.Minute) },
	} {
		job := commitElsewhere(t, app, preview)
		progress := u.Get(preview.URL.Path).Want("Importing", "Waiting")
		if progress.Header.Get("Refresh") == "" {
			t.Error("the page does not refresh itself")
		}
		end(progress)
		ended := u.Get(preview.URL.Path).Want(says, "nothing was stored")
		if app.Must(job(t.Context())); valvesInService(t, app) != 1 {
			t.Fatal("the page said that nothing was stored")
		}
		wantFates(t, u.settled(ended.Form().Submit()), "0 0 1 0")
	}
	app.Must(commitElsewhere(t, app, preview)(t.Context()))
	u.Get(preview.URL.Path).Want("Every row is in.")
	app.Valve("ВП-2")
}

func TestOnlyWhatWasPreviewedIsCommitted(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	preview := u.upload("a.csv", "tag,pressure_mpa\nВП-1,13.7\n")
	app.Import("tag,pressure_mpa\nВП-1,10\n")
	fresh := u.press(preview, "commit").Want("changed since the preview", "10 MPa → 13.7 MPa")
	u.press(preview, "commit").Want("out of date")
	if got := *app.Valve("ВП-1").Valve.PressureMPa; got != 10 {
		t.Errorf("the pressure is %v", got)
	}
	u.commit(fresh)
}

func TestImportedTextStaysText(t *testing.T) {
	t.Parallel()
	const text = `'><i id=typed>{{.x}}%s&amp`
	u := importAs(t, oneValve(t), plant.Planner)
	preview := u.upload(text, "tag,pressure_mpa,temperature_c,"+text+"\n"+text+",1,1,"+text+"\nВП-3,"+text+",1,\n")
	done := u.commit(preview, "partial", "yes")
	for _, page := range []*webtest.Page{preview, done.Follow("New"), done.Follow("Details"), u.Get("/imports")} {
		if page.Want(text).Doc.Find("#typed").Length() > 0 {
			t.Errorf("%s took the text for markup", page.URL.Path)
		}
	}
}
