package sheet

import (
	"regexp"
	"strings"

	"salnik/internal/message"
)

// maxCells is as many columns as Excel has.
const maxCells = 16384

var sepLine = regexp.MustCompile(`^(?i)"?sep=([,;\t|])"?[,;\t ]*(\n|$)`)

// isTooLong counts the filled lines after the first, which is far quicker than reading them.
func isTooLong(text string) bool {
	if strings.Count(text, "\n") <= MaxRows {
		return false
	}
	filled := 0
	for line := range strings.Lines(text) {
		if strings.TrimLeft(line, ",;\t|\" \n") != "" {
			filled++
		}
	}
	return filled-1 > MaxRows
}

// csvGrids returns a grid for each delimiter that text may have.
func csvGrids(text string) []grid {
	if m := sepLine.FindStringSubmatch(text); m != nil {
		return []grid{csvGrid(text[len(m[0]):], 2, m[1][0])}
	}
	var grids []grid
	for _, delimiter := range []byte(",;\t|") {
		grids = append(grids, csvGrid(text, 1, delimiter))
	}
	return grids
}

func csvGrid(text string, firstLine int, delimiter byte) grid {
	return grid{delimiter: delimiter, lines: func(yield func(line) bool) {
		s := csvScanner{rest: text, number: firstLine, delimiter: delimiter}
		for s.rest != "" {
			if l := s.line(); !l.isEmpty() && !yield(l) {
				return
			}
		}
	}}
}

// csvScanner stands in for encoding/csv, which either refuses the quotes in
// ТЭЦ "Южная" or, with LazyQuotes, lets an unclosed one swallow the next rows.
type csvScanner struct {
	rest      string
	number    int
	delimiter byte
	cells     []string
}

func (s *csvScanner) line() line {
	l := line{number: s.number, cells: s.cells[:0]}
	for {
		cell, ok := s.cell()
		if !ok {
			l.err = message.Fail("sheet.broken_quote")
			break
		}
		l.cells = append(l.cells, trim(cell))
		if s.rest == "" || s.rest[0] == '\n' {
			break
		}
		if len(l.cells) == maxCells {
			l.err = message.Fail("sheet.too_wide", message.Count("max", maxCells))
			break
		}
		s.rest = s.rest[1:]
	}
	l.unread, s.rest, _ = strings.Cut(s.rest, "\n")
	s.number++
	s.cells = l.cells
	return l
}

// cell reads up to the next delimiter or line end. At a broken quote it stays
// where it was, so that only that line is lost.
func (s *csvScanner) cell() (string, bool) {
	quoted, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if !ok {
		end := s.cellEnd(s.rest)
		cell := s.rest[:end]
		s.rest = s.rest[end:]
		return cell, true
	}
	closing := closingQuote(quoted)
	if closing < 0 {
		return "", false
	}
	cell, after := quoted[:closing], quoted[closing+1:]
	end := s.cellEnd(after)
	if trim(after[:end]) != "" {
		return "", false
	}
	s.rest = after[end:]
	s.number += strings.Count(cell, "\n")
	return strings.ReplaceAll(cell, `""`, `"`), true
}

func (s *csvScanner) cellEnd(text string) int {
	end := 0
	for end < len(text) && text[end] != s.delimiter && text[end] != '\n' {
		end++
	}
	return end
}

// closingQuote finds the first quote that is not doubled, or returns -1.
func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}
