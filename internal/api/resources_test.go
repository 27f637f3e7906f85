package api_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestAValveIsCreatedChangedAndRetired(t *testing.T) {
	t.Parallel()
	c := as(t, twoPlants(t), plant.Planner)
	made := c.post("/valves", `{"plant": "тэц-1", "tag": "00123", "unit": "Блок 2", "dn_mm": 1e2, "bolt_count": 2, "hazardous": true, "medium": "oil"}`).
		want(http.StatusCreated).has("tag", "00123", "plant", "ТЭЦ-1", "dn_mm", "100", "hazardous", "true", "kks", "null", "version", "1")
	path := strings.TrimPrefix(made.header.Get("Location"), v1)
	if got := c.get(path).want(http.StatusOK); got.body != made.body {
		t.Errorf("made %s, read %s", made.body, got.body)
	}
	c.get("/plants?").has("items.1.units.*", "Блок 1 Блок 2", "items.1.role", "planner")
	c.post("/valves", `{"plant": "ТЭЦ-1", "tag": "00123"}`).refuses("tag")
	c.post("/valves", `{"tag": "1"}`).refuses("plant")

	c.patch(path, `{"name": "Задвижка", "medium": null, "version": 1}`).want(http.StatusOK).has("name", "Задвижка", "medium", "null", "dn_mm", "100", "version", "2")
	c.patch(path, `{"name": "Клапан", "version": 1}`).want(http.StatusConflict)
	c.patch(path, `{"retired": true, "version": 1}`).want(http.StatusConflict)
	c.patch(path, `{"retired": true, "stem_mm": 52, "chamber_mm": 36}`).want(http.StatusUnprocessableEntity)
	c.patch(path, `{"retired": true, "system": "Масло"}`).want(http.StatusOK).has("retired_at", "2026-06-01T09:00:00Z", "system", "Масло", "name", "Задвижка")
	c.get("/valves?retired=true").has("items.*.tag", "00123")
	c.get("/findings?tag=00123").has("items", "[]")
	c.patch(path, `{"retired": false}`).has("retired", "false")
}

func TestAValueOfTheWrongTypeOrRangeIsNamed(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, path := as(t, app, plant.Planner), valvePath(app, "ВП-1")
	c.patch(path, `{"tag": 123, "dn_mm": "100", "pn_mpa": 250, "bolt_count": 2.125, "hazardous": "yes", "medium": "вода", "name": "a\u0000", "stem_mm": 1e999,
		"version": 0, "kks": "a", "kks": "b", "plant": "ГРЭС-9"}`).
		refuses("tag dn_mm pn_mpa bolt_count hazardous medium name stem_mm version kks plant")
	c.patch(path, `{"tag": null}`).refuses("tag")
	c.get(path).has("version", "1")
	for _, at := range []string{`"2026-05-01"`, `"2026-05-01T10:00:00"`, `"0001-01-01T00:00:00Z"`, `"2026-06-01T09:06:00Z"`, `null`} {
		c.post("/records", `{"kind": "inspection", "plant": "ТЭЦ-1", "tag": "ВП-1", "state": "dry", "inspected_at": `+at+`}`).refuses("inspected_at")
	}
	c.post("/records", `{"plant": "ТЭЦ-1", "tag": "ВП-1"}`).refuses("kind")
	c.post("/records", `{"kind": "inspection", "plant": "ТЭЦ-1", "tag": "ВП-1\u0000", "state": "dry"}`).refuses("tag")
	c.post("/records", `{"kind": "inspection", "state": "dry"}`).refuses("valve_id")
}

func TestChangesToDifferentFieldsAtOnceAreAllKept(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, path := as(t, app, plant.Planner), valvePath(app, "ВП-1")
	var group sync.WaitGroup
	for _, field := range []string{"name", "kks", "system", "location"} {
		group.Go(func() { c.patch(path, `{"`+field+`": "x"}`).has(field, "x") })
	}
	group.Wait()
	c.get(path).has("name", "x", "kks", "x", "system", "x", "location", "x", "version", "5")
}

