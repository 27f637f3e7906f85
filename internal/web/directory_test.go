package web_test

import (
	"net/http"
	"strings"
	"testing"

	"salnik/internal/directory"
	"salnik/internal/directory/directorytest"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func TestDirectoryGroupsGiveRoles(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("plant,tag\nТЭЦ-2,ЧУЖОЙ-1\n")
	slapd := directorytest.Start(t)
	for _, login := range []string{"fitter", "visitor", "admin"} {
		slapd.AddPerson(login, "Directory "+login)
	}
	slapd.SetGroup("walkers", "fitter", "admin")
	slapd.SetGroup("planners")
	people, err := directory.Load(slapd.Settings(slapd.TLSURL, slapd.CAFile,
		directorytest.Group("walkers", "inspector", "тэц-1")+directorytest.Group("planners", "planner", "")))
	app.Must(err)
	app.Tracker.UseDirectory(people)
	signIn := func(login, password string) int { return app.Visitor(t).SignIn(login, password).Status }

	fitter := app.Visitor(t)
	fitter.SignIn("Fitter", directorytest.Password).WantPath("/")
	if got := strings.Join(tags(fitter.Get("/valves")), " "); got != "ВП-1" {
		t.Errorf("an inspector of one plant sees %s", got)
	}
	fitter.Get("/valves/new").WantStatus(http.StatusForbidden)
	for _, try := range [][2]string{{"fitter", "wrong"}, {"visitor", directorytest.Password}, {"admin", directorytest.Password}} {
		if got := signIn(try[0], try[1]); got != http.StatusUnauthorized {
			t.Errorf("%v: status %d", try, got)
		}
	}

	rename := func(to string) {
		p := app.Valve("ВП-1").Plant
		p.Name = to
		app.Must(app.Tracker.SavePlant(t.Context(), tracker.Operator, p))
	}
	rename("Южная ТЭЦ")
	if err := app.Tracker.SyncDirectory(t.Context()); err == nil || !strings.Contains(err.Error(), "тэц-1") {
		t.Errorf("a group whose plant was renamed: %v", err)
	}
	fitter.Get("/valves").WantPath("/valves").Want("ВП-1")
	rename("ТЭЦ-1")

	slapd.AddPerson("verbose", strings.Repeat("я", 201))
	slapd.SetGroup("planners", "fitter", "verbose")
	app.Visitor(t).SignIn("verbose", directorytest.Password).WantPath("/")
	app.Must(app.Tracker.SyncDirectory(t.Context()))
	fitter.Get("/valves/new").WantStatus(http.StatusOK)
	if got := tags(fitter.Get("/valves")); len(got) != 2 {
		t.Errorf("a planner of every plant sees %v", got)
	}

	slapd.SetGroup("planners")
	slapd.SetGroup("walkers")
	app.Must(app.Tracker.SyncDirectory(t.Context()))
	fitter.Get("/valves").WantPath("/login")
	slapd.SetGroup("walkers", "fitter")
	if got := signIn("fitter", directorytest.Password); got != http.StatusOK {
		t.Errorf("back in a group: status %d", got)
	}
	fitter.Get("/valves").WantPath("/login")

	admin := app.As(t, plant.Admin)
	if users := admin.Get("/users").Body; strings.Contains(users, "visitor") {
		t.Error("somebody with no role became a user")
	}
	page, _ := admin.Get("/users").Doc.Find(`a:contains("Directory fitter")`).Attr("href")
	admin.Get(page).Form().Set("disabled", "yes").Submit().WantPath("/users")
	if got := signIn("fitter", directorytest.Password); got != http.StatusUnauthorized {
		t.Errorf("disabled here, but a member there: status %d", got)
	}

	slapd.Stop()
	app.ExpectErrors.Store(true)
	for range 10 { // these use up no tries
		signIn("visitor", directorytest.Password)
	}
	if page := app.Visitor(t).SignIn("visitor", directorytest.Password); page.Status != http.StatusServiceUnavailable || !strings.Contains(page.Body, "directory does not answer") {
		t.Errorf("with the directory away: status %d", page.Status)
	}
	app.As(t, plant.Admin)
}
