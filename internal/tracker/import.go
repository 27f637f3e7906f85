package tracker

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// ImportOptions say what the files do not.
type ImportOptions struct {
	// Plant is the plant of the rows that name none.
	Plant string
	// TimeZone is the zone of the plants that the import creates.
	TimeZone string
	// DryRun gives the report and stores nothing.
	DryRun bool
}

// ImportReport is what an import did or, in a dry run, would do. If it has
// Problems, nothing was stored and the counts are zero.
type ImportReport struct {
	// Files are in the order in which they were taken: registers first.
	Files     []ImportedFile
	NewPlants []plant.Plant
	// Problems are every reason for refusing the import, by file and line.
	Problems []sheet.Problem
	// Warnings are about rows that were accepted but deserve a second look.
	Warnings []sheet.Problem
}

// ImportedFile counts what became of one file's rows.
type ImportedFile struct {
	Name string
	// Kind is empty for a register of valves.
	Kind plant.RecordKind
	// Unchanged rows were stored already, or repeat an earlier row.
	New, Changed, Unchanged int
	// Ignored holds the headers that were not understood.
	Ignored []string
}

// errRollBack ends the transaction of an import that is to store nothing.
var errRollBack = errors.New("tracker: the import is rolled back")

// Import stores the valves and records of the files, all or none. Bad rows are
// not an error: they are the report's Problems. What is stored already is
// skipped, so importing the same files again changes nothing.
func (t *Tracker) Import(ctx context.Context, actor Actor, files []*sheet.File, options ImportOptions) (ImportReport, error) {
	var report ImportReport
	err := t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		im := &importer{actor: actor, options: options, now: t.Now(), sources: orderFiles(files)}
		if err := im.plan(ctx, tx); err != nil {
			return err
		}
		if report = im.refusal(); len(report.Problems) > 0 {
			return errRollBack
		}
		// A dry run writes too, so that it meets whatever the real one would.
		if err := t.storeImport(ctx, tx, im); err != nil {
			return err
		}
		if report = im.result(); options.DryRun {
			return errRollBack
		}
		return nil
	})
	if err != nil && !errors.Is(err, errRollBack) {
		return ImportReport{}, err
	}
	return report, nil
}

// importer works out what one import is to store, and writes nothing itself.
type importer struct {
	actor   Actor
	options ImportOptions
	now     time.Time
	sources []*source

	plants importPlants
	valves importValves
	// records are the new ones.
	records []plant.Record
}

func (im *importer) plan(ctx context.Context, tx store.Tx) error {
	if err := im.findPlants(ctx, tx); err != nil {
		return err
	}
	if err := im.loadValves(ctx, tx); err != nil {
		return err
	}
	im.planValves()
	return im.planRecords(ctx, tx)
}

func (t *Tracker) storeImport(ctx context.Context, tx store.Tx, im *importer) error {
	for _, p := range im.plants.created {
		if err := t.savePlant(ctx, tx, im.actor, p); err != nil {
			return err
		}
	}
	edits := make([]*valveEdit, len(im.valves.listed))
	for i, v := range im.valves.listed {
		edits[i] = &v.valveEdit
	}
	touched, err := t.saveValves(ctx, tx, im.actor, edits)
	if err != nil {
		return err
	}
	if err := tx.AddRecords(ctx, im.records...); err != nil {
		return err
	}
	for i := range im.records {
		touched = append(touched, im.records[i].ValveID)
	}
	return t.reassess(ctx, tx, touched...)
}

// refusal is the report of an import that stores nothing because of bad rows.
func (im *importer) refusal() ImportReport {
	var report ImportReport
	for _, s := range im.sources {
		report.Files = append(report.Files, ImportedFile{Name: s.Name, Kind: s.Kind, Ignored: s.Ignored})
		report.Problems = append(report.Problems, byLine(s.Problems, s.refused)...)
	}
	return report
}

// result is the report of an import that has been written.
func (im *importer) result() ImportReport {
	im.countValves()
	report := ImportReport{NewPlants: im.plants.created}
	for _, s := range im.sources {
		report.Files = append(report.Files, ImportedFile{
			Name: s.Name, Kind: s.Kind, Ignored: s.Ignored,
			New: s.added, Changed: s.changed, Unchanged: len(s.Rows) - s.added - s.changed,
		})
		report.Warnings = append(report.Warnings, byLine(s.warnings)...)
	}
	return report
}

func byLine(lists ...[]sheet.Problem) []sheet.Problem {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b sheet.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return all
}

// source is a file, and what the import has found about it.
type source struct {
	*sheet.File
	refused, warnings []sheet.Problem
	added, changed    int
}

func (s *source) isRegister() bool { return s.Kind == "" }

// isUnread reports whether the file was refused whole, and may be a register.
func (s *source) isUnread() bool { return s.isRegister() && len(s.Rows) == 0 && len(s.Problems) > 0 }

// breadth is how many of a record's fields the file gives.
func (s *source) breadth() int {
	fields := (&plant.Record{Fact: s.Kind.NewFact()}).Fields()
	return len(slices.DeleteFunc(fields, func(f plant.Field) bool { return !s.Has(f.Name) }))
}

// orderFiles puts the registers first. Among files of one kind of record the
// fullest leads, so that a record given in two is taken from the one that says
// more, in whatever order they came.
func orderFiles(files []*sheet.File) []*source {
	sources := make([]*source, len(files))
	for i, f := range files {
		sources[i] = &source{File: f}
	}
	slices.SortStableFunc(sources, func(a, b *source) int {
		if a.Kind != b.Kind || a.isRegister() {
			return cmp.Compare(slices.Index(plant.RecordKinds, a.Kind), slices.Index(plant.RecordKinds, b.Kind))
		}
		return cmp.Compare(b.breadth(), a.breadth())
	})
	return sources
}

// sourceRow is a row together with its file.
type sourceRow struct {
	*sheet.Row
	file *source
}

// rows returns the rows of either the registers or the files of records.
func (im *importer) rows(registers bool) []sourceRow {
	var rows []sourceRow
	for _, s := range im.sources {
		if s.isRegister() == registers {
			for i := range s.Rows {
				rows = append(rows, sourceRow{&s.Rows[i], s})
			}
		}
	}
	return rows
}

func (r sourceRow) refuse(problems ...plant.Problem) {
	for _, p := range problems {
		r.file.refused = append(r.file.refused, r.file.Problem(r.Line, p.Field, p.Message))
	}
}

func (r sourceRow) warn(field, id string, args ...message.Arg) {
	r.file.warnings = append(r.file.warnings, r.file.Problem(r.Line, field, message.New(id, args...)))
}

// place is the argument {.place}, which names r in a message about another row.
func (r sourceRow) place() message.Arg {
	return message.List("place", message.New("import.place", message.Text("file", r.file.Name), message.Text("line", strconv.Itoa(r.Line))))
}

// outOfRange checks a row that has an unreadable cell. Its other values may be
// wrong by themselves, but whatever seems missing or inconsistent may be so
// only for want of that cell.
func outOfRange(fields []plant.Field) plant.Problems {
	return plant.Check(slices.DeleteFunc(fields, func(f plant.Field) bool { return f.Value.String() == "" }))
}
