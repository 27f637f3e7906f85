package web_test

import (
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// ВП-3 has a 52×36 gland with a design torque of 83.27 N·m (RD App. В). Its
// re-tightenings add a sixth each: 97 N·m, then 111 N·m. ВП-6 has the same gland,
// leaks, and has used up its re-tightenings.
func TestJourneyPlanner(t *testing.T) {
	app := webtest.Sample(t)
	b := app.Browser(t, i18n.English)
	b.SignIn(plant.Planner)
	row := func(tag string) string { return `tr:has(a[href="` + app.ValvePath(tag) + `"]) ` }
	tighten := func(torque, permit string) {
		app.Advance(time.Minute)
		b.ClickText("Record the work")
		b.WantFits()
		b.Fill("tightening_torque_nm", torque)
		b.Fill("permit", permit)
		b.ClickText("Complete the order")
		b.WaitText("Confirm that the valve was isolated")
		b.Choose("isolated", "yes")
		b.ClickText("Complete the order")
		b.WaitText("The work is recorded.", "Awaits inspection", permit)
		b.WantFits()
	}
	inspect := func(state, rate string) {
		order := webtest.Eval[string](b, "location.pathname")
		app.Advance(time.Minute)
		b.ClickText("Log an inspection")
		b.Choose("state", state)
		b.Fill("leak", rate)
		b.Choose("leak_unit", "cm3_min")
		b.ClickText("Save")
		b.WaitText("The record is saved.")
		b.Go(order)
	}

	// The first re-tightening, on a phone, does not hold; the second does.
	b.Viewport(360, 740)
	b.Go("/")
	b.WantFits()
	b.Click(row("ВП-3") + ".raise button")
	b.WaitText("Order 1", "97 N·m", "Due 6 Jun 2026", "Isolate and depressurise")
	tighten("97", "Н-101")
	inspect("dripping", "5")
	b.WaitText("Did not hold", "The work goes on in")
	b.ClickText("Order 2")
	b.WaitText("111 N·m", "order 1 did not hold")
	tighten("111", "Н-102")
	inspect("dry", "")
	b.WaitText("Verified by the check")
	b.Screenshot("verified")

	// A repacking is raised from the bar, and has to wait for an outage.
	b.Viewport(1280, 900)
	b.Go("/")
	if webtest.Eval[bool](b, "!!document.querySelector(`"+row("ВП-3")+"`)") {
		t.Error("the mended valve is still on the worklist")
	}
	b.Click(row("ВП-6") + ".tick label")
	b.Choose("assignee", app.User(plant.Planner).ID.String())
	b.ClickText("Raise orders")
	b.WaitText("The orders are raised.")
	b.ClickText("Order 3")
	b.ClickText("Defer to an outage")
	deferral := webtest.Eval[string](b, "location.pathname")
	b.ClickText("Add an outage")
	b.Fill("name", "Summer repair")
	b.Fill("starts_on", "2026-07-01")
	b.Fill("ends_on", "2026-07-10")
	b.ClickText("Save")
	b.WaitText("Summer repair")
	b.Go(deferral)
	b.Fill("deferral_reason", "No bypass")
	b.Fill("approved_by", "Chief engineer")
	b.ClickText("Defer")
	b.WaitText("The order is deferred.", "Due 10 Jul 2026")
	b.Go("/")
	b.WaitText("Deferred", "No bypass")
	b.Screenshot("worklist")

	b.ClickText("Order 3")
	b.ClickText("Summer repair")
	b.WaitText("ВП-6")
	b.Click(`main a[href^="/materials?outage="]`)
	b.WaitText("Summer repair", "52 × 36")
	b.Screenshot("materials")
}
