package web_test

import (
	"net/http"
	"os"
	"slices"
	"testing"

	"salnik/internal/pgtest"
	"salnik/internal/webtest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

const refused = http.StatusUnprocessableEntity

// oneValve has a plant in Moscow with the valve ВП-1, which has no records. Its
// 52×36 gland may leak 3 cm³/min (OST 2010, table 2).
func oneValve(t *testing.T) *webtest.App {
	t.Helper()
	app := webtest.New(t)
	app.Import("plant,unit,tag,series,pressure_mpa,temperature_c,medium,bolt_mm\nТЭЦ-1,Блок 1,ВП-1,880-100-Э,18.1,215,water,16\n")
	return app
}

// wantRefused submits a form, and returns it as it comes back with field marked.
func wantRefused(t *testing.T, form *webtest.Form, field string) *webtest.Form {
	t.Helper()
	again := form.Submit().WantStatus(refused).Form()
	if again.Problem(field) == "" {
		t.Errorf("%s is not marked", field)
	}
	return again
}

func wantValues(t *testing.T, form *webtest.Form, pairs ...string) {
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if got := form.Values.Get(pair[0]); got != pair[1] {
			t.Errorf("%s holds %q, want %q", pair[0], got, pair[1])
		}
	}
}

func tags(page *webtest.Page) []string { return page.Texts("tbody a.tag") }
