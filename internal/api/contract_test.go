package api_test

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"

	"salnik/internal/calc"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// operations are the document's, as "GET /valves/{id}".
func operations(t *testing.T) (all []string) {
	for path, item := range document(t).Paths.Map() {
		for method := range item.Operations() {
			all = append(all, method+" "+strings.TrimPrefix(path, v1))
		}
	}
	slices.Sort(all)
	return all
}

func TestTheDocumentIsValidAndHasExactlyTheRoutes(t *testing.T) {
	t.Parallel()
	if err := document(t).Validate(t.Context()); err != nil {
		t.Error(err)
	}
	var routes []string
	for _, route := range mounted().Routes() {
		routes = append(routes, route.Method+" "+strings.ReplaceAll(strings.TrimPrefix(route.Path, v1), ":id", "{id}"))
	}
	slices.Sort(routes)
	if diff := cmp.Diff(routes, operations(t)); diff != "" {
		t.Error(diff)
	}
	(&client{t: t, url: webtest.Empty(t).URL}).get("/openapi.json").want(http.StatusOK).has("info.title", "Salnik")
}

// call is a request that succeeds for the least role and those above it. In its
// path and body, <plant>, <valve>, <record> and <order> stand for ids.
type call struct {
	operation, id, body string
	least               plant.Role
}

var ranks = []plant.Role{plant.Manager, plant.Inspector, plant.Planner, plant.Admin}

func calls() []call {
	all := []call{
		{"GET /plants", "", "", plant.Manager},
		{"POST /plants", "", `{"name": "<new>"}`, plant.Admin},
		{"GET /plants/{id}", "<plant>", "", plant.Manager},
		{"PATCH /plants/{id}", "<plant>", `{"retightenings_allowed": 2}`, plant.Admin},
		{"GET /valves", "", "", plant.Manager},
		{"POST /valves", "", `{"plant_id": "<plant>", "tag": "<new>"}`, plant.Planner},
		{"GET /valves/{id}", "<valve>", "", plant.Manager},
		{"PATCH /valves/{id}", "<valve>", `{"name": "<new>"}`, plant.Planner},
		{"GET /valves/{id}/findings", "<valve>", "", plant.Manager},
		{"GET /findings", "", "", plant.Manager},
		{"GET /records", "", "", plant.Manager},
		{"POST /records", "", `{"kind": "counter", "valve_id": "<valve>", "hours": 1}`, plant.Inspector},
		{"GET /records/{id}", "<record>", "", plant.Manager},
		{"POST /records/{id}/void", "<record>", `{"reason": "slip"}`, plant.Inspector},
		{"POST /records/{id}/correct", "<record>", `{"kind": "counter", "reason": "slip", "hours": 2}`, plant.Inspector},
		{"POST /counter-readings", "", `{"readings": [{"valve_id": "<valve>", "read_at": "2026-06-01T00:00:00Z", "hours": 1}]}`, plant.Inspector},
		{"GET /work-orders", "", "", plant.Manager},
		{"POST /work-orders", "", `{"valve_id": "<valve>"}`, plant.Planner},
		{"GET /work-orders/{id}", "<order>", "", plant.Manager},
		{"PATCH /work-orders/{id}", "<order>", `{"crew": "<new>"}`, plant.Planner},
		{"POST /work-orders/{id}/cancel", "<order>", `{"reason": "twice"}`, plant.Planner},
		{"POST /work-orders/{id}/complete", "<order>", `{"permit": "7", "isolated": true, "records": [{"kind": "tightening", "purpose": "retightening", "torque_nm": 83}]}`, plant.Planner},
		{"GET /assignees", "", "", plant.Planner},
		{"GET /calculators", "", "", plant.Manager},
	}
	for _, c := range calc.All {
		all = append(all, call{"POST /calculators/" + c.Name, "", c.Example, plant.Manager})
	}
	return all
}

// fill makes what a call needs on a leaking valve, and returns the call's ids.
func fill(t *testing.T, app *webtest.App, tag string, c call) *strings.Replacer {
	t.Helper()
	v, inspector := app.Valve(tag).Valve, app.User(plant.Inspector)
	ids := []string{"<plant>", v.PlantID.String(), "<valve>", v.ID.String(), "<new>", plant.NewID().String()}
	switch c.id {
	case "<record>":
		r := plant.Record{ID: plant.NewID(), ValveID: v.ID, Fact: &plant.CounterReading{Hours: new(1.0)}}
		app.Must(app.Tracker.AddRecord(t.Context(), inspector, r))
		ids = append(ids, c.id, r.ID.String())
	case "<order>":
		app.Advance(time.Second)
		app.Must(app.Tracker.AddRecord(t.Context(), inspector, plant.Record{ID: plant.NewID(), ValveID: v.ID, Fact: &plant.Inspection{State: plant.Jet}}))
		app.Advance(time.Second)
		raised, err := app.Tracker.RaiseOrders(t.Context(), tracker.Operator, []uuid.UUID{v.ID}, nil)
		app.Must(err)
		ids = append(ids, c.id, slices.Concat(raised.New, raised.Existing)[0].String())
	}
	return strings.NewReplacer(ids...)
}

