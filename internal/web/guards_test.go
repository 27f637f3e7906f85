package web_test

import (
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
	"salnik/views"
)

const formType = "application/x-www-form-urlencoded"

func TestCSRF(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	path := app.ValvePath("ВП-1") + "/new/inspection"
	c := app.As(t, plant.Inspector)
	form := c.Get(path).Form().Set("state", "dry")
	own, others := form.Values.Get(views.CSRFField), app.Visitor(t).Get("/login").Form().Values.Get(views.CSRFField)
	for _, s := range []struct{ token, site string }{
		{"", ""}, {others, ""}, {"", "same-origin"}, {own, "cross-site"}, {own, "same-site"},
	} {
		c.Header.Set("Sec-Fetch-Site", s.site)
		form.Set(views.CSRFField, s.token).Submit().WantStatus(http.StatusForbidden).Want("nothing was saved")
	}
	if n := len(app.Valve("ВП-1").History); n != 0 {
		t.Errorf("%d records were stored", n)
	}
	c.Header.Set("Sec-Fetch-Site", "same-origin")
	form.Submit().Want("The record is saved.")
	c.Post("/logout", nil).WantStatus(http.StatusForbidden)
	app.Visitor(t).Post("/login", url.Values{"login": {"admin"}, "password": {webtest.Password}}).WantStatus(http.StatusForbidden)
}

func TestBodyLimit(t *testing.T) {
	t.Parallel()
	c := webtest.New(t).Visitor(t)
	start := c.Get("/login").Form().Values.Encode() + "&padding="
	for size, want := range map[int]int{128 << 10: http.StatusUnauthorized, 128<<10 + 1: http.StatusRequestEntityTooLarge} {
		body := start + strings.Repeat("x", size-len(start))
		c.Do(http.MethodPost, "/login", formType, strings.NewReader(body)).WantStatus(want)
		// This reader does not tell its length beforehand.
		c.Do(http.MethodPost, "/login", formType, io.MultiReader(strings.NewReader(body))).WantStatus(want)
	}
	c.Do(http.MethodPost, "/login", formType, strings.NewReader("login=%zz")).WantStatus(http.StatusBadRequest)
}

func TestEachRoleAgainstEachForm(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	valve := app.ValvePath("ВП-1")
	record := app.As(t, plant.Planner).Get(valve+"/new/inspection").Form().Set("state", "dry").Submit().URL.Path
	places, err := app.Tracker.Places(t.Context(), tracker.Operator)
	app.Must(err)
	thePlant := "/plants/" + places.Plants[0].ID.String()

	admins := []plant.Role{plant.Admin}
	planners := []plant.Role{plant.Admin, plant.Planner}
	inspectors := []plant.Role{plant.Admin, plant.Planner, plant.Inspector}
	allowed := map[string][]plant.Role{
		"/": plant.Roles, "/valves": plant.Roles, valve: plant.Roles, record: plant.Roles, "/account": plant.Roles,
		valve + "/new/inspection": inspectors, valve + "/new/measurement": inspectors, valve + "/new/counter": inspectors,
		valve + "/new/tightening": planners, valve + "/new/gland_set": planners,
		"/valves/new": planners, valve + "/edit": planners, record + "/correct": planners, record + "/void": planners,
		"/plants": admins, "/plants/new": admins, thePlant: admins, thePlant + "/units/new": admins,
		"/units/" + places.Units[0].ID.String(): admins,
		"/users":                                admins, "/users/new": admins, "/users/" + app.User(plant.Manager).ID.String(): admins,
	}
	for path := range allowed {
		app.Visitor(t).Get(path).WantPath("/login")
	}
	for _, role := range plant.Roles {
		t.Run(string(role), func(t *testing.T) {
			c := app.As(t, role)
			token := url.Values{views.CSRFField: c.Get("/account").Form().Values[views.CSRFField], "retired": {"yes"}}
			for path, roles := range allowed {
				if slices.Contains(roles, role) {
					wantOnlyAllowedLinks(t, c.Get(path).WantPath(path), role, allowed)
					continue
				}
				c.Get(path).WantStatus(http.StatusForbidden).Want("Your role does not allow this.")
				if path != "/plants" && path != "/users" {
					c.Post(path, token).WantStatus(http.StatusForbidden).Want("Your role does not allow this.")
				}
			}
			if !slices.Contains(planners, role) {
				c.Post(valve+"/retire", token).WantStatus(http.StatusForbidden).Want("Your role does not allow this.")
			}
		})
	}
}

func wantOnlyAllowedLinks(t *testing.T, page *webtest.Page, role plant.Role, allowed map[string][]plant.Role) {
	t.Helper()
	for _, link := range page.Doc.Find("a[href]").EachIter() {
		href := link.AttrOr("href", "")
		if roles, known := allowed[href]; known && !slices.Contains(roles, role) {
			t.Errorf("%s offers %s, which would be refused", page.URL.Path, href)
		}
	}
}

func TestBadAddresses(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c, valve, absent := app.As(t, plant.Admin), app.ValvePath("ВП-1"), plant.NewID().String()
	for status, paths := range map[int][]string{
		http.StatusNotFound: {
			"/nowhere", "/static/none.css", "/valves/1", "/valves/" + absent, "/valves/" + absent + "/new/inspection", valve + "/new/other",
			"/records/" + absent, "/plants/" + absent, "/units/" + absent, "/users/" + absent,
		},
		http.StatusBadRequest: {
			"/?action=paint", "/?urgency=later", "/?place=1", "/?page=two", valve + "?page=two",
			"/valves?show=all", "/valves?q=%00", "/valves?q=" + strings.Repeat("a", views.MaxSearch+1),
		},
	} {
		for _, path := range paths {
			c.Get(path).WantStatus(status).Follow("To the worklist").WantPath("/")
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	const text = `"'><i id=typed>{{.x}}%s&amp;`
	app := oneValve(t)
	c := app.As(t, plant.Admin)
	valve := c.Get("/valves/new").Form().Set("tag", text, "name", text, "unit", text, "series", text).Submit()
	record := c.Get(valve.URL.Path+"/new/inspection").Form().Set("state", "jet", "note", text).Submit()
	for _, page := range []*webtest.Page{
		valve, record, c.Get("/"), c.Get("/valves?q=" + url.QueryEscape(text)), c.Get("/plants"), c.Get(valve.URL.Path + "/edit"),
		c.Get(valve.URL.Path+"/new/counter").Form().Set("hours", text).Submit().WantStatus(refused),
		c.Get(record.URL.Path+"/void").Form().Set("reason", text).Submit(),
		c.Get("/users/new").Form().Set("full_name", text, "login", "new", "password", webtest.Password).Submit(),
	} {
		if page.Want(text).Doc.Find("#typed").Length() > 0 {
			t.Errorf("%s took the text for markup", page.URL.Path)
		}
		if policy := page.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") {
			t.Errorf("%s has the policy %q", page.URL.Path, policy)
		}
	}
}

func TestHealthFollowsTheDatabase(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	visitor, manager := app.Visitor(t), app.As(t, plant.Manager)
	visitor.Get("/healthz").WantStatus(http.StatusOK)
	for _, path := range []string{"/healthz", "/"} {
		visitor.Do(http.MethodHead, path, "", nil).WantStatus(http.StatusOK)
	}
	app.ExpectErrors.Store(true)
	app.DB.Close()
	visitor.Get("/healthz").WantStatus(http.StatusServiceUnavailable)
	manager.Get("/").WantStatus(http.StatusServiceUnavailable).Want("The database does not answer").WantNot("pool")
}
