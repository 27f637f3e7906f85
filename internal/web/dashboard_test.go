package web_test

import (
	"fmt"
	"math"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/pdf/pdftest"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// springApp has five valves at ТЭЦ-1, which may leak 3 cm³/min, and one at ГРЭС-2.
// An inspection is due 31 days after the last, or 7 while a leak is watched.
//
//	ВП-1  leaks on 10 March and is cured in 2 days; leaks on 1 May, inspected late, and is not cured
//	ВП-2  on asbestos, leaks on 20 February; repacked with TRG, and found dry, late, after 50 days
//	ВП-3  steams on 15 April and is dry on the 20th, with no work recorded
//	ВП-4  on asbestos, dry in January
//	ВП-5  has no records
func springApp(t *testing.T) (app *webtest.App, spring string) {
	t.Helper()
	app = webtest.New(t)
	app.Import(`plant,unit,tag,series,pressure_mpa,temperature_c,medium,bolt_mm
ТЭЦ-1,Блок 1,ВП-1,880-100-Э,18.1,215,water,16
ТЭЦ-1,Блок 1,ВП-2,880-100-Э,18.1,215,water,16
ТЭЦ-1,Блок 2,ВП-3,880-100-Э,18.1,400,steam,16
ТЭЦ-1,Блок 2,ВП-4,880-100-Э,18.1,215,water,16
ТЭЦ-1,,ВП-5,880-100-Э,18.1,215,water,16
ГРЭС-2,Блок 7,Г-1,880-100-Э,18.1,215,water,16
`, `plant,tag,installed_at,material,rings,closing_rings
ТЭЦ-1,ВП-1,2025-01-10 10:00,trg_rings,6,2
ТЭЦ-1,ВП-2,2025-01-10 10:00,agi,,
ТЭЦ-1,ВП-2,2026-04-01 10:00,trg_rings,6,2
ТЭЦ-1,ВП-4,2025-01-10 10:00,agi,,
`, `plant,tag,inspected_at,state,leak_cm3_min
ТЭЦ-1,ВП-1,2026-02-10 10:00,dry,
ТЭЦ-1,ВП-1,2026-03-10 10:00,dripping,10
ТЭЦ-1,ВП-1,2026-03-12 10:00,dry,
ТЭЦ-1,ВП-1,2026-05-01 10:00,dripping,5
ТЭЦ-1,ВП-1,2026-05-04 10:00,dripping,4
ТЭЦ-1,ВП-2,2026-02-20 10:00,jet,
ТЭЦ-1,ВП-2,2026-04-11 10:00,dry,
ТЭЦ-1,ВП-3,2026-04-15 10:00,steaming,
ТЭЦ-1,ВП-3,2026-04-20 10:00,dry,
ТЭЦ-1,ВП-4,2026-01-15 10:00,dry,
ГРЭС-2,Г-1,2026-05-31 12:00,dripping,50
`, `plant,tag,tightened_at
ТЭЦ-1,ВП-1,2026-03-11 10:00
ТЭЦ-1,ВП-1,2026-05-02 10:00
`)
	return app, "?months=3&to=2026-05&place=" + app.Valve("ВП-1").Plant.ID.String()
}

// From March to May, ВП-1 lost 10 and 5 cm³/min for a day each, and 4 for 27 days
// and 14 hours: 14.4 + 7.2 + 158.88 l.
func TestTheOverviewsFigures(t *testing.T) {
	app, spring := springApp(t)
	page := app.As(t, plant.Manager).Get("/dashboard" + spring).WantStatus(http.StatusOK)
	page.Want("Too little data to tell a trend", "25 % of the inspected valves were leaking on 31 May 2026, against 33.3 % on 28 Feb 2026.")
	for selector, want := range map[string]string{
		".overview-tiles .figure":        "25 %|3|1|26 d|50 %|66.7 %|66.7 %|180.5 l",
		".overview-tiles dd":             "1|4|33.3 %|3|1|1|2|—|1|1|0|—|4|2|4|—|1|0|2|33.3 %|0 l",
		".plot-row b":                    "0|0|1|0|0|1|0|1|0|0|3 (Σ 100 %)",
		".overview-list a.tag":           "ВП-1|ВП-3",
		".overview-list td:nth-child(4)": "32.6|5",
		".overview-list td a":            "2|1",
		"section:nth-child(1) td a":      "33.3 % (1 of 3)|0 % (0 of 4)|25 % (1 of 4)",
		"section:nth-child(2) td a":      "1|1|1|2|1|0",
		"section:nth-child(8) td a":      "14.4 l|0 l|166.1 l",
	} {
		if got := strings.Join(page.Texts(selector), "|"); got != want {
			t.Errorf("%s: %s, want %s", selector, got, want)
		}
	}
	year := app.As(t, plant.Manager).Get("/dashboard")
	if got := year.Texts("section:nth-child(9) .plot-row > :not(svg)"); !slices.Equal(got, []string{"Unsuitable packing", "1 (Σ 20 %)", "No cause in the records", "4 (Σ 100 %)"}) {
		t.Errorf("the causes are %q", got)
	}
}

// A leak opened in each month from February to May; one closed in March, and two in April.
func TestALongPeriodIsChartedByQuartersOrHalfYears(t *testing.T) {
	app, spring := springApp(t)
	c := app.As(t, plant.Manager)
	for months, want := range map[string]struct {
		axis  string
		steps int
		last  string
	}{
		"12": {"Month", 12, "1|2|1|0"}, "19": {"Month", 19, "1|2|1|0"},
		"24": {"End of each 3 months", 8, "1|0|3|3"}, "36": {"End of each 3 months", 12, "1|0|3|3"}, "60": {"End of each 6 months", 10, "0|0|4|3"},
	} {
		page := c.Get("/dashboard" + strings.Replace(spring, "months=3", "months="+months, 1))
		axis, cells := page.Texts("section:nth-child(2) thead th")[0], page.Texts("section:nth-child(2) td a")
		if last := strings.Join(cells[len(cells)-4:], "|"); axis != want.axis || len(cells) != 2*want.steps || last != want.last {
			t.Errorf("%s months: %d steps of %q, opened and closed in the last two %s; want %v", months, len(cells)/2, axis, last, want)
		}
	}
}

var numeral = regexp.MustCompile(`\d+(\.\d+)?`)

func numbersIn(text string) (numbers []float64) {
	for _, digits := range numeral.FindAllString(text, -1) {
		n, _ := strconv.ParseFloat(digits, 64)
		numbers = append(numbers, n)
	}
	return numbers
}

// listComesTo works a figure out from the rows of its list, by the unit that it is shown in.
func listComesTo(c *webtest.Client, href, shown string) float64 {
	list := c.Get(href).WantStatus(http.StatusOK)
	rows, lastColumn := float64(len(tags(list))), 0.0
	for _, n := range numbersIn(list.Text("tbody td:last-child")) {
		lastColumn += n
	}
	switch query := list.URL.Query(); {
	case strings.HasSuffix(shown, "l"):
		return lastColumn
	case strings.HasSuffix(shown, "m³"):
		return lastColumn / 1000
	case strings.HasSuffix(shown, "d"):
		return lastColumn / rows
	case strings.Contains(shown, "%") && query.Get("figure") != "opened":
		whole := map[string][2]string{
			"leaking": {"watched"}, "retightened": {"retightened", "checked"}, "inspections": {"inspections"}, "packed": {"packed", "recorded"},
		}[query.Get("figure")]
		query.Set("figure", whole[0])
		query.Set("class", whole[1])
		return 100 * rows / float64(len(tags(c.Get("/dashboard/list?"+query.Encode()))))
	default:
		return rows
	}
}

func TestEveryFigureAgreesWithItsList(t *testing.T) {
	app, spring := springApp(t)
	c := app.As(t, plant.Manager)
	unit := c.Get("/dashboard").Doc.Find(`option:contains("Блок 2")`).AttrOr("value", "none")
	for _, query := range []string{spring, "?months=2", "?months=3&place=" + unit} {
		page := c.Get("/dashboard" + query).WantStatus(http.StatusOK)
		links := page.Doc.Find(".overview-verdicts a, .overview-tiles a, .plot-values a, .overview-list td a")
		if links.Length() < 30 {
			t.Fatalf("%s has only %d figures", query, links.Length())
		}
		for _, link := range links.EachIter() {
			href, shown := link.AttrOr("href", ""), strings.TrimSpace(link.Text())
			if want := listComesTo(c, href, shown); !(math.Abs(numbersIn(shown)[0]-want) < 0.11) {
				t.Errorf("%s: %q leads to %s, which comes to %v", query, shown, href, want)
			}
		}
	}
}

func TestTheOverviewSaysWhetherItIsGettingBetter(t *testing.T) {
	app := webtest.New(t)
	valves, inspections := "plant,tag\n", "plant,tag,inspected_at,state\n"
	for i := range 60 {
		valves += fmt.Sprintf("ТЭЦ-1,В-%d\n", i)
		for month, leaks := range map[int]int{2: 6, 3: 30, 4: 28, 5: 6} {
			inspections += fmt.Sprintf("ТЭЦ-1,В-%d,2026-0%d-15,%s\n", i, month, map[bool]string{true: "jet", false: "dry"}[i < leaks])
		}
	}
	app.Import(valves, inspections)
	c := app.As(t, plant.Manager)
	for month, want := range map[int]string{1: "No inspections to judge by", 2: "Too early", 3: "getting worse", 4: "No clear change", 5: "getting better"} {
		c.Get(fmt.Sprintf("/dashboard?months=1&to=2026-0%d", month)).Want(want)
	}
	list := c.Get("/dashboard/list?figure=inspections").Want("1–50 of 180")
	if last := list.Follow("Last"); len(tags(last)) != 30 || tags(last)[0] != "В-50" || tags(last)[29] != "В-59" {
		t.Errorf("the last page has %q, want three each of В-50 to В-59", tags(last))
	}
}

func TestTheOverviewWithLittleOrBadInput(t *testing.T) {
	for want, app := range map[string]*webtest.App{"no valves": webtest.New(t), "no inspections to judge by": oneValve(t)} {
		c := app.As(t, plant.Manager)
		if said := c.Get("/dashboard").WantStatus(http.StatusOK).Text("main"); !strings.Contains(strings.ToLower(said), want) {
			t.Errorf("the page does not say %q: %s", want, said)
		}
		c.Get("/dashboard/list").Want("Nothing is counted here")
		c.Get("/dashboard/report.pdf").WantStatus(http.StatusOK)
		c.Get("/dashboard/report.xlsx?months=60&to=1950-01").WantStatus(http.StatusOK)
		for _, bad := range []string{"?months=61", "?months=-1", "?months=x", "?to=2026-13", "/list?figure=x", "/list?figure=loss&class=late", "/report.pdf?to=x"} {
			c.Get("/dashboard" + bad).WantStatus(http.StatusBadRequest)
		}
		c.Get("/dashboard?place=" + uuid.NewString()).WantStatus(http.StatusNotFound)
	}
}

func TestTheOverviewKeepsToOnesOwnPlants(t *testing.T) {
	app, spring := springApp(t)
	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, plant.User{
		ID: uuid.New(), Login: "stranger", Name: "Stranger", Grants: []plant.Grant{{PlantID: app.Valve("Г-1").Plant.ID, Role: plant.Manager}},
	}, webtest.Password))
	c := app.Visitor(t)
	c.SignIn("stranger", webtest.Password)
	page := c.Get("/dashboard").WantNot("ВП-", "ТЭЦ-1")
	// Г-1 has lost 50 cm³/min for a day.
	if got, want := strings.Join(page.Texts(".overview-verdicts a:first-child b, .overview-tiles .figure"), "|"), "1|100 %|1|1|—|—|—|—|72 l"; got != want {
		t.Errorf("the figures are %s, want %s", got, want)
	}
	for _, figure := range []string{"watched", "leaking", "backlog", "packed", "opened", "closed", "fixed", "retightened", "inspections", "loss"} {
		c.Get("/dashboard/list?figure=" + figure).WantStatus(http.StatusOK).WantNot("ВП-")
		c.Get("/dashboard/list?figure=" + figure + "&valve=" + app.Valve("ВП-1").Valve.ID.String()).Want("Nothing is counted here")
	}
	for _, path := range []string{"", "/list", "/report.pdf", "/report.xlsx"} {
		c.Get("/dashboard" + path + spring).WantStatus(http.StatusNotFound)
	}
}

