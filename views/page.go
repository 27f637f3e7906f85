// Package views is the pages, as templ components, with their stylesheet and
// scripts. A view words and lays out what it is given, and decides nothing.
package views

import (
	"net/url"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// Page is what every page knows: its reader and their language.
type Page struct {
	i18n.Printer
	Actor tracker.Actor
	URL   *url.URL
	Now   time.Time
	CSRF  string
	// Flash is the id of a message on what has just been done.
	Flash string
	Demo  bool
}

// CSRFField is the input that carries the CSRF token.
const CSRFField = "csrf"

// ValveURL is the address of a valve's page.
func ValveURL(id uuid.UUID) string { return "/valves/" + id.String() }

// RecordURL is the address of a record's page.
func RecordURL(id uuid.UUID) string { return "/records/" + id.String() }

func newRecordURL(valveID uuid.UUID, kind plant.RecordKind) string {
	return ValveURL(valveID) + "/new/" + string(kind)
}

// with is this page's address with one parameter changed, or removed if value is
// empty. A changed list starts again from its first page.
func (p *Page) with(name, value string) string {
	query := p.URL.Query()
	query.Del("page")
	query.Set(name, value)
	return address(p.URL.Path, query)
}

func address(path string, query url.Values) string {
	for name := range query {
		if query.Get(name) == "" {
			query.Del(name)
		}
	}
	return (&url.URL{Path: path, RawQuery: query.Encode()}).String()
}

// idParameter is empty for the zero id, so that address leaves it out.
func idParameter(id uuid.UUID) string {
	if id == uuid.Nil {
		return ""
	}
	return id.String()
}

// under reports whether this page is at one of the paths, or below one.
func (p *Page) under(paths ...string) bool {
	for _, path := range paths {
		if p.URL.Path == path || strings.HasPrefix(p.URL.Path, path+"/") {
			return true
		}
	}
	return false
}

func (p *Page) otherLang() i18n.Lang {
	if p.Lang == i18n.Russian {
		return i18n.English
	}
	return i18n.Russian
}

func (p *Page) switchLangURL() string {
	return address("/lang/"+string(p.otherLang()), url.Values{"next": {p.URL.RequestURI()}})
}
