package localpg

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestARealClusterIsPrivateDurableAndKept(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	c, err := Open(t.Context(), Options{Dir: dir})
	must(t, err)
	defer c.Close()
	for sql, want := range map[string]string{
		`SELECT current_database()::text`: "salnik",
		`SHOW server_encoding`:            "UTF8",
		`SHOW listen_addresses`:           "",
		`SHOW fsync`:                      "on",
		`SHOW synchronous_commit`:         "on",
		`SHOW timezone`:                   "UTC",
		`SELECT string_agg(lower(w), ' ' ORDER BY w) FROM unnest('{Яма,ёж,Дом}'::text[]) w`: "дом ёж яма",
	} {
		expect(t, c, sql, want)
	}
	expectPrivate(t, c.dir.socketDir())
	remember(t, c)
	must(t, c.Close())
	expectStopped(t, dir)

	must(t, os.WriteFile(filepath.Join(dir, "backup.zip"), nil, 0o600))
	expectRemembered(t, open(t, dir))
}

func expectPrivate(t *testing.T, path string) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if got := info.Mode().Perm(); got != 0o700 {
		t.Errorf("%s has mode %o, want 700", path, got)
	}
}

func TestAwkwardPaths(t *testing.T) {
	t.Parallel()
	for name, path := range map[string]string{
		"spaces and Cyrillic": `ТЭЦ 1+2 'а' %20&`,
		"quotes and commas":   `a,"b" $HOME\`,
		"long for a socket":   strings.Repeat("очень длинный/", 10),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			base := newDir(t)
			must(t, os.Chmod(base, 0o711))
			dir := filepath.Join(base, path)
			c := open(t, dir)
			expectPrivate(t, c.dir.socketDir())
			spawn(t, dir, "TMPDIR="+base).awaitOpen(t).finish(t)
			must(t, c.Close())
			if _, err := os.Stat(c.dir.socketDir()); err == nil && c.dir.socketDir() != c.dir.home() {
				t.Errorf("%s was left behind", c.dir.socketDir())
			}
		})
	}
}

func TestPathsThatOnlyADescriptorReaches(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		t.Skip("no /proc")
	}
	base := newDir(t)
	dir := filepath.Join(base, "line\nbreak", strings.Repeat("0123456789/", 120))
	expect(t, open(t, dir), `SELECT 'up'`, "up")
	expectPrivate(t, base)
}

func TestRelativeAndLinkedPathsShareOneServer(t *testing.T) {
	base := newDir(t)
	t.Chdir(base)
	first := open(t, "data")
	remember(t, first)
	must(t, os.Symlink("data", "link"))
	t.Chdir("/")
	expectRemembered(t, open(t, filepath.Join(base, "link")))
	expectRemembered(t, first)
}

func TestPGVariablesRedirectNothing(t *testing.T) {
	elsewhere := newDir(t)
	for name, value := range map[string]string{
		"PGHOST": elsewhere, "PGDATA": elsewhere, "PGPORT": "1", "PGUSER": "nobody", "PGDATABASE": "other",
		"PGOPTIONS": "-c search_path=other", "PGSERVICE": "unknown", "PGSSLMODE": "require", "PGTZ": "Asia/Omsk",
	} {
		t.Setenv(name, value)
	}
	expect(t, open(t, newDir(t)),
		`SELECT concat_ws(' ', current_user, current_database(), current_schema(), current_setting('timezone'))`,
		"salnik salnik public UTC")
	if entries, _ := os.ReadDir(elsewhere); len(entries) != 0 {
		t.Errorf("PGDATA now holds %v", entries)
	}
}

func TestInterruptedInitdb(t *testing.T) {
	t.Parallel()
	awaitDraft := func(t *testing.T, dir string) {
		t.Helper()
		eventually(t, "initdb is under way", func() bool {
			_, err := os.Stat(filepath.Join(directory(dir).draft(), "PG_VERSION"))
			return err == nil || serverPID(dir) != 0
		})
	}
	t.Run("killed", func(t *testing.T) {
		dir := newDir(t)
		other := spawn(t, dir)
		awaitDraft(t, dir)
		other.kill()
		expect(t, open(t, dir), `SELECT 'up'`, "up")
	})
	t.Run("cancelled", func(t *testing.T) {
		dir := newDir(t)
		ctx, cancel := context.WithCancel(t.Context())
		result := make(chan error, 1)
		go func() {
			_, err := Open(ctx, Options{Dir: dir, Throwaway: true})
			result <- err
		}()
		awaitDraft(t, dir)
		cancel()
		if err := <-result; !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v, want the cancellation", err)
		}
		expect(t, open(t, dir), `SELECT 'up'`, "up")
	})
}

func TestDefaultDir(t *testing.T) {
	t.Setenv("HOME", "/home/ivan")
	for xdg, want := range map[string]string{
		"/srv/data": "/srv/data/salnik-demo",
		"":          "/home/ivan/.local/share/salnik-demo",
		"relative":  "/home/ivan/.local/share/salnik-demo",
	} {
		t.Setenv("XDG_DATA_HOME", xdg)
		if os.Geteuid() == 0 {
			want = "/var/lib/salnik-demo"
		}
		if got, err := DefaultDir("salnik-demo"); err != nil || got != want {
			t.Errorf("with XDG_DATA_HOME=%q: got %q, %v; want %q", xdg, got, err, want)
		}
	}
}
