package api_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestATokenHasTheLesserOfItsOwnAndItsUsersRights(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	here, there := app.Valve("ВП-1").Plant.ID, app.Valve("ТАЙНА-1").Plant.ID
	u := saveUser(t, app, plant.User{ID: plant.NewID(), Login: "erp", Name: "ERP", Role: plant.Planner, Grants: []plant.Grant{{PlantID: there, Role: plant.Manager}}}, webtest.Password)
	full, reader, local := newClient(t, app, u, plant.Planner), newClient(t, app, u, plant.Manager), newClient(t, app, u, plant.Inspector, here)
	full.get("/plants").has("items.*.name", "ГРЭС-9 ТЭЦ-1", "items.*.role", "manager planner")
	reader.get("/plants").has("items.*.role", "manager manager")
	local.get("/plants").has("items.*.name", "ТЭЦ-1", "items.*.role", "inspector")
	full.patch(valvePath(app, "ТАЙНА-1"), `{"name": "x"}`).want(http.StatusForbidden)
	full.post("/counter-readings", `{"readings": [{"plant": "ГРЭС-9", "tag": "ТАЙНА-1", "read_at": "2026-05-01T00:00:00Z", "hours": 1}]}`).refuses("readings[0].plant")
	full.patch(valvePath(app, "ВП-1"), `{"name": "x"}`).want(http.StatusOK)

	for _, k := range []plant.Token{{Role: plant.Admin}, {Role: plant.Inspector, PlantIDs: []uuid.UUID{there}}} {
		k.ID, k.Name = plant.NewID(), "more"
		_, err := app.Tracker.CreateToken(t.Context(), u, k)
		if problems, _ := errors.AsType[plant.Problems](err); !problems.Has("role") {
			t.Errorf("%v: got %v, want the role refused", k, err)
		}
	}

	u.Role, u.Grants = plant.Manager, nil
	u = saveUser(t, app, u.User, "")
	full.patch(valvePath(app, "ВП-1"), `{"name": "y"}`).want(http.StatusForbidden)
	u.Role = plant.Admin
	saveUser(t, app, u.User, "")
	full.get("/plants").has("items.*.role", "planner planner")
	local.get("/plants").has("items.*.role", "inspector")
}

func TestATokenEndsWithItsUsersPasswordOrAccount(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	planner, inspector, manager := as(t, app, plant.Planner), as(t, app, plant.Inspector), as(t, app, plant.Manager)
	_, err := app.Tracker.ChangePassword(t.Context(), app.User(plant.Planner), webtest.Password, "another password")
	app.Must(err)
	u := app.User(plant.Inspector)
	u.Disabled = true
	u = saveUser(t, app, u.User, "")
	inspector.get("/plants").want(http.StatusUnauthorized)
	u.Disabled = false
	saveUser(t, app, u.User, "")

	secret := manager.header.Get("Authorization")
	for _, c := range []*client{planner, inspector, manager.with("Authorization", secret+"a"), manager.with("Authorization", strings.Replace(secret, "Bearer", "Basic", 1))} {
		if got := c.get("/plants").want(http.StatusUnauthorized).header.Get("WWW-Authenticate"); got != "Bearer" {
			t.Errorf("WWW-Authenticate is %q", got)
		}
	}
	manager.get("/plants").want(http.StatusOK)
}

func TestAUserHasOnlySoManyTokens(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	var last *client
	for range tracker.MaxTokens {
		last = as(t, app, plant.Manager)
	}
	owner := app.User(plant.Manager)
	if _, err := app.Tracker.CreateToken(t.Context(), owner, plant.Token{ID: plant.NewID(), Name: "more", Role: plant.Manager}); err == nil {
		t.Error("one too many was made")
	}
	app.Must(app.Tracker.RevokeToken(t.Context(), owner, last.token.ID))
	as(t, app, plant.Manager)
}
