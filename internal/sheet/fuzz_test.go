package sheet_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// wantSound checks what holds for any file at all.
func wantSound(t *testing.T, f *sheet.File) {
	t.Helper()
	reported := map[int]bool{}
	for _, p := range f.Problems {
		reported[p.Line] = true
	}
	for i, row := range f.Rows {
		row.Apply(sheet.FieldsOf(f.Kind))
		switch {
		case reported[row.Line] != row.Bad:
			t.Errorf("line %d: Bad is %t, but reported is %t", row.Line, row.Bad, reported[row.Line])
		case i > 0 && row.Line <= f.Rows[i-1].Line:
			t.Errorf("line %d follows line %d", row.Line, f.Rows[i-1].Line)
		case row.Bad || f.Kind == sheet.KindPlants:
		case plant.Key(row.Tag) == "":
			t.Errorf("line %d is good but has no tag", row.Line)
		case f.Kind != "" && row.Time(time.UTC).IsZero():
			t.Errorf("line %d is good but has no time", row.Line)
		}
	}
	for _, q := range f.Questions {
		if slices.ContainsFunc(q.Lines, func(line int) bool { return !reported[line] }) {
			t.Errorf("lines %v are asked about, but not all are refused", q.Lines)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add("tag,inspected_at,leak,leak_unit\nA,20.05.2026 9:00,\"1,5\",l/h\n")
	f.Add("Поз.;Ду;Ру\n;мм;бар\n1;2;3\n\"A;Ду50\nИтого;;")
	f.Add("kks;дата;время;трещины\nA;1 мая 26;9-30;шток и")
	f.Add("sep=;\r\nПеречень\r\nПоз.;Диаметр, мм;;retired_at\r\n;штока;камеры\r\nA;36;52;46000\r\n")
	f.Add("name\ttime_zone\nA\tUTC")
	f.Add("\xff\xfet\x00a\x00g\x00\n\x00\x10\x04")
	f.Fuzz(func(t *testing.T, text string) { wantSound(t, read(text)) })
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2">` + inline("tag", "tightened_at") + `</row><row><c r="A3"><v>7</v></c><c><f>A1</f><v>46162.5</v></c></row>`)
	f.Add(`<row>` + inline("tag", "unit") + `</row><row>` + inline("A", "1") + `</row><row><c t="b"><v>1</v></c></row><mergeCell ref="B2:B3"/>`)
	f.Fuzz(func(t *testing.T, rows string) { wantSound(t, read(withSheetData(t, rows))) })
}

// readCell puts cell in the last column of a file of one row. It returns nil if the cell is refused.
func readCell(t *testing.T, lead, cell string) *sheet.Row {
	t.Helper()
	f := read(lead + `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`)
	if wantSound(t, f); len(f.Problems) > 0 {
		return nil
	}
	if len(f.Rows) != 1 {
		t.Fatalf("%d rows and no problem", len(f.Rows))
	}
	return &f.Rows[0]
}

func FuzzNumber(f *testing.F) {
	for _, cell := range []string{"13,7", "1\u202f234,5 кПа", "Ру16", "1.234", "1e308 МПа", "-", "0", "'-5", `="7"`, "10-12"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		var v plant.Valve
		if row := readCell(t, "tag;Ру, бар\nA;", cell); row != nil {
			row.Apply(v.Fields())
		}
		if v.PNMPa != nil && (math.IsNaN(*v.PNMPa) || math.IsInf(*v.PNMPa, 0) || !strings.ContainsAny(cell, "0123456789")) {
			t.Errorf("%q is read as %v", cell, *v.PNMPa)
		}
	})
}

func FuzzTime(f *testing.F) {
	for _, cell := range []string{"31.12.2023", "03.04.24 9-30", "5 мая 2026 г.", "2026-05-20T09:00:00.5+03:00", "46162,375", "May 5, 2026 9:00 pm"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		const lead = "tag;tightened_at\nA;"
		row := readCell(t, lead, cell)
		if row == nil || row.Time(time.UTC).Year() < 1900 || row.Time(time.UTC).Year() > 9999 {
			return
		}
		at := row.Time(time.UTC)
		if again := readCell(t, lead, at.Format(time.RFC3339Nano)); again == nil || !again.Time(yekaterinburg).Equal(at) {
			t.Errorf("%q is read as %s, which is not read back", cell, at)
		}
	})
}

func FuzzState(f *testing.F) {
	for _, cell := range []string{"сухо", "парние", "не сухо", "сухо?", "н/д", "DRY.", "течи нет"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		fields := sheet.FieldsOf(plant.KindInspection)
		if row := readCell(t, "tag;inspected_at;state\nA;2026-05-20;", cell); row != nil {
			row.Apply(fields)
		}
		saysDry := func(word string) bool { return strings.Contains(plant.Key(cell), plant.Key(word)) }
		if fields[0].Value.String() == "dry" && !slices.ContainsFunc([]string{"сух", "dry", "нет", "без", "leak"}, saysDry) {
			t.Errorf("%q is read as dry", cell)
		}
	})
}
