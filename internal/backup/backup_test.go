package backup_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"salnik/internal/backup"
	"salnik/internal/message"
)

const rows = "1\tВП-1\n2\tВП-2\n"

func fill(w *backup.Writer) error {
	w.Migrations = []int64{1}
	return w.AddTable("valves", []string{"id", "tag"}, func(to io.Writer) (int64, error) {
		_, err := io.WriteString(to, rows)
		return 2, err
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func failure(err error) string {
	if known, ok := errors.AsType[*message.Error](err); ok {
		return known.ID
	}
	return ""
}

func made(t *testing.T) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "backup.zip")
	_, err := backup.Create(t.Context(), path, fill)
	must(t, err)
	content, err = os.ReadFile(path)
	must(t, err)
	return path, content
}

func TestAFileCutAnywhereIsRefused(t *testing.T) {
	path, whole := made(t)
	for length := range len(whole) {
		must(t, os.WriteFile(path, whole[:length], 0o600))
		if _, err := backup.Open(t.Context(), path); failure(err) != "backup.damaged" && (length > 50 || failure(err) != "backup.foreign") {
			t.Fatalf("cut to %d of %d bytes: %v", length, len(whole), err)
		}
	}
}

// A ZIP file has bytes that mean nothing, such as the times of its entries.
func TestAChangedByteIsRefusedOrChangesNothing(t *testing.T) {
	path, whole := made(t)
	for at := range whole {
		changed := bytes.Clone(whole)
		changed[at] ^= 0x04
		must(t, os.WriteFile(path, changed, 0o600))
		file, err := backup.Open(t.Context(), path)
		if failure(err) != "" {
			continue
		}
		must(t, err)
		table, err := file.Read(file.Tables[0])
		must(t, err)
		if text, err := io.ReadAll(table); err != nil || string(text) != rows || file.Rows() != 2 || file.Schema() != 1 {
			t.Errorf("byte %d: accepted with %q, %+v, %v", at, text, file.Manifest, err)
		}
		must(t, file.Close())
	}
}

func TestAFailedBackupLeavesTheLastOne(t *testing.T) {
	path, whole := made(t)
	broken := errors.New("the database went away")
	for want, spoil := range map[string]func(*backup.Writer) error{
		"":               func(*backup.Writer) error { return broken },
		"backup.damaged": func(w *backup.Writer) error { w.Tables[0].SHA256 = strings.Repeat("0", 64); return nil },
	} {
		_, err := backup.Create(t.Context(), path, func(w *backup.Writer) error { return errors.Join(fill(w), spoil(w)) })
		now, _ := os.ReadFile(path)
		files, _ := os.ReadDir(filepath.Dir(path))
		if err == nil || failure(err) != want || !bytes.Equal(now, whole) || len(files) != 1 {
			t.Errorf("got %v and %v, want %q and the earlier file alone", err, files, want)
		}
	}
}

func TestOnlyABackupIsReplaced(t *testing.T) {
	path, _ := made(t)
	_, err := backup.Create(t.Context(), path, fill)
	must(t, err)
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
	must(t, os.WriteFile(path, []byte("tag,dn\n"), 0o600))
	for path, want := range map[string]string{
		path: "backup.in_the_way", filepath.Dir(path): "backup.in_the_way", filepath.Join(t.TempDir(), "none", "b"): "backup.cannot_write",
	} {
		if _, err := backup.Create(t.Context(), path, fill); failure(err) != want {
			t.Errorf("%s: %v, want %s", path, err, want)
		}
	}
}

func TestDue(t *testing.T) {
	s := backup.Schedule{Hour: 2, Minute: 30, Zone: time.FixedZone("Omsk", 6*3600)}
	at := func(day, hour, minute int) time.Time {
		return time.Date(2026, 6, day, hour, minute, 0, 0, s.Zone).UTC()
	}
	for _, c := range []struct {
		last, now time.Time
		want      bool
	}{
		{at(1, 2, 30), at(1, 23, 59), false},
		{at(1, 2, 30), at(2, 2, 29), false},
		{at(1, 2, 30), at(2, 2, 30), true},
		{at(1, 17, 0), at(2, 8, 0), true},
		{at(1, 2, 29), at(2, 1, 0), true},
	} {
		if got := s.Due(c.last, c.now); got != c.want {
			t.Errorf("last %v, now %v: due is %v", c.last, c.now, got)
		}
	}
}

func TestOnlyAbandonedDraftsAreCleared(t *testing.T) {
	s := backup.Schedule{Dir: t.TempDir()}
	ages := map[string]time.Duration{".salnik-a.zip.1.partial": 7 * time.Hour, ".salnik-b.zip.2.partial": 0, "salnik-c.zip": 99 * time.Hour}
	for name, age := range ages {
		must(t, os.WriteFile(filepath.Join(s.Dir, name), nil, 0o600))
		must(t, os.Chtimes(filepath.Join(s.Dir, name), time.Time{}, time.Now().Add(-age)))
	}
	must(t, s.Prepare())
	if left, _ := os.ReadDir(s.Dir); len(left) != 2 || left[0].Name() != ".salnik-b.zip.2.partial" {
		t.Errorf("left: %v", left)
	}
}
