package table

import (
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
)

// XLSX writes the list as a workbook, under a frozen header with filters. A
// long sheet waits in a temporary file until it is whole.
func (l List) XLSX(w io.Writer, p i18n.Printer) (err error) {
	b := &book{file: excelize.NewFile(), p: p, styles: map[look]int{}}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	name := b.sheetName(l.Title)
	b.setUpPrint(name, Document{Landscape: true, Footer: l.Title}, l.Columns, 1, l.Frozen)
	if b.startSheet(name, l.Columns, 1, l.Frozen); b.err != nil {
		return fmt.Errorf("writing a workbook: %w", b.err)
	}
	b.addRow(l.header(), true)
	var cells []any
	if err := l.Rows(func(row []Cell) error {
		cells = cells[:0]
		for _, c := range row {
			cells = append(cells, b.listCell(c))
		}
		b.setRow(row, cells)
		return b.err
	}); err != nil {
		return err
	}
	last, err := excelize.CoordinatesToCellName(len(l.Columns), b.row)
	b.check(err)
	b.check(b.file.AutoFilter(name, "A1:"+last, nil))
	if b.check(b.stream.Flush()); b.err != nil {
		return fmt.Errorf("writing a workbook: %w", b.err)
	}
	return b.file.Write(w)
}

// listCell leaves a blank cell out, as most of a register's are.
func (b *book) listCell(c Cell) any {
	value := c.value()
	if value == nil {
		return nil
	}
	return excelize.Cell{StyleID: b.style(look{kind: c.kind, bold: c.bold}), Value: value}
}
