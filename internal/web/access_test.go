package web_test

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/webtest"
	"salnik/views"
)

// TestEveryRouteWithEveryRole takes the table of access over one plant's things.
// Someone from another plant must get the very answers that they would get from
// an installation where this plant does not exist.
func TestEveryRouteWithEveryRole(t *testing.T) {
	t.Parallel()
	w, table := newWorld(t), accessTable()
	wantEveryRoute(t, w.App, table)

	alone := webtest.EmptyDemo(t)
	newGuest(t, alone, "chief", plant.Admin)
	outsider, twin := addOutsider(t, w.App), addOutsider(t, alone)
	stranger := &guest{name: "a stranger", browser: w.Visitor(t), api: w.Visitor(t)}
	stranger.csrf = stranger.browser.Get("/login").Form().Values.Get(views.CSRFField)

	type turn struct {
		*guest
		access
		method, query string
		form          url.Values
	}
	var reads, writes []turn
	for _, row := range table {
		queries := strings.Fields(row.queries)
		for method := range strings.FieldsSeq(row.methods) {
			name, first := method+" "+row.path, append(queries, "")[0]
			var form url.Values
			if method == post && !strings.HasPrefix(row.path, "/api/") && row.who != anyone {
				if page := w.send(w.chief, get, row, "", nil); page.Doc.Find("main form[method=post]").Length() > 0 {
					form = page.Form().Values
				}
			}
			admit := func(g *guest) {
				if one := (turn{g, row, method, first, form}); method == get {
					reads = append(reads, one)
				} else {
					writes = append(writes, one)
				}
			}
			if row.who == anyone {
				admit(stranger)
				continue
			}
			before := w.changes(t)
			if page := w.send(stranger, method, row, first, form); page.Status != http.StatusUnauthorized && page.URL.Path != "/login" {
				t.Errorf("%s lets a stranger in: %d", name, page.Status)
			}
			for role, member := range w.members {
				if leastRole[role] >= row.who || row.who == owner && role == plant.Planner {
					admit(member)
				} else if page := w.send(member, method, row, first, form); !refuses(page, row) {
					t.Errorf("%s lets the %s in: %.200s", name, role, told(t, page))
				}
			}
			if row.who == companyAdmins {
				admit(w.chief)
			}
			// A form with no id of this plant's in it is the outsider's own business.
			if method == get || strings.Contains(row.path+row.body, ":id") || placeholder.MatchString(row.body) || row.who == companyAdmins {
				for _, query := range append(queries, "") {
					if got, want := told(t, w.send(outsider, method, row, query, form)), told(t, w.send(twin, method, row, query, form)); got != want {
						at := 0
						for at < min(len(got), len(want)) && got[at] == want[at] {
							at++
						}
						at = max(0, at-60)
						t.Errorf("%s?%s tells an outsider\n  %.300s\nand with no such plant\n  %.300s", name, query, got[at:], want[at:])
					}
				}
			}
			if method != get && w.changes(t) != before {
				t.Errorf("%s changed something for someone who may not", name)
			}
		}
	}

	for _, one := range slices.Concat(reads, writes) {
		page := w.send(one.guest, one.method, one.access, one.query, one.form)
		// A write may be refused for its values, or for coming second, but not for who sent it.
		good := page.Status == http.StatusOK || one.method != get && page.Status < http.StatusInternalServerError && !refuses(page, one.access)
		if !good && one.path != "/setup/:token" && one.path != "/login" {
			t.Errorf("%s %s?%s keeps %s out: %.200s", one.method, one.path, one.query, one.name, told(t, page))
		}
	}
}

// refuses reports whether the answer turns away its reader, and not their values.
func refuses(page *webtest.Page, row access) bool {
	return page.Status == http.StatusForbidden || page.Status == http.StatusUnauthorized ||
		row.who == owner && page.Status == http.StatusNotFound || strings.Contains(page.Body, `"reason":"Your role does not allow this.`)
}

func wantEveryRoute(t *testing.T, app *webtest.App, table []access) {
	t.Helper()
	var listed []string
	for _, row := range table {
		for method := range strings.FieldsSeq(row.methods) {
			listed = append(listed, method+" "+row.path)
		}
	}
	served := map[string]bool{}
	for _, route := range app.Routes {
		// HEAD is the handler of GET.
		name := strings.Replace(route.Method, http.MethodHead, get, 1) + " " + route.Path
		if !served[name] && !slices.Contains(listed, name) {
			t.Errorf("the table of access lacks %s", name)
		}
		served[name] = true
	}
	for _, name := range listed {
		if !served[name] {
			t.Errorf("the table of access has %s, which is no route", name)
		}
	}
}

func TestEveryRouteThatTakesAFormOffersOne(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for _, row := range accessTable() {
		if row.methods != both || row.who == anyone {
			continue
		}
		if page := w.send(w.entitled(row), get, row, "", nil); page.Doc.Find("main form[method=post]").Length() == 0 {
			t.Errorf("%s has no form: %.200s", row.path, page.Text("main"))
		}
	}
}
