package backup

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"salnik/internal/message"
)

const (
	draftSuffix = ".partial"
	bufferBytes = 256 << 10
)

// Writer fills a backup. Its user completes the manifest.
type Writer struct {
	Manifest
	zip *zip.Writer
}

// Create makes the backup at path, readable by its owner only, and returns its
// size. The file gets its name once it is on disk and has been read back, so a
// failure leaves what was there. It replaces no file but a backup or an empty one.
func Create(ctx context.Context, path string, fill func(*Writer) error) (size int64, err error) {
	if !replaceable(path) {
		return 0, message.Fail("backup.in_the_way", message.Text("file", path))
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*"+draftSuffix)
	if err != nil {
		return 0, cannotWrite(path, err)
	}
	defer func() {
		_ = draft.Close() // Sync has reported on the writes
		if err != nil {
			_ = os.Remove(draft.Name())
		}
	}()
	if err = write(draft, fill); err == nil {
		err = draft.Sync()
	}
	if _, ofDisk := errors.AsType[*fs.PathError](err); ofDisk {
		return 0, cannotWrite(path, err)
	} else if err != nil {
		return 0, err
	}
	written, err := verify(ctx, draft)
	if err != nil {
		return 0, err
	}
	if err := publish(draft.Name(), path); err != nil {
		return 0, cannotWrite(path, err)
	}
	return written.Size, nil
}

func replaceable(path string) bool {
	info, err := os.Lstat(path)
	if err != nil {
		return true // if it is more than absent, creating the draft says so
	}
	if !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return info.Size() == 0 || marked(file)
}

func write(to io.Writer, fill func(*Writer) error) error {
	buffer := bufio.NewWriterSize(to, bufferBytes)
	w := &Writer{Manifest: Manifest{Format: format}, zip: zip.NewWriter(buffer)}
	// The best compression would hold the snapshot several times as long.
	w.zip.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) { return flate.NewWriter(out, flate.BestSpeed) })
	if _, err := w.zip.CreateHeader(&zip.FileHeader{Name: markName}); err != nil {
		return err
	}
	if err := fill(w); err != nil {
		return err
	}
	entry, err := w.create(manifestName)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(entry)
	encoder.SetIndent("", " ")
	return errors.Join(encoder.Encode(w.Manifest), w.zip.Close(), buffer.Flush())
}

func (w *Writer) create(name string) (io.Writer, error) {
	return w.zip.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: w.MadeAt})
}

// AddTable stores the rows that copyTo writes and counts.
func (w *Writer) AddTable(name string, columns []string, copyTo func(io.Writer) (rows int64, err error)) error {
	t := Table{Name: name, Columns: columns}
	entry, err := w.create(t.entry())
	if err != nil {
		return err
	}
	sum, size := sha256.New(), new(counter)
	rows := bufio.NewWriterSize(io.MultiWriter(entry, sum, size), bufferBytes)
	if t.Rows, err = copyTo(rows); err != nil {
		return err
	}
	if err := rows.Flush(); err != nil {
		return err
	}
	t.Bytes, t.SHA256 = int64(*size), hex.EncodeToString(sum.Sum(nil))
	w.Tables = append(w.Tables, t)
	return nil
}

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

// publish renames the draft, and makes the new name outlast a power cut.
func publish(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	dir, err := os.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer dir.Close()
	_ = dir.Sync() // network file systems refuse it, and the file itself is on disk
	return nil
}

// cannotWrite is the failure to put a backup at path.
func cannotWrite(path string, cause error) error {
	return message.Fail("backup.cannot_write", message.Text("file", path), causeOf(cause))
}

func causeOf(err error) message.Arg {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return message.Text("cause", err.Error())
}
