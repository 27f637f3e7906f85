package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A kept row is one string, which takes far less memory than a slice of cells.
const (
	cellEnd   = "\x00"
	exactMark = "\x01"
)

var withoutSeparators = strings.NewReplacer(cellEnd, "", exactMark, "", "\r\n", "\n", "\r", "\n")

type keptRow struct {
	number int
	text   string
}

// merge is a merged range. Columns count from 0, and rows from 1.
type merge struct{ left, top, right, bottom int }

// sheetScan reads a sheet's XML. excelize's stream of rows would not do: it tells
// neither a cell's type, nor its exact value, nor the merged ranges, and it ends
// without a word where the XML is damaged.
type sheetScan struct {
	book           *workbook
	number, column int
	cells          []string

	rows   []keptRow
	merges []merge
}

var errOutOfOrder = errors.New("rows or cells are out of order")

func (b *workbook) grid(sheet worksheet) (grid, error) {
	s := &sheetScan{book: b}
	if err := b.scan(sheet.part, s.start); err != nil {
		return grid{}, err
	}
	if err := s.keepRow(); err != nil {
		return grid{}, err
	}
	slices.SortFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	return grid{lines: mergedLines(s.rows, s.merges), epoch: b.epoch}, nil
}

func (s *sheetScan) start(d *xml.Decoder, e xml.StartElement) error {
	switch e.Name.Local {
	case "row":
		return s.startRow(e)
	case "c":
		return s.cell(d, e)
	case "mergeCell":
		return s.merge(attribute(e, "ref"))
	case "extLst", "controls", "oleObjects": // their anchors have rows too
		return d.Skip()
	}
	return nil
}

func (s *sheetScan) startRow(e xml.StartElement) error {
	if err := s.keepRow(); err != nil {
		return err
	}
	number := cmp.Or(atoi(attribute(e, "r")), s.number+1)
	if number <= s.number || number > excelize.TotalRows {
		return errOutOfOrder
	}
	s.number, s.column = number, 0
	return nil
}

func (s *sheetScan) cell(d *xml.Decoder, e xml.StartElement) (err error) {
	column := s.column + 1
	if name := attribute(e, "r"); name != "" {
		if column, _, err = excelize.CellNameToCoordinates(name); err != nil {
			return err
		}
	}
	if s.number == 0 || column <= s.column || column > maxCells {
		return errOutOfOrder
	}
	c := storedCell{kind: attribute(e, "t")}
	if i := atoi(attribute(e, "s")); i >= 0 && i < len(s.book.styles) {
		c.style = s.book.styles[i]
	}
	if c.content, err = readContent(d); err != nil {
		return err
	}
	s.column = column
	text, err := s.book.cellText(c)
	if text == "" {
		return err
	}
	gap := column - 1 - len(s.cells)
	s.cells = append(append(s.cells, make([]string, gap)...), text)
	return s.book.hold(gap + len(text))
}

func (s *sheetScan) keepRow() error {
	if len(s.cells) == 0 {
		return nil
	}
	s.rows, s.cells = append(s.rows, keptRow{s.number, strings.Join(s.cells, cellEnd)}), s.cells[:0]
	if s.book.rows++; s.book.rows > MaxRows+MaxSheets*headerSearch {
		return tooManyRows()
	}
	return nil
}

func (s *sheetScan) merge(ref string) error {
	first, last, _ := strings.Cut(ref, ":")
	left, top, err := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	if err == nil && errLast == nil {
		s.merges = append(s.merges, merge{left - 1, top, right - 1, bottom})
	}
	return s.book.hold(len(ref))
}

// mergedLines gives a cell that is merged downwards to each of its rows.
func mergedLines(rows []keptRow, merges []merge) func(yield func(line) bool) {
	type spread struct {
		bottom      int
		text, exact string
	}
	return func(yield func(line) bool) {
		var l line
		ahead, open := merges, map[int]spread{}
		for _, row := range rows {
			l = line{number: row.number, cells: l.cells[:0], exact: l.exact[:0]}
			for cell := range strings.SplitSeq(row.text, cellEnd) {
				text, exact, _ := strings.Cut(cell, exactMark)
				l.cells, l.exact = append(l.cells, text), append(l.exact, exact)
			}
			for ; len(ahead) > 0 && ahead[0].top <= l.number; ahead = ahead[1:] {
				if m := ahead[0]; m.top == l.number && l.cell(m.left) != "" {
					open[m.left] = spread{m.bottom, l.cells[m.left], l.exact[m.left]}
					l.banner = l.banner || m.right-m.left >= 2 && countFilled(l.cells) == 1
				}
			}
			for column, s := range open {
				if s.bottom < l.number {
					delete(open, column)
					continue
				}
				more := make([]string, max(0, column+1-len(l.cells)))
				l.cells, l.exact = append(l.cells, more...), append(l.exact, more...)
				l.cells[column], l.exact[column] = s.text, s.exact
			}
			if !l.isEmpty() && !yield(l) {
				return
			}
		}
	}
}
