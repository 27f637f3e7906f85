package web_test

import (
	"strings"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// ВП-1 has a 52×36 gland with two M16 bolts, on water at 18.1 MPa. It may leak
// 3 cm³/min (OST 2010, table 2). Its design torque is 83.27 N·m (RD App. В), so
// the first of three re-tightenings is 83.27 × (1 + 0.5/3) = 97.1 N·m.
func TestJourneyFromALeakToTheWorklist(t *testing.T) {
	b := webtest.Sample(t).Browser(t, i18n.Russian)
	b.Viewport(360, 740)
	b.SignIn(plant.Inspector)
	b.Go("/")
	const row = `[...document.querySelectorAll("tbody tr")].find(r => r.querySelector(".tag").textContent == "ВП-1")`
	if webtest.Eval[bool](b, "!!"+row) {
		t.Fatal("the healthy valve is on the worklist")
	}

	b.Go("/valves")
	b.Fill("q", "исправная")
	b.Wait(`document.querySelectorAll("tbody tr").length == 1`)
	b.Click(`a[href$="/new/inspection"]`)
	b.WaitText("ВП-1", "3 см³/мин")
	b.WantFits()
	b.Choose("state", "dripping")
	b.Fill("leak", "3,1")
	b.Choose("leak_unit", "cm3_min")
	b.Screenshot("inspection")
	b.ClickText("Сохранить")
	b.WaitText("Подтянуть", "97 Н·м", "3,1 см³/мин", "ОСТ 26-07-2010-79")
	b.WantFits()
	b.Screenshot("verdict")

	b.Go("/")
	b.WantFits()
	said := strings.Join(strings.Fields(webtest.Eval[string](b, row+".innerText")), " ")
	for _, want := range []string{"Подтянуть", "97 Н·м", "3,1 см³/мин"} {
		if !strings.Contains(said, want) {
			t.Errorf("the worklist does not say %q: %s", want, said)
		}
	}
	b.ClickText("ВП-1")
	b.WantFits()
}

func TestJourneyADesignationFillsInTheGland(t *testing.T) {
	app := webtest.Sample(t)
	b := app.Browser(t, i18n.English)
	b.SignIn(plant.Planner)
	b.Go("/valves/new")
	b.Fill("tag", "Н-1")
	b.Fill("series", "880-100-Э")
	b.Wait(`document.querySelector("[name=stem_mm]").value == "36"`)
	if got := b.Value("chamber_mm"); got != "52" {
		t.Errorf("the chamber is %q, want 52", got)
	}

	b.Fill("series", "882-250")
	b.Wait(`document.querySelectorAll("[name=catalogue_row]").length == 2`)
	if got := b.Value("stem_mm"); got != "" {
		t.Errorf("the stem is %q before a row is chosen", got)
	}
	b.Choose("catalogue_row", "15")
	b.Wait(`document.querySelector("[name=chamber_mm]").value == "86"`)

	// The chosen row's stem does not outlive its series, whatever is typed between.
	b.Fill("series", "88")
	b.Wait(`document.querySelector("[name=chamber_mm]").value == ""`)
	b.Fill("series", "881-100")
	b.Wait(`document.querySelector("[name=stem_mm]").value == "44"`)
	b.Choose("medium", "steam")
	b.ClickText("Save")
	b.WaitText("The valve is saved.")
	if v := app.Valve("Н-1").Valve; v.Medium != plant.Steam || v.StemMM != nil || v.Gland().Catalogue == nil {
		t.Errorf("stored %+v, want steam and the catalogue's gland", v)
	}
}
