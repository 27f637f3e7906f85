package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// savedTable is one of the sample plant's files, being saved in another form.
type savedTable struct {
	name string
	// above are the lines over the rows, and the last of them is the header.
	above, rows [][]string
}

func (s *savedTable) header() []string { return s.above[len(s.above)-1] }

// savedForm is a way to save the sample plant. Its zero value is the sample itself.
type savedForm struct {
	edits    []tableEdit
	encoding encoding.Encoding
	comma    rune
	lead     string
	lineEnd  string
	// workbook puts all tables in one XLSX file, with real numbers and dates.
	workbook, from1904 bool
}

type tableEdit func(*savedTable)

func edited(edits ...tableEdit) savedForm { return savedForm{edits: edits, comma: ';'} }

// inCells rewrites the filled cells under the headers that end in one of suffixes.
func inCells(rewrite func(string) string, suffixes ...string) tableEdit {
	return func(s *savedTable) {
		for i, header := range s.header() {
			for _, row := range s.rows {
				if row[i] != "" && slices.ContainsFunc(suffixes, func(end string) bool { return strings.HasSuffix(header, end) }) {
					row[i] = rewrite(row[i])
				}
			}
		}
	}
}

var numberColumns = []string{"_mm", "_um", "_mpa", "_c", "_min", "_upa_s", "rings", "_count"}

func inNumbers(format string, factor float64, suffixes ...string) tableEdit {
	return inCells(func(cell string) string {
		value, _ := strconv.ParseFloat(cell, 64)
		return fmt.Sprintf(format, strings.Replace(strconv.FormatFloat(value*factor, 'g', 12, 64), ".", ",", 1))
	}, suffixes...)
}

func inTimes(write func(time.Time) string) tableEdit {
	return inCells(func(cell string) string {
		at, _ := time.Parse("2006-01-02 15:04", cell)
		return write(at)
	}, "_at")
}

func timesAs(layout string) tableEdit {
	return inTimes(func(at time.Time) string { return at.Format(layout) })
}

// renamed renames columns, by pairs of the old name and the new.
func renamed(pairs ...string) tableEdit {
	return func(s *savedTable) {
		for pair := range slices.Chunk(pairs, 2) {
			if i := slices.Index(s.header(), pair[0]); i >= 0 {
				s.header()[i] = pair[1]
			}
		}
	}
}

func everyLine(rewrite func([]string) []string) tableEdit {
	return func(s *savedTable) {
		for _, lines := range [][][]string{s.above, s.rows} {
			for i := range lines {
				lines[i] = rewrite(lines[i])
			}
		}
	}
}

func titled(s *savedTable) {
	s.above = slices.Concat([][]string{{"Котлотурбинный цех"}, {"", "Утверждаю:", "главный инженер"}, {""}}, s.above)
}

func numbered(s *savedTable) {
	row := make([]string, len(s.header()))
	for i := range row {
		row[i] = strconv.Itoa(i + 1)
	}
	s.rows = slices.Insert(s.rows, 0, row)
}

func totalled(s *savedTable) {
	s.rows = append(s.rows, []string{""}, []string{"Итого:", strconv.Itoa(len(s.rows))})
}

// twoRows parts each header at its "|". A group's name stands over its first column only.
func twoRows(s *savedTable) {
	upper, lower := slices.Clone(s.header()), make([]string, len(s.header()))
	for i := range upper {
		upper[i], lower[i], _ = strings.Cut(upper[i], "|")
	}
	s.above = append(s.above[:len(s.above)-1], upper, lower)
}

var grouped = renamed("tag", "Технологический|номер", "stem_mm", "Диаметр, мм|штока", "chamber_mm", "|камеры",
	"pressure_mpa", "Параметры среды|Давление, МПа", "temperature_c", "|Температура, °С", "inspected_at", "Осмотр|Дата осмотра", "state", "|Состояние")

func blanksAs(text string) tableEdit {
	return func(s *savedTable) {
		for _, row := range s.rows {
			for i := range row {
				if row[i] == "" {
					row[i] = text
				}
			}
		}
	}
}

func spacedThousands(space string) tableEdit {
	return inCells(func(cell string) string { return cell[:2] + space + cell[2:] + ",0" }, "viscosity_upa_s")
}

func inRussianWords(at time.Time) string {
	months := strings.Fields("января февраля марта апреля мая июня июля августа сентября октября ноября декабря")
	return fmt.Sprintf("%d %s %d %s", at.Day(), months[at.Month()-1], at.Year(), at.Format("15:04"))
}

