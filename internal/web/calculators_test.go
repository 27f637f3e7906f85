package web_test

import (
	"net/http"
	"strings"
	"testing"

	"salnik/internal/calc"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestEveryCalculatorShowsItsExampleAndSendsItBack(t *testing.T) {
	t.Parallel()
	client := webtest.New(t).As(t, plant.Manager)
	for _, lang := range []string{"ru", "en"} {
		client.Header.Set("Accept-Language", lang)
		for _, c := range calc.All {
			example := client.Get("/calc/" + c.Name + "?example")
			again := client.Get("/calc/" + c.Name + "?" + example.FormAt(".calculator form").Values.Encode())
			if want := example.Text("[data-output]"); want == "" || again.Text("[data-output]") != want {
				t.Errorf("%s in %s: the example gave %q, and its form %q", c.Name, lang, want, again.Text("[data-output]"))
			}
		}
	}
}

func TestACalculatorArrivesFilledInFromItsValve(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	page := app.As(t, plant.Inspector).Get(app.ValvePath("ВП-1")).Follow("Tightening a TRG gland")
	// The design torque of ВП-1 in plant-expected.csv.
	if got := page.Text(`[data-output="torque_nm"] dd`); got != "83.27 N·m" {
		t.Errorf("torque %q, want 83.27 N·m", got)
	}
}

func TestARefusedCalculationKeepsItsInputAndNamesTheRange(t *testing.T) {
	t.Parallel()
	page := webtest.New(t).As(t, plant.Manager).Get("/calc/tightening?go=1&chamber_mm=64&stem_mm=44&bolt_mm=20&pressure_mpa=240,5")
	form := page.FormAt(".calculator form")
	if page.Status != http.StatusUnprocessableEntity || form.Values.Get("pressure_mpa") != "240,5" || !strings.Contains(form.Problem("pressure_mpa"), "0 to 37.3") {
		t.Errorf("status %d, input %q, problem %q", page.Status, form.Values.Get("pressure_mpa"), form.Problem("pressure_mpa"))
	}
}
