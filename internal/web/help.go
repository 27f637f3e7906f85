package web

import (
	"bytes"

	"salnik/docs"
	"salnik/internal/i18n"
	"salnik/internal/tracker"
	"salnik/views"
)

// manual is the table of contents: the id of each part's title, and its pages.
var manual = []struct {
	title string
	pages []string
}{
	{"help.guides", []string{"inspector", "planner", "manager", "administrator"}},
	{"help.work", []string{"rounds", "outages", "documents", "notices", "dashboard", "reliability"}},
	{"help.rules", []string{"rules", "seals", "seat", "drive", "calculators", "packing", "gland-design", "standards"}},
	{"help.data", []string{"import", "export", "api"}},
	{"help.server", []string{"operations", "backup", "failover", "performance", "architecture", "offline"}},
}

func helpRoutes(pages routes) {
	pages.get("/help", helpContents)
	pages.get("/help/:page", helpPage)
}

func helpContents(r *request) error { return r.show(views.GuideContents(r.page(), contents(r.lang()))) }

// helpPage is in the reader's language, unless a link names the other one.
func helpPage(r *request) error {
	lang := r.linkedLang()
	page, ok := findManualPage(r.Param("page"), lang)
	if !ok {
		return tracker.ErrNotFound
	}
	html, err := page.html(r.lang())
	if err != nil {
		return err
	}
	guide := views.Guide{GuideLink: page.GuideLink, HTML: html, Untranslated: page.Lang != lang}
	return r.show(views.GuidePage(r.page(), guide, contents(r.lang())))
}

func contents(lang i18n.Lang) []views.GuidePart {
	parts := make([]views.GuidePart, len(manual))
	for i, part := range manual {
		parts[i].Title = part.title
		for _, name := range part.pages {
			if page, ok := findManualPage(name, lang); ok {
				parts[i].Pages = append(parts[i].Pages, page.GuideLink)
			}
		}
	}
	return parts
}

// manualPage is a file of docs/.
type manualPage struct {
	views.GuideLink
	markdown []byte
}

// findManualPage falls back to English where a page has no translation.
func findManualPage(name string, lang i18n.Lang) (manualPage, bool) {
	file := name + ".md"
	markdown, err := docs.Pages.ReadFile(string(lang) + "/" + file)
	if err != nil {
		lang = i18n.English
		markdown, err = docs.Pages.ReadFile(file)
	}
	heading, _, _ := bytes.Cut(markdown, []byte("\n"))
	title := string(bytes.TrimPrefix(heading, []byte("# ")))
	return manualPage{views.GuideLink{Name: name, Title: title, Lang: lang}, markdown}, err == nil
}
