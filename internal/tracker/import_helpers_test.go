package tracker_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
)

// feedRegister lists two feedValves.
const feedRegister = `plant,unit,tag,series,medium,pressure_mpa,temperature_c,bolt_mm
ТЭЦ-1,Блок 1,ВП-1,880-100-Э,water,18,230,16
ТЭЦ-1,блок 1,ВП-2,880-100-Э,water,18,230,16`

// sheets reads the texts as files named a, b, c and so on.
func sheets(texts ...string) []*sheet.File {
	files := make([]*sheet.File, len(texts))
	for i, text := range texts {
		files[i] = sheet.ReadAll(string(rune('a'+i)), strings.NewReader(text), sheet.Choices{})[0]
	}
	return files
}

func (f *fixture) importWith(options tracker.ImportOptions, texts ...string) tracker.ImportReport {
	f.t.Helper()
	report, err := f.Import(f.ctx, tracker.Operator, sheets(texts...), options)
	f.must(err)
	return report
}

func (f *fixture) importFiles(texts ...string) tracker.ImportReport {
	f.t.Helper()
	return f.importWith(tracker.ImportOptions{}, texts...)
}

// wantImported takes each file as "name new/changed/unchanged".
func (f *fixture) wantImported(report tracker.ImportReport, want ...string) {
	f.t.Helper()
	f.wantLocated(report.Problems)
	var got []string
	for _, file := range report.Files {
		got = append(got, fmt.Sprintf("%s %d/%d/%d", file.Name, file.New, file.Changed, file.Unchanged))
	}
	if !slices.Equal(got, want) {
		f.t.Errorf("imported %q, want %q", got, want)
	}
}

// wantLocated takes each problem or warning as "file:line:column message id".
func (f *fixture) wantLocated(problems []sheet.Problem, want ...string) {
	f.t.Helper()
	var got []string
	for _, p := range problems {
		got = append(got, fmt.Sprintf("%s:%d:%s %s", p.File, p.Line, p.Column, p.Message.ID))
		for _, lang := range i18n.Langs {
			if text := i18n.For(lang).Say(p.Located()); strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
				f.t.Errorf("badly worded: %s", text)
			}
		}
	}
	if !slices.Equal(got, want) {
		f.t.Errorf("got  %q\nwant %q", got, want)
	}
}

// tagged returns the one valve in service with this tag.
func (f *fixture) tagged(tag string) plant.Valve {
	f.t.Helper()
	var found []plant.Valve
	f.must(f.Findings(f.ctx, tracker.Operator, start, func(a tracker.Assessed) error {
		if a.Valve.Tag == tag {
			found = append(found, a.Valve)
		}
		return nil
	}))
	if len(found) != 1 {
		f.t.Fatalf("%d valves are tagged %s, want 1", len(found), tag)
	}
	return found[0]
}

// rowVersions changes whenever a row is added or rewritten, even with the same values.
func (f *fixture) rowVersions() string {
	f.t.Helper()
	conn, err := pgx.Connect(f.ctx, f.url)
	f.must(err)
	defer conn.Close(f.ctx)
	var all strings.Builder
	for _, table := range []string{"plants", "units", "valves", "records", "voids", "audit", "assessments"} {
		var versions string
		f.must(conn.QueryRow(f.ctx, `SELECT coalesce(string_agg(xmin::text, ' ' ORDER BY ctid), '') FROM `+table).Scan(&versions))
		fmt.Fprintf(&all, "%s: %s\n", table, versions)
	}
	return all.String()
}

func (f *fixture) wantNoWriteSince(before string) {
	f.t.Helper()
	if after := f.rowVersions(); after != before {
		f.t.Errorf("the database changed from\n%sto\n%s", before, after)
	}
}
