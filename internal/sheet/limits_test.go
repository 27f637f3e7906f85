package sheet_test

import (
	"archive/zip"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"salnik/internal/sheet"
)

// archiveOf has one part, whose size is as the directory claims.
func archiveOf(t *testing.T, name string, size uint64) string {
	t.Helper()
	var out strings.Builder
	archive := zip.NewWriter(&out)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size})
	must(t, err)
	must(t, archive.Close())
	return out.String()
}

func TestOtherFormatsAreRecognised(t *testing.T) {
	const compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00"
	for name, c := range map[string]struct{ text, want string }{
		"XLS":             {compound, "sheet.xls"},
		"HTML as XLS":     {"\ufeff <html><table>", "sheet.xls"},
		"XLSB":            {archiveOf(t, "xl/workbook.bin", 0), "sheet.xls"},
		"a password":      {compound + strings.Join(strings.Split("EncryptedPackage", ""), "\x00"), "sheet.password"},
		"ODS":             {archiveOf(t, "content.xml", 0), "sheet.ods"},
		"a zip of tables": {archiveOf(t, "valves.csv", 0), "sheet.archive"},
	} {
		t.Run(name, func(t *testing.T) { wantProblems(t, read(c.text), "0||"+c.want) })
	}
}

type sized struct{ io.Reader }

func (sized) Size() int64 { return sheet.MaxBytes + 1 }

func TestLimits(t *testing.T) {
	// Neither of the first two has anything to read, so only its stated size can refuse it.
	wantProblems(t, readFrom(sized{iotest.ErrReader(io.ErrClosedPipe)}), "0||sheet.too_large")
	wantProblems(t, read(archiveOf(t, "xl/workbook.xml", sheet.MaxUnpackedBytes+1)), "0||sheet.unpacks_too_large")
	wantProblems(t, read("tag\n"+strings.Repeat("A\n", sheet.MaxRows+1)), "0||sheet.too_many_rows")
	wantProblems(t, read("tag\n"+strings.Repeat("A,", 20_000)), "2||sheet.too_wide")
}

// longLog has 20 inspections for each valve.
func longLog(rows int) string {
	var text strings.Builder
	text.WriteString("plant,tag,inspected_at,state,leak_cm3_min\r\n")
	for i := range rows {
		fmt.Fprintf(&text, "ТЭЦ-%d,ВП-%d,%d-05-%02d 09:%02d,dripping,%d.%d\r\n", i/20%7, i/20, 2005+i%20, 1+i%28, i%59, i%9, i%10)
	}
	return text.String()
}

func heapBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// keptPerRow is the memory that a file takes once it is read, its text included.
func keptPerRow(tb testing.TB, text string, rows int) float64 {
	tb.Helper()
	read("tag") // builds the index of headers
	before := heapBytes()
	f := read(text)
	kept := heapBytes() - before
	runtime.KeepAlive(text)
	if len(f.Rows) != rows || len(f.Problems) > 0 {
		tb.Fatalf("%d rows and %d problems, want %d and none", len(f.Rows), len(f.Problems), rows)
	}
	return float64(kept) / float64(rows)
}

func TestRowsAreKeptCompactly(t *testing.T) {
	const rows = 50_000
	text := longLog(rows)
	if over := keptPerRow(t, text, rows) - float64(len(text))/rows; over > 100 {
		t.Errorf("a row takes %.0f bytes more than its text, want at most 100", over)
	}
}

func BenchmarkRead(b *testing.B) {
	const rows = 2_000_000
	text := longLog(rows)
	for b.Loop() {
		b.ReportMetric(keptPerRow(b, text, rows), "kept-B/row")
	}
}
