package web_test

import (
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// pagesOfEveryRoute is the address of each route of the table of access that answers with
// a page, by who opens it. A route that is not in the table fails the test.
func pagesOfEveryRoute(t *testing.T, w *world) map[*guest][]string {
	t.Helper()
	table := accessTable()
	wantEveryRoute(t, w.App, table)
	for _, kind := range plant.RecordKinds {
		table = append(table, access{methods: get, path: "/valves/:id/new/" + string(kind)})
	}
	table = append(table, access{methods: get, path: "/calc/trg-set", queries: "valve=<valves>"})

	pages, seen := map[*guest][]string{}, map[string]bool{}
	for _, row := range table {
		// A new installation has the last two.
		if !strings.Contains(row.methods, get) || path.Ext(row.path) != "" || row.path == "/login" || row.path == "/setup/:token" {
			continue
		}
		reader := w.entitled(row)
		page := w.send(reader, get, row, append(strings.Fields(row.queries), "")[0], nil).WantStatus(http.StatusOK)
		if address := page.URL.RequestURI(); strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") && !seen[address] {
			pages[reader], seen[address] = append(pages[reader], address), true
		}
	}
	return pages
}

// TestEveryPageIsUsable holds each page to axe-core, the keyboard, the screen's
// width and a silent console: at a desk by day, and on a phone by night.
func TestEveryPageIsUsable(t *testing.T) {
	t.Parallel()
	w, fresh := newWorld(t), webtest.Empty(t)
	pages := pagesOfEveryRoute(t, w)
	token, err := fresh.Tracker.OfferSetup(t.Context(), tracker.Operator)
	fresh.Must(err)

	for _, screen := range []struct {
		scheme string
		lang   i18n.Lang
		width  int64
	}{{"light", i18n.English, 1280}, {"dark", i18n.Russian, 360}} {
		t.Run(fmt.Sprint(screen.scheme, "-", screen.width), func(t *testing.T) {
			t.Parallel()
			open := func(app *webtest.App) *webtest.Browser {
				b := app.Browser(t, screen.lang)
				b.Viewport(screen.width, 740)
				b.ColourScheme(screen.scheme)
				return b
			}
			visit := func(b *webtest.Browser, addresses ...string) {
				for _, address := range addresses {
					b.Go(address)
					b.WantUsable()
				}
			}
			b := open(fresh)
			visit(b, "/setup/"+token, "/login")
			b.Go("/setup/" + token)
			b.Click("main form button")
			b.Wait(`document.querySelector(".problems")`)
			b.WantUsable()

			for reader, addresses := range pages {
				b = open(w.App)
				b.SignInAs(reader.name)
				visit(b, addresses...)
			}
			b.ExpectNotFound.Store(true)
			visit(b, "/nowhere")
		})
	}
}

// complaints is a test that notes its failures and goes on.
type complaints struct {
	testing.TB
	mu   sync.Mutex
	said []string
}

func (c *complaints) Errorf(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.said = append(c.said, fmt.Sprintf(format, args...))
}

func (c *complaints) take() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	said := c.said
	c.said = nil
	return said
}

func TestASpoiledPageIsNotUsable(t *testing.T) {
	t.Parallel()
	heard := &complaints{TB: t}
	b := webtest.Empty(t).Browser(heard, i18n.English)
	b.Viewport(360, 740)
	b.ColourScheme("dark")
	for want, spoil := range map[string]string{
		"":                      `0`,
		"label: ":               `main.append(document.createElement("input"))`,
		"color-contrast: ":      `main.querySelector("h1").style.color = "#222"`,
		"wider than the screen": `main.style.width = "400px"`,
		"out of Tab's reach":    `main.querySelector("button").tabIndex = -1`,
		"no visible focus":      `main.querySelector("button").style.outline = "none"`,
		"Tab is trapped":        `main.querySelector("button").onkeydown = e => e.preventDefault()`,
		"the browser's console": `console.error("oops")`,
	} {
		b.Go("/login")
		webtest.Eval[bool](b, spoil+"; true")
		b.WantUsable()
		said := heard.take()
		if want == "" && len(said) > 0 || want != "" && !slices.ContainsFunc(said, func(s string) bool { return strings.Contains(s, want) }) {
			t.Errorf("after %s: want %q, got %q", spoil, want, said)
		}
	}
}
