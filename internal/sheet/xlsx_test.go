package sheet_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"salnik/internal/sheet"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// book is a workbook being made for a test. Its first sheet is "Sheet1".
type book struct {
	*excelize.File

	t testing.TB
}

func newBook(t testing.TB, rows ...[]any) book {
	t.Helper()
	return book{excelize.NewFile(), t}.with("Sheet1", rows...)
}

func (b book) with(name string, rows ...[]any) book {
	b.t.Helper()
	_, err := b.NewSheet(name)
	must(b.t, err)
	for i, row := range rows {
		must(b.t, b.SetSheetRow(name, fmt.Sprintf("A%d", i+1), &row))
	}
	return b
}

func (b book) format(cell, code string) book {
	b.t.Helper()
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	must(b.t, err)
	must(b.t, b.SetCellStyle("Sheet1", cell, cell, style))
	return b
}

func (b book) merge(ranges ...string) book {
	b.t.Helper()
	for _, cells := range ranges {
		first, last, _ := strings.Cut(cells, ":")
		must(b.t, b.MergeCell("Sheet1", first, last))
	}
	return b
}

func (b book) bytes() []byte {
	b.t.Helper()
	buffer, err := b.WriteToBuffer()
	must(b.t, err)
	return buffer.Bytes()
}

func (b book) read() *sheet.File { return read(string(b.bytes())) }

// withSheetData is a workbook whose only sheet has this XML for its rows.
func withSheetData(t testing.TB, rows string) string {
	t.Helper()
	data := newBook(t).bytes()
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, part := range in.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			must(t, archive.Copy(part))
			continue
		}
		w, err := archive.Create(part.Name)
		must(t, err)
		_, err = io.WriteString(w, `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`+rows+`</sheetData></worksheet>`)
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

func inline(texts ...string) string {
	return `<c t="inlineStr"><is><t>` + strings.Join(texts, `</t></is></c><c t="inlineStr"><is><t>`) + `</t></is></c>`
}

func TestAWorkbooksTagsAreAsShownAndItsNumbersExact(t *testing.T) {
	b := newBook(t,
		[]any{"tag", "pressure_mpa", "leak_limit_cm3_min", "leak_off"},
		[]any{"00123", 13.74, 1.234, true},
		[]any{124, 0.1 + 0.7, 1234, false},
		[]any{100200300400, "13,7"},
		[]any{1.1}, []any{7}, []any{"8a"},
	).format("B2", "0").format("A3", "00000").format("C3", "#,##0").format("A5", "0.00").format("A6", `"ВП-"00`).format("A7", `"ВП-"@`)
	wantRows(t, b.read(), "tag=00123 pressure_mpa=13.74 leak_off=yes leak_limit_cm3_min=1.234",
		"tag=00124 pressure_mpa=0.8 leak_limit_cm3_min=1234", "tag=100200300400 pressure_mpa=13.7", "tag=1.10", "tag=ВП-07", "tag=ВП-8a")
}

func TestTagsThatAWorkbookHasSpoilt(t *testing.T) {
	b := newBook(t, []any{"tag", "dn_mm"}, []any{46162, 50}, []any{1.2345678901234567e17, 50}).format("A2", "d-mmm")
	wantProblems(t, b.read(), "2|tag|sheet.date_tag", "3|tag|sheet.rounded_tag")
}

func TestAPercentIsAsShown(t *testing.T) {
	b := newBook(t, []any{"tag", "installed_at", "carbon_pct"}, []any{"A", "2026-05-20", 0.995}).format("C2", "0%")
	wantRows(t, b.read(), "carbon_pct=99.5")
}

