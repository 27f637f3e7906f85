package web_test

import (
	"fmt"
	"net/http"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// livesOf has a valve for each age, in days. A positive one ended in a leak today,
// and its successor is new; a negative one is still in service.
func livesOf(t *testing.T, bySupplier map[string][]int) *webtest.App {
	t.Helper()
	valves, sets := "plant,unit,tag,series,pressure_mpa,temperature_c,medium\n", "tag,installed_at,material,supplier,removal_reason\n"
	for supplier, ages := range bySupplier {
		for i, age := range ages {
			tag := fmt.Sprintf("%.1s-%d", supplier, i)
			valves += fmt.Sprintf("ТЭЦ-1,Блок %d,%s,880-100-Э,18.1,215,water\n", i%2+1, tag)
			sets += fmt.Sprintf("%s,%s,trg_rings,%s,\n", tag, webtest.Start.AddDate(0, 0, -max(age, -age)).Format("2006-01-02"), supplier)
			if age > 0 {
				sets += tag + ",2026-06-01,agi,,leak\n"
			}
		}
	}
	app := webtest.New(t)
	app.Import(valves, sets)
	return app
}

func TestReliabilityWithLittleData(t *testing.T) {
	t.Parallel()
	oneValve(t).As(t, plant.Manager).Get("/reliability").WantPath("/reliability").Want("No set of packing is recorded yet", "import the repacking log")

	// The bounds are the exposure over half of χ² at 95%: 2.996 for no failures, 4.744 for one, 9.154 for four.
	for name, c := range map[string]struct {
		ages   []int
		charts int
		want   []string
	}{
		"no failures": {[]int{-600, -400}, 0, []string{"Failures so far: 0", "at least 334 days", "cannot be forecast"}},
		"a new set":   {[]int{0}, 0, []string{"Failures so far: 0", "No set has been inspected"}},
		"one failure": {[]int{100, -900}, 0, []string{"Failures so far: 1", "at least 211 days", "1000 days served ÷ 1 = 1000 days"}},
		"four":        {[]int{100, 200, 300, 400}, 0, []string{"Failures so far: 4", "at least 109 days"}},
		"all tied":    {[]int{200, 200, 200, 200, 200, 200}, 1, []string{"too alike", "1200 days served ÷ 6 = 200 days"}},
	} {
		t.Run(name, func(t *testing.T) {
			page := livesOf(t, map[string][]int{"A": c.ages}).As(t, plant.Manager).Get("/reliability").WantPath("/reliability")
			page.Want("too little data to say", "nothing to compare").Want(c.want...).WantNot("NaN", "Inf", "Half of the sets")
			if charts := len(page.Texts("figure.plot")); charts != c.charts {
				t.Errorf("%d charts, want %d", charts, c.charts)
			}
		})
	}
}

func TestReliabilityWithSomeTimesTied(t *testing.T) {
	t.Parallel()
	page := livesOf(t, map[string][]int{"A": {100, 100, 200, 200, -200, 300, -400, -400}}).As(t, plant.Manager).Get("/reliability")
	page.Want("Half of the sets last longer than about", "Age, days", "Sets not failed, %", "not recorded: 5")
	// 6/8, then 4/6 of that with the survivor of day 200 at risk, then 2/3 of that.
	if got := page.Text("#life .plot-values tbody td:nth-child(2)"); got != "100 75 75 50 50 33.3 33.3 33.3" {
		t.Errorf("the curve's table has %q", got)
	}
}

func TestReliabilityWarnsOfSetsNeverInspected(t *testing.T) {
	t.Parallel()
	app := livesOf(t, map[string][]int{"A": {100, 200, 300, 400, 500}})
	const header, warning = "tag,inspected_at,state\n", "Many sets have never been inspected"
	app.Import(header + "A-0,2026-05-01,dry\nA-1,2026-05-01,dry\nA-2,2026-05-01,dry\nA-3,2026-05-01,dry\nA-4,2026-05-01,dry\n")
	c := app.As(t, plant.Manager)
	c.Get("/reliability").Want("Half of the sets stay tight", warning)
	app.Import(header + "A-0,2026-06-01 09:00,dry\nA-1,2026-06-01 09:00,dry\nA-2,2026-06-01 09:00,dry\n")
	c.Get("/reliability").Want("Half of the sets stay tight").WantNot(warning)
}

func twoSuppliers(t *testing.T) *webtest.App {
	t.Helper()
	ages := map[string][]int{}
	for i := range 30 {
		ages["Brittle <b>"] = append(ages["Brittle <b>"], 100+10*i)
		ages["Durable & Co"] = append(ages["Durable & Co"], (600+60*i)*(1-i%2*2))
	}
	return livesOf(t, ages)
}

func firstUnitID(t *testing.T, app *webtest.App) string {
	t.Helper()
	places, err := app.Tracker.Places(t.Context(), tracker.Operator)
	app.Must(err)
	return places.Units[0].ID.String()
}

func TestEveryReliabilityCountAgreesWithItsList(t *testing.T) {
	t.Parallel()
	app := twoSuppliers(t)
	c := app.As(t, plant.Manager)
	page := c.Get("/reliability").Want("The difference is more than chance.", "Shorter lives than the rest: Brittle <b>.", "Longer lives than the rest: Durable & Co.")
	if got := page.Text("#life [data-sets]"); got != "105 45 60" {
		t.Errorf("sets, failed and in service are %s", got)
	}
	// 30 lives averaging 245 days, and 30 averaging 1470.
	page.Want("51 450 days served ÷ 45 = 1143 days").Follow("1143 days").Want("Failed: 45. Served in all: 51 450 days.").Follow("Last").Want("101–105 of 105")

	unit, checked := firstUnitID(t, app), map[string]bool{}
	for _, query := range []string{
		"", "by=material", "by=batch", "by=series", "by=medium", "by=pressure", "material=trg_rings", "until=2034-01-01", "place=" + unit,
	} {
		for _, link := range c.Get("/reliability?" + query).WantPath("/reliability").Doc.Find("a[data-sets]").EachIter() {
			href, want := link.AttrOr("href", ""), link.AttrOr("data-sets", "")
			if checked[href+want] {
				continue
			}
			checked[href+want] = true
			if got := c.Get(href).Doc.Find("[data-total]").AttrOr("data-total", "none"); got != want {
				t.Errorf("%s lists %s sets, behind a figure of %s", href, got, want)
			}
		}
	}
	if len(checked) < 30 {
		t.Errorf("only %d figures have lists", len(checked))
	}
}

func TestReliabilityForecastsToADayOrAnOutage(t *testing.T) {
	t.Parallel()
	app := twoSuppliers(t)
	c := app.As(t, plant.Planner)
	c.Get("/outages/new").Form().Set("name", "Autumn", "unit", firstUnitID(t, app), "starts_on", "2026-10-01", "ends_on", "2026-10-10").Submit()
	page := c.Get("/reliability").Want("Repackings expected before", "52×36").WantNot("starts on that day")
	page.Follow("Autumn").Want("The outage “Autumn” starts on that day.", "learnt from the whole plant")

	c.Get("/reliability?until=2026-06-02").WantPath("/reliability")
	for _, day := range []string{"2026-06-01", "2036-06-02"} {
		page := c.Get("/reliability?until="+day).WantStatus(refused).Want("A forecast needs a day from", "Half of the sets")
		if got := page.Doc.Find("#until").AttrOr("value", ""); got != day {
			t.Errorf("the refused form holds %q", got)
		}
	}
	for _, bad := range []string{
		"?until=soon", "?by=colour", "?material=cork", "?place=1",
		"/sets?show=all", "/sets?by=medium&group=tea", "/sets?group=A", "/sets?by=supplier&group=%00", "/sets?until=2000-01-01",
	} {
		c.Get("/reliability" + bad).WantStatus(http.StatusBadRequest)
	}
	c.Get("/reliability?place=" + plant.NewID().String()).WantStatus(http.StatusNotFound)
	app.Visitor(t).Get("/reliability/sets").WantPath("/login")
}

func TestJourneyPurchaser(t *testing.T) {
	app := webtest.Demo(t)
	for lang, words := range map[i18n.Lang][]string{
		i18n.English: {"TRG rings", "Shorter lives than the rest: ООО «Условный поставщик»", "Sets that failed"},
		i18n.Russian: {"Кольца ТРГ", "Служат меньше остальных: ООО «Условный поставщик»", "Отказавшие комплекты"},
	} {
		b := app.Browser(t, lang)
		b.SignIn(plant.Manager)
		b.Go("/reliability")
		if lang == i18n.Russian {
			b.Viewport(360, 740)
		}
		b.WantFits()
		b.Screenshot("life-" + string(lang))
		b.ClickText(words[0])
		b.Screenshot("like-" + string(lang))
		b.WaitText(words[1])
		b.Click(`[data-standing="shorter"] a[href*="show=failed"]`)
		b.WaitText(words[2], "Условный поставщик")
		b.WantFits()
		b.Screenshot("sets-" + string(lang))
		b.Click("tbody a.tag")
		b.Wait(`location.pathname.startsWith("/valves/")`)
	}
}
