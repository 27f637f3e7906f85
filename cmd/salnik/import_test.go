package main

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func sampleImport(t *testing.T, dir string, flags ...string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join("../../testdata", dir, "*.csv"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no sample files in %s: %v", dir, err)
	}
	return slices.Concat([]string{"import"}, flags, files)
}

func (s *shell) findingsInJune() string {
	s.t.Helper()
	return s.ok("findings", "--as-of", "2026-06-01", "--format", "csv")
}

// cellsByTag reads a table into its cells, by tag and then by header.
func cellsByTag(t *testing.T, text string) map[string]map[string]string {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	table := map[string]map[string]string{}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range line {
			row[lines[0][i]] = cell
		}
		table[row["tag"]] = row
	}
	return table
}

// agreesToFourDigits compares a number with one printed to four significant digits.
func agreesToFourDigits(got, want string) bool {
	g, errGot := strconv.ParseFloat(got, 64)
	w, errWant := strconv.ParseFloat(want, 64)
	return errGot == nil && errWant == nil && math.Abs(g-w) <= 5e-4*w
}

func TestImportGivesTheExpectedFindings(t *testing.T) {
	t.Parallel()
	expected, err := os.ReadFile("../../testdata/plant-expected.csv")
	if err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{"plant", "plant-as-saved"} {
		t.Run(dir, func(t *testing.T) {
			s := newShell(t)
			if r := s.run(sampleImport(t, dir)...); r.code != 0 || r.log != "" || strings.Contains(r.out, "ignored") {
				t.Fatalf("want every column read with no remark, got %+v", r)
			}
			got, want := cellsByTag(t, s.findingsInJune()), cellsByTag(t, string(expected))
			if len(got) != len(want) {
				t.Errorf("%d valves, want %d", len(got), len(want))
			}
			for tag, row := range want {
				for header, cell := range row {
					words := slices.Sorted(strings.FieldsSeq(got[tag][header]))
					if strings.Join(words, " ") != cell && !agreesToFourDigits(got[tag][header], cell) {
						t.Errorf("%s: %s is %q, want %q", tag, header, got[tag][header], cell)
					}
				}
			}
		})
	}
}

func TestImportingAgainChangesNothing(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	dry := s.ok(sampleImport(t, "plant", "--dry-run")...)
	first := s.ok(sampleImport(t, "plant")...)
	if !strings.Contains(first, "valves.csv (Register of valves): 26 new") || dry != first+"This was a dry run: nothing was stored.\n" {
		t.Errorf("the dry run said\n%sand the import\n%s", dry, first)
	}
	findings := s.findingsInJune()
	for _, dir := range []string{"plant", "plant-as-saved"} {
		if out := s.ok(sampleImport(t, dir)...); strings.Count(out, ": 0 new, 0 changed,") != 5 {
			t.Errorf("importing %s again said\n%s", dir, out)
		}
	}
	if again := s.findingsInJune(); again != findings {
		t.Errorf("the findings changed from\n%sto\n%s", findings, again)
	}
}

func writeSheet(t *testing.T, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "sheet.csv")
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestImportReportsEveryBadRowAndStoresNothing(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	bad := writeSheet(t, "tag;inspected_at;Протечка, л/ч;Кто\nВП-1;20.05.2026;много;\nВП-2;21.05.2026;1;\nВП-99;31.02.2026;1;\n")
	r := s.run(append(sampleImport(t, "plant"), bad)...)
	want := strings.ReplaceAll(`FILE, line 2, column “Протечка, л/ч”: “много” is not a number.
FILE, line 4, column “inspected_at”: “31.02.2026” is not a date and time. Write it as 2026-05-20 09:00 or 20.05.2026.
FILE, line 4, column “tag”: The plant “Учебная ТЭЦ” has no valve “ВП-99”. Correct the tag, or add the valve to the register. The nearest tag is “ВП-9”.
FILE: ignored columns: “Кто”.
salnik: Nothing was stored. Problems found: 3.
`, "FILE", bad)
	if r.code != exitFailed || r.out != "" || r.log != want {
		t.Errorf("exit %d, output %q and log\n%swant exit 1, no output and\n%s", r.code, r.out, r.log, want)
	}
	if r := s.run(append(sampleImport(t, "plant"), "absent.csv")...); r.code != exitFailed || !strings.Contains(r.log, "absent.csv: There is no such file.") {
		t.Errorf("with a missing file, got %+v", r)
	}
	if stored := cellsByTag(t, s.findingsInJune()); len(stored) > 0 {
		t.Errorf("%d valves were stored", len(stored))
	}
}

func TestImportOptionsInRussian(t *testing.T) {
	t.Parallel()
	file := writeSheet(t, "Поз.;Ду;Среда;Инв. №\nА-1;50;пар;17\n")
	got := newShell(t).ok("--lang", "ru", "import", "--plant", "ГРЭС-2", "--time-zone", "Asia/Omsk", file)
	want := strings.ReplaceAll(`Новая станция: ГРЭС-2, часовой пояс Asia/Omsk.
FILE (Реестр арматуры): новых — 1, изменённых — 0, без изменений — 0.
FILE: пропущены столбцы: «Инв. №».
`, "FILE", file)
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
