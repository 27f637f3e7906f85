package sheet_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/sheet"
)

// yekaterinburg is five hours ahead of UTC.
var yekaterinburg = time.FixedZone("", 5*60*60)

// readFrom reads a text file, or the first table of a workbook, with no choices.
func readFrom(r io.Reader) *sheet.File {
	return sheet.Taken(sheet.ReadAll("test.csv", r, sheet.Choices{}))[0]
}

func read(text string) *sheet.File { return readFrom(strings.NewReader(text)) }

// values lists what row gives, as "name=value" in the order of the fields.
func values(f *sheet.File, row sheet.Row) string {
	fields := sheet.FieldsOf(f.Kind)
	row.Apply(fields)
	var given []string
	for _, field := range fields {
		if text := field.Value.String(); text != "" {
			given = append(given, field.Name+"="+text)
		}
	}
	return strings.Join(given, " ")
}

func wantRows(t *testing.T, f *sheet.File, want ...string) {
	t.Helper()
	wantProblems(t, f)
	var got []string
	for _, row := range f.Rows {
		got = append(got, values(f, row))
	}
	if !slices.Equal(got, want) {
		t.Errorf("rows\n got %q\nwant %q", got, want)
	}
}

// wantProblems takes each problem as "line|column|message id", and checks that
// it can be worded in every language.
func wantProblems(t *testing.T, f *sheet.File, want ...string) {
	t.Helper()
	var got []string
	for _, p := range f.Problems {
		got = append(got, fmt.Sprintf("%d|%s|%s", p.Line, p.Column, p.Message.ID))
		for _, lang := range i18n.Langs {
			if text := i18n.For(lang).Say(p.Located()); strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
				t.Errorf("badly worded: %s", text)
			}
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("problems\n got %q\nwant %q", got, want)
	}
}

// cellCase is one cell under its header, and either the values that it gives
// or the id of its refusal.
type cellCase struct{ header, cell, want string }

// testCells puts each cell in a row that starts with lead, under the headers.
func testCells(t *testing.T, headers, lead, prefix string, cases []cellCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.header+" "+c.cell, func(t *testing.T) {
			f := read(headers + "\t" + c.header + "\n" + lead + "\t" + c.cell + "\n")
			if strings.HasPrefix(c.want, "sheet.") || strings.HasPrefix(c.want, "invalid.") {
				wantProblems(t, f, "2|"+c.header+"|"+c.want)
			} else {
				wantRows(t, f, strings.TrimSpace(prefix+" "+c.want))
			}
		})
	}
}
