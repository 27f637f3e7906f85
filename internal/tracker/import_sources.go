package tracker

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// source is a file, and what the import has found about it.
type source struct {
	*sheet.File
	refused, warnings []sheet.Problem
	// fates has each row's place in Fates.
	fates []uint8
	// changes, fixes and rivalries are by line.
	changes   map[int][]plant.Change
	fixes     map[int][]RowFix
	rivalries map[int]rivalry
	// void is set when what is wrong with the file is wrong with all its rows.
	void bool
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
		sources[i] = newSource(f)
	}
	slices.SortStableFunc(sources, func(a, b *source) int {
		if a.Kind != b.Kind || a.Kind.NewFact() == nil {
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
func (im *importer) rows(registers bool) iter.Seq[sourceRow] {
	return func(yield func(sourceRow) bool) {
		for _, s := range im.sources {
			if s.isRegister() != registers || s.isSettings() || s.void {
				continue
			}
			for i := range s.Rows {
				if !yield(sourceRow{&s.Rows[i], s}) {
					return
				}
			}
		}
	}
}

// rowRef is a sourceRow in half the bytes, for the lists that hold every row.
type rowRef struct{ file, index int32 }

func (im *importer) ref(row sourceRow) rowRef {
	return rowRef{int32(slices.Index(im.sources, row.file)), int32(row.Index())} //nolint:gosec // a file has at most sheet.MaxRows
}

func (im *importer) row(ref rowRef) sourceRow {
	s := im.sources[ref.file]
	return sourceRow{&s.Rows[ref.index], s}
}

func (r sourceRow) refuse(problems ...plant.Problem) {
	for _, p := range problems {
		r.file.refused = append(r.file.refused, r.file.Problem(r.Line, p.Field, p.Message))
		r.meet(FateWrong)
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
