package sheet

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// body is the lines under the header.
type body struct {
	grid   grid
	header *header
	layout *layout
}

func (f *File) body() body { return body{grid: f.grid, header: f.header, layout: f.layout} }

// lines leaves out what is there only for the eye.
func (b body) lines() iter.Seq[line] {
	return func(yield func(line) bool) {
		underHeader := true
		for l := range b.grid.lines {
			switch {
			case l.number <= b.header.line:
			case l.err == nil && b.header.repeats(l.cells):
				underHeader = true
			case l.err == nil && (underHeader && b.numbersColumns(l) || b.isTotals(l) || isRule(l)):
			default:
				underHeader = false
				b.useExact(l)
				if !yield(l) {
					return
				}
			}
		}
	}
}

// numbersColumns reports whether l is 1, 2, 3… under the headers.
func (b body) numbersColumns(l line) bool {
	next := 1
	for i, cell := range l.cells {
		if cell == "" && (i >= len(b.header.cells) || b.header.cells[i] == "") {
			continue
		}
		if cell != strconv.Itoa(next) {
			return false
		}
		next++
	}
	return next > 2 && len(l.cells) >= len(withoutEmptyEnd(b.header.cells))
}

var (
	totalsWord = regexp.MustCompile(`^(?i)(итого?|всего|общий итог|(grand |sub)?totals?|sum):?$`)
	totalsText = regexp.MustCompile(`^(?i)((итого|всего)[\s:]|totals?(:|\s+(\d|for |rows|records|valves)))`)
)

// isTotals reports whether l starts with «Итого» and names no valve. A count may
// stand in the tag's column.
func (b body) isTotals(l line) bool {
	first, key := slices.IndexFunc(l.cells, isFilled), b.header.keyIndex()
	if c := b.layout.key(); c != nil {
		key = c.index
	}
	label, tag := l.cells[first], l.cell(key)
	if first == key || isBlank(tag) {
		return totalsWord.MatchString(label) || totalsText.MatchString(label)
	}
	return strings.Trim(tag, "0123456789") == "" && totalsWord.MatchString(label)
}

// isRule reports whether l is only dashes, drawn across the table.
func isRule(l line) bool {
	return !slices.ContainsFunc(l.cells, func(cell string) bool { return strings.Trim(cell, "-–—=_") != "" })
}

// habits is what a file's plain cells say about its doubtful ones.
type habits struct {
	decimalComma, decimalPoint bool
	dayFirst, monthFirst       bool
	// evenWidth is set when all rows have the same number of cells.
	evenWidth bool
	// fullRows is set when at least half of the rows have more than one cell filled.
	fullRows bool
	// latestSerial is the largest day number, and epoch what they count from, if that is known.
	latestSerial float64
	epoch        string
	// semicolons is set when they part the cells, as where the comma is the decimal mark.
	semicolons bool
	// chosen settles what the cells leave in doubt.
	chosen Mapping
}

// survey counts the rows and learns the file's habits.
func (b body) survey() (rows int, h habits) {
	numeric := slices.DeleteFunc(slices.Concat(b.layout.fields, b.layout.leaks), func(c *column) bool {
		_, numeric := unitOf(c.value)
		return !numeric
	})
	width, lone := 0, 0
	h.evenWidth = true
	for l := range b.lines() {
		rows++
		h.evenWidth = h.evenWidth && (rows == 1 || len(l.cells) == width)
		if width = len(l.cells); l.loneCell() >= 0 {
			lone++
		}
		for _, c := range numeric {
			h.noteNumber(l.cell(c.index))
		}
		if b.layout.date != nil {
			h.noteDate(l.cell(b.layout.date.index))
		}
	}
	h.evenWidth = h.evenWidth && rows > 1
	h.fullRows = lone*2 <= rows
	h.semicolons = b.grid.delimiter == ';'
	return rows, h
}

// checkShape finds a line whose cells are not under their headers, and returns
// the index of the first such cell.
func (b body) checkShape(l line, h habits) (int, *message.Error) {
	if l.err != nil {
		return len(l.cells), l.err
	}
	headers := b.header.cells
	if b.grid.isWorkbook() && len(l.cells) > len(headers) {
		i := len(headers) + slices.IndexFunc(l.cells[len(headers):], isFilled)
		return i, message.Fail("sheet.no_header_above", quote(l.cells[i]), message.Count("column", i+1))
	}
	// An unquoted decimal comma shifts the cells, even if the last one is empty.
	shifted := b.grid.delimiter == ',' && !h.evenWidth && len(l.cells) > len(headers)
	if shifted || len(withoutEmptyEnd(l.cells)) > len(headers) {
		return len(headers), message.Fail("sheet.extra_cells", message.Count("cells", len(l.cells)), message.Count("headers", len(headers)))
	}
	// Columns before the first header number the rows.
	first := slices.IndexFunc(headers, isFilled)
	for i, cell := range withoutEmptyEnd(l.cells) {
		if i > first && headers[i] == "" && !b.header.headings[i].chosen && !isBlank(cell) {
			return i, message.Fail("sheet.no_header_above", quote(cell), message.Count("column", i+1))
		}
		if b.swallowsRows(i, cell) {
			return i, message.Fail("sheet.broken_quote")
		}
	}
	return 0, nil
}

// swallowsRows reports whether a cell's opening quote was closed only by chance,
// by an inch mark or the like some rows further on.
func (b body) swallowsRows(index int, cell string) bool {
	if b.grid.isWorkbook() || !strings.Contains(cell, "\n") {
		return false
	}
	delimiters := strings.Count(cell, string(b.grid.delimiter))
	if delimiters < max(1, len(b.header.cells)-1) {
		return false
	}
	return !slices.ContainsFunc(b.layout.fields, func(c *column) bool {
		text, _ := c.value.(plant.Text)
		return c.index == index && text.Multiline && !b.holdsRow(cell)
	})
}

// holdsRow reports whether a later line of a note has a date where a row would.
func (b body) holdsRow(note string) bool {
	for l := range csvGrid(note, 1, b.grid.delimiter).lines {
		if l.number == 1 || b.layout.date == nil {
			continue
		}
		if _, err := parseMoment(l.cell(b.layout.date.index), habits{dayFirst: true}); err == nil {
			return true
		}
	}
	return false
}
