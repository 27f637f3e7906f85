package archive

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"salnik/internal/message"
	"salnik/internal/report/table"
	"salnik/internal/sheet"
)

const (
	valvesFile = "valves"
	// unfinished ends a file's name until the whole archive is written.
	unfinished = ".unfinished"

	// A table goes on in another file before it is too long for Excel to open,
	// or too large for the import.
	maxFileRows  = 1_000_000
	maxFileBytes = sheet.MaxBytes / 2
)

// File is one file of an archive.
type File struct {
	Name string
	Rows int

	table string
	named bool
}

// directory writes tables to files, one after another.
type directory struct {
	path    string
	created bool
	files   []File
	maxRows int

	// Of the last file, while it is open:
	file  *os.File
	out   *csv.Writer
	bytes int
}

func openDirectory(path string) (*directory, error) {
	d := &directory{path: path, maxRows: maxFileRows}
	dir, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		d.created = true
		return d, d.failure(os.MkdirAll(path, 0o750))
	} else if err != nil {
		return nil, d.failure(err)
	}
	defer dir.Close()
	held, err := dir.Readdirnames(1)
	if len(held) > 0 {
		return nil, message.Fail("export.not_empty", message.Text("dir", path), message.Text("file", held[0]))
	} else if !errors.Is(err, io.EOF) {
		return nil, d.failure(err)
	}
	return d, nil
}

func (d *directory) failure(err error) error {
	if err == nil {
		return nil
	}
	return message.Fail("export.cannot_write", message.Text("dir", d.path), message.Text("cause", err.Error()))
}

func (d *directory) pathOf(f File) string {
	if f.named {
		return filepath.Join(d.path, f.Name)
	}
	return filepath.Join(d.path, f.Name+unfinished)
}

// write adds a row to the table called name.
func (d *directory) write(name string, header func() []string, row []string) error {
	if last := len(d.files) - 1; last < 0 || d.files[last].table != name || d.files[last].Rows == d.maxRows || d.bytes > maxFileBytes {
		if err := d.start(name, header()); err != nil {
			return d.failure(err)
		}
	}
	d.files[len(d.files)-1].Rows++
	for _, cell := range row {
		d.bytes += len(cell) + 1
	}
	return d.failure(d.out.Write(row))
}

func (d *directory) start(name string, header []string) (err error) {
	if err := d.finish(); err != nil {
		return err
	}
	f := File{Name: name + ".csv", table: name}
	if first := slices.IndexFunc(d.files, func(f File) bool { return f.table == name }); first >= 0 {
		f.Name = fmt.Sprintf("%s-%d.csv", name, len(d.files)-first+1)
	}
	if d.file, err = os.OpenFile(d.pathOf(f), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600); err != nil {
		return err
	}
	d.files, d.bytes = append(d.files, f), 0
	if d.out, err = table.NewCSV(d.file); err != nil {
		return err
	}
	return d.out.Write(header)
}

// finish closes the open file, if there is one.
func (d *directory) finish() error {
	if d.file == nil {
		return nil
	}
	file := d.file
	d.file = nil
	d.out.Flush()
	return errors.Join(d.out.Error(), file.Sync(), file.Close())
}

// commit names the files from the last back. If it is cut short, there are
// records and no valves for them, which the import refuses.
func (d *directory) commit() ([]File, error) {
	if err := d.finish(); err != nil {
		return nil, d.failure(err)
	}
	for i, f := range slices.Backward(d.files) {
		if err := os.Rename(d.pathOf(f), filepath.Join(d.path, f.Name)); err != nil {
			return nil, d.failure(err)
		}
		d.files[i].named = true
	}
	dir, err := os.Open(d.path)
	if err != nil {
		return nil, d.failure(err)
	}
	return d.files, d.failure(errors.Join(dir.Sync(), dir.Close()))
}

// Discard removes what was written, and nothing else.
func (d *directory) Discard() error {
	if d.file != nil {
		_ = d.file.Close() // its content no longer matters
	}
	var failures []error
	for _, f := range d.files {
		failures = append(failures, os.Remove(d.pathOf(f)))
	}
	if d.created {
		_ = os.Remove(d.path) // it stays if someone has put a file there
	}
	return d.failure(errors.Join(failures...))
}
