package table_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/report/table"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t *testing.T, doc table.Document) *excelize.File {
	t.Helper()
	f := must(excelize.OpenReader(bytes.NewReader(must(doc.XLSX(i18n.For(i18n.Russian))))))
	t.Cleanup(func() { f.Close() })
	return f
}

func TestAWorkbookHasRealValuesAndIsSetUpForPrint(t *testing.T) {
	vladivostok := time.FixedZone("", 10*3600)
	f := open(t, table.Document{
		Title: "Ведомость", Facts: []table.Fact{{Name: "Станция", Value: "ТЭЦ"}}, Landscape: true, Footer: "R&D", Signers: []string{"Мастер"},
		Tables: []table.Table{{Columns: make([]table.Column, 6), Rows: [][]table.Cell{{
			table.Text("00123"), table.Text("=1+1"), table.Number(2.5),
			table.Date(time.Date(2026, 1, 1, 1, 0, 0, 0, vladivostok)), table.DateTime(time.Date(2026, 1, 1, 6, 0, 0, 0, vladivostok)),
			table.Number(math.NaN()),
		}}}},
	})
	const sheet = "Ведомость"
	// 1 January 2026 is day 46023 of Excel's calendar.
	for cell, want := range map[string]string{"A1": sheet, "A2": "Станция: ТЭЦ", "A4": "00123", "B4": "=1+1", "C4": "2.5", "D4": "46023", "E4": "46023.25", "F4": ""} {
		if got := must(f.GetCellValue(sheet, cell, excelize.Options{RawCellValue: true})); got != want {
			t.Errorf("%s = %q, want %q", cell, got, want)
		}
	}
	if formula := must(f.GetCellFormula(sheet, "B4")); formula != "" {
		t.Errorf("text became the formula %q", formula)
	}
	if kind := must(f.GetCellType(sheet, "C4")); kind == excelize.CellTypeInlineString {
		t.Error("a number is stored as text")
	}
	if got := must(f.GetCellValue(sheet, "D4")); got != "01.01.2026" {
		t.Errorf("the date shows as %q", got)
	}
	if panes := must(f.GetPanes(sheet)); !panes.Freeze || panes.YSplit != 3 {
		t.Errorf("panes = %+v", panes)
	}
	if names := f.GetDefinedName(); len(names) != 1 || names[0].RefersTo != "'Ведомость'!$3:$3" {
		t.Errorf("print titles = %+v", names)
	}
	if layout := must(f.GetPageLayout(sheet)); *layout.Orientation != "landscape" || *layout.FitToHeight != 0 {
		t.Errorf("layout = %+v", layout)
	}
	if footer := must(f.GetHeaderFooter(sheet)); footer == nil || !strings.Contains(footer.OddFooter, "R&&D") {
		t.Errorf("footer = %+v", footer)
	}
}

func TestNoTextBreaksADocument(t *testing.T) {
	for _, text := range []string{"", "'[a]:*?/\\'", "😀\x00\x1b\ufffe\xff<&>\"", "History", strings.Repeat("Щ&😀", 14000)} {
		one := table.Table{Title: text, Columns: []table.Column{{Title: text}, {}}, Rows: [][]table.Cell{{table.Text(text)}, {}}}
		doc := table.Document{
			Title: text, Facts: []table.Fact{{Name: text, Value: text}}, Notice: text, Intro: []string{text}, Notes: []string{text},
			Tables: []table.Table{one, one}, Footer: text,
		}
		if sheets := open(t, doc).GetSheetList(); len(sheets) != 2 {
			t.Errorf("%.20q: sheets = %q", text, sheets)
		}
		if file := must(doc.PDF(i18n.For(i18n.English))); !bytes.HasPrefix(file, []byte("%PDF-")) {
			t.Errorf("%.20q: not a PDF", text)
		}
	}
}

func TestARowIsAsHighAsItsTextAndAWideListIsPrintedAcrossPages(t *testing.T) {
	// No two of these words fit on a line of 12.
	one := table.Table{Title: "List", Columns: []table.Column{{Width: 10}, {Width: 250}, {Width: 250}}, Rows: [][]table.Cell{
		{table.Text("сальник")}, {table.Text("сальник грундбукса подтяжка парение")}, {{}, table.Text("раз\nдва")},
	}}
	var list bytes.Buffer
	if err := one.List().XLSX(&list, i18n.For(i18n.Russian)); err != nil {
		t.Fatal(err)
	}
	wide := must(excelize.OpenReader(&list))
	defer wide.Close()
	for _, f := range []*excelize.File{wide, open(t, table.Document{Tables: []table.Table{one}})} {
		for row, lines := range map[int]float64{2: 1, 3: 4, 4: 2} {
			// A line of 10-point Arial takes 11.5 points.
			if got := must(f.GetRowHeight("List", row)); got < lines*11.5 || got > (lines+1)*11.5 {
				t.Errorf("row %d, of %v lines, is %v points high", row, lines, got)
			}
		}
	}
	if pages := *must(wide.GetPageLayout("List")).FitToWidth; pages != 4 {
		t.Errorf("516 characters are printed across %d pages", pages)
	}
}

func TestAWideTableIsPrintedAcrossPagesThatEachNameItsRows(t *testing.T) {
	for columns, want := range map[int]struct {
		pages           int
		repeated, title string
	}{10: {1, "'Months'!$3:$3", "A1"}, 20: {3, "'Months'!$A:$A,'Months'!$3:$3", "B1"}} {
		months := table.Table{Title: "Months", Columns: slices.Repeat([]table.Column{{Title: "n", Width: 20}}, columns)}
		f := open(t, table.Document{Title: "Report", Landscape: true, Tables: []table.Table{months}})
		if got := must(f.GetCellValue("Months", want.title)); got != "Report" {
			t.Errorf("over %d columns, %s holds %q", columns, want.title, got)
		}
		pages, repeated := *must(f.GetPageLayout("Months")).FitToWidth, f.GetDefinedName()[0].RefersTo
		if pages != want.pages || repeated != want.repeated {
			t.Errorf("%d columns are printed across %d pages, repeating %s; want %v", columns, pages, repeated, want)
		}
	}
}