func (c *client) call(one call, ids *strings.Replacer) *answer {
	c.t.Helper()
	method, path, _ := strings.Cut(one.operation, " ")
	return c.do(method, ids.Replace(strings.Replace(path, "{id}", one.id, 1)), ids.Replace(one.body))
}

func nothing() *strings.Replacer {
	id := plant.NewID().String()
	return strings.NewReplacer("<plant>", id, "<valve>", id, "<record>", id, "<order>", id, "<new>", id)
}

func TestEveryOperationGivesEachDocumentedAnswer(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	byRole := map[plant.Role]*client{}
	for _, role := range ranks {
		byRole[role] = as(t, app, role)
	}
	admin, hasty, stranded := byRole[plant.Admin], as(t, app, plant.Admin), strandedClient(t, app)
	seen := map[string][]string{"GET /openapi.json": {"200", "500"}}
	note := func(c call, a *answer) { seen[c.operation] = append(seen[c.operation], strconv.Itoa(a.status), "500") }

	for _, c := range calls() {
		ids := fill(t, app, "ВП-2", c)
		note(c, admin.with("Authorization").call(c, ids).want(http.StatusUnauthorized))
		note(c, stranded.call(c, ids).want(http.StatusForbidden))
		note(c, admin.call(call{c.operation + "?colour=red", c.id, c.body, c.least}, ids).want(http.StatusBadRequest).has("errors.*.field", "colour"))
		if c.id != "" {
			note(c, admin.call(c, nothing()).want(http.StatusNotFound))
		}
		if c.body != "" {
			plus := func(member string) call {
				return call{c.operation, c.id, strings.Replace(c.body, "{", "{"+member+",", 1), c.least}
			}
			note(c, admin.with("Content-Type", "text/plain").call(c, ids).want(http.StatusUnsupportedMediaType))
			note(c, admin.call(plus(`"a": "`+strings.Repeat("a", 1<<20)+`"`), ids).want(http.StatusRequestEntityTooLarge))
			note(c, admin.call(plus(`"colour": 1`), ids).refuses("colour"))
			note(c, admin.call(plus(`"version": 999`), ids))
		}
		for rank, role := range ranks {
			a := byRole[role].call(c, fill(t, app, "ВП-2", c))
			if note(c, a); rank < slices.Index(ranks, c.least) {
				a.want(http.StatusForbidden)
			} else if a.status != http.StatusCreated {
				a.want(http.StatusOK)
			}
		}
	}

	for range 1200 {
		hasty.get("/valves/none").want(http.StatusNotFound)
	}
	for _, c := range calls() {
		note(c, hasty.call(c, nothing()).want(http.StatusTooManyRequests))
	}
	admin.get("/plants").want(http.StatusOK)
	app.Advance(time.Minute)
	hasty.get("/plants").want(http.StatusOK)

	app.DB.Close()
	for _, c := range calls() {
		note(c, admin.call(c, nothing()).want(http.StatusServiceUnavailable))
	}

	for _, name := range operations(t) {
		method, path, _ := strings.Cut(name, " ")
		documented := append(slices.Collect(maps.Keys(document(t).Paths.Value(v1+path).GetOperation(method).Responses.Map())), "500")
		distinct := func(all []string) []string { return slices.Compact(slices.Sorted(slices.Values(all))) }
		if diff := cmp.Diff(distinct(documented), distinct(seen[name])); diff != "" {
			t.Errorf("%s (-documented +seen):\n%s", name, diff)
		}
	}
}

// strandedClient has a token for a plant at which its user no longer works.
func strandedClient(t *testing.T, app *webtest.App) *client {
	t.Helper()
	here, there := app.Valve("ВП-1").Plant.ID, app.Valve("ТАЙНА-1").Plant.ID
	u := saveUser(t, app, plant.User{ID: plant.NewID(), Login: "moved", Name: "Moved", Role: plant.Planner}, webtest.Password)
	c := newClient(t, app, u, plant.Planner, here)
	u.Role, u.Grants = "", []plant.Grant{{PlantID: there, Role: plant.Planner}}
	saveUser(t, app, u.User, "")
	return c
}

