package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"salnik/internal/message"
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

// sheetScan reads a sheet's XML in step with excelize's stream of rows. That
// stream gives each cell as it is shown, but not its type, its exact value or
// the merged ranges, and it ends without a word where the XML is damaged.
type sheetScan struct {
	book   *workbook
	shown  *excelize.Rows
	number int
	texts  []string
	cells  []string
	column int

	rows   []keptRow
	merges []merge
	// refusal is the limit that was passed.
	refusal *message.Error
}

// storedCell is a cell as the XML holds it.
type storedCell struct {
	kind, value       string
	style             int
	formula, hasValue bool
}

var errOutOfOrder = errors.New("rows or cells are out of order")

func (b *workbook) grid(sheet worksheet) (grid, *message.Error) {
	shown, err := b.Rows(sheet.Name)
	if err != nil {
		return grid{}, damaged(err)
	}
	defer shown.Close()
	s := &sheetScan{book: b, shown: shown}
	if err := b.decode(sheet.part, s.scan); err != nil {
		return grid{}, damaged(err)
	}
	slices.SortFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	return grid{lines: mergedLines(s.rows, s.merges), epoch: b.epoch}, s.refusal
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *sheetScan) scan(d *xml.Decoder) error {
	for s.refusal == nil {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch e := token.(type) {
		case xml.StartElement:
			switch e.Name.Local {
			case "row":
				err = s.startRow(e)
			case "c":
				err = s.cell(d, e)
			case "mergeCell":
				s.merge(attribute(e, "ref"))
			case "extLst", "controls", "oleObjects": // their anchors have rows too
				err = d.Skip()
			}
		case xml.EndElement:
			if e.Name.Local == "row" {
				s.keepRow()
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *sheetScan) startRow(e xml.StartElement) (err error) {
	number := cmp.Or(atoi(attribute(e, "r")), s.number+1)
	if number <= s.number {
		return errOutOfOrder
	}
	for ; s.number < number; s.number++ {
		if !s.shown.Next() {
			return cmp.Or(s.shown.Error(), io.ErrUnexpectedEOF)
		}
		if s.texts, err = s.shown.Columns(); err != nil {
			return err
		}
	}
	s.cells, s.column = s.cells[:0], 0
	return nil
}

func (s *sheetScan) cell(d *xml.Decoder, e xml.StartElement) (err error) {
	column := s.column + 1
	if name := attribute(e, "r"); name != "" {
		if column, _, err = excelize.CellNameToCoordinates(name); err != nil {
			return err
		}
	}
	if column <= s.column || column > maxCells {
		return errOutOfOrder
	}
	s.column = column
	c := storedCell{kind: attribute(e, "t")}
	c.style, _ = strconv.Atoi(attribute(e, "s"))
	if err := c.read(d); err != nil {
		return err
	}
	if text := s.book.cellText(c, trim(withoutSeparators.Replace(line{cells: s.texts}.cell(column-1)))); text != "" {
		s.cells = append(append(s.cells, make([]string, column-1-len(s.cells))...), text)
	}
	return nil
}

// read goes to the end of the cell.
func (c *storedCell) read(d *xml.Decoder) error {
	inValue := false
	for depth := 1; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return err
		}
		switch e := token.(type) {
		case xml.StartElement:
			depth++
			inValue = e.Name.Local == "v"
			c.hasValue, c.formula = c.hasValue || inValue, c.formula || e.Name.Local == "f"
		case xml.EndElement:
			depth--
			inValue = false
		case xml.CharData:
			if inValue {
				c.value += string(e)
			}
		}
	}
	return nil
}

func (s *sheetScan) keepRow() {
	if len(s.cells) == 0 {
		return
	}
	text := strings.Join(s.cells, cellEnd)
	s.rows, s.cells = append(s.rows, keptRow{s.number, text}), s.cells[:0]
	// One long shared string in every cell is small in the archive too.
	if s.book.bytes += len(text); s.book.bytes > MaxUnpackedBytes {
		s.refusal = tooMuchUnpacked()
	}
	if s.book.rows++; s.book.rows > MaxRows+MaxSheets*headerSearch {
		s.refusal = message.Fail("sheet.too_many_rows", message.Count("max", MaxRows))
	}
}

func (s *sheetScan) merge(ref string) {
	first, last, _ := strings.Cut(ref, ":")
	left, top, err := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	if err == nil && errLast == nil {
		s.merges = append(s.merges, merge{left - 1, top, right - 1, bottom})
	}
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
