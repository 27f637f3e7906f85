package pdf_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"salnik/internal/report/pdf"
	"salnik/internal/report/pdf/pdftest"
)

func pages(t *testing.T, d *pdf.Doc) []string {
	t.Helper()
	file, err := d.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return pdftest.Pages(t, file)
}

func TestTheFontHasEveryCharacterOfTheMessages(t *testing.T) {
	names, _ := filepath.Glob("../../i18n/messages/*.toml")
	if len(names) == 0 {
		t.Fatal("no messages")
	}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range string(text) {
			if pdf.Clean(string(c)) == string(pdf.Replacement) {
				t.Errorf("%s: the font lacks %q", name, c)
			}
		}
	}
}

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		"a😀\ufe0fb": "a\ufffdb", "1\u202f000": "1\u00a0000", "a\r\nb\x00c\td": "a\nb c d", "\xff": "\ufffd",
		"и\u0306": "й", "a\u202eb": "ab", "Қазақ №": "Қазақ №",
	} {
		if got := pdf.Clean(text); got != want {
			t.Errorf("Clean(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEveryCharacterCanBeSet(t *testing.T) {
	var all strings.Builder
	for c := range rune(0x20000) {
		all.WriteRune(c)
	}
	d := pdf.New(pdf.Options{Title: "😀\x00(", Footer: all.String()})
	d.Paragraph(all.String())
	d.Write(all.String()+" end", pdf.Style{Bold: true, Formula: true})
	if got := pages(t, d); !strings.Contains(got[len(got)-1], " end") {
		t.Error("the text was cut short")
	}
}

func TestATableKeepsItsHeaderAndEveryWordOverManyPages(t *testing.T) {
	table := pdf.Table{Columns: []pdf.Column{{Title: "Номер"}, {Title: "Текст"}}}
	for i := range 200 {
		table.Rows = append(table.Rows, pdf.Row(fmt.Sprintf("<%d>", i), "x_y"))
	}
	table.Rows[100][1].Text = strings.Repeat("Щ", 9000)
	d := pdf.New(pdf.Options{Footer: "foot"})
	d.Table(table)
	got := pages(t, d)
	for i, page := range got {
		if !strings.HasPrefix(page, "Номер Текст ") || !strings.HasSuffix(page, fmt.Sprintf("foot %d / %d", i+1, len(got))) {
			t.Errorf("page %d: %.40q…", i+1, page)
		}
		// 269 mm of page hold 76 lines of 8 pt, and 88 mm of column under 40 of these letters.
		if n := strings.Count(page, "Щ"); n > 76*40 {
			t.Errorf("page %d overflows with %d letters", i+1, n)
		}
	}
	all := strings.Join(got, " ")
	if strings.Count(all, "Щ") != 9000 || strings.Count(all, "x_y") != 199 || strings.Count(all, "<") != 200 {
		t.Error("text was lost or repeated")
	}
}

func TestPartsAreNumberedApart(t *testing.T) {
	d := pdf.New(pdf.Options{})
	d.NewPart("A")
	d.Write("M_ab = 1", pdf.Style{Formula: true})
	d.NewPart("B")
	d.Paragraph("two")
	d.NewPage()
	if got, want := strings.Join(pages(t, d), "|"), "M ab = 1 A 1 / 1|two B 1 / 2|B 2 / 2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestANumberStaysOnTheLineOfItsSign(t *testing.T) {
	var style pdf.Style
	got := style.Shorten("Клапан № 12 на выходе котла", style.Width("Клапан № 1"), 2)
	if !strings.HasPrefix(got, "Клапан\n№ 12") {
		t.Errorf("the lines are %q", got)
	}
}
