package web_test

import (
	"net/http"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestPlantsAndUnits(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	c := app.As(t, plant.Admin)
	form := c.Get("/plants/new").Form().Set("name", "ГРЭС-2")
	wantValues(t, form, "retightenings_allowed", "3", "drop_cm3", "0.05")
	wantRefused(t, form.Set("retightenings_allowed", "5"), "retightenings_allowed")
	wantRefused(t, form.Set("retightenings_allowed", "4", "time_zone", "", "other_zone", "Омск"), "time_zone")
	form.Set("time_zone", "Asia/Omsk", "drop_cm3", "0,1").Submit().WantPath("/plants")
	plants := form.Submit().WantPath("/plants").Want("Omsk, UTC+6")
	wantRefused(t, c.Get("/plants/new").Form().Set("name", "грэс-2"), "name")

	addUnit := plants.Doc.Find(`a[href$="/units/new"]`).AttrOr("href", "")
	c.Get(addUnit).Form().Set("name", "Блок 1").Submit().WantPath("/plants")
	wantRefused(t, c.Get(addUnit).Form().Set("name", "блок 1"), "name")
	valve := c.Get("/valves/new").Form().Set("tag", "А-1", "unit", "Блок 1").Submit().URL.Path
	c.Get("/plants").Follow("Блок 1").Form().Set("name", "Котёл 1").Submit().WantPath("/plants")
	c.Get(valve+"/new/inspection").Want("Котёл 1").Form().Set("leak", "20", "leak_unit", "drops_min").Submit()
	if got := *app.Valve("А-1").Assessment.LastInspection.LeakCM3Min; got != 2 {
		t.Errorf("20 drops of 0.1 cm³ are %v cm³", got)
	}

	c.Get("/plants/new").Form().Set("name", "ТЭЦ-3").Submit().WantPath("/plants")
	wantRefused(t, c.Get("/valves/new").Form().Set("tag", "А-2"), "plant")
}

func TestAPlantMayBeInAnyTimeZone(t *testing.T) {
	t.Parallel()
	c := webtest.New(t).As(t, plant.Admin)
	form := c.Get("/plants/new").Form().Set("name", "ТЭЦ-2", "time_zone", "")
	wantRefused(t, form, "time_zone")
	form.Set("other_zone", "Алматы", "drop_cm3", "много")
	wantRefused(t, form, "time_zone")
	wantRefused(t, form, "drop_cm3")
	edit := form.Set("other_zone", "Asia/Almaty", "drop_cm3", "0.05").Submit().WantPath("/plants").Want("Asia/Almaty").Follow("Edit").Form()
	wantValues(t, edit, "time_zone", "", "other_zone", "Asia/Almaty")
	edit.Set("time_zone", "Europe/Samara").Submit().WantPath("/plants").Want("Samara, UTC+4")
}

func TestAPlantsSettingChangesItsVerdicts(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	app.As(t, plant.Admin).Get("/plants").Follow("Edit").Form().Set("retightenings_allowed", "4").Submit().WantPath("/plants")
	if got := app.Valve("ВП-6").Assessment.Verdict; got != "retighten" {
		t.Errorf("with three of four re-tightenings used, the verdict is %s", got)
	}
}

func TestUsers(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	admin := app.As(t, plant.Admin)
	form := admin.Get("/users/new").Form().Set("full_name", "Обходчик", "login", "planner", "password", webtest.Password)
	wantRefused(t, form, "login")
	wantRefused(t, form.Set("login", "смена-1", "password", ""), "password")
	form.Set("password", webtest.Password).Submit().WantPath("/users")
	form.Submit().WantPath("/users")
	edit := func(name string) *webtest.Form { return admin.Get("/users").Follow(name).Form() }

	user := app.Visitor(t)
	user.SignIn("Смена-1", webtest.Password).WantPath("/")
	user.Get("/valves/new").WantStatus(http.StatusForbidden)
	edit("Обходчик").Set("role", "planner").Submit().WantPath("/users")
	user.Get("/valves/new").WantPath("/valves/new")
	edit("Обходчик").Set("disabled", "yes").Submit().WantPath("/users")
	user.Get("/").WantPath("/login")
	user.SignIn("смена-1", webtest.Password).WantStatus(http.StatusUnauthorized)

	self := admin.Get("/users/"+app.User(plant.Admin).ID.String()).Form().Set("role", "manager")
	self.Submit().WantStatus(refused).Want("This is the last administrator.")
	edit("The planner").Set("role", "admin").Submit().WantPath("/users")
	self.Submit().WantPath("/")
}
