package sheet

import (
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/units"
)

// headerSearch is how many filled lines from the top may hold the header.
const headerSearch = 50

// header is the line that names the columns.
type header struct {
	line     int
	cells    []string
	headings []heading
	// furniture holds the header, the title lines above it and the units under
	// it. A printed table repeats them on each page.
	furniture [][]string
	unitsLine []string
}

// findHeader picks the grid and the line in which most headers are understood.
func findHeader(grids []grid) (grid, *header, *message.Error) {
	var bestGrid grid
	best := &header{}
	for _, g := range grids {
		var above [][]string
		for l := range g.lines {
			above = append(above, l.ownCells())
			h := newHeader(l.number, above)
			if h.beats(best) && l.err == nil {
				bestGrid, best = g, h
			}
			if len(above) == headerSearch {
				break
			}
		}
	}
	switch {
	case best.line == 0 && !slices.ContainsFunc(grids, grid.isFilled):
		return grid{}, nil, message.Fail("sheet.empty")
	case best.line == 0:
		return grid{}, nil, message.Fail("sheet.no_header", message.Count("lines", headerSearch))
	case best.hasTableAbove():
		return grid{}, nil, message.Fail("sheet.two_tables", message.Count("line", best.line))
	}
	if best.score() > 0 {
		best = best.withSecondRow(bestGrid)
	}
	best.takeUnitsLine(bestGrid)
	return bestGrid, best, nil
}

// beats reports whether h is more like a header than other. Where nothing is
// understood, the first of the fullest lines is offered for a person to name.
func (h *header) beats(other *header) bool {
	if h.score() > 0 || other.score() > 0 {
		return h.score() > other.score()
	}
	return countFilled(h.cells) > countFilled(other.cells)
}

// newHeader takes the last of lines for the header.
func newHeader(number int, lines [][]string) *header {
	h := &header{line: number, cells: lines[len(lines)-1], furniture: slices.Clip(lines)}
	for _, cell := range h.cells {
		h.headings = append(h.headings, parseHeading(cell))
	}
	return h
}

func (h *header) score() int {
	score := 0
	for _, heading := range h.headings {
		switch {
		case heading.field == "", heading.field == reasonsField:
		case heading.hasUnknownUnit():
			// A whole line, under the wrong delimiter, can look like this.
			score++
		case heading.field == tagField:
			score += 4
		default:
			score += 2
		}
	}
	return score
}

// has reports whether a column plainly names field.
func (h *header) has(field string) bool {
	return slices.ContainsFunc(h.headings, func(c heading) bool { return c.field == field && !c.hasUnknownUnit() })
}

// namesValves reports whether a column says which valve a row is about.
func (h *header) namesValves() bool { return h.has(tagField) || h.has(kksField) }

// index is the first column that gives field, or -1.
func (h *header) index(field string) int {
	return slices.IndexFunc(h.headings, func(c heading) bool { return c.field == field })
}

// hasTableAbove reports whether what stands above the header is no title but
// another table, whose rows would be lost.
func (h *header) hasTableAbove() bool {
	for i := 1; i < len(h.furniture)-1; i++ {
		if upper := newHeader(0, h.furniture[:i]); upper.namesValves() && upper.score() > 2 {
			return true
		}
	}
	return false
}

// takeUnitsLine joins to the header the next line, if that holds only units.
func (h *header) takeUnitsLine(g grid) {
	for l := range g.lines {
		if l.number <= h.line {
			continue
		}
		headings := slices.Clone(h.headings)
		for i, cell := range l.cells {
			if isBlank(cell) {
				continue
			}
			unit, ok := units.ParseUnit(cell)
			if !ok || i >= len(headings) || slices.Contains([]string{plantField, tagField, kksField}, headings[i].field) {
				return
			}
			if headings[i].unitText != "" && headings[i].unit != unit {
				return
			}
			headings[i].unit, headings[i].unitText = unit, cell
		}
		if l.err == nil {
			h.headings, h.unitsLine = headings, l.ownCells()
			h.furniture = append(h.furniture, l.ownCells())
		}
		return
	}
}

// repeats reports whether cells say again what a line of the header says.
func (h *header) repeats(cells []string) bool {
	cells = withoutEmptyEnd(cells)
	return slices.ContainsFunc(h.furniture, func(known []string) bool {
		return slices.EqualFunc(withoutEmptyEnd(known), cells, strings.EqualFold)
	})
}

func withoutEmptyEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
