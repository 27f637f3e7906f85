package webtest

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// Form is a page's form, holding what a browser would send.
type Form struct {
	// Values may be changed directly, to send what the form does not offer.
	Values url.Values

	page    *Page
	element *goquery.Selection
}

// Form is the page's main form: the first one that posts.
func (p *Page) Form() *Form {
	p.client.t.Helper()
	return p.FormAt("main form[method=post]")
}

// FormAt is the first form that a CSS selector picks.
func (p *Page) FormAt(selector string) *Form {
	p.client.t.Helper()
	f := &Form{Values: url.Values{}, page: p, element: p.Doc.Find(selector).First()}
	if f.element.Length() == 0 {
		p.client.t.Fatalf("%s (status %d) has no %s\n%.600s", p.URL.RequestURI(), p.Status, selector, p.Text("main"))
	}
	for _, control := range f.element.Find("input[name], select[name], textarea[name]").Not("[disabled]").EachIter() {
		name := control.AttrOr("name", "")
		switch {
		case control.Is("textarea"):
			f.Values.Add(name, control.Text())
		case control.Is("select"):
			option := control.Find("option[selected]")
			if option.Length() == 0 {
				option = control.Find("option")
			}
			f.Values.Add(name, option.AttrOr("value", ""))
		case !control.Is(tickable) || control.Is("[checked]"):
			f.Values.Add(name, control.AttrOr("value", ""))
		}
	}
	return f
}

const tickable = "[type=checkbox], [type=radio]"

func (f *Form) controls(name string) *goquery.Selection {
	return f.element.Find(`[name="` + name + `"]`)
}

// Has reports whether the form has a control with this name.
func (f *Form) Has(name string) bool { return f.controls(name).Length() > 0 }

// Set takes names and values in turn. It ends the test at a control that the
// form lacks, or an option that it does not offer. An empty value clears a tick.
func (f *Form) Set(pairs ...string) *Form {
	t := f.page.client.t
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		name, value := pair[0], pair[1]
		controls := f.controls(name)
		if controls.Length() == 0 {
			t.Fatalf("the form at %s has no %q", f.page.URL.Path, name)
		}
		offered := controls.Filter(tickable).AddSelection(controls.Find("option")).
			Map(func(_ int, s *goquery.Selection) string { return s.AttrOr("value", "") })
		switch {
		case value == "" && controls.Is(tickable):
			f.Values.Del(name)
		case len(offered) > 0 && !slices.Contains(offered, value):
			t.Fatalf("%q at %s offers %q, not %q", name, f.page.URL.Path, offered, value)
		default:
			f.Values.Set(name, value)
		}
	}
	return f
}

// Problem is what the form says is wrong with a control, if anything.
func (f *Form) Problem(name string) string {
	return plain(f.element.Find(`[id="n-` + name + `"] .problem`).Text())
}

// Submit sends the form. It may be sent again.
func (f *Form) Submit() *Page {
	c := f.page.client
	c.t.Helper()
	action := f.page.resolve(f.element.AttrOr("action", ""))
	if strings.EqualFold(f.element.AttrOr("method", ""), http.MethodPost) {
		return c.Post(action.RequestURI(), f.Values)
	}
	return c.Get(action.Path + "?" + f.Values.Encode())
}
