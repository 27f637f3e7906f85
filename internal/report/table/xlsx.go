package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
)

// XLSXContentType is a workbook's media type.
const XLSXContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

// XLSX writes the document as a workbook with a sheet for each table. The first
// sheet has the facts, the notes and the signatures. A document that is only
// a table, with no title, starts with its header in the first row.
func (doc Document) XLSX(p i18n.Printer) (_ []byte, err error) {
	b := &book{file: excelize.NewFile(), p: p, styles: map[look]int{}}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	for i, t := range doc.Tables {
		front := doc
		if i > 0 {
			front = Document{Title: doc.Title, Notice: doc.Notice, Landscape: doc.Landscape, Footer: doc.Footer}
		}
		if b.addSheet(front, t); b.err != nil {
			return nil, fmt.Errorf("writing a workbook: %w", b.err)
		}
	}
	file, err := b.file.WriteToBuffer()
	if err != nil {
		return nil, fmt.Errorf("writing a workbook: %w", err)
	}
	return file.Bytes(), nil
}

// book is a workbook being written. It keeps its first error.
type book struct {
	file   *excelize.File
	p      i18n.Printer
	styles map[look]int
	names  []string
	err    error

	// Of the sheet being written:
	stream *excelize.StreamWriter
	widths []float64
	row    int
	// indent is how many columns a paragraph keeps clear of. Those that each
	// printed page repeats would cut it short there.
	indent int
}

func (b *book) check(err error) { b.err = cmp.Or(b.err, err) }

// paragraph is text across the whole table.
type paragraph struct {
	text string
	look look
}

func (b *book) addSheet(doc Document, t Table) {
	above, below := doc.above(t), doc.below(b.p)
	name := b.sheetName(cmp.Or(t.Title, doc.Title))
	b.setUpPrint(name, doc, t.Columns, len(above)+1, 1)
	if b.startSheet(name, t.Columns, len(above)+1, 0); b.err != nil {
		return
	}
	if b.indent = 0; len(t.Columns) > 1 && pagesWide(t.Columns) > 1 {
		b.indent = 1
	}
	b.addParagraphs(above...)
	b.addRow(List{Columns: t.Columns}.header(), true)
	for _, row := range t.Rows {
		b.addRow(row, false)
	}
	if len(t.Rows) == 0 && t.Empty != "" {
		b.addParagraphs(paragraph{text: t.Empty})
	}
	b.addParagraphs(below...)
	b.check(b.stream.Flush())
}

// startSheet freezes the rows down to the header, and so many columns.
func (b *book) startSheet(name string, columns []Column, headerRow, frozen int) {
	stream, err := b.file.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return
	}
	b.stream, b.widths, b.row = stream, nil, 0
	for _, c := range columns {
		b.widths = append(b.widths, c.sheetWidth())
	}
	// Excelize writes each column before those set earlier.
	for i, width := range slices.Backward(b.widths) {
		b.check(stream.SetColWidth(i+1, i+1, width))
	}
	corner, err := excelize.CoordinatesToCellName(frozen+1, headerRow+1)
	b.check(err)
	panes := excelize.Panes{Freeze: true, XSplit: frozen, YSplit: headerRow, TopLeftCell: corner, ActivePane: "bottomLeft"}
	if frozen > 0 {
		panes.ActivePane = "bottomRight"
	}
	b.check(stream.SetPanes(&panes))
}

func (doc Document) above(t Table) []paragraph {
	var facts []string
	for _, f := range doc.Facts {
		if f.Value != "" {
			facts = append(facts, f.Name+": "+f.Value)
		}
	}
	// What is above the header is frozen with it, so it is kept short.
	return slices.DeleteFunc([]paragraph{
		{doc.Title, look{bold: true, large: true}}, {text: strings.Join(facts, ";  ")},
		{doc.Notice, look{bold: true}}, {text: strings.Join(doc.Intro, "\n")}, {t.Title, look{bold: true}},
	}, func(p paragraph) bool { return p.text == "" || doc.Title == "" && p.text == t.Title })
}

func (doc Document) below(p i18n.Printer) (below []paragraph) {
	for _, note := range doc.Notes {
		below = append(below, paragraph{text: note})
	}
	blanks := strings.Join(SignatureCaptions(p), " ______________   ") + " __________"
	for _, role := range doc.Signers {
		below = append(below, paragraph{text: "\n" + role + ":   " + blanks})
	}
	if below == nil {
		return nil
	}
	return append([]paragraph{{}}, below...)
}

// sheetName adds a sheet, under a name that Excel accepts and no other has.
func (b *book) sheetName(title string) string {
	const maxName = 27
	chars := []rune(strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) && c <= 0xFFFF || unicode.IsDigit(c) && c <= unicode.MaxASCII {
			return c
		}
		return ' '
	}, title))
	base := cmp.Or(strings.Join(strings.Fields(string(chars[:min(len(chars), maxName)])), " "), "Salnik")
	name := base
	for n := 2; slices.ContainsFunc(b.names, func(s string) bool { return strings.EqualFold(s, name) }); n++ {
		name = fmt.Sprint(base, " ", n)
	}
	if b.names = append(b.names, name); len(b.names) == 1 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	return name
}

func (b *book) addParagraphs(paragraphs ...paragraph) {
	var width float64
	for _, w := range b.widths[b.indent:] {
		width += w
	}
	for _, p := range paragraphs {
		b.row++
		first, err := excelize.CoordinatesToCellName(b.indent+1, b.row)
		b.check(err)
		cell := excelize.Cell{StyleID: b.style(p.look), Value: cellText(p.text)}
		b.check(b.stream.SetRow(first, []any{cell}, excelize.RowOpts{Height: p.look.height(p.text, width)}))
		if len(b.widths) > b.indent+1 {
			last, err := excelize.CoordinatesToCellName(len(b.widths), b.row)
			b.check(err)
			b.check(b.stream.MergeCell(first, last))
		}
	}
}

func (b *book) addRow(row []Cell, header bool) {
	cells := make([]any, len(b.widths))
	for i := range cells {
		var c Cell
		if i < len(row) {
			c = row[i]
		}
		cells[i] = excelize.Cell{StyleID: b.style(look{kind: c.kind, bold: c.bold, ruled: true, shaded: header}), Value: c.value()}
	}
	b.setRow(row, cells)
}

// setRow writes a row's cells, as high as its longest text needs. Left to
// itself, LibreOffice gives a row one line and prints the rest over the next.
func (b *book) setRow(row []Cell, cells []any) {
	var height float64
	for i, c := range row[:min(len(row), len(b.widths))] {
		height = max(height, look{bold: c.bold}.height(c.text, b.widths[i]))
	}
	b.row++
	b.check(b.stream.SetRow(fmt.Sprint("A", b.row), cells, excelize.RowOpts{Height: height}))
}

// value is what a sheet holds for c, or nil for a blank.
func (c Cell) value() any {
	switch {
	case c.kind == date, c.kind == dateTime:
		return c.at
	case c.isNumber():
		return c.number
	case c.text != "":
		return cellText(c.text)
	}
	return nil
}

// cellText leaves out what XML cannot hold.
func cellText(s string) string {
	return strings.Map(func(c rune) rune {
		if c != '\n' && unicode.IsControl(c) || c == 0xFFFE || c == 0xFFFF {
			return ' '
		}
		return c
	}, strings.ReplaceAll(s, "\r\n", "\n"))
}
