package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func auditRows(c *webtest.Client, path string) []string {
	return c.Get(path).WantStatus(http.StatusOK).Texts("table.audit tbody tr")
}

func wantRows(t *testing.T, rows []string, want ...[]string) {
	t.Helper()
	if len(rows) != len(want) {
		t.Fatalf("%d rows, want %d: %q", len(rows), len(want), rows)
	}
	for _, parts := range want {
		if !slices.ContainsFunc(rows, func(row string) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(row, part) })
		}) {
			t.Errorf("no row has %q among %q", parts, rows)
		}
	}
}

func TestAuditSaysWhoChangedWhatWithWhichRequest(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	valve, admin, planner := app.ValvePath("ВП-1"), app.As(t, plant.Admin), app.As(t, plant.Planner)
	app.Advance(24 * time.Hour)
	planner.Get(valve+"/edit").Form().Set("pressure_mpa", "17", "name", "100% <b>_").Submit().WantPath(valve)
	app.Advance(24 * time.Hour)
	app.As(t, plant.Inspector).Get(valve+"/new/inspection").Form().Set("state", "jet").Submit()
	_, err := app.Tracker.RaiseOrders(t.Context(), app.User(plant.Planner), []uuid.UUID{app.Valve("ВП-1").Valve.ID}, nil)
	app.Must(err)
	app.Advance(24 * time.Hour)
	planner.Get("/records/"+app.Valve("ВП-1").History[0].ID.String()+"/void").Form().Set("reason", "the wrong valve").Submit()

	edit := []string{"The planner", "18.1 MPa → 17 MPa", "— → 100% <b>_", "#"}
	logged, voided := []string{"The inspector", "Jet"}, []string{"The planner", "Record voided", "the wrong valve"}
	lapsed := []string{"Work order 1", "its record was voided"}
	wantRows(t, auditRows(admin, "/audit?from=2026-06-02&to=2026-06-02"), edit)
	wantRows(t, auditRows(admin, "/audit?q="+url.QueryEscape("WRONG val")), voided)
	wantRows(t, auditRows(admin, "/audit?q="+url.QueryEscape("%%")))
	wantRows(t, auditRows(admin, "/audit?user="+app.User(plant.Inspector).ID.String()), logged)
	wantRows(t, auditRows(app.As(t, plant.Manager), valve+"/audit"),
		[]string{"Created", "By import"}, edit, logged, []string{"Work order 1", "The planner", "Open"}, voided, lapsed)

	request := admin.Get("/audit?kind=void").Texts(`a[href*="request="]`)[0]
	wantRows(t, auditRows(admin, "/audit?q="+url.QueryEscape(request)), voided, lapsed)
	imported, _ := admin.Get("/audit?kind=valve").Doc.Find(`a[href*="import="]`).Attr("href")
	wantRows(t, auditRows(admin, imported), []string{"Plant: ТЭЦ-1"}, []string{"Unit: Блок 1"}, []string{"Valve", "ВП-1"})
	app.Must(app.Tracker.RevertImport(t.Context(), app.User(plant.Planner), uuid.MustParse(strings.TrimPrefix(imported, "/audit?import=")), "the wrong file"))
	wantRows(t, auditRows(admin, imported+"&kind=revert"), []string{"Import reverted", "The planner", "the wrong file"})
	admin.Get("/audit?before=x").WantStatus(http.StatusBadRequest)
}

func TestAuditPagesMissNothingOfOneInstant(t *testing.T) {
	t.Parallel()
	app, file := webtest.New(t), "plant,tag\n"
	for i := range 120 {
		file += fmt.Sprintf("ТЭЦ-1,В-%d\n", i)
	}
	app.Import(file)
	admin := app.As(t, plant.Admin)
	var seen []string
	for path, more := "/audit?kind=valve", true; more; {
		page := admin.Get(path)
		seen = append(seen, page.Texts("table.audit a.tag")...)
		path, more = page.Doc.Find("a[rel=next]").Attr("href")
	}
	if slices.Sort(seen); len(seen) != 120 || len(slices.Compact(seen)) != 120 {
		t.Errorf("the pages list %d valves, want 120 different ones", len(seen))
	}
}

func TestAuditWordsChangesToARoutesStops(t *testing.T) {
	t.Parallel()
	app, _ := roundStarted(t)
	route := app.As(t, plant.Planner).Get("/routes").Follow("Котёл")
	roundPress(route.FormAt("#stops form:has([name=remove])"), "remove", app.Valve("В-2").Valve.ID.String())
	app.As(t, plant.Admin).Get("/audit?kind=route").
		Want("3 added and 0 removed, from No. 1", "reordered from No. 1", "0 added and 1 removed, from No. 3").
		WantNot(app.Valve("В-2").Valve.ID.String())
}
