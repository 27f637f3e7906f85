// Package sheet turns spreadsheet files, as people really save them, into
// typed rows. It touches no database.
//
// A file goes through three stages: bytes become a grid of cells (decode.go,
// csv.go, xlsx.go), the grid's header gives a layout of columns (header.go, kind.go,
// layout.go), and each cell becomes a value (cell.go, number.go, date.go).
// Whatever could be read in two ways is refused rather than guessed.
package sheet

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// The limits for one file.
const (
	MaxBytes = 200 << 20
	MaxRows  = 5_000_000
)

// File is what was read from one file.
type File struct {
	Name string
	// Skipped says why a sheet was passed over. Such a file has no Rows and no Problems.
	Skipped message.Message
	// Kind is a kind of record, KindPlants, or empty for a register of valves.
	// It is empty too, with no Rows and with Problems, when the header does not tell the kind.
	Kind plant.RecordKind
	// Rows holds every data row, also those with a bad cell.
	Rows []Row
	// Ignored holds the headers that were not understood, as written.
	Ignored []string
	// Problems holds every bad cell of every row, and what is wrong with the file.
	Problems []Problem

	// Notes are about lines that were passed over, such as the heading of a section.
	Notes []Problem

	// Columns and Signature are there whenever the file has anything like a
	// header. Files with the same header have the same Signature.
	Columns   []Column
	Signature string
	// Mapping is what applied: the choices for this file over the remembered ones.
	Mapping Mapping
	// Questions are those of the Problems that a choice would settle.
	Questions []Question

	grid   grid
	header *header
	layout *layout
	asked  map[questionKey]int
}

// ReadAll reads a CSV or TSV file as one File, and a workbook as one for each
// sheet, named "book.xlsx: Sheet". It never fails outright: everything wrong is
// in File.Problems.
func ReadAll(name string, r io.Reader, choices Choices) []*File {
	f := &File{Name: name}
	if choices.Sheets[name].Skip {
		f.Skipped = message.New("sheet.skipped.chosen")
		return []*File{f}
	}
	data, err := readAll(r)
	if err == nil {
		err = otherFormat(data)
	}
	if err == nil && bytes.HasPrefix(data, []byte(zipMark)) {
		var sheets []*File
		if sheets, err = readWorkbook(name, data, choices); err == nil {
			return sheets
		}
	}
	if err != nil {
		f.refuse(0, "", err)
		return []*File{f}
	}
	switch text, line, err := decode(data); {
	case err != nil:
		f.refuse(line, "", err)
	case isTooLong(text):
		f.refuse(0, "", tooManyRows())
	default:
		f.readGrid(csvGrids(text), choices)
	}
	return []*File{f}
}

// Taken returns those of files that were not passed over.
func Taken(files []*File) []*File {
	return slices.DeleteFunc(slices.Clone(files), func(f *File) bool { return !f.Skipped.IsZero() })
}

// readGrid reads whichever of grids has the best header.
func (f *File) readGrid(grids []grid, choices Choices) {
	g, h, err := findHeader(grids)
	if err != nil {
		f.refuse(0, "", err)
		return
	}
	f.grid, f.header, f.Signature = g, h, h.signature()
	own := choices.Sheets[f.Name]
	f.Mapping = own.over(choices.Remembered[f.Signature])
	h.choose(f.Mapping.Columns)
	f.describe(g, h)
	if h.score() == 0 {
		f.refuse(0, "", message.Fail("sheet.no_header", message.Count("lines", headerSearch)))
		return
	}
	if f.Kind, err = h.kindOr(f.Mapping.Kind); err != nil {
		f.refuse(h.line, "", err)
		f.ask(h.line, nil, "", err)
		return
	}
	if f.layout = f.layOut(h); len(f.Problems) == 0 {
		f.readRows(own, cmp.Or(choices.Now, time.Now()))
	}
}

// Shed lets go of the file's text, which only its rejected rows and the samples
// of its columns are made from.
func (f *File) Shed() { f.grid.lines = func(func(line) bool) {} }

// RowAt returns the place in Rows of the row that starts on a line.
func (f *File) RowAt(line int) (index int, found bool) {
	return slices.BinarySearchFunc(f.Rows, line, func(r Row, line int) int { return cmp.Compare(r.Line, line) })
}

// Has reports whether a column of the file gives field.
func (f *File) Has(field string) bool {
	if f.layout == nil {
		return false
	}
	_, ok := f.layout.slots[field]
	return ok || f.layout.column(field) != nil
}
