package web_test

import (
	"net/http"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestASealIsRecordedThroughItsOwnForms(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,tag,series,medium,pressure_mpa,temperature_c,bolt_mm,bonnet_bore_mm,bonnet_cover_mm\nТЭЦ,В-1,880-100-Э,water,18,230,16,200,170")
	planner, valve := app.As(t, plant.Planner), app.ValvePath("В-1")

	parts := planner.Get(valve + "/new/measurement?seal=bonnet").Form()
	if !parts.Has("bonnet_ovality_mm") || parts.Has("stem_measured_mm") || parts.Has("piston_head_mm") {
		t.Error("the bonnet's form has other fields than its own")
	}
	saved := parts.Set("bonnet_ovality_mm", "0,6").Submit().Want("Repair the bonnet seal's parts")
	saved.Follow("Correct").Form().Set("bonnet_ovality_mm", "0.4", "reason", "misread").Submit().Want("Bonnet seal").WantNot("Repair the bonnet")

	planner.Get(valve+"/new/inspection?seal=bonnet").Form().Set("state", "dripping").Submit()
	planner.Get("/").Want("Re-tighten the bonnet's studs")
	planner.Get(valve + "/new/tightening?seal=bonnet").WantNot("83 N·m")
	planner.Get(valve).Want("200 × 170 × 15", "There is nothing to draw until the gland is inspected")

	planner.Get(valve + "/new/inspection?seal=piston").Want("The valve has no such seal")
	planner.Get(valve + "/new/inspection?seal=lid").WantStatus(http.StatusNotFound)
	planner.Get(valve + "/new/counter?seal=bonnet").WantStatus(http.StatusNotFound)
}
