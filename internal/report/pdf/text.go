package pdf

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Align is where a line stands in its box.
type Align int

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Style is how text is set. The zero value is body text.
type Style struct {
	// Size is in points.
	Size  float64
	Bold  bool
	Muted bool
	Align Align
	// Formula sets what follows an underscore as a subscript. Leave it off for
	// what users have typed.
	Formula bool
}

// Sizes of type, in points.
const (
	BodySize  = 9.5
	SmallSize = 8
)

const (
	mmPerPoint = 25.4 / 72
	leading    = 1.25
	subScale   = 0.72
)

func (s Style) size() float64 { return cmp.Or(s.Size, BodySize) }

// LineHeight is the distance between lines.
func (s Style) LineHeight() float64 { return s.size() * mmPerPoint * leading }

type glyph struct {
	char  rune
	sub   bool
	width float64
}

type line []glyph

func (l line) width() (sum float64) {
	for _, g := range l {
		sum += g.width
	}
	return sum
}

func (s Style) shape(text string) line {
	widths := regularWidths()
	if s.Bold {
		widths = boldWidths()
	}
	inWord := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsNumber(c) }
	chars := []rune(text)
	glyphs := make(line, 0, len(chars))
	sub := false
	for i, c := range chars {
		if s.Formula && c == '_' && i+1 < len(chars) && inWord(chars[i+1]) {
			sub = true
			continue
		}
		sub = sub && inWord(c)
		width := widths[c] * s.size() * mmPerPoint
		if sub {
			width *= subScale
		}
		glyphs = append(glyphs, glyph{char: c, sub: sub, width: width})
	}
	return glyphs
}

// wrap breaks text into lines no wider than width. There is always one.
func (s Style) wrap(text string, width float64) []line {
	var lines []line
	for paragraph := range strings.SplitSeq(strings.Trim(Clean(text), " \n"), "\n") {
		for rest, first := s.shape(paragraph), true; first || len(rest) > 0; first = false {
			end := rest.breakAt(width)
			head := rest[:end]
			for len(head) > 0 && head[len(head)-1].char == ' ' {
				head = head[:len(head)-1]
			}
			for rest = rest[end:]; len(rest) > 0 && rest[0].char == ' '; {
				rest = rest[1:]
			}
			lines = append(lines, head)
		}
	}
	return lines
}

// breakAt is how many glyphs go on a line: up to a space if there is one, else
// up to a hyphen or a slash, else as many as fit, and at least one.
func (l line) breakAt(width float64) int {
	const slack = 1e-6
	var used float64
	var space, joint int
	for i, g := range l {
		if g.char == ' ' {
			if joint = i; !l[:i].awaitsNumber() {
				space = i
			}
		}
		if used += g.width; used > width+slack {
			return cmp.Or(space, joint, i, 1)
		}
		if strings.ContainsRune("-/–\u00a0", g.char) {
			joint = i + 1
		}
	}
	return len(l)
}

// numbered are the words that stay on one line with the number after them.
var numbered = []string{"№", "РД", "ОСТ", "п.", "табл.", "прил.", "No.", "RD", "OST", "cl.", "App.", "DN"}

func (l line) awaitsNumber() bool {
	start := len(l)
	for start > 0 && l[start-1].char != ' ' && l[start-1].char != '(' {
		start--
	}
	return slices.Contains(numbered, l[start:].String())
}

// Width is that of the longest line of text, if it is not wrapped.
func (s Style) Width(text string) (width float64) {
	for paragraph := range strings.SplitSeq(Clean(text), "\n") {
		width = max(width, s.shape(paragraph).width())
	}
	return width
}

// Height is that of text wrapped to width.
func (s Style) Height(text string, width float64) float64 {
	return float64(len(s.wrap(text, width))) * s.LineHeight()
}

// Shorten cuts text, with an ellipsis, to so many lines of this width.
func (s Style) Shorten(text string, width float64, lines int) string {
	s.Formula = false
	wrapped := s.wrap(text, width)
	if len(wrapped) <= lines {
		return text
	}
	kept := make([]string, max(lines, 1))
	for i := range kept {
		l, last := wrapped[i], i == len(kept)-1
		for last && len(l) > 0 && l.width()+s.Width("…") > width {
			l = l[:len(l)-1]
		}
		kept[i] = l.String()
	}
	return strings.Join(kept, "\n") + "…"
}

func (l line) String() string {
	var text strings.Builder
	for _, g := range l {
		text.WriteRune(g.char)
	}
	return text.String()
}

// TextAt sets text in a box whose top left corner is x, y, and returns its
// height. It neither moves the cursor nor breaks the page.
func (d *Doc) TextAt(x, y, width float64, text string, s Style) float64 {
	return d.setLines(x, y, width, s.wrap(text, width), s)
}

func (d *Doc) setLines(x, y, width float64, lines []line, s Style) float64 {
	weight, grey := "", 0
	if s.Bold {
		weight = "B"
	}
	if s.Muted {
		grey = mutedGrey
	}
	d.Draw.SetTextColor(grey, grey, grey)
	for i, l := range lines {
		at := x + (width-l.width())*float64(s.Align)/2
		baseline := y + (float64(i)+0.78)*s.LineHeight()
		for len(l) > 0 {
			end := 1
			for end < len(l) && l[end].sub == l[0].sub {
				end++
			}
			size, drop := s.size(), 0.0
			if l[0].sub {
				size, drop = size*subScale, size*mmPerPoint*0.2
			}
			d.Draw.SetFont(family, weight, size)
			d.Draw.Text(at, baseline+drop, l[:end].String())
			at, l = at+l[:end].width(), l[end:]
		}
	}
	return float64(len(lines)) * s.LineHeight()
}
