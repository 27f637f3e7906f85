package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func wantAPIStatus(t *testing.T, app *webtest.App, secret string, status int) *webtest.Page {
	t.Helper()
	program := app.Visitor(t)
	program.Header.Set("Authorization", "Bearer "+secret)
	return program.Get("/api/v1/plants").WantStatus(status)
}

func TestATokenIsShownOnceAndRevoked(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("plant,tag\nГРЭС-9,1\n")
	planner, admin := app.As(t, plant.Planner), app.As(t, plant.Admin)
	form := planner.Get("/account").Follow("API tokens").Want("There are no tokens").Follow("Create a token").Form()
	form = wantRefused(t, form.Set("role", "inspector", "plant", app.Valve("ВП-1").Plant.ID.String()), "name")
	shown := form.Set("name", "Historian <b>").Submit().WantStatus(http.StatusOK)
	secret := shown.Text("#secret")
	if cache := shown.Header.Get("Cache-Control"); cache != "no-store" {
		t.Errorf("the secret may be cached: %q", cache)
	}
	form.Submit().WantStatus(http.StatusConflict).WantNot(secret)
	planner.Get("/tokens").Want("Historian <b>", "ТЭЦ-1", "Never used").WantNot(secret)
	if body := wantAPIStatus(t, app, secret, http.StatusOK).Body; !strings.Contains(body, `"role":"inspector"`) || strings.Contains(body, "ГРЭС") {
		t.Errorf("the token sees %s", body)
	}

	asking := admin.Get("/tokens").Want("The planner", "Last used").Follow("Revoke")
	colleague := app.As(t, plant.Inspector)
	colleague.Get("/tokens").WantNot("Historian")
	colleague.Get(asking.URL.Path).WantStatus(http.StatusNotFound)
	colleague.Post(asking.URL.Path, colleague.Get("/tokens/new").Form().Values).WantStatus(http.StatusNotFound)
	wantAPIStatus(t, app, secret, http.StatusOK)
	asking.Form().Submit().WantPath("/tokens").Want("has been revoked").WantNot("Historian")
	wantAPIStatus(t, app, secret, http.StatusUnauthorized)
	admin.Get("/audit?kind=token").WantStatus(http.StatusOK).Want("Historian <b>", "Revoked", "The planner", "The admin").WantNot(secret)
}

func TestTheTokenFormOffersNoRoleAboveTheUsers(t *testing.T) {
	t.Parallel()
	inspector := oneValve(t).As(t, plant.Inspector)
	page := inspector.Get("/tokens/new")
	if got := page.Texts("#f-role option"); !slices.Equal(got, []string{"Manager", "Inspector"}) {
		t.Errorf("it offers %v", got)
	}
	form := page.Form().Set("name", "ERP")
	form.Values.Set("role", "planner")
	wantRefused(t, form, "role")
}

func TestTheTokenPagesFitAPhone(t *testing.T) {
	b := oneValve(t).Browser(t, i18n.Russian)
	b.SignIn(plant.Admin)
	look := func(name string) {
		b.Viewport(360, 740)
		b.WantFits()
		b.Screenshot(name + "-phone")
		b.Viewport(1100, 600)
		b.Screenshot(name)
	}
	b.Go("/tokens/new")
	b.Fill("name", "Архив АСУ ТП")
	look("token-form")
	b.Click("main button.primary")
	b.WaitText("salnik_")
	look("token-secret")
	b.ClickText("К списку токенов")
	b.WaitText("Обращений не было")
	look("tokens")
}
