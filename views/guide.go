package views

import (
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/tracker"
)

// GuideLink names a page of the manual.
type GuideLink struct {
	Name, Title string
	Lang        i18n.Lang
}

// GuidePart is a part of the manual's table of contents.
type GuidePart struct {
	// Title is the id of a message.
	Title string
	Pages []GuideLink
}

// Guide is a page of the manual.
type Guide struct {
	GuideLink
	// HTML is shown as it is, so it must never hold anything that a user wrote.
	HTML string
	// Untranslated says that the page is in English for want of a translation.
	Untranslated bool
}

// GuideURL is the address of a page of the manual.
func GuideURL(name string) string { return "/help/" + name }

// guideTitle names a page in the reader's language, and says if the page itself is in another.
func (p *Page) guideTitle(page GuideLink) string {
	if page.Lang == p.Lang {
		return page.Title
	}
	return p.T("help.in_english", message.Text("title", p.T("help.title."+page.Name)))
}

// ownGuideURL is the guide to the strongest role that the reader has at any plant.
func (p *Page) ownGuideURL() string {
	switch {
	case p.Actor.Can(tracker.Administer):
		return GuideURL("administrator")
	case p.Actor.Can(tracker.Maintain):
		return GuideURL("planner")
	case p.Actor.Can(tracker.Observe):
		return GuideURL("inspector")
	default:
		return GuideURL("manager")
	}
}
