package web_test

import (
	"net/http"
	"testing"

	"salnik/internal/plant"
)

func TestOutagePagesLeadFromAFindingToTheShortfall(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	planner := app.As(t, plant.Planner)
	planner.Get(app.ValvePath("ВП-1")+"/new/measurement").Form().Set("stem_measured_mm", "35.5").Submit()

	form := planner.Get("/outages").Follow("Add an outage").Form().Set("name", "Summer <b>", "starts_on", "2026-07-01", "ends_on", "2026-06-30")
	outage := wantRefused(t, form, "ends_on").Set("ends_on", "2026-07-10").Submit().Want("Summer <b>", "10 days", "Proposed", "assumed to run for 12 months")
	outage.Form().Set("choice", "drop").Submit().WantStatus(refused).Want("Tick at least one line")
	materials := outage.Form().Set("all", "1").Submit().Want("Accepted", "Done: 0 of 1").Follow("Materials").Want("52 × 36 × 8", "Stem: series 880-100-Э")

	receipt := wantRefused(t, materials.Follow("Enter stock").Form().Set("pieces", "-1"), "pieces")
	if short := receipt.Set("pieces", "3").Submit().Texts("[data-shortfall]"); short[0] != "1" {
		t.Errorf("short of %v, want 1 of the 4 sealing rings", short)
	}
	planner.Get("/stock/new").Form().Set("stock_ring", "sealing", "stock_outer_mm", "52", "stock_inner_mm", "36", "stock_density", "1,5", "pieces", "2").Submit()
	if short := planner.Get("/materials").Texts("[data-shortfall]"); short[0] != "—" {
		t.Errorf("short of %v, want no sealing rings", short)
	}
	planner.Get("/outages").Want("Today", "Done: 0 of 1")
	planner.Get("/materials?outage=none").WantStatus(http.StatusBadRequest)
}

func TestAnOutageIsMovedAndCancelledOnItsForm(t *testing.T) {
	t.Parallel()
	planner := oneValve(t).As(t, plant.Planner)
	outage := planner.Get("/outages/new").Form().Set("name", "Summer", "starts_on", "2026-07-01", "ends_on", "2026-07-10").Submit().Want("10 days")

	form := wantRefused(t, outage.Follow("Edit").Want("Change or cancel the outage").Form().Set("ends_on", "2026-06-30"), "ends_on")
	outage = form.Set("ends_on", "2026-07-12").Submit().Want("The outage is saved.", "12 days").WantNot("Cancelled")

	form = outage.Follow("Edit").Form()
	form.Values.Set("cancelled", "yes")
	form.Submit().Want("Cancelled")
}
