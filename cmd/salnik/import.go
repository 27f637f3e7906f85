package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"

	"salnik/internal/message"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
)

type importCmd struct {
	databaseFlags
	Files    []string `arg:"" name:"file" help:"cli.import.files"`
	DryRun   bool     `help:"cli.import.dry_run"`
	Plant    string   `help:"cli.import.plant" placeholder:"NAME"`
	TimeZone string   `help:"cli.import.time_zone" placeholder:"ZONE"`
}

func (c *importCmd) Run(ctx context.Context, a *app) error {
	var files []*sheet.File
	for _, name := range c.Files {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, f := range readSheets(name) {
			f.Shed()
			files = append(files, f)
		}
	}
	a.sayPassedOver(files)
	files = sheet.Taken(files)
	options := tracker.ImportOptions{Plant: c.Plant, TimeZone: c.TimeZone, DryRun: c.DryRun, Consume: true}
	return c.with(ctx, a, func(d *database) error {
		report, err := d.Import(ctx, tracker.Operator, files, options)
		if err != nil {
			return err
		}
		if len(report.Problems) > 0 {
			return a.refuseImport(report)
		}
		a.sayImport(report)
		if c.DryRun {
			a.say("import.dry_run")
		}
		return nil
	})
}

// readSheets makes a file that cannot be opened one more problem of the import,
// so that the other files are still checked.
func readSheets(name string) []*sheet.File {
	file, err := os.Open(name)
	if err == nil {
		defer file.Close()
		return sheet.ReadAll(name, file, sheet.Choices{})
	}
	cause := message.New("sheet.unreadable", message.Text("cause", err.Error()))
	if errors.Is(err, fs.ErrNotExist) {
		cause = message.New("import.no_file")
	}
	return []*sheet.File{{Name: name, Problems: []sheet.Problem{{File: name, Message: cause}}}}
}

// sayPassedOver lists the sheets and the lines that are not imported.
func (a *app) sayPassedOver(files []*sheet.File) {
	for _, f := range files {
		if !f.Skipped.IsZero() {
			a.say("sheet.passed_over", message.Text("file", f.Name), message.List("cause", f.Skipped))
		}
		for _, note := range f.Notes {
			a.note("import.warning", message.List("text", note.Located()))
		}
	}
}

func (a *app) sayImport(report tracker.ImportReport) {
	for _, p := range report.NewPlants {
		a.say("import.new_plant", message.Text("plant", p.Name), message.Text("zone", p.TimeZone))
	}
	for _, f := range report.Files {
		a.say("import.file", message.Text("file", f.Name), message.List("kind", sheet.KindLabel(f.Kind)),
			message.Count("new", f.New), message.Count("changed", f.Changed), message.Count("unchanged", f.Unchanged))
		if len(f.Ignored) > 0 {
			a.say("import.ignored", ignoredColumns(f)...)
		}
	}
	for _, warning := range report.Warnings {
		a.note("import.warning", message.List("text", warning.Located()))
	}
}

// refuseImport names the ignored columns too: a misspelt header is often why a
// value seems to be missing.
func (a *app) refuseImport(report tracker.ImportReport) error {
	a.noteProblems(report.Problems)
	for _, f := range report.Files {
		if len(f.Ignored) > 0 {
			a.note("import.ignored", ignoredColumns(f)...)
		}
	}
	return message.Fail("import.refused", message.Count("problems", len(report.Problems)))
}

// noteProblems names every bad row, but for a cause that is common to a column
// only the first few.
func (a *app) noteProblems(problems []sheet.Problem) {
	const examples = 3
	type cause struct{ file, column, id string }
	counts := map[cause]int{}
	var cut []cause
	for _, p := range problems {
		if c := (cause{p.File, p.Column, p.Message.ID}); p.IsCommon() {
			if counts[c]++; counts[c] == examples+1 {
				cut = append(cut, c)
			}
			if counts[c] > examples {
				continue
			}
		}
		m := p.Located()
		a.note(m.ID, m.Args...)
	}
	for _, c := range cut {
		a.note("sheet.more_rows", message.Text("file", c.file), message.Text("column", strings.Join(strings.Fields(c.column), " ")),
			message.Count("rows", counts[c]-examples))
	}
}

func ignoredColumns(f tracker.ImportedFile) []message.Arg {
	headers := make([]message.Message, len(f.Ignored))
	for i, header := range f.Ignored {
		headers[i] = message.New("import.quoted", message.Text("text", header))
	}
	return []message.Arg{message.Text("file", f.Name), message.List("columns", headers...)}
}
