package webtest

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// Page is an answer, after any redirects. Its texts have ordinary spaces in
// place of non-breaking ones.
type Page struct {
	Status int
	Header http.Header
	URL    *url.URL
	Body   string
	// Doc is empty unless the answer is HTML.
	Doc *goquery.Document

	client *Client
}

// Texts are those of the elements that a CSS selector picks.
func (p *Page) Texts(selector string) []string {
	return p.Doc.Find(selector).Map(func(_ int, s *goquery.Selection) string { return plain(s.Text()) })
}

// Text is Texts, joined.
func (p *Page) Text(selector string) string { return strings.Join(p.Texts(selector), " ") }

// WantStatus ends the test if the status is another.
func (p *Page) WantStatus(status int) *Page {
	p.client.t.Helper()
	if p.Status != status {
		p.client.t.Fatalf("%s: status %d, want %d\n%.600s", p.URL.RequestURI(), p.Status, status, p.Text("main"))
	}
	return p
}

// WantPath ends the test unless this is the page at path, with status 200.
func (p *Page) WantPath(path string) *Page {
	p.client.t.Helper()
	if p.WantStatus(http.StatusOK); p.URL.Path != path {
		p.client.t.Fatalf("arrived at %s, want %s", p.URL.RequestURI(), path)
	}
	return p
}

// Want fails the test unless the page says each of these.
func (p *Page) Want(texts ...string) *Page {
	p.client.t.Helper()
	all := p.Text("body")
	for _, text := range texts {
		if !strings.Contains(all, plain(text)) {
			p.client.t.Errorf("%s does not say %q:\n%.2000s", p.URL.RequestURI(), text, all)
		}
	}
	return p
}

// WantNot fails the test if the page says any of these.
func (p *Page) WantNot(texts ...string) *Page {
	p.client.t.Helper()
	all := p.Text("body")
	for _, text := range texts {
		if strings.Contains(all, plain(text)) {
			p.client.t.Errorf("%s says %q:\n%.2000s", p.URL.RequestURI(), text, all)
		}
	}
	return p
}

// Follow opens the first link with exactly this text, or else one that holds it.
func (p *Page) Follow(text string) *Page {
	p.client.t.Helper()
	for _, matches := range []func(string, string) bool{func(a, b string) bool { return a == b }, strings.Contains} {
		for _, link := range p.Doc.Find("a[href]").EachIter() {
			if matches(plain(link.Text()), text) {
				return p.client.Get(p.resolve(link.AttrOr("href", "")).RequestURI())
			}
		}
	}
	p.client.t.Fatalf("%s has no link %q", p.URL.RequestURI(), text)
	return nil
}

func (p *Page) resolve(reference string) *url.URL {
	p.client.t.Helper()
	address, err := p.URL.Parse(reference)
	if err != nil {
		p.client.t.Fatal(err)
	}
	return address
}
