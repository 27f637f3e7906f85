package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"salnik/internal/units"
)

func mustSave(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// save writes the sample plant in this form, and returns the files' names.
func (f savedForm) save(t *testing.T) []string {
	t.Helper()
	dir, book := t.TempDir(), excelize.NewFile()
	mustSave(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &f.from1904}))
	var names []string
	for _, sample := range sampleImport(t, "plant")[1:] {
		text, err := os.ReadFile(sample)
		mustSave(t, err)
		lines, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		mustSave(t, err)
		s := &savedTable{name: filepath.Base(sample), above: lines[:1:1], rows: lines[1:]}
		for _, edit := range f.edits {
			edit(s)
		}
		if f.workbook {
			s.addTo(t, book)
			continue
		}
		names = append(names, filepath.Join(dir, s.name))
		mustSave(t, os.WriteFile(names[len(names)-1], f.text(t, s), 0o600))
	}
	if f.workbook {
		names = []string{filepath.Join(dir, "plant.xlsx")}
		mustSave(t, book.SaveAs(names[0]))
	}
	return names
}

func (f savedForm) text(t *testing.T, s *savedTable) []byte {
	t.Helper()
	var out strings.Builder
	w := csv.NewWriter(&out)
	if f.comma != 0 {
		w.Comma = f.comma
	}
	mustSave(t, w.WriteAll(slices.Concat(s.above, s.rows)))
	text := f.lead + out.String()
	if f.lineEnd != "" {
		text = strings.ReplaceAll(text, "\n", f.lineEnd)
	}
	if f.encoding == nil {
		return []byte(text)
	}
	data, err := f.encoding.NewEncoder().Bytes([]byte(text))
	mustSave(t, err)
	return data
}

// addTo makes a sheet as a spreadsheet would of what is typed, and merges a header of two rows.
func (s *savedTable) addTo(t *testing.T, book *excelize.File) {
	t.Helper()
	_, err := book.NewSheet(s.name)
	mustSave(t, err)
	name := func(column, row int) string { return fmt.Sprintf("%c%d", 'A'+column, row) }
	for y, line := range slices.Concat(s.above, s.rows) {
		for x, cell := range line {
			if at, err := time.Parse("2006-01-02 15:04", cell); err == nil {
				mustSave(t, book.SetCellValue(s.name, name(x, y+1), at))
			} else if number, ok := units.ParseNumber(cell); ok && !strings.HasPrefix(cell, "00") {
				mustSave(t, book.SetCellValue(s.name, name(x, y+1), number))
			} else {
				mustSave(t, book.SetCellStr(s.name, name(x, y+1), cell))
			}
		}
	}
	if last := len(s.above); last > 1 {
		for x, lower := range s.header() {
			if lower == "" {
				mustSave(t, book.MergeCell(s.name, name(x, last-1), name(x, last)))
			} else if s.above[last-2][x] == "" {
				mustSave(t, book.MergeCell(s.name, name(x-1, last-1), name(x, last-1)))
			}
		}
	}
}
