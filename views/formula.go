package views

import (
	"regexp"

	"github.com/a-h/templ"
)

var subscript = regexp.MustCompile(`_([\p{L}\p{N}]+)`)

// formula writes text with what follows each underscore as a subscript.
func formula(text string) templ.Component {
	return templ.Raw(subscript.ReplaceAllString(templ.EscapeString(text), "<sub>$1</sub>"))
}
