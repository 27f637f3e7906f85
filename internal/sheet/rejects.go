package sheet

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/message"
)

// Rejects are the rows of a file that an import leaves out.
type Rejects struct {
	File *File
	// Reasons returns what is wrong with the row on a line, and nothing for a good row.
	Reasons func(line int) []Problem
}

// WriteRejects writes the rows and their reasons as a workbook that can be
// mended and imported again. Every cell is text, as it stood in its file.
func WriteRejects(w io.Writer, lang i18n.Lang, all []Rejects) error {
	book := rejectsBook{File: excelize.NewFile(), say: i18n.For(lang).Say}
	defer book.Close()
	var err error
	if book.text, err = book.NewStyle(&excelize.Style{NumFmt: textFormat}); err != nil {
		return err
	}
	if book.wrapped, err = book.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{WrapText: true}}); err != nil {
		return err
	}
	for _, rejects := range all {
		if err := book.add(rejects); err != nil {
			return fmt.Errorf("sheet: rejects: %w", err)
		}
	}
	if err := book.flush(); err != nil {
		return err
	}
	return book.Write(w)
}

type rejectsBook struct {
	*excelize.File

	say           func(message.Message) string
	text, wrapped int
	stream        *excelize.StreamWriter
	sheets, rows  int
}

func (b *rejectsBook) add(r Rejects) error {
	f, begun := r.File, false
	header := b.header(f)
	for line, cells := range f.Cells(func(line int) bool { return len(r.Reasons(line)) > 0 }) {
		if !begun || b.rows == excelize.TotalRows {
			begun = true
			if err := b.begin(f.Name, header); err != nil {
				return err
			}
		}
		var reasons []string
		for _, p := range r.Reasons(line) {
			reasons = append(reasons, b.say(p.Located()))
		}
		if f.readsOtherwiseInWorkbook(line, cells) {
			// A cell with no header refuses the row until somebody has looked at it.
			cells = append(cells, make([]string, max(0, len(header)-len(cells)))...)
			cells = append(cells, b.say(message.New("import.rejects.check")))
		}
		if err := b.row(strings.Join(reasons, "\n"), cells); err != nil {
			return err
		}
	}
	return nil
}

// readsOtherwiseInWorkbook reports whether a row might be accepted wrongly
// there: its cells are shifted, or its date is a day number of another epoch.
func (f *File) readsOtherwiseInWorkbook(number int, cells []string) bool {
	i, found := f.RowAt(number)
	if found && f.Rows[i].Misshapen {
		return true
	}
	date := f.layout.date
	return date != nil && f.grid.epoch != Epoch1900 && serialDate.MatchString(line{cells: cells}.cell(f.withoutReasonsAt(date.index)))
}

// withoutReasonsAt is where a column stands in Header and Cells.
func (f *File) withoutReasonsAt(index int) int {
	if i := f.header.index(reasonsField); i >= 0 && i < index {
		return index - 1
	}
	return index
}

// header spells out what was chosen for f, so that the rows are read the same
// way again with no choices.
func (b *rejectsBook) header(f *File) []string {
	header := f.Header()
	for _, c := range f.Columns {
		at, choice := f.withoutReasonsAt(c.Index), f.Mapping.Columns[c.Index]
		isDate := f.layout.date != nil && f.layout.date.index == c.Index
		switch {
		case choice.Field == Ignore:
			header[at] = b.say(message.New("import.rejects.ignored", message.Text("header", c.Header)))
		case c.Field != "" && (choice != ColumnChoice{} || isDate && f.Mapping.Kind != ""):
			if header[at] = b.say(FieldLabel(c.Field)); c.Unit != "" {
				header[at] += ", " + b.say(unitLabel(c.Unit))
			}
		}
	}
	return header
}

var notInSheetName = regexp.MustCompile(`[^\pL\pN .-]+`)

func (b *rejectsBook) begin(file string, header []string) (err error) {
	if err := b.flush(); err != nil {
		return err
	}
	b.sheets, b.rows = b.sheets+1, 0
	// A sheet's own name ends the file's.
	title := []rune(notInSheetName.ReplaceAllString(file, " "))
	name := strings.TrimSpace(fmt.Sprint(b.sheets, " ", string(title[max(0, len(title)-24):])))
	if b.sheets == 1 {
		err = b.SetSheetName(b.GetSheetName(0), name)
	} else {
		_, err = b.NewSheet(name)
	}
	if err != nil {
		return err
	}
	if b.stream, err = b.NewStreamWriter(name); err != nil {
		return err
	}
	if err := b.stream.SetColWidth(1, 1, 70); err != nil {
		return err
	}
	if err := b.stream.SetColWidth(2, min(len(header)+2, excelize.MaxColumns), 20); err != nil {
		return err
	}
	return b.row(b.say(reasonsHeader()), header)
}

func (b *rejectsBook) row(reasons string, cells []string) error {
	values := []any{excelize.Cell{StyleID: b.wrapped, Value: reasons}}
	for _, cell := range cells[:min(len(cells), excelize.MaxColumns-1)] {
		values = append(values, excelize.Cell{StyleID: b.text, Value: cell})
	}
	b.rows++
	return b.stream.SetRow(fmt.Sprint("A", b.rows), values)
}

func (b *rejectsBook) flush() error {
	if b.stream == nil {
		return nil
	}
	return b.stream.Flush()
}
