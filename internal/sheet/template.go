package sheet

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// WriteTemplate writes an empty workbook to fill in and import: a sheet for
// each kind of file, and one of notes.
func WriteTemplate(w io.Writer, lang i18n.Lang) error {
	t := &template{File: excelize.NewFile(), say: i18n.For(lang).Say, ranges: map[string]string{}}
	defer t.Close()
	t.header = t.style(excelize.Style{
		Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true}, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E8E8E8"}},
	})
	t.text = t.style(excelize.Style{NumFmt: textFormat})
	t.date = t.style(excelize.Style{CustomNumFmt: new(t.word("date_format"))})
	t.notes()
	for _, kind := range kinds {
		t.sheet(kind)
	}
	t.writeLists()
	if t.err != nil {
		return fmt.Errorf("sheet: template: %w", t.err)
	}
	return t.Write(w)
}

// template is a workbook being written. It collects its errors in err.
type template struct {
	*excelize.File

	say                func(message.Message) string
	header, text, date int
	// lists go on a hidden sheet, as one written into a rule may have only 255 characters.
	lists  [][]string
	ranges map[string]string
	err    error
}

func (t *template) do(err error) { t.err = errors.Join(t.err, err) }

func (t *template) word(id string) string { return t.say(message.New("sheet.template." + id)) }

func (t *template) style(style excelize.Style) int {
	id, err := t.NewStyle(&style)
	t.do(err)
	return id
}

func (t *template) columnName(index int) string {
	name, err := excelize.ColumnNumberToName(index + 1)
	t.do(err)
	return name
}

func (t *template) notes() {
	name := t.word("notes")
	t.do(t.SetSheetName(t.GetSheetName(0), name))
	const width, perLine, linePoints = 80, 70, 15
	t.do(t.SetColWidth(name, "A", "A", width))
	t.do(t.SetColStyle(name, "A", t.style(excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})))
	for i, id := range []string{"title", "fill", "required", "values", "again", "plants"} {
		t.do(t.SetCellStr(name, fmt.Sprint("A", i+1), t.word(id)))
		// Not every spreadsheet fits a row to its text. Half a line parts the paragraphs.
		t.do(t.SetRowHeight(name, i+1, (float64(utf8.RuneCountInString(t.word(id))/perLine)+1.5)*linePoints))
	}
	t.do(t.SetCellStyle(name, "A1", "A1", t.header))
}

func (t *template) sheet(kind plant.RecordKind) {
	name := t.word("sheet." + KindCode(kind))
	_, err := t.NewSheet(name)
	t.do(err)
	index := 0
	for _, field := range FieldOptions(kind) {
		if field.Value != clockField {
			t.column(name, t.columnName(index), kind, field)
			index++
		}
	}
	t.do(t.SetRowHeight(name, 1, 62))
	// The plant and the tag stay in view.
	t.do(t.SetPanes(name, &excelize.Panes{Freeze: true, XSplit: 2, YSplit: 1, TopLeftCell: "C2", ActivePane: "bottomRight"}))
}

func (t *template) column(sheet, column string, kind plant.RecordKind, field Option) {
	header := t.say(field.Label)
	value := valueOf(kind, field.Value)
	if unit, _ := unitOf(value); unit != units.None {
		header += ", " + t.say(unitLabel(string(unit)))
	}
	switch value.(type) {
	case plant.Choice, plant.Flag:
		t.dropDown(sheet, column, valueOptions(value))
	case plant.Number, plant.Count:
	default:
		style := t.text
		if value == nil && field.Value != plantField && field.Value != tagField {
			style = t.date
		}
		t.do(t.SetColStyle(sheet, column, style))
	}
	t.do(t.SetColWidth(sheet, column, column, 22))
	t.do(t.SetCellStr(sheet, column+"1", header))
	t.do(t.SetCellStyle(sheet, column+"1", column+"1", t.header))
}

func (t *template) dropDown(sheet, column string, options []Option) {
	items := make([]string, len(options))
	for i, option := range options {
		items[i] = t.say(option.Label)
	}
	key := strings.Join(items, "\n")
	if t.ranges[key] == "" {
		t.ranges[key] = fmt.Sprintf("'%s'!$%[2]s$1:$%[2]s$%d", t.word("lists"), t.columnName(len(t.lists)), len(items))
		t.lists = append(t.lists, items)
	}
	rule := excelize.NewDataValidation(true)
	rule.SetSqref(fmt.Sprintf("%[1]s2:%[1]s%d", column, excelize.TotalRows))
	rule.SetSqrefDropList(t.ranges[key])
	rule.SetError(excelize.DataValidationErrorStyleWarning, "", t.word("not_listed"))
	t.do(t.AddDataValidation(sheet, rule))
}

func (t *template) writeLists() {
	name := t.word("lists")
	_, err := t.NewSheet(name)
	t.do(err)
	for i := range t.lists {
		t.do(t.SetSheetCol(name, t.columnName(i)+"1", &t.lists[i]))
	}
	t.do(t.SetSheetVisible(name, false))
}
