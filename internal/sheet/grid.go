package sheet

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"salnik/internal/message"
)

// grid is a file as cells, whatever its format.
type grid struct {
	// lines can be ranged over more than once. It leaves out the empty ones.
	lines iter.Seq[line]
	// delimiter is what parted the cells of a text file.
	delimiter byte
	// epoch is what a workbook counts its days from, and empty for a text file.
	epoch string
}

// line is one row of a grid.
type line struct {
	number int
	// cells have no outer spaces. The slice is reused for the next line.
	cells []string
	// err says why the cell after the last of cells could not be read.
	err *message.Error
	// unread is the text from that cell on.
	unread string
	// exact has, for each cell that a workbook holds as a number, its value.
	exact []string
	// banner is set when the only cell is merged across the table.
	banner bool
}

// cell is the text at index, or empty if the line ends before it.
func (l line) cell(index int) string {
	if index >= len(l.cells) {
		return ""
	}
	return l.cells[index]
}

func (l line) isEmpty() bool { return l.err == nil && !slices.ContainsFunc(l.cells, isFilled) }

func (g grid) isWorkbook() bool { return g.epoch != "" }

func (g grid) isFilled() bool {
	for range g.lines {
		return true
	}
	return false
}

func countFilled(cells []string) int {
	count := 0
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func isFilled(cell string) bool { return cell != "" }

// trim removes spaces, and the invisible marks that come with pasted text.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || (r >= '\u2000' && unicode.Is(unicode.Cf, r))
	})
}

// ownCells are copies that do not hold on to the file's whole text.
func (l line) ownCells() []string {
	cells := make([]string, len(l.cells))
	for i, cell := range l.cells {
		cells[i] = strings.Clone(cell)
	}
	return cells
}
