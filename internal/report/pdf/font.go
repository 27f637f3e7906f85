package pdf

import (
	_ "embed" // the fonts
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// DejaVu rather than the Go font, which lacks ∛, ⌀ and the Kazakh and Tatar letters.
var (
	//go:embed fonts/DejaVuSansCondensed.ttf
	regularTTF []byte
	//go:embed fonts/DejaVuSansCondensed-Bold.ttf
	boldTTF []byte
)

const (
	family = "text"
	// lastRune ends the plane that fpdf can index; it panics on what lies beyond.
	lastRune = 0xFFFD
	// Replacement stands for a character that the font lacks.
	Replacement = '\uFFFD'
)

// advances holds the width of every character of a face, in ems.
type advances map[rune]float64

var (
	regularWidths = sync.OnceValue(func() advances { return measureFace(regularTTF) })
	boldWidths    = sync.OnceValue(func() advances { return measureFace(boldTTF) })
)

func measureFace(ttf []byte) advances {
	face, err := sfnt.Parse(ttf)
	if err != nil {
		panic("pdf: the embedded font is broken: " + err.Error())
	}
	const em = fixed.Int26_6(1000 << 6)
	widths := advances{}
	var buffer sfnt.Buffer
	for c := rune(' '); c <= lastRune; c++ {
		glyph, err := face.GlyphIndex(&buffer, c)
		if err != nil || glyph == 0 {
			continue
		}
		if advance, err := face.GlyphAdvance(&buffer, glyph, em, font.HintingNone); err == nil {
			widths[c] = float64(advance.Round()) / 1000
		}
	}
	return widths
}

// Clean returns text as it will be printed: line breaks are kept, other
// controls and odd spaces become spaces, invisible marks go, and any other
// character that the font lacks becomes Replacement.
func Clean(text string) string {
	regular, bold := regularWidths(), boldWidths()
	return strings.Map(func(c rune) rune {
		switch {
		case c == '\n', c == '\u00a0':
			return c
		case c == '\r', c == '\u2028', c == '\u2029':
			return '\n'
		case c == '\u202f', c == '\u2007':
			return '\u00a0'
		case unicode.IsSpace(c), unicode.IsControl(c):
			return ' '
		case unicode.In(c, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		_, inRegular := regular[c]
		if _, inBold := bold[c]; !inRegular || !inBold {
			return Replacement
		}
		return c
	}, norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n")))
}
