package table

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
)

// look is a cell's style.
type look struct {
	kind                       kind
	bold, large, ruled, shaded bool
}

func (l look) points() float64 {
	if l.large {
		return 14
	}
	return 10
}

// height estimates, in points, that of text wrapped in a cell of this width. It
// counts characters, which is quick enough for a company's register, and errs on the tall side.
func (l look) height(s string, width float64) float64 {
	// A unit of width is a digit; a Russian letter at 10 points is a little wider.
	letter := 1.08 * l.points() / 10
	if l.bold {
		letter *= 1.1
	}
	room, lines := max(1, math.Floor(width/letter)), 0.0
	for paragraph := range strings.SplitSeq(s, "\n") {
		used := 0.0
		for word := range strings.SplitSeq(paragraph, " ") {
			length := float64(utf8.RuneCountInString(word))
			if used > 0 && used+length > room {
				lines, used = lines+math.Ceil((used-1)/room), 0
			}
			used += length + 1
		}
		lines += max(1, math.Ceil((used-1)/room))
	}
	return min(lines*l.points()*1.25+3, excelize.MaxRowHeight)
}

func (b *book) style(l look) int {
	if id, ok := b.styles[l]; ok {
		return id
	}
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Arial", Size: l.points(), Bold: l.bold},
		Alignment: &excelize.Alignment{Vertical: "top", WrapText: true},
	}
	day := "d mmm yyyy"
	if b.p.Lang == i18n.Russian {
		day = `dd\.mm\.yyyy`
	}
	switch l.kind {
	case text:
		// As text, so that "=…" does not become a formula even when the cell is edited.
		s.NumFmt = 49
	case date:
		s.CustomNumFmt, s.Alignment.Horizontal = &day, "left"
	case dateTime:
		s.CustomNumFmt, s.Alignment.Horizontal = new(day+" hh:mm"), "left"
	case number:
		// Clear of the text in the next column.
		s.Alignment.Horizontal, s.Alignment.Indent = "right", 1
	}
	if l.ruled {
		for _, side := range []string{"left", "right", "top", "bottom"} {
			s.Border = append(s.Border, excelize.Border{Type: side, Color: "000000", Style: 1})
		}
	}
	if l.shaded {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"EBEBEB"}}
	}
	id, err := b.file.NewStyle(s)
	b.check(err)
	b.styles[l] = id
	return id
}
