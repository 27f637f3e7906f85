package backup

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"salnik/internal/message"
)

const largestManifest = 4 << 20

// File is an open backup whose every table has matched its checksum.
type File struct {
	Manifest
	Size int64

	file *os.File
	zip  *zip.Reader
}

// Open reads the whole file, and refuses one that is foreign, cut short or damaged.
func Open(ctx context.Context, path string) (*File, error) {
	// Opening a pipe would wait for its writer.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, message.Fail("backup.foreign", message.Text("file", path))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, message.Fail("backup.cannot_read", message.Text("file", path), causeOf(err))
	}
	f, err := verify(ctx, file)
	if err != nil {
		_ = file.Close()
	}
	return f, err
}

// Close closes the file.
func (f *File) Close() error { return f.file.Close() }

// Path is the name that the file was opened by.
func (f *File) Path() string { return f.file.Name() }

// Read opens a table's rows. They fail at their end if they have changed since Open.
func (f *File) Read(t Table) (io.ReadCloser, error) { return f.zip.Open(t.entry()) }

// marked looks at the name of the first entry, which even a file cut short has.
func marked(file io.ReaderAt) bool {
	const nameAt = 30 // the length of a ZIP entry's header
	head := make([]byte, nameAt+len(markName))
	_, err := file.ReadAt(head, 0)
	return err == nil && string(head[:2]) == "PK" && string(head[nameAt:]) == markName
}

func verify(ctx context.Context, file *os.File) (*File, error) {
	f, name := &File{file: file}, message.Text("file", file.Name())
	damaged := func(err error) error { return message.Fail("backup.damaged", name, causeOf(err)) }
	if !marked(file) {
		return nil, message.Fail("backup.foreign", name)
	}
	if err := f.readManifest(); err != nil {
		return nil, damaged(err)
	}
	if f.Format > format {
		return nil, f.TooNew()
	}
	if f.Format < 1 || len(f.Migrations) == 0 || len(f.Tables) == 0 {
		return nil, damaged(errors.New(manifestName + " is incomplete"))
	}
	for _, t := range f.Tables {
		err := f.check(ctx, t)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, damaged(fmt.Errorf("%s: %w", t.Name, err))
		}
	}
	return f, nil
}

// TooNew is the refusal of a file that this program cannot restore.
func (f *File) TooNew() error {
	return message.Fail("backup.newer", message.Text("file", f.Path()), message.Text("version", f.Salnik))
}

func (f *File) readManifest() error {
	info, err := f.file.Stat()
	if err != nil {
		return err
	}
	f.Size = info.Size()
	if f.zip, err = zip.NewReader(f.file, f.Size); err != nil {
		return err
	}
	entry, err := f.zip.Open(manifestName)
	if err != nil {
		return err
	}
	defer entry.Close()
	text, err := io.ReadAll(io.LimitReader(entry, largestManifest))
	if err != nil {
		return err
	}
	return json.Unmarshal(text, &f.Manifest)
}

func (f *File) check(ctx context.Context, t Table) error {
	rows, err := f.Read(t)
	if err != nil {
		return err
	}
	defer rows.Close()
	sum := sha256.New()
	// One byte more than is due reaches the end, and stops a table that is too long.
	size, err := io.Copy(sum, io.LimitReader(cancellable{ctx, rows}, t.Bytes+1))
	if err == nil && (size != t.Bytes || hex.EncodeToString(sum.Sum(nil)) != t.SHA256) {
		return errors.New("wrong checksum")
	}
	return err
}

type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(p)
}
