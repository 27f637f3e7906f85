package main

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"salnik/internal/pgtest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

// shell runs commands in this process, with an environment of its own.
type shell struct {
	t     *testing.T
	env   map[string]string
	stdin string
}

// newShell has DATABASE_URL set to a new, empty database.
func newShell(t *testing.T) *shell {
	t.Helper()
	return &shell{t: t, env: map[string]string{"DATABASE_URL": pgtest.Database(t)}}
}

type result struct {
	code     int
	out, log string
}

func (s *shell) getenv(name string) string { return s.env[name] }

func (s *shell) run(args ...string) result {
	var out, log bytes.Buffer
	code := run(s.t.Context(), args, &app{in: strings.NewReader(s.stdin), out: &out, log: &log, getenv: s.getenv})
	return result{code, out.String(), log.String()}
}

// ok runs a command that must succeed, and returns its standard output.
func (s *shell) ok(args ...string) string {
	s.t.Helper()
	r := s.run(args...)
	if r.code != 0 {
		s.t.Fatalf("salnik %s: exit %d\n%s%s", strings.Join(args, " "), r.code, r.out, r.log)
	}
	return r.out
}
