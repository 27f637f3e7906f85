package web_test

import (
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// The choice is made in the moment that it is offered, before any timer of the
// page has run.
func TestAGlandCanBeChosenAsSoonAsItIsOffered(t *testing.T) {
	b := webtest.Sample(t).Browser(t, i18n.English)
	b.SignIn(plant.Planner)
	b.Go("/valves/new")
	b.Wait(`(new MutationObserver(() => document.querySelector("[name=catalogue_row][value='15']")?.click())
		.observe(document.body, {childList: true, subtree: true}), true)`)
	b.Fill("series", "882-250")
	b.Wait(`document.querySelector("[name=chamber_mm]").value == "86"`)
}

func TestASeriesTypedWhileAGlandIsBeingChosenWins(t *testing.T) {
	b := webtest.Sample(t).Browser(t, i18n.English)
	b.SignIn(plant.Planner)
	b.Go("/valves/new")
	b.Fill("series", "882-250")
	b.Wait(`document.querySelector("[name=catalogue_row]")`)
	b.SlowLink()
	b.Wait(`(document.querySelector("[name=catalogue_row][value='15']").click(), true)`)
	b.Fill("series", "880-100-Э")
	b.Wait(`["stem_mm", "chamber_mm"].map(name => document.querySelector("[name=" + name + "]").value) == "36,52"`)
}

// The browser's console is watched too, where a request that is given up leaves an error.
func TestASearchTypedFasterThanItIsAnsweredEndsOnTheLastWord(t *testing.T) {
	b := webtest.Sample(t).Browser(t, i18n.Russian)
	b.SignIn(plant.Inspector)
	b.Go("/valves")
	b.SlowLink()
	b.Wait(`(addEventListener("htmx:beforeSend", () => window.asked = true), true)`)
	b.Fill("q", "В")
	b.Wait(`window.asked`)
	b.Fill("q", "исправная")
	b.Wait(`document.querySelectorAll("tbody tr").length == 1 && decodeURI(location.search).includes("исправная")`)
}

func TestADimensionTypedBeforeTheCatalogueAnswersIsKept(t *testing.T) {
	app := webtest.Sample(t)
	b := app.Browser(t, i18n.English)
	b.SignIn(plant.Planner)
	b.Go("/valves/new")
	b.Fill("tag", "Н-1")
	b.Wait(`(addEventListener("htmx:beforeSend", () => queueMicrotask(() => {
		document.querySelector("[name=stem_mm]").focus();
		document.execCommand("insertText", false, "40");
	})), true)`)
	b.Fill("series", "880-100-Э")
	b.Wait(`document.querySelector("[name=chamber_mm]").value == "52"`)
	b.ClickText("Save")
	b.WaitText("The valve is saved.")
	if stem := app.Valve("Н-1").Valve.StemMM; stem == nil || *stem != 40 {
		t.Errorf("the stem is stored as %v, want the 40 that was typed", stem)
	}
}
