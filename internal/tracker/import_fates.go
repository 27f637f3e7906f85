package tracker

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// Fate is what an import does with a row.
type Fate string

// The fates.
const (
	FateWrong     Fate = "wrong"
	FateNew       Fate = "new"
	FateChanged   Fate = "changed"
	FateUnchanged Fate = "unchanged"
)

// Fates lists the fates, in the order in which they need attention.
var Fates = []Fate{FateWrong, FateChanged, FateNew, FateUnchanged}

func (f Fate) place() uint8 { return uint8(slices.Index(Fates, f)) } //nolint:gosec // there are four

// Count is how many of a file's rows have this fate.
func (f Fate) Count(file ImportedFile) int {
	return map[Fate]int{FateNew: file.New, FateChanged: file.Changed, FateUnchanged: file.Unchanged, FateWrong: file.Wrong}[f]
}

// RowFix is a likely answer to what is wrong with a row: a text for one of its fields.
type RowFix struct {
	Field, Text string
	Label       message.Message
}

func newSource(f *sheet.File) *source {
	s := &source{
		File: f, fates: make([]uint8, len(f.Rows)),
		changes: map[int][]plant.Change{}, fixes: map[int][]RowFix{}, rivalries: map[int]rivalry{},
	}
	for i := range f.Rows {
		if s.fates[i] = FateUnchanged.place(); f.Rows[i].Bad {
			s.fates[i] = FateWrong.place()
		}
	}
	return s
}

func (s *source) problems() []sheet.Problem { return byLine(s.Problems, s.refused) }

// gives reports whether the file has a column for a field that the audit log names.
func (s *source) gives(field string) bool {
	return s.Has(field) || field == retiredField && s.Has(retiredAtField)
}

func (s *source) fate(index int) Fate {
	if s.void {
		return FateWrong
	}
	return Fates[s.fates[index]]
}

func (s *source) count() ImportedFile {
	counts := map[Fate]int{}
	for i := range s.Rows {
		counts[s.fate(i)]++
	}
	return ImportedFile{
		Name: s.Name, Kind: s.Kind, Ignored: s.Ignored,
		New: counts[FateNew], Changed: counts[FateChanged], Unchanged: counts[FateUnchanged], Wrong: counts[FateWrong],
	}
}

func (r sourceRow) isWrong() bool { return r.file.fate(r.Index()) == FateWrong }

// meet gives r its fate. A wrong row stays wrong.
func (r sourceRow) meet(fate Fate) {
	if at := r.Index(); r.file.fate(at) != FateWrong {
		r.file.fates[at] = fate.place()
	}
}

func (r sourceRow) change(changes []plant.Change) {
	r.meet(FateChanged)
	r.file.changes[r.Line] = changes
}

func (r sourceRow) offer(fix RowFix) { r.file.fixes[r.Line] = append(r.file.fixes[r.Line], fix) }
