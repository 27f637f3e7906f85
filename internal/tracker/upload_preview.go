package tracker

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// What a preview keeps, so that it stays small whatever the files' size.
const (
	mostPreviewRows    = 500 // of each fate
	mostPreviewColumns = 200
	mostPreviewRemarks = 50
	previewRowsPerPage = 25
)

// Preview is what an import of an upload would do, or has done.
type Preview struct {
	// Sheets are the CSV files and the sheets of the workbooks, as they were sent.
	Sheets    []PreviewSheet
	NewPlants []plant.Plant
	// Plantless is set if some rows name no plant, and NoPlant if nothing else gives them one.
	Plantless, NoPlant bool
	// Questions holds the first of them if MoreQuestions is set.
	Questions     []UploadQuestion
	MoreQuestions bool
	// Rows holds the first rows of each fate, from each sheet.
	Rows map[Fate][]PreviewRow
	// Warnings holds the first of WarningCount.
	Warnings     []sheet.Problem
	WarningCount int
	// Digest is the same for two previews that do the same with every row.
	Digest string
}

// PreviewSheet is how one table was understood.
type PreviewSheet struct {
	ImportedFile
	// Skipped says why the table is passed over, if it is.
	Skipped message.Message
	// Unread is set if Problems, which are of the table and not of one row, keep it from being read.
	Unread   bool
	Problems []sheet.Problem
	// Known is set if its Kind is.
	Known      bool
	Signature  string
	Remembered bool
	Columns    []sheet.Column
}

// IsSkipped reports whether the table is passed over.
func (s *PreviewSheet) IsSkipped() bool { return !s.Skipped.IsZero() }

// PreviewRow is one row of a table.
type PreviewRow struct {
	File       string
	Kind       plant.RecordKind
	Line       int
	Plant, Tag string
	// At is a record's time on the plant's clock, written as if in UTC.
	At time.Time
	// Changes hold a changed row's values before and after, and another's as they were read.
	Changes  []plant.Change
	Problems []sheet.Problem
}

// Count is how many rows of all the sheets have this fate.
func (p *Preview) Count(fate Fate) (count int) {
	for _, s := range p.Sheets {
		count += fate.Count(s.ImportedFile)
	}
	return count
}

// Files are the counts of each sheet.
func (p *Preview) Files() []ImportedFile {
	files := make([]ImportedFile, len(p.Sheets))
	for i, s := range p.Sheets {
		files[i] = s.ImportedFile
	}
	return files
}

// Blocked reports whether a table has to be mended or left out first. Its rows
// are not known, so they could not even be handed back as wrong.
func (p *Preview) Blocked() bool {
	return slices.ContainsFunc(p.Sheets, func(s PreviewSheet) bool { return s.Unread })
}

// Stores reports whether there is anything to store.
func (p *Preview) Stores() bool { return p.Count(FateNew)+p.Count(FateChanged) > 0 }

// FirstFate is the one that most needs attention, among those that rows have.
func (p *Preview) FirstFate() Fate {
	return Fates[max(0, slices.IndexFunc(Fates, func(f Fate) bool { return p.Count(f) > 0 }))]
}

// Page returns one page of the Rows with this fate.
func (p *Preview) Page(fate Fate, number int) ([]PreviewRow, Page) {
	page, rows := cutPage(p.Rows[fate], number, previewRowsPerPage)
	return rows, page
}

func firstOf[T any](items []T, most int) []T { return items[:min(len(items), most)] }

// show needs a plan. Its files include those that were passed over.
func (im *importer) show(files []*sheet.File, choices sheet.Choices) *Preview {
	p := &Preview{NewPlants: im.plants.created, Rows: map[Fate][]PreviewRow{}}
	for _, f := range files {
		p.Sheets = append(p.Sheets, PreviewSheet{
			ImportedFile: ImportedFile{Name: f.Name, Kind: f.Kind}, Skipped: f.Skipped,
			Known: f.Has(tagColumn) || f.Kind == sheet.KindPlants, Signature: f.Signature,
		})
	}
	for _, s := range im.sources {
		shown := &p.Sheets[slices.Index(files, s.File)]
		_, shown.Remembered = choices.Remembered[s.Signature]
		im.showSource(p, shown, s)
	}
	p.WarningCount, p.Warnings = len(p.Warnings), firstOf(p.Warnings, mostPreviewRemarks)
	p.Questions, p.MoreQuestions = im.questions()
	p.Digest = im.digest()
	return p
}

