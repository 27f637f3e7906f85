package web_test

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestInboxPage(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	p := plant.NewPlant("ГРЭС")
	app.Must(app.Tracker.SavePlant(t.Context(), tracker.Operator, p))
	steams := func(tag string) {
		app.Advance(time.Minute)
		v := plant.Valve{ID: plant.NewID(), PlantID: p.ID, Tag: tag}
		app.Must(app.Tracker.SaveValve(t.Context(), tracker.Operator, v))
		app.Must(app.Tracker.AddRecord(t.Context(), tracker.Operator,
			plant.Record{ID: plant.NewID(), ValveID: v.ID, At: app.Now(), Fact: &plant.Inspection{State: plant.Steaming}}))
	}
	c := app.As(t, plant.Planner)
	c.Get("/inbox").Want("Nothing here is waiting", "E-mail is not set up", "no e-mail address")
	steams("<b>ВП-1")
	c.Get("/inbox").Want("Urgent, with no order", "<b>ВП-1", "Isolate")
	seen := c.Get("/inbox").Want("In all: 1. New: 1.")
	steams("ВП-2")
	page := seen.FormAt(`form[action="/inbox/read"]`).Submit().Want("In all: 2. New: 1.")

	page = page.FormAt("#mail form").Set("mail_language", "en").Submit().Want("choices are saved")
	if got := page.FormAt("#mail form").Values.Get("mail_language"); got != "en" {
		t.Errorf("the language is %q", got)
	}
	c.Get("/inbox?topic=unordered&page=9").Want("ВП-2")
	c.Get("/inbox?topic=other").WantStatus(http.StatusNotFound)
	c.Post("/inbox/read", url.Values{"seen": {"yesterday"}, "csrf": page.FormAt("#mail form").Values["csrf"]}).WantStatus(http.StatusBadRequest)
	c.Get("/mail").WantStatus(http.StatusForbidden)
	app.As(t, plant.Admin).Get("/mail").Want("--smtp-host").WantNot("Send me a test message")
}

func TestTheOutboxShowsALetterThroughAFailureToItsDelivery(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	admin := app.As(t, plant.Admin)
	admin.Get("/users/"+app.User(plant.Admin).ID.String()).Form().Set("email", "admin@plant.example").Submit().WantPath("/users")
	app.Must(app.Tracker.WriteLetters(t.Context(), app.URL))
	deliver := func(outcome error) {
		app.Must(app.Tracker.DeliverLetters(t.Context(), func(context.Context, string, *notice.Letter) error { return outcome }))
	}

	page := admin.Get("/mail").Form().Submit().Want("Waiting to be sent: 1.", "Salnik: проверочное письмо") // in its reader's language
	page.Form().Submit().WantStatus(refused).Want("less than a minute ago")

	deliver(errors.New("<no route>"))
	admin.Get("/mail").Want("Waiting to be sent: 1.", "Last failure", "<no route>", "Tries so far: 1.")
	if list := admin.Get("/mail/export.csv").Body; !strings.Contains(list, "<no route>") {
		t.Errorf("the export lacks the failure: %s", list)
	}

	app.Advance(4 * time.Minute)
	deliver(nil)
	if row := admin.Get("/mail").Want("Waiting to be sent: 0.").Text("tbody tr"); !strings.HasSuffix(row, "Sent") {
		t.Errorf("the letter's row is %q", row)
	}
}
