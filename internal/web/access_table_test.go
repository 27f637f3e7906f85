package web_test

import (
	"strings"

	"salnik/internal/calc"
	"salnik/internal/plant"
)

// who may use a route of a plant.
type who int

const (
	anyone who = iota
	viewers
	inspectors
	planners
	plantAdmins
	// companyAdmins administer every plant.
	companyAdmins
	// owner is the planner who made the thing.
	owner
)

var leastRole = map[plant.Role]who{plant.Manager: viewers, plant.Inspector: inspectors, plant.Planner: planners, plant.Admin: plantAdmins}

// access is a row of the table. In the path, :id stands for the plant's thing
// that the word before it names; elsewhere <word> does. Queries are parted by spaces.
type access struct {
	methods, path string
	who           who
	queries, body string
}

const (
	get, post, both = "GET", "POST", "GET POST"
	byPlace         = "place=<plants> place=<units>"
	bySelection     = "valve=<valves> order=<orders> outage=<outages> place=<units>"
)

func accessTable() (table []access) {
	add := func(methods string, who who, queries, body string, paths ...string) {
		for _, path := range paths {
			table = append(table, access{methods, path, who, queries, body})
		}
	}
	list := func(who who, queries string, paths ...string) {
		for _, path := range paths {
			base := strings.TrimSuffix(path, "/")
			add(get, who, queries, "", path, base+"/export.csv", base+"/export.xlsx")
		}
	}

	add(get, anyone, "", "", "/healthz", "/static/*", "/lang/:lang", "/walk", "/walk/session", "/sw.js", "/manifest.webmanifest",
		"/app/:version/:name", "/api/v1/openapi.json")
	add(both, anyone, "", "", "/login", "/setup/:token")

	list(viewers, byPlace+" q=<tag>", "/", "/valves", "/due")
	list(viewers, byPlace+" q=<tag> outage=<outages> assignee=<users>", "/orders")
	list(viewers, "", "/valves/:id", "/valves/:id/audit", "/outages", "/outages/:id", "/routes", "/routes/:id", "/rounds", "/rounds/finished", "/rounds/:id",
		"/stock", "/stock/:id", "/materials/:id", "/inbox", "/tokens")
	list(viewers, bySelection, "/materials")
	list(viewers, byPlace, "/reliability/sets")
	list(viewers, "figure=leaking figure=leaking&place=<plants> figure=leaking&valve=<valves>", "/dashboard/list")
	add(get, viewers, byPlace, "", "/dashboard", "/dashboard/report.pdf", "/dashboard/report.xlsx", "/reliability",
		"/reliability/comparison/export.csv", "/reliability/comparison/export.xlsx", "/reliability/forecast/export.csv", "/reliability/forecast/export.xlsx",
		"/documents/defect-log", "/documents/defect-log.pdf", "/documents/defect-log.xlsx")
	add(get, viewers, bySelection, "", "/documents/job-cards.pdf", "/documents/defect-list.pdf", "/documents/defect-list.xlsx",
		"/documents/materials.pdf", "/documents/materials.xlsx", "/labels", "/labels.pdf")
	add(get, viewers, "valve=<warranted>", "", "/documents/warranty", "/documents/warranty.pdf", "/documents/warranty.xlsx")
	add(get, viewers, "valve=<valves>", "", "/calc/:name")
	add(get, viewers, "", "", "/calc", "/records/:id", "/photos/:id", "/photos/:id/thumbnail", "/v/:id", "/orders/:id",
		"/rounds/:id/sheet", "/records/:id/photos", "/imports/template/:lang", "/help", "/help/:page")
	add(both, viewers, "", "", "/account", "/tokens/new")
	add(post, viewers, "", "", "/inbox", "/inbox/read", "/valves/catalogue")

	add(both, inspectors, "", "state=dry", "/valves/:id/new/:kind", "/rounds/:id/grid")
	add(get, inspectors, "", "", "/walk/rounds/:id", "/rounds/:id/stops/:number")
	add(post, inspectors, "", "result=dry&state=dry", "/rounds/:id/stops/:number", "/routes/:id/start", "/records/:id/photos")
	add(post, inspectors, "", `item={"v":1,"id":"<new>","author":"<me>","round":"<rounds>","stop":1,"valve":"<stop>","result":"dry","lang":"en","at":1780304400000,"before":{"phone":1780304400000,"server":1780304400000},"after":{"phone":1780304400000,"server":1780304400000},"entry":"<records>"}`,
		"/walk/entries", "/walk/photos")
	add(post, inspectors, "", "", "/rounds/:id/finish")

	add(both, planners, "", "reason=a slip", "/valves/new", "/valves/:id/edit", "/records/:id/correct", "/records/:id/photos/:photo/withdraw", "/records/:id/void",
		"/orders/:id/defer", "/orders/:id/release", "/orders/:id/complete", "/orders/:id/cancel",
		"/outages/new", "/outages/:id/edit", "/routes/new", "/routes/:id/edit", "/routes/:id/add", "/stock/new", "/imports", "/imports/:id")
	add(get, planners, "", "", "/imports/export.csv", "/imports/export.xlsx")
	add(post, planners, "", "movement=receipt&pieces=1", "/stock/:id", "/materials/:id")
	add(post, planners, "", "all=1", "/valves/:id/retire", "/orders/:id", "/outages/:id", "/routes/:id")
	add(post, planners, "", "valve=<valves>", "/orders/raise")
	add(post, planners, "", "order=<orders>&version-<orders>=1&assignee=<users>", "/orders/assign")

	add(both, owner, "", "", "/imports/uploads/:id")
	add(get, owner, "", "", "/imports/uploads/:id/rejects")
	add(post, owner, "", "", "/imports/uploads/:id/stop", "/imports/uploads/:id/discard")

	add(get, plantAdmins, "", "", "/plants")
	list(plantAdmins, "q=<tag> user=<users> import=<imports>", "/audit")
	add(both, plantAdmins, "", "", "/plants/:id", "/plants/:id/units/new", "/units/:id")

	list(companyAdmins, "", "/users", "/mail", "/backups")
	add(post, companyAdmins, "", "", "/mail")
	add(both, companyAdmins, "", "", "/plants/new", "/users/new", "/users/:id")

	const api = "/api/v1"
	add(get, viewers, "plant_id=<plants>", "", api+"/valves", api+"/findings", api+"/records", api+"/work-orders")
	add(get, viewers, "", "", api+"/plants", api+"/plants/:id", api+"/valves/:id", api+"/valves/:id/findings", api+"/records/:id",
		api+"/work-orders/:id", api+"/calculators")
	for _, c := range calc.All {
		add(post, viewers, "", c.Example, api+"/calculators/"+c.Name)
	}
	add(post, inspectors, "", `{"kind": "counter", "valve_id": "<valves>", "hours": 1}`, api+"/records")
	add(post, inspectors, "", `{"readings": [{"valve_id": "<valves>", "read_at": "2026-06-01T00:00:00Z", "hours": 1}]}`, api+"/counter-readings")
	add(get, planners, "", "", api+"/assignees")
	add(post, planners, "", `{"reason": "a slip"}`, api+"/records/:id/void", api+"/work-orders/:id/cancel")
	add(post, planners, "", `{"kind": "inspection", "reason": "a slip", "state": "dry"}`, api+"/records/:id/correct")
	add(post, planners, "", `{"plant_id": "<plants>", "tag": "<new>"}`, api+"/valves")
	add("PATCH", planners, "", `{"name": "x"}`, api+"/valves/:id")
	add(post, planners, "", `{"valve_id": "<valves>"}`, api+"/work-orders")
	add("PATCH", planners, "", `{"crew": "x"}`, api+"/work-orders/:id")
	add(post, planners, "", `{"permit": "7", "isolated": true, "records": [{"kind": "tightening", "purpose": "check"}]}`, api+"/work-orders/:id/complete")
	add("PATCH", plantAdmins, "", `{"retightenings_allowed": 2}`, api+"/plants/:id")
	add(post, companyAdmins, "", `{"name": "<new>"}`, api+"/plants")

	// These come last, as they end a token and a session.
	add(both, owner, "", "", "/tokens/:id/revoke")
	add(post, anyone, "", "", "/logout")
	return table
}
