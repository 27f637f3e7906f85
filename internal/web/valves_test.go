package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
	"salnik/views"
)

func TestAValveNeedsOnlyItsTag(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	form := app.As(t, plant.Planner).Get("/valves/new").Form()
	for _, field := range new(plant.Valve).OwnFields() {
		if !form.Has(field.Name) {
			t.Errorf("the form lacks %s", field.Name)
		}
	}
	wantRefused(t, form, "tag")
	wantRefused(t, form.Set("tag", " вп-1"), "tag")
	wantRefused(t, form.Set("tag", "00123", "stem_mm", "52", "chamber_mm", "36"), "stem_mm")
	saved := form.Set("stem_mm", "", "chamber_mm", "").Submit().Want("The valve is saved.", "00123")
	form.Submit().WantPath(saved.URL.Path)
	if file := app.Valve("00123"); file.Valve.Version != 1 || file.Assessment.Verdict != "unknown" {
		t.Errorf("version %d and verdict %s, want 1 and unknown", file.Valve.Version, file.Assessment.Verdict)
	}
}

// By RD App. Б, 880-100 has a 52×36 gland, and 882-250 either 64×44 or 86×60.
func TestTheCatalogueFillsInTheGland(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Planner)
	form := c.Get("/valves/new").Form().Set("tag", "Н-1", "series", "880-100-Э")
	wantValues(t, c.Post("/valves/catalogue", form.Values).FormAt("#gland"), "stem_mm", "36", "chamber_mm", "52")
	wantStem := func(want float64, entered bool) {
		t.Helper()
		v := app.Valve("Н-1").Valve
		if got := *v.Gland().StemMM; got != want || (v.StemMM != nil) != entered || v.ChamberMM != nil {
			t.Errorf("the stem is %v (entered: %v, and the chamber: %v), want %v (%v)", got, v.StemMM != nil, v.ChamberMM != nil, want, entered)
		}
	}
	edit := func() *webtest.Form { return c.Get(app.ValvePath("Н-1") + "/edit").Form() }

	form.Submit().Want("The valve is saved.")
	wantValues(t, edit(), "stem_mm", "36", "chamber_mm", "52")
	edit().Set("name", "Задвижка").Submit().Want("The valve is saved.")
	wantStem(36, false)
	edit().Set("series", "881-100").Submit().Want("The valve is saved.")
	wantStem(44, false)

	asked := wantRefused(t, edit().Set("series", "882-250"), "series")
	wantValues(t, asked, "stem_mm", "", views.CatalogueRowField, "")
	asked.Set(views.CatalogueRowField, "15").Submit().Want("The valve is saved.")
	wantStem(60, true)

	// That stem only said which row was meant, so it goes with its series.
	edit().Set("series", "881-150").Submit().WantStatus(http.StatusOK)
	if v := app.Valve("Н-1").Valve; v.StemMM != nil {
		t.Errorf("the stem of 882-250, %v mm, stayed with another series", *v.StemMM)
	}

	edit().Set("series", "880-100", "stem_mm", "35,5").Submit().Want("The valve is saved.")
	wantStem(35.5, true)
	edit().Set("series", "881-100").Submit().Want("The valve is saved.")
	wantStem(35.5, true)
}

func TestAValveEditedMeanwhile(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c, path := app.As(t, plant.Planner), app.ValvePath("ВП-1")+"/edit"
	mine := c.Get(path).Form().Set("name", "Моё название")
	app.As(t, plant.Admin).Get(path).Form().Set("pressure_mpa", "17.5").Submit().Want("The valve is saved.")

	again := mine.Submit().WantStatus(http.StatusConflict).Want("Someone changed this").Form()
	if said := again.Problem("pressure_mpa"); !strings.Contains(said, "17.5") || app.Valve("ВП-1").Valve.Name != "" {
		t.Errorf("want the other's pressure shown and nothing saved, got %q", said)
	}
	again.Set("pressure_mpa", "17.5").Submit().Want("The valve is saved.", "Моё название")
}

