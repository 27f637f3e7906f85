package api_test

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// follower reads a list's changes as the manual says to.
type follower struct {
	*client
	list, since string
}

// next returns one field of what changed since the last call, an item a page.
func (f *follower) next(field string) (values []string) {
	f.t.Helper()
	path := f.list + "?limit=1"
	if f.since != "" {
		path += "&changed_since=" + f.since
	}
	for page := f.get(path).want(http.StatusOK); ; page = f.get(path + "&cursor=" + page.at("next_cursor")).want(http.StatusOK) {
		if values = append(values, page.all("items.*."+field)...); page.at("next_cursor") == "null" {
			f.since = page.at("next_changed_since")
			return values
		}
		page.has("next_changed_since", "null")
	}
}

func (f *follower) wants(field string, want ...string) {
	f.t.Helper()
	if got := f.next(field); !slices.Equal(slices.Sorted(slices.Values(got)), want) {
		f.t.Errorf("%s changed in %v, want %v", f.list, got, want)
	}
}

func TestEachKindOfChangeIsListed(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c := as(t, app, plant.Admin)
	valves, records, findings, orders := &follower{c, "/valves", ""}, &follower{c, "/records", ""}, &follower{c, "/findings", ""}, &follower{c, "/work-orders", ""}
	valves.wants("tag", "ВП-1", "ВП-2", "ТАЙНА-1")
	records.wants("kind", "gland_set", "gland_set", "inspection", "inspection")
	findings.wants("tag", "ВП-1", "ВП-2", "ТАЙНА-1")
	for _, f := range []*follower{valves, records, findings, orders} {
		f.wants("id")
	}

	c.post("/work-orders", `{"plant": "ТЭЦ-1", "tag": "ВП-2"}`).want(http.StatusOK)
	orders.wants("lapse", "null")
	c.post("/records/"+c.get("/records?tag=ВП-2&kind=inspection").at("items.0.id")+"/void", `{"reason": "slip"}`).want(http.StatusOK)
	c.post("/records", `{"kind": "counter", "plant": "ТЭЦ-1", "tag": "ВП-2", "hours": 1}`).want(http.StatusCreated)
	records.wants("kind", "counter", "inspection")
	findings.wants("verdict", "unknown")
	orders.wants("lapse", "voided")
	valves.wants("tag")

	places, err := app.Tracker.Places(t.Context(), tracker.Operator)
	app.Must(err)
	unit := places.Units[0]
	unit.Name = "Первый"
	app.Must(app.Tracker.SaveUnit(t.Context(), tracker.Operator, unit))
	valves.wants("unit", "Первый", "Первый")
	findings.wants("unit", "Первый", "Первый")

	c.patch(valvePath(app, "ВП-1"), `{"retired": true}`).want(http.StatusOK)
	valves.wants("retired", "true")
	findings.wants("retired", "true")

	app.Advance(20 * 365 * 24 * time.Hour) // past the life of any set
	_, err = app.Tracker.Sweep(t.Context())
	app.Must(err)
	findings.wants("verdict", "replace", "replace")
	records.wants("id")
}

func TestAChangeCommittedLateIsNotMissed(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, slow := as(t, app, plant.Planner), app.Valve("ВП-1").Valve
	records, findings := &follower{c, "/records", ""}, &follower{c, "/findings", ""}
	records.next("id")
	findings.next("id")
	_, _, err := app.Tracker.Once(t.Context(), tracker.Attempt{}, func(ctx context.Context) (tracker.Answer, error) {
		err := app.Tracker.AddRecord(ctx, tracker.Operator, plant.Record{ID: plant.NewID(), ValveID: slow.ID, Fact: &plant.Inspection{State: plant.Dry}})
		// A later change is committed and read while this one is still not visible.
		c.post("/records", `{"kind": "inspection", "plant": "ТЭЦ-1", "tag": "ВП-2", "state": "damp"}`).want(http.StatusCreated)
		records.wants("tag", "ВП-2")
		findings.wants("tag", "ВП-2")
		return tracker.Answer{}, err
	})
	app.Must(err)
	for _, f := range []*follower{records, findings} {
		f.wants("tag", "ВП-1", "ВП-2")
		f.wants("tag")
	}
}

func TestPagesGiveEachItemOnceWhileOthersAreAdded(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	var sheet strings.Builder
	sheet.WriteString("plant,tag\n")
	for i := range 117 {
		fmt.Fprintf(&sheet, "ТЭЦ-1,К-%d\n", i)
	}
	app.Import(sheet.String())
	c := as(t, app, plant.Planner)
	first := c.get("/valves")
	c.post("/valves", `{"plant": "ТЭЦ-1", "tag": "новая"}`).want(http.StatusCreated)
	c.patch("/valves/"+first.at("items.0.id"), `{"name": "x"}`).want(http.StatusOK)
	cursor := first.at("next_cursor")
	last := c.get("/valves?limit=21&cursor="+cursor).has("next_cursor", "null")
	tags := slices.Concat(first.all("items.*.tag"), last.all("items.*.tag"))
	if len(first.all("items.*.id")) != 100 || len(tags) != 121 || len(slices.Compact(slices.Sorted(slices.Values(tags)))) != 121 {
		t.Errorf("got %d tags: %v", len(tags), tags)
	}
	// What changed while the pages were read comes next time.
	c.get("/valves?changed_since="+last.at("next_changed_since")).has("items.*.name", "null x")

	for path, field := range map[string]string{
		"/valves?retired=false&cursor=" + cursor: "cursor", "/findings?cursor=" + cursor: "cursor", "/valves?cursor=" + cursor[2:]: "cursor",
		"/valves?cursor=AA": "cursor", "/valves?limit=501": "limit", "/valves?limit=0": "limit", "/valves?limit=1&limit=2": "limit",
		"/valves?changed_since=2026-06-01": "changed_since", "/valves?changed_since=": "changed_since", "/valves?plant_id=1": "plant_id",
		"/valves?changed_since=9999-12-31T23:00:00-05:00": "changed_since",
		"/records?kind=leak":                              "kind", "/valves?retired=yes": "retired",
	} {
		c.get(path).want(http.StatusBadRequest).has("errors.*.field", field)
	}
	c.get("/valves?tag=%00%ff").want(http.StatusOK).has("items", "[]")
}