func TestRecordsOfEveryKindComeBackAsSent(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c := as(t, app, plant.Planner)
	values := map[plant.RecordKind][]string{
		plant.KindInspection:  {`"leak": 100, "leak_unit": "drops_min"`, "state", "dripping", "leak_cm3_min", "5"}, // a drop is 0.05 cm³
		plant.KindTightening:  {`"purpose": "settling", "torque_nm": 83.5`, "torque_nm", "83.5"},
		plant.KindSet:         {`"material": "trg_rings", "rings": 5`, "rings", "5", "seal", "stem"},
		plant.KindMeasurement: {`"cracked": ["stem", "follower"]`, "cracked.*", "follower stem", "replaced", "[]"},
		plant.KindCounter:     {`"cycles": 12000, "note": "две\nстроки"`, "cycles", "12000", "hours", "null", "note", "две\nстроки"},
		plant.KindSeatTest:    {`"seat_leak_cm3_min": 0.125`, "seat_leak_cm3_min", "0.125"},
	}
	for _, kind := range plant.RecordKinds {
		when := kind.NewFact().TimeField()
		made := c.post("/records", fmt.Sprintf(`{"kind": %q, "plant": "ТЭЦ-1", "tag": "BП-1", %q: "2026-05-01T12:30:00+03:00", %s}`, kind, when, values[kind][0])).
			want(http.StatusCreated).has(values[kind][1:]...).has(when, "2026-05-01T09:30:00Z", "tag", "ВП-1", "entered_by", "The planner", "void", "null")
		c.get("/records?tag=ВП-1&kind="+string(kind)).has("items.*.id", made.at("id"))
	}
	app.As(t, plant.Manager).Get(app.ValvePath("ВП-1")).Want("The planner")
	as(t, app, plant.Inspector).post("/records", `{"kind": "tightening", "purpose": "retightening", "plant": "ТЭЦ-1", "tag": "ВП-1"}`).want(http.StatusForbidden)
}

func TestVoidingAndCorrectingReassess(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, findings := as(t, app, plant.Planner), valvePath(app, "ВП-2")+"/findings"
	old := c.get("/records?kind=inspection&tag=ВП-2").has("items.0.entered_by", "null")
	path := "/records/" + old.at("items.0.id")
	c.get(findings).has("verdict", "retighten", "leak_limit_cm3_min", "3")
	as(t, app, plant.Inspector).post(path+"/void", `{"reason": "slip"}`).want(http.StatusForbidden)
	c.post(path+"/correct", `{"kind": "inspection", "reason": "slip"}`).refuses("state")
	c.get(path).has("void", "null")

	fixed := c.post(path+"/correct", `{"kind": "inspection", "reason": "slip", "state": "dry"}`).want(http.StatusCreated).
		has("replaces_id", old.at("items.0.id"), "inspected_at", old.at("items.0.inspected_at"), "leak", "null")
	c.get(path).has("void.reason", "slip", "void.voided_by", "The planner")
	c.get(findings).has("verdict", "ok")
	c.post(path+"/void", `{"reason": "again"}`).refuses("null")
	c.post("/records/"+fixed.at("id")+"/void", `{"reason": "wrong valve"}`).has("void.voided_at", "2026-06-01T09:00:00Z")
	c.get(findings).has("verdict", "unknown")
}

func TestFindingsAreThoseOfTheCommand(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := as(t, app, plant.Manager).with("Accept-Language", "ru")
	byID := func(valves []report.Valve) map[string]report.Valve {
		index := map[string]report.Valve{}
		for _, v := range valves {
			index[v.ID] = v
		}
		return index
	}
	for query, day := range map[string]time.Time{"": {}, "&as_of=2026-01-15": time.Date(2026, 1, 15, 0, 0, 0, 0, time.UTC)} {
		var printed bytes.Buffer
		out := report.FindingsJSON(&printed, i18n.For(i18n.Russian))
		app.Must(app.Tracker.Findings(t.Context(), tracker.Operator, day, out.Add))
		app.Must(out.Close())
		var want []report.Valve
		var got struct{ Items []report.Valve }
		app.Must(json.Unmarshal(printed.Bytes(), &want))
		app.Must(json.Unmarshal([]byte(c.get("/findings?limit=500"+query).want(http.StatusOK).body), &got))
		if diff := cmp.Diff(byID(want), byID(got.Items)); diff != "" || len(want) == 0 {
			t.Errorf("%q: %s", query, diff)
		}
	}
	c.get("/findings?verdict=retighten&tag=ВП-3").has("items.*.tag", "ВП-3")
	c.get("/findings?verdict=ok&tag=ВП-3").has("items", "[]")
	c.get("/findings?verdict=ok&as_of=2026-01-15").want(http.StatusBadRequest)
}

