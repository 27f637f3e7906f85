package plant

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Cyrillic letters and the Latin ones that look like them in either case.
var lookAlikes = strings.NewReplacer(
	"а", "a", "в", "b", "е", "e", "ё", "e", "к", "k", "м", "m", "н", "h",
	"о", "o", "р", "p", "с", "c", "т", "t", "у", "y", "х", "x",
)

// Key is the form in which tags and names are matched. It ignores case, spare
// spaces, ё/е, the kind of dash and Latin/Cyrillic look-alikes, and nothing
// else: 00123 is not 123.
//
// Keys are stored, so a change here needs a migration that rewrites them.
func Key(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r): // invisible marks that come with pasted text
			return -1
		case unicode.Is(unicode.Pd, r) || r == '−':
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(text))
	return lookAlikes.Replace(strings.Join(strings.Fields(text), " "))
}
