package main

import (
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"salnik/internal/i18n"
)

func TestHelpInBothLanguages(t *testing.T) {
	t.Parallel()
	lines := [][]string{{}, {"--help"}}
	for _, command := range kong.Must(&commands{}).Model.Leaves(true) {
		lines = append(lines, append(strings.Fields(command.Path()), "--help"))
	}
	for locale, want := range map[string]string{"en_GB.UTF-8": "Usage: salnik", "ru_RU.UTF-8": "Язык"} {
		s := &shell{t: t, env: map[string]string{"LANG": locale}}
		for _, args := range lines {
			if out := s.ok(args...); !strings.Contains(out, want) || strings.Contains(out, i18n.Missing) {
				t.Errorf("%s, salnik %s:\n%s", locale, args, out)
			}
		}
	}
	s := &shell{t: t, env: map[string]string{"LC_ALL": "C", "LANG": "ru_RU.UTF-8"}}
	if plain, asked := s.ok("--help"), s.ok("--lang", "ru", "--help"); !strings.Contains(plain, "Usage") || !strings.Contains(asked, "Язык") {
		t.Errorf("want LC_ALL to win over LANG, and --lang over both:\n%s%s", plain, asked)
	}
}

func TestBadUsageNamesTheCause(t *testing.T) {
	t.Parallel()
	s := &shell{t: t, env: map[string]string{"DATABASE_URL": "postgres://user:secret@[bad"}}
	for _, c := range []struct {
		line, cause string
		code        int
	}{
		{"repack", "repack", exitUsage},
		{"import", "file", exitUsage},
		{"serve --port 80", "--port", exitUsage},
		{"findings --format xml", "xml", exitUsage},
		{"version --lang de", "ru, en", exitUsage},
		{"findings --as-of 2026-02-30", "is not a date", exitFailed},
		{"findings", "DATABASE_URL", exitFailed},
	} {
		r := s.run(strings.Fields(c.line)...)
		if r.code != c.code || r.out != "" || !strings.Contains(r.log, c.cause) || strings.Contains(r.log, "secret") {
			t.Errorf("salnik %s: got %+v, want exit %d naming %q", c.line, r, c.code, c.cause)
		}
	}
}