func saveUser(t *testing.T, app *webtest.App, u plant.User, password string) tracker.Actor {
	t.Helper()
	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, u, password))
	users, err := app.Tracker.Users(t.Context(), tracker.Operator)
	app.Must(err)
	return tracker.Actor{User: users[slices.IndexFunc(users, func(x plant.User) bool { return x.ID == u.ID })]}
}

func TestNoOperationTellsOfAnotherPlant(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	own, other := app.Valve("ВП-1").Plant.ID, app.Valve("ТАЙНА-1")
	saveUser(t, app, plant.User{ID: plant.NewID(), Login: "far", Name: "ТАЙНА", Grants: []plant.Grant{{PlantID: other.Plant.ID, Role: plant.Planner}}}, webtest.Password)
	local := saveUser(t, app, plant.User{ID: plant.NewID(), Login: "near", Name: "Near", Grants: []plant.Grant{{PlantID: own, Role: plant.Admin}}}, webtest.Password)
	fill(t, app, "ТАЙНА-1", call{id: "<order>"})
	silent := func(a *answer) *answer {
		t.Helper()
		for _, secret := range []string{"ТАЙНА", "ГРЭС", "Блок 9", other.Plant.ID.String(), other.Valve.ID.String()} {
			if strings.Contains(a.body, secret) {
				t.Errorf("%s tells of %s: %s", a.what, secret, a.body)
			}
		}
		return a
	}
	// One is narrowed by its token, and the other by its user.
	for _, c := range []*client{newClient(t, app, app.User(plant.Admin), plant.Admin, own), newClient(t, app, local, plant.Admin)} {
		for _, one := range calls() {
			ids := fill(t, app, "ТАЙНА-1", one)
			before := app.Valve("ТАЙНА-1")
			foreign, absent := silent(c.call(one, ids)), c.call(one, nothing())
			timeless := func(a *answer) string { return strings.Split(a.body, "next_changed_since")[0] }
			if foreign.status != absent.status || timeless(foreign) != timeless(absent) {
				t.Errorf("%s answers %d %s, but for an unknown id %d %s", foreign.what, foreign.status, foreign.body, absent.status, absent.body)
			}
			if after := app.Valve("ТАЙНА-1"); !cmp.Equal(before.Valve, after.Valve) || before.Page != after.Page || before.Plant.Version != after.Plant.Version {
				t.Errorf("%s changed the other plant", foreign.what)
			}
		}
		for _, list := range []string{"/valves", "/records", "/findings", "/work-orders"} {
			silent(c.get(list + "?changed_since=2000-01-01T00:00:00Z").want(http.StatusOK))
			for _, filter := range []string{"tag=ТАЙНА-1", "plant_id=" + other.Plant.ID.String()} {
				c.get(fmt.Sprintf("%s?%s", list, filter)).want(http.StatusOK).has("items", "[]")
			}
		}
		silent(c.get("/findings?as_of=2026-06-01").want(http.StatusOK))
		c.get("/records?valve_id="+other.Valve.ID.String()).has("items", "[]")
		silent(c.post("/records", `{"kind": "counter", "plant": "ГРЭС-9", "tag": "ТАЙНА-1", "hours": 1}`).refuses("plant"))
		c.post("/plants", `{"name": "ГРЭС-9"}`).want(http.StatusForbidden)
	}
}

func TestEveryFailureUnderAPIIsAProblem(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c := as(t, app, plant.Planner)
	for _, path := range []string{"", "/nothing", "/calculators/nothing", "/../v2/valves", "/.."} {
		c.get(path).want(http.StatusNotFound).has("type", "urn:salnik:problem:not-found", "status", "404")
	}
	if allow := c.do(http.MethodDelete, valvePath(app, "ВП-1"), "").want(http.StatusMethodNotAllowed).header.Get("Allow"); !strings.Contains(allow, "PATCH") {
		t.Errorf("Allow is %q", allow)
	}
	if page := app.Visitor(t).Get("/apiary").WantStatus(http.StatusNotFound); !strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") {
		t.Error("a page's failure is no longer a page")
	}
	app.As(t, plant.Admin).Get(v1 + "/plants").WantStatus(http.StatusUnauthorized) // a session is no token
	c.with("Accept-Language", "ru-RU, en;q=0.5").post("/valves", `{"plant": "ТЭЦ-1"}`).refuses("tag").
		has("title", "Значения не приняты", "detail", "tag: Нужно указать значение.")
	for _, body := range []string{"", `{"tag": `, `{} {}`, "{\"tag\": \"\xc2\xcf-3\"}"} {
		c.post("/valves", body).want(http.StatusBadRequest)
	}
	c.post("/valves", `[]`).refuses("null")
}