func TestTheOverviewExports(t *testing.T) {
	app, spring := springApp(t)
	c := app.As(t, plant.Manager)
	page := c.Get("/dashboard" + spring)
	book, err := excelize.OpenReader(strings.NewReader(page.Follow("Figures, XLSX").Body))
	app.Must(err)
	for sheet, want := range map[string]string{
		"Overview": "Water lost, measured leaks only||180.5|l", "By month": "Mar 2026|33.3|1|1|2|100|100|33.3|14.4|1|3|1|1", "Service life": "Sets|4",
	} {
		rows, err := book.GetRows(sheet)
		app.Must(err)
		if !slices.ContainsFunc(rows, func(row []string) bool {
			return strings.HasPrefix(strings.ReplaceAll(strings.Join(row, "|"), "\u00a0", " "), want)
		}) {
			t.Errorf("%s has no row %q: %q", sheet, want, rows)
		}
	}
	c.Get("/dashboard/report.pdf" + spring + "&lang=ru").WantStatus(http.StatusOK)
	text := strings.Join(pdftest.Pages(t, []byte(page.Follow("Report, PDF").Body)), " ")
	for _, want := range []string{"ТЭЦ-1", "1 Mar 2026 – 31 May 2026", "180.5 l", "From asbestos to TRG", "ВП-3", "Service life"} {
		if !strings.Contains(text, want) {
			t.Errorf("the report does not say %q: %s", want, text)
		}
	}
}

