package views

import (
	"regexp"
	"strings"

	"github.com/a-h/templ"
)

var (
	subscript = regexp.MustCompile(`_([\p{L}\p{N}]+)`)
	// ratio is a unit such as см³/мин, which browsers break after its slash.
	ratio = regexp.MustCompile(`\p{L}{1,5}[²³]?/\p{L}{1,3}[²³]?`)
)

// measured writes text that may hold quantities, and keeps each unit on one line.
// It does so by markup, so that what is copied or searched for has no hidden characters.
func measured(text string) templ.Component { return templ.Raw(markUnits(templ.EscapeString(text))) }

// formula is measured, with what follows each underscore as a subscript.
func formula(text string) templ.Component {
	return templ.Raw(markUnits(subscript.ReplaceAllString(templ.EscapeString(text), "<sub>$1</sub>")))
}

func markUnits(html string) string {
	if !strings.Contains(html, "/") {
		return html
	}
	return ratio.ReplaceAllString(html, `<span class="unit">$0</span>`)
}