func (im *importer) showSource(p *Preview, shown *PreviewSheet, s *source) {
	shown.ImportedFile, shown.Columns = s.count(), firstOf(s.Columns, mostPreviewColumns)
	for _, problem := range s.Problems {
		if _, ofRow := s.rowAt(problem.Line); !ofRow && len(shown.Problems) < mostPreviewRemarks {
			shown.Unread, shown.Problems = true, append(shown.Problems, problem)
		}
	}
	p.Warnings = append(p.Warnings, byLine(s.warnings, s.Notes)...)
	reasons, kept := s.reasons(), map[Fate]int{}
	for i := range s.Rows {
		row, fate := sourceRow{&s.Rows[i], s}, s.fate(i)
		if row.Plant == "" && !plantUnread(row) {
			p.Plantless, p.NoPlant = true, p.NoPlant || im.plantOf(row) == nil
		}
		if kept[fate]++; kept[fate] > max(1, mostPreviewRows/len(im.sources)) {
			continue
		}
		one := PreviewRow{File: s.Name, Kind: s.Kind, Line: row.Line, Plant: row.Plant, Tag: row.Tag}
		if at := im.plantOf(row); at != nil {
			one.Plant = at.Name
		}
		if s.Kind.NewFact() != nil {
			one.At = wallClock(row, im.plantOf(row))
		}
		switch fate {
		case FateWrong:
			one.Problems = reasons(row.Line)
		case FateChanged:
			one.Changes = s.changes[row.Line]
		case FateNew, FateUnchanged:
			fields := sheet.FieldsOf(s.Kind)
			row.Apply(fields)
			one.Changes = slices.DeleteFunc(plant.Diff(sheet.FieldsOf(s.Kind), fields), func(c plant.Change) bool { return c.Field == tagColumn })
		}
		p.Rows[fate] = append(p.Rows[fate], one)
	}
}

func wallClock(row sourceRow, p *plant.Plant) time.Time {
	if p == nil || row.Time(time.UTC).IsZero() {
		return row.Time(time.UTC)
	}
	return overview.Clock(p, row.Time(p.Zone()))
}

// reasons returns what is wrong with the row on each line.
func (s *source) reasons() func(line int) []sheet.Problem {
	all := s.problems()
	from := func(line int) int {
		at, _ := slices.BinarySearchFunc(all, line, func(p sheet.Problem, line int) int { return cmp.Compare(p.Line, line) })
		return at
	}
	return func(line int) []sheet.Problem {
		return slices.Concat(all[:from(1)], all[from(line):from(line+1)])
	}
}

func (im *importer) rejects() (all []sheet.Rejects) {
	for _, s := range im.sources {
		if s.count().Wrong == 0 {
			continue
		}
		reasons := s.reasons()
		all = append(all, sheet.Rejects{File: s.File, Reasons: func(line int) []sheet.Problem {
			if row, found := s.rowAt(line); !found || !row.isWrong() {
				return nil
			}
			return reasons(line)
		}})
	}
	return all
}

func (s *source) rowAt(line int) (sourceRow, bool) {
	at, found := s.RowAt(line)
	if !found {
		return sourceRow{}, false
	}
	return sourceRow{&s.Rows[at], s}, true
}

func (im *importer) digest() string {
	sum := sha256.New()
	var text []byte
	for _, s := range im.sources {
		for i := range s.Rows {
			text = append(text[:0], s.fate(i)...)
			if changes := s.changes[s.Rows[i].Line]; changes != nil {
				text = fmt.Append(text, changes)
			}
			sum.Write(text)
		}
	}
	return hex.EncodeToString(sum.Sum(nil))
}