func savedForms() map[string]savedForm {
	class := func(prefix string) tableEdit { return inNumbers(prefix+"%s", 10, "pn_mpa") }
	const kgfPerMPa = 1 / 0.0980665
	forms := map[string]savedForm{
		"UTF-8 with a mark": {encoding: unicode.UTF8BOM, lineEnd: "\r\n"},
		"UTF-16, tabs":      {encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), comma: '\t', lineEnd: "\r\n"},
		"Windows-1251, sep": {encoding: charmap.Windows1251, comma: ';', lead: "sep=;\n"},
		"CP866, CR":         {encoding: charmap.CodePage866, lineEnd: "\r"},
		"KOI8-R":            {encoding: charmap.KOI8R},

		"titles, column numbers and totals": edited(totalled, numbered, titled),
		"a header on two rows":              edited(grouped, twoRows, titled),
		"empty rows and columns": edited(everyLine(func(l []string) []string {
			return slices.Concat([]string{""}, l[:2], []string{""}, l[2:], []string{""})
		}),
			func(s *savedTable) { s.rows = slices.Insert(s.rows, 2, []string{""}, []string{"", "", ""}) }),
		"columns reversed, in capitals": edited(everyLine(func(l []string) []string { slices.Reverse(l); return l }),
			func(s *savedTable) { s.above[0] = strings.Split(strings.ToUpper(strings.Join(s.header(), "|")), "|") }),

		"Поз., Ду, Марка": edited(renamed("tag", "Поз.", "dn_mm", "Ду", "series", "Марка")),
		"Код KKS, Dy":     edited(renamed("tag", "Код KKS", "dn_mm", "Dy", "series", "Серия")),
		"English labels":  edited(renamed("tag", "Tag", "dn_mm", "DN", "pressure_mpa", "Working pressure (MPa)", "inspected_at", "Inspection date")),
		"Cyrillic prefixes": edited(inNumbers("Ду%s", 1, "dn_mm"), class("Ру"), inNumbers("М%s", 1, "bolt_mm"),
			renamed("tag", "Технологический номер", "pn_mpa", "Ру")),
		"Latin prefixes": edited(inNumbers("Dy%s", 1, "dn_mm"), class("Py"), inNumbers("M%s", 1, "bolt_mm"), renamed("pn_mpa", "PN")),

		"decimal commas": edited(inNumbers("%s", 1, numberColumns...), spacedThousands(" "), blanksAs("-")),
		"no-break space": edited(spacedThousands("\u00a0"), blanksAs("н/д")),
		"narrow space":   edited(spacedThousands("\u202f"), timesAs("2006-01-02T15:04:05+03:00")),
		"31.12.2023":     edited(timesAs("02.01.2006 15:04")),
		"03.04.24":       edited(timesAs("02.01.06 15:04")),
		"5 мая 2026":     edited(inTimes(inRussianWords)),

		"XLSX":                {workbook: true},
		"XLSX from 1904":      {workbook: true, from1904: true},
		"XLSX, merged header": {workbook: true, edits: []tableEdit{totalled, numbered, grouped, twoRows, titled}},
	}
	for unit, factor := range map[string]float64{"МПа": 1, "бар": 10, "кгс/см2": kgfPerMPa, "кгс/см²": kgfPerMPa} {
		forms[unit+" in the header"] = edited(inNumbers("%s", factor, "pressure_mpa"), renamed("pressure_mpa", "Рраб, "+unit))
		forms[unit+" in the cell"] = edited(inNumbers("%s "+unit, factor, "pressure_mpa"), renamed("pressure_mpa", "Давление"))
	}
	return forms
}

func TestEveryFormOfThePlantGivesTheSameFindings(t *testing.T) {
	t.Parallel()
	plain := newShell(t)
	plain.ok(sampleImport(t, "plant")...)
	want := cellsByTag(t, plain.findingsInJune())
	for name, form := range savedForms() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newShell(t)
			if r := s.run(append([]string{"import"}, form.save(t)...)...); r.code != 0 || r.log != "" || strings.Contains(r.out, "ignored") {
				t.Fatalf("want every column read with no remark, got %+v", r)
			}
			got := cellsByTag(t, s.findingsInJune())
			for tag, row := range want {
				if len(got) != len(want) || !maps.EqualFunc(got[tag], row, func(g, w string) bool { return g == w || agreesToFourDigits(g, w) }) {
					t.Fatalf("of %d valves, %s is\n%v, want\n%v", len(got), tag, got[tag], row)
				}
			}
		})
	}
}
