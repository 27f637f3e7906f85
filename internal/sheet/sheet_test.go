package sheet_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"salnik/internal/plant"
)

func TestEncodings(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with a mark":    unicode.UTF8BOM,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1251":         charmap.Windows1251,
		"CP866":                charmap.CodePage866,
		"KOI8-R":               charmap.KOI8R,
		"Mac Cyrillic":         charmap.MacintoshCyrillic,
	} {
		t.Run(name, func(t *testing.T) {
			text, err := e.NewEncoder().String("Позиция;Наименование;Среда\r\nВП-1;Задвижка питательная;вода\r\n")
			if err != nil {
				t.Fatal(err)
			}
			wantRows(t, read(text), "tag=ВП-1 name=Задвижка питательная medium=water")
		})
	}
}

func TestFilesThatAreNotTables(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"XLSX":          {"PK\x03\x04\x14\x00", "0||sheet.damaged"},
		"PDF":           {"%PDF-1.7\n", "0||sheet.not_text"},
		"Windows-1252":  {"tag,name\nA,Ventil S\xfcd\n", "0||sheet.unknown_encoding"},
		"two encodings": {"tag,name\nA,Задвижка\nB,\xc7\xe0\xe4\xe2\xe8\xe6\xea\xe0\n", "3||sheet.mixed_encoding"},
	} {
		t.Run(name, func(t *testing.T) { wantProblems(t, read(c.text), c.want) })
	}
	wantProblems(t, readFrom(iotest.ErrReader(errors.New("disk fault"))), "0||sheet.unreadable")
}

func TestDelimitersAndQuotes(t *testing.T) {
	for name, text := range map[string]string{
		"commas":       "tag,name\n007,\"ТЭЦ \"\"Южная\"\", котёл\"\n",
		"bare quotes":  "tag;name\r007;ТЭЦ \"Южная\", котёл",
		"a sep line":   "sep=|\ntag|name\n007|ТЭЦ \"Южная\", котёл\n\x1a",
		"spare spaces": "\n tag \t name \t\n\n\u00a0007\u200b\t ТЭЦ  \"Южная\", котёл \t\n",
		"a line break": "tag;name\n'007;\"ТЭЦ \"\"Южная\"\",\nкотёл\"\n",
	} {
		t.Run(name, func(t *testing.T) { wantRows(t, read(text), `tag=007 name=ТЭЦ "Южная", котёл`) })
	}
}

func TestEveryBadRowIsReportedAtItsOwnLine(t *testing.T) {
	f := read(strings.Join([]string{
		"tag,name,dn_mm,medium",
		"A,\"two\nlines\",50,water",
		"B,,fifty,lava",
		",,50,water",
		"D,,2,5,water",
		"1.23457E+11,,50,water",
		"F,\"unclosed,50,water",
		"G,,50,water",
	}, "\n"))
	wantProblems(t, f, "4|dn_mm|invalid.number", "4|medium|invalid.choice", "5|tag|sheet.no_tag",
		"6||sheet.extra_cells", "7|tag|sheet.rounded_tag", "8|name|sheet.broken_quote")
	var good []string
	for _, row := range f.Rows {
		if !row.Bad {
			good = append(good, row.Tag)
		}
	}
	if !slices.Equal(good, []string{"A", "G"}) {
		t.Errorf("good rows %q, want A and G", good)
	}
}

func TestAQuoteClosedByChanceHidesNoRow(t *testing.T) {
	f := read("tag,inspected_at,state,note\nA,2026-05-20,dry,\"see\nB,2026-05-20,jet,pipe 2\"\n")
	wantProblems(t, f, "2|note|sheet.broken_quote")
}

func TestAnEmptyCellClearsAndAMissingColumnKeeps(t *testing.T) {
	v := plant.Valve{Name: "old", Medium: plant.Steam}
	read("tag,name\nA,").Rows[0].Apply(v.Fields())
	if v.Name != "" || v.Medium != plant.Steam {
		t.Errorf("name %q and medium %q, want none and steam", v.Name, v.Medium)
	}
}