func TestDayNumbersInBothEpochs(t *testing.T) {
	// 5 July 1998 is day 35981 in one system and 34519 in the other.
	for serial, from1904 := range map[float64]bool{35981: false, 34519: true} {
		b := newBook(t,
			[]any{"tag", "tightened_at", "time"},
			[]any{"A", serial + 0.375}, []any{"B", serial + 0.375}, []any{"C", serial, 0.375},
		).format("B2", "mm/dd/yy").format("B4", "d mmmm").format("C4", "h:mm")
		must(t, b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		f := b.read()
		wantRows(t, f, "", "", "")
		for _, row := range f.Rows {
			if got, want := row.Time(time.UTC), time.Date(1998, 7, 5, 9, 0, 0, 0, time.UTC); !got.Equal(want) {
				t.Errorf("day %v of %s is %s, want %s", serial, row.Tag, got, want)
			}
		}
	}
}

func TestMergedCells(t *testing.T) {
	f := newBook(t,
		[]any{"Перечень арматуры"},
		[]any{"Блок", "Поз.", "Диаметр, мм", nil, "Среда"},
		[]any{nil, nil, "штока", "камеры"},
		[]any{"Турбинное отделение"},
		[]any{"Блок 1", "A", 36, 52, "пар"},
		[]any{nil, "B", 24, 40},
		[]any{nil, "C"},
	).merge("A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "A4:E4", "A5:A6", "E5:E6").read()
	wantRows(t, f, "tag=A unit=Блок 1 medium=steam stem_mm=36 chamber_mm=52", "tag=B unit=Блок 1 medium=steam stem_mm=24 chamber_mm=40", "tag=C")
	if len(f.Notes) != 1 || f.Notes[0].Line != 4 {
		t.Errorf("notes %v, want one of the heading on line 4", f.Notes)
	}
}

func TestFormulasGiveTheirSavedValues(t *testing.T) {
	header := "<row>" + inline("tag", "dn_mm", "name") + "</row>"
	wantRows(t, read(withSheetData(t, header+
		`<row><c t="str"><f>"00"&amp;7</f><v>007</v></c><c><f>2*50</f><v>100</v></c><c t="str"><f>""</f><v></v></c></row>`)), "tag=007 dn_mm=100")
	wantProblems(t, read(withSheetData(t, header+
		`<row>`+inline("A")+`<c><f>2*50</f></c></row><row>`+inline("B")+`<c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>`)),
		"2|dn_mm|sheet.uncomputed", "3|dn_mm|sheet.formula_error")
}

func TestRichTextIsJoined(t *testing.T) {
	rich := `<c t="inlineStr"><is><r><t>ВП</t></r><r><rPr><b/></rPr><t>-1</t></r><rPh><t>вэ-пэ</t></rPh></is></c>`
	wantRows(t, read(withSheetData(t, "<row>"+inline("tag", "name")+"</row><row>"+rich+inline("a_x000D_b _x005F_x0041_")+"</row>")), "tag=ВП-1 name=a b _x0041_")
}

func TestEverySheetIsReadOrAccountedFor(t *testing.T) {
	register := [][]any{{"tag", "dn_mm"}, {"A", 50}}
	b := newBook(t, register...).
		with("Журнал", []any{"Поз.", "Дата осмотра", "Состояние"}, []any{"A", "20.05.2026", "сухо"}).
		with("Титул", []any{"Утверждаю"}, []any{"Главный инженер"}).
		with("Пусто").with("Шапка", register[0]).with("Старое", register...).with("Лишнее", register...).
		with("Без номера", []any{"Ду", "Среда"}, []any{50, "пар"})
	must(t, b.SetSheetVisible("Старое", false))
	var got []string
	for _, f := range sheet.ReadAll("b", bytes.NewReader(b.bytes()), sheet.Choices{Sheets: map[string]sheet.TableChoices{"b: Лишнее": {Skip: true}}}) {
		got = append(got, strings.TrimSpace(fmt.Sprintf("%s %d/%d %s%s", f.Name, len(f.Rows), len(f.Problems), f.Kind, f.Skipped.ID)))
	}
	want := []string{
		"b: Sheet1 1/0", "b: Журнал 1/0 inspection", "b: Титул 0/0 sheet.skipped.no_table", "b: Пусто 0/0 sheet.skipped.empty",
		"b: Шапка 0/0 sheet.skipped.no_rows", "b: Старое 0/0 sheet.skipped.hidden", "b: Лишнее 0/0 sheet.skipped.chosen", "b: Без номера 0/1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	wantProblems(t, newBook(t).read(), "0||sheet.no_tables")
}

func TestADamagedSheetLosesNoRowsQuietly(t *testing.T) {
	rows := "<row>" + inline("tag") + "</row><row>" + inline("A") + "</row>"
	for name, rest := range map[string]string{
		"cut short":       "<row><c>",
		"out of order":    `<row r="1">` + inline("B") + "</row>",
		"past the end":    `<row r="2000000000">` + inline("B") + "</row>",
		"too deep":        strings.Repeat("<a>", 100) + strings.Repeat("</a>", 100),
		"too long":        "<row>" + inline(strings.Repeat("B", 5<<20)) + "</row>",
		"no such string":  `<row><c t="s"><v>77</v></c></row>`,
		"negative string": `<row><c t="s"><v>-1</v></c></row>`,
	} {
		t.Run(name, func(t *testing.T) { wantProblems(t, read(withSheetData(t, rows+rest)), "0||sheet.damaged") })
	}
}

func TestTextLikeAFormulaComesBack(t *testing.T) {
	for _, text := range []string{"=1+1", "+7 900", "-5 мм", "@home", `="A"`, "'=x"} {
		wantRows(t, newBook(t, []any{"tag", "name"}, []any{"A", text}).read(), "tag=A name="+text)
		wantRows(t, read("tag;name\nA;'"+text), "tag=A name="+text)
	}
	wantRows(t, read("tag;name;system\n'-1;'-;'т Хофт"), "tag=-1 name=- system='т Хофт")
}
