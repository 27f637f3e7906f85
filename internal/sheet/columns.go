package sheet

import (
	"crypto/sha256"
	"encoding/hex"
	"iter"
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// Column is how one column of a file was understood.
type Column struct {
	// Index counts from 0.
	Index  int
	Header string
	// Field is empty for a column that is ignored.
	Field string
	// Unit is a value from UnitOptions, or empty if the header names none.
	Unit string
	// Samples are the first few different cells.
	Samples []string
}

// reasonsHeader heads the column of reasons that is added to bad rows. Reading
// ignores that column without a word. Put it first, as a bad row may have more
// cells than the header.
func reasonsHeader() message.Message { return message.New("sheet.reasons") }

// signature is the same for headers that differ only in case and spaces.
func (h *header) signature() string {
	sum := sha256.New()
	for _, cell := range withoutEmptyEnd(h.oneLine()) {
		sum.Write([]byte(plant.Key(cell) + "\x00"))
	}
	return hex.EncodeToString(sum.Sum(nil)[:16])
}

// oneLine is the header with the units from the line under it.
func (h *header) oneLine() []string {
	cells := slices.Clone(h.cells)
	for i, unit := range h.unitsLine {
		if i < len(cells) && !isBlank(unit) && parseHeading(cells[i]).unitText == "" {
			cells[i] += ", " + unit
		}
	}
	return cells
}

// describe fills f.Columns, as far as the header alone tells.
func (f *File) describe(g grid, h *header) {
	const samples = 3
	columns := make([]Column, len(h.cells))
	for i, text := range h.oneLine() {
		columns[i] = Column{Index: i, Header: text, Field: h.headings[i].field, Unit: unitCode(h.headings[i].unit)}
	}
	seen := 0
	for l := range (body{grid: g, header: h, layout: &layout{}}).lines() {
		for i := range columns {
			c := &columns[i]
			if text := quote(l.cell(i)).Text; text != "" && len(c.Samples) < samples && !slices.Contains(c.Samples, text) {
				c.Samples = append(c.Samples, strings.Clone(text))
			}
		}
		if seen++; seen == 4*headerSearch {
			break
		}
	}
	f.Columns = slices.DeleteFunc(columns, func(c Column) bool {
		return c.Header == "" && len(c.Samples) == 0 || c.Field == reasonsField
	})
}

// Header is the file's header on one line, as written, without a column of reasons.
func (f *File) Header() []string {
	if f.header == nil {
		return nil
	}
	return f.withoutReasons(f.header.oneLine())
}

// Cells yields the line and the cells of each row that is wanted, as they stand
// under Header. It goes through the whole file, so ask for all rows at once.
func (f *File) Cells(wanted func(line int) bool) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		if f.layout == nil {
			return
		}
		for l := range f.body().lines() {
			if !wanted(l.number) {
				continue
			}
			cells := slices.Clone(l.cells)
			if l.unread != "" {
				cells = append(cells, l.unread)
			}
			if !yield(l.number, f.withoutReasons(cells)) {
				return
			}
		}
	}
}

func (f *File) withoutReasons(cells []string) []string {
	i := f.header.index(reasonsField)
	if i < 0 || i >= len(cells) {
		return cells
	}
	return slices.Delete(cells, i, i+1)
}