func TestReadingsAreStoredAllOrNoneAndOnce(t *testing.T) {
	t.Parallel()
	c := as(t, twoPlants(t), plant.Inspector)
	reading := func(tag string, hour int, values string) string {
		at := webtest.Start.Add(-time.Duration(hour) * time.Hour).Format(time.RFC3339)
		return fmt.Sprintf(`{"plant": "ТЭЦ-1", "tag": %q, "read_at": %q%s}`, tag, at, values)
	}
	send := func(readings ...string) *answer {
		return c.post("/counter-readings", `{"readings": [`+strings.Join(readings, ",")+`]}`)
	}
	good := reading("ВП-1", 0, `, "hours": 5000`)
	send(good, reading("ВП-1", 1, `, "hours": -1`), `{"valve_id": 1}`).refuses("readings[1].hours readings[2].valve_id readings[2].read_at")
	send(good, reading("ВП-7", 1, `, "hours": 1`), reading("ВП-2", 1, "")).refuses("readings[1].tag readings[2].hours")
	c.get("/records?kind=counter").has("items", "[]")

	send().want(http.StatusOK).has("added", "0")
	send(good, good).want(http.StatusOK).has("added", "1", "unchanged", "1")
	many := []string{good}
	for hour := 1; hour < 1000; hour++ {
		many = append(many, reading(fmt.Sprint("ВП-", 1+hour%2), hour, fmt.Sprint(`, "hours": `, 5000-hour)))
	}
	send(append(many, good)...).refuses("readings")
	send(many...).has("added", "999", "unchanged", "1")
	send(many...).has("added", "0", "unchanged", "1000")
	c.get("/records?kind=counter&limit=1").has("items.0.entered_by", "The inspector", "items.0.hours", "5000")
}

func TestAnOrderGoesFromRaisedToVerified(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, inspector := as(t, app, plant.Planner), as(t, app, plant.Inspector)
	c.post("/work-orders", `{"plant": "ТЭЦ-1", "tag": "ВП-1"}`).has("created", "[]", "existing", "[]")
	id := c.post("/work-orders", `{"plant": "ТЭЦ-1", "tag": "ВП-2"}`).want(http.StatusOK).
		has("created.*.number", "1", "created.0.action", "retighten", "created.0.tasks.0.findings.0.code", "leak.over_norm").at("created.0.id")
	c.post("/work-orders", `{"plant": "ТЭЦ-1", "tag": "ВП-2"}`).has("created", "[]", "existing.*.id", id)
	path := "/work-orders/" + id

	const done = `{"permit": "41", "isolated": true, "records": [{"kind": "tightening", "purpose": "retightening", "torque_nm": 83}]}`
	inspector.post(path+"/complete", done).want(http.StatusForbidden)
	c.patch(path, `{"assignee_id": "`+app.User(plant.Manager).ID.String()+`"}`).refuses("assignee_id")
	c.patch(path, `{"planned_on": "02.06.2026"}`).refuses("planned_on")
	c.patch(path, `{"assignee_id": "`+app.User(plant.Inspector).ID.String()+`", "planned_on": "2026-06-02"}`).
		want(http.StatusOK).has("state", "scheduled", "assignee", "The inspector")
	c.patch(path, `{"note": "ERP 4500012"}`).has("planned_on", "2026-06-02", "assignee", "The inspector")

	c.post(path+"/complete", strings.Replace(done, "true", "false", 1)).refuses("isolated")
	c.post(path+"/complete", strings.Replace(done, "{", `{"done_at": "2027-01-01T00:00:00Z",`, 1)).refuses("done_at")
	c.post(path+"/complete", `{"permit": "41", "isolated": true, "records": [{"kind": "tightening", "purpose": "retightening"}, {"kind": "seat_test"}]}`).
		refuses("records[0].torque_nm records[1].kind")
	c.post(path+"/complete", `{"permit": "41", "isolated": true, "records": [
		{"kind": "gland_set", "material": "trg_rings", "removal_reason": "leak", "rings": 2, "closing_rings": 3}]}`).refuses("records[0].closing_rings")
	record := inspector.post(path+"/complete", done).want(http.StatusOK).has("state", "done", "permit", "41", "held", "null").at("record_ids.*")
	c.get("/records/"+record).has("kind", "tightening", "torque_nm", "83", "entered_by", "The inspector")
	c.post(path+"/cancel", `{"reason": "late"}`).want(http.StatusConflict).has("type", "urn:salnik:problem:order-closed")

	app.Advance(time.Hour)
	inspector.post("/records", `{"kind": "inspection", "plant": "ТЭЦ-1", "tag": "ВП-2", "state": "dry"}`).want(http.StatusCreated)
	c.get("/work-orders?state=verified").has("items.*.id", id, "items.0.held", "true")
}
