package archive

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func held(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

// threeRows has written a table that takes two files.
func threeRows(t *testing.T) *directory {
	t.Helper()
	d, err := openDirectory(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	d.maxRows = 2
	for _, cell := range []string{"1", "2", "3"} {
		if err := d.write("log", func() []string { return []string{"a", "b"} }, []string{cell, "x;y"}); err != nil {
			t.Fatal(err)
		}
	}
	return d
}

func TestFilesAreNamedOnlyWhenAllAreWhole(t *testing.T) {
	d := threeRows(t)
	if got := held(t, d.path); !slices.Equal(got, []string{"log-2.csv.unfinished", "log.csv.unfinished"}) {
		t.Errorf("before the commit: %q", got)
	}
	if _, err := d.commit(); err != nil {
		t.Fatal(err)
	}
	if got := held(t, d.path); !slices.Equal(got, []string{"log-2.csv", "log.csv"}) {
		t.Errorf("after the commit: %q", got)
	}
	if got, _ := os.ReadFile(filepath.Join(d.path, "log-2.csv")); string(got) != "\uFEFFa;b\r\n3;\"x;y\"\r\n" {
		t.Errorf("the second file is %q", got)
	}
}

func TestDiscardRemovesOnlyItsOwn(t *testing.T) {
	d := threeRows(t)
	if err := os.WriteFile(filepath.Join(d.path, "notes.txt"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := d.Discard(); err != nil {
		t.Fatal(err)
	}
	if got := held(t, d.path); !slices.Equal(got, []string{"notes.txt"}) {
		t.Errorf("left %q", got)
	}
}