func TestRetireAndRestore(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c, path := app.As(t, plant.Planner), app.ValvePath("ВП-1")
	for _, s := range []struct{ flash, listed, unlisted string }{
		{"The valve is retired.", "/valves?show=retired", "/valves"},
		{"The valve is back in service.", "/valves", "/valves?show=retired"},
	} {
		page := c.Get(path + "/edit")
		form := page.FormAt(`form[action$="/retire"]`)
		form.Set("retired", page.Doc.Find("button[name=retired]").AttrOr("value", "")).Submit().Want(s.flash)
		if len(tags(c.Get(s.listed))) != 1 || len(tags(c.Get(s.unlisted))) != 0 {
			t.Errorf("after %q it must be at %s only", s.flash, s.listed)
		}
	}
}

func TestAValvesPageShowsItsWorking(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := app.As(t, plant.Manager)
	c.Get(app.ValvePath("ВП-3")).Want("Re-tighten", "97 N·m", "3 cm³/min", "OST 26-07-2010-79", "0 of 3", "18.1", "Isolate")
	c.Get(app.ValvePath("ВП-6")).Want("Replace the packing", "3 of 3")
	c.Get(app.ValvePath("ВП-9")).Want("35.83", "table 6.1")
}

func TestHistoryIsPagedAndTheTrendDrawn(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	rows := []string{"tag,inspected_at,leak_cm3_min,note"}
	for day := range 21 {
		date := webtest.Start.AddDate(0, 0, -day-1).Format(time.DateOnly)
		rows = append(rows, "ВП-1,"+date+",1,note of "+date)
	}
	app.Import(strings.Join(rows, "\n"))
	page := app.As(t, plant.Manager).Get(app.ValvePath("ВП-1")).Want("1–20 of 21", "note of 2026-05-31").WantNot("note of 2026-05-11")
	if n := page.Doc.Find(".chart .mark").Length(); n < 2 || !strings.Contains(page.Text(".chart .limit"), "3 cm³/min") {
		t.Errorf("the trend has %d points and the limit %q, want several and 3 cm³/min", n, page.Text(".chart .limit"))
	}
	page.Follow("Next").Want("21–21 of 21", "note of 2026-05-11").WantNot("note of 2026-05-31")
}

// One valve stands for all those with the same finding, and one record for its kind.
func TestTheDemosPagesInBothLanguages(t *testing.T) {
	t.Parallel()
	app := webtest.Demo(t)
	paths, seen := []string{"/", "/valves", "/valves/new", "/plants", "/plants/new", "/users", "/users/new", "/account"}, map[string]bool{}
	first := func(kinds ...string) bool {
		fresh := slices.ContainsFunc(kinds, func(kind string) bool { return !seen[kind] })
		for _, kind := range kinds {
			seen[kind] = true
		}
		return fresh
	}
	var valves []plant.Valve
	app.Must(app.Tracker.Findings(t.Context(), tracker.Operator, time.Time{}, func(a tracker.Assessed) error {
		kinds := []string{string(a.Assessment.Verdict), string(a.Valve.Medium), string(a.Valve.Kind)}
		for _, finding := range a.Assessment.Findings {
			kinds = append(kinds, finding.Code)
		}
		if first(kinds...) {
			valves = append(valves, a.Valve)
		}
		return nil
	}))
	if len(valves) < 10 {
		t.Fatalf("the demo has only %d kinds of valve", len(valves))
	}
	for _, v := range valves {
		path := views.ValveURL(v.ID)
		paths = append(paths, path, path+"/edit", path+"/new/inspection", path+"/new/tightening")
		for _, r := range app.Valve(v.Tag).Recent {
			if kind := string(r.Fact.Kind()); first(kind) {
				paths = append(paths, path+"/new/"+kind, views.RecordURL(r.ID), views.RecordURL(r.ID)+"/correct", views.RecordURL(r.ID)+"/void")
			}
		}
	}
	c := app.As(t, plant.Admin)
	for _, lang := range i18n.Langs {
		c.Header.Set("Accept-Language", string(lang))
		for _, path := range paths {
			c.Get(path).WantPath(path).Want(i18n.For(lang).T("app.demo")).WantNot("NaN", "+Inf", "%!")
		}
	}
}
