package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/webtest"
)

func roundPress(f *webtest.Form, name, value string) *webtest.Page {
	f.Values.Set(name, value)
	return f.Submit()
}

// roundStarted builds a route through the pages, as В-3, В-1, В-2, and starts it.
func roundStarted(t *testing.T) (*webtest.App, *webtest.Page) {
	t.Helper()
	app := webtest.New(t)
	app.Import("plant,tag,location,medium,pressure_mpa,temperature_c,series\n" +
		"ТЭЦ,В-1,Ось 1,water,18,230,880-100-Э\nТЭЦ,В-2,Ось 2,water,18,230,880-100-Э\nТЭЦ,В-3,Ось 3,water,18,230,880-100-Э\nТЭЦ,П-1,,water,18,230,\n")
	add := app.As(t, plant.Planner).Get("/routes/new?q=В-").Form().Set("name", "Котёл", "interval_days", "7").Submit()
	route := roundPress(add.Form(), "all", "yes")
	beyond := route.Want("Changes to the route").FormAt("#stops form").Set("from", "3", "to", "9").Submit().WantStatus(http.StatusUnprocessableEntity)
	wantValues(t, beyond.FormAt("#stops form"), "from", "3", "to", "9")
	move := route.FormAt("#stops form").Set("from", "3", "to", "1")
	if tags := move.Submit().Texts("#stops .tag"); !slices.Equal(tags, []string{"В-3", "В-1", "В-2"}) {
		t.Fatalf("the stops are %v", tags)
	}
	move.Submit().WantStatus(http.StatusConflict).Want("The route changed")
	return app, app.As(t, plant.Inspector).Get("/rounds").FormAt(".start-round").Submit()
}

func TestARoundIsWalkedWithoutJavaScript(t *testing.T) {
	t.Parallel()
	app, page := roundStarted(t)
	page = page.Follow("Next stop").Want("В-3", "Ось 3", "3 cm³/min", "60 drops/min")
	page = roundPress(page.Form(), "result", "steaming").Want("Keep clear", "Isolate and depressurise", "Ось 1")
	page = roundPress(page.Follow("Correct").Form(), "result", "dry").WantNot("Keep clear")
	if history := app.Valve("В-3").Recent; len(history) != 1 {
		t.Errorf("%d records stand after a correction", len(history))
	}
	refused := roundPress(page.Form().Set("leak", "61,5"), "result", "dry").WantStatus(http.StatusUnprocessableEntity)
	page = roundPress(refused.Form(), "result", "dripping").Want("3.075 cm³/min", "Re-tighten")
	page = roundPress(page.Form(), "result", "unsafe").Want("Skipped: Unsafe", "3 of 3")
	page.FormAt(".finish-round").Submit().Want("Inspected: 2", "Skipped: 1", "Not dry: 1")
	app.As(t, plant.Manager).Get("/rounds/finished").Want("Outcome", "Inspected: 2")
	app.As(t, plant.Manager).Get("/due").Want("В-2", "П-1").WantNot("В-3")
	app.As(t, plant.Manager).Get(app.ValvePath("В-1")).Want("8 Jun 2026", "after a leak", "Котёл")
}

func TestAStopWarnsOfWhatWasFoundThereBefore(t *testing.T) {
	t.Parallel()
	app, page := roundStarted(t)
	app.Import("plant,tag,inspected_at,state,leak_cm3_min\nТЭЦ,В-3,2026-05-20,steaming,\nТЭЦ,В-1,2026-05-20,dripping,9\nТЭЦ,В-2,2026-05-20,dry,\n")
	inspector, walk := app.As(t, plant.Inspector), page.URL.Path
	const warning, idle = "Look from a safe distance", "a dry gland proves nothing"
	inspector.Get(walk+"/stops/1").Want(warning, "The gland is steaming").WantNot(idle)
	inspector.Get(app.ValvePath("В-3") + "/new/inspection").Want(warning)
	inspector.Get(walk + "/stops/2").WantNot(warning)
	if packed := inspector.Get("/walk" + walk).Body; strings.Count(packed, warning) != 1 {
		t.Errorf("the phone's copy should warn at one stop: %s", packed)
	}
	if marked := inspector.Get(walk + "/sheet").Texts("tbody .problem"); !slices.Equal(marked, []string{"Steaming"}) {
		t.Errorf("the sheet marks %v", marked)
	}
	// В-2 is in order, but has not been looked at in this round.
	if verdicts := inspector.Get(walk).Texts(".stops .verdict"); !slices.Equal(verdicts, []string{"Re-tighten", "Re-tighten"}) {
		t.Errorf("the stops show %v", verdicts)
	}
	app.As(t, plant.Planner).Get(app.ValvePath("В-3")+"/edit").Form().Set("out_of_service", "yes").Submit()
	inspector.Get(walk + "/stops/1").Want(idle)
}

func TestARoundSheetIsTypedInWholeOrNotAtAll(t *testing.T) {
	t.Parallel()
	app, page := roundStarted(t)
	page.Follow("Round sheet").Want("Ось 3", "60 drops/min")
	grid := page.Follow("Type in a sheet").Form().
		Set("inspected_at", "2026-05-30T10:00", "key-1", "9", "key-2", "1", "drops-2", "4", "key-3", "3", "cm3-3", "2,5").
		Submit().WantStatus(http.StatusUnprocessableEntity).Want("Rows to mend: 2", "is not a code", "В-1: A dry gland cannot", "Moscow, UTC+3").Form()
	if len(app.Valve("В-2").History) > 0 {
		t.Fatal("a refused sheet stored a row")
	}
	grid.Set("key-1", "", "drops-2", "")
	for range 2 {
		grid.Submit().Want("Inspected: 2", "Missed: 1", "2.5 cm³/min", "30 May 2026 10:00")
	}
	grid.Set("cm3-3", "7").Submit().Want("already saved with other values")
	if n := len(app.Valve("В-2").History); n != 1 {
		t.Errorf("%d records, want 1", n)
	}
}

func TestTheLongestRoundSheetFitsItsForm(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	var valves strings.Builder
	for i := range round.MaxStops {
		fmt.Fprintf(&valves, "ТЭЦ,В-%d,water\n", i)
	}
	app.Import("plant,tag,medium\n" + valves.String() + "ТЭЦ,П-1,water\n")
	add := app.As(t, plant.Planner).Get("/routes/new").Form().Set("name", "Все", "interval_days", "7").Submit()
	roundPress(add.Form(), "all", "yes").WantStatus(http.StatusUnprocessableEntity).Want("nothing was added")
	route := roundPress(app.As(t, plant.Planner).Get(add.URL.Path+"?q=В-").Form(), "all", "yes")
	grid := route.FormAt(".start-round").Submit().Follow("Type in a sheet").Form()
	for i := 1; i <= round.MaxStops; i++ {
		grid.Values.Set(fmt.Sprint("key-", i), "1")
		grid.Values.Set(fmt.Sprint("note-", i), strings.Repeat("я", 200))
	}
	grid.Submit().Want("Inspected: 500")
}