func TestAListLeadsBackToThePeriodOfItsOverview(t *testing.T) {
	app, spring := springApp(t)
	c := app.As(t, plant.Manager)
	overview := c.Get("/dashboard" + spring)
	march := overview.Doc.Find(`a[href*="figure=opened"][href$="&to=2026-03"]`).AttrOr("href", "")
	back := c.Get(c.Get(march).Want("1 Mar 2026 – 31 Mar 2026").Doc.Find(".back a").AttrOr("href", ""))
	if got, want := back.URL.Query().Encode(), overview.URL.Query().Encode(); got != want {
		t.Errorf("back at %s, want %s", got, want)
	}
}

func TestJourneyManager(t *testing.T) {
	app, _ := springApp(t)
	b := app.Browser(t, i18n.Russian)
	b.SignIn(plant.Manager)
	b.ClickText("Показатели")
	b.WaitText("Неустранённые течи", "Вероятные причины течей")
	const backlog = `document.querySelector('.figure a[href*="figure=backlog"]').textContent`
	b.Wait(backlog + ` == "2"`)
	b.Choose("place", app.Valve("ВП-1").Plant.ID.String())
	b.Wait(backlog + ` == "1"`)
	b.Screenshot("overview")
	// The other language keeps a filter that was chosen without loading the page.
	b.ClickText("English")
	b.WaitText("Leaks still open")
	b.Wait(backlog + ` == "1"`)
	b.ClickText("Русский")
	b.WaitText("Неустранённые течи")

	b.Click(`.figure a[href*="figure=backlog"]`)
	b.WaitText("1–1 из 1", "01.05.2026", "31,1")
	b.Screenshot("backlog")
	b.ClickText("ВП-1")
	b.WaitText("Подтянуть", "4 см³/мин")

	b.Viewport(360, 740)
	b.Go("/dashboard")
	b.WantFits()
	b.Screenshot("phone")
	b.Click(`.plot-row[href*="class=material"]`)
	b.WaitText("ВП-2", "11.04.2026, устранена")
	b.WantFits()
	b.Screenshot("phone-list")
}
