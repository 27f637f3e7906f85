package pgtest

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

// Dir returns an empty directory for localpg.Open or --data, which is removed
// when the test ends. It works for root too, and does not need Main.
func Dir(t testing.TB) string {
	t.Helper()
	dir, err := newScratch()
	if err != nil {
		t.Fatal("pgtest:", err)
	}
	t.Cleanup(func() {
		if err := dir.remove(); err != nil {
			t.Error("pgtest:", err)
		}
	})
	return dir.path
}

// scratch is a temporary directory that is removed even if the process panics,
// times out or is interrupted: a cluster is too large to leave behind.
type scratch struct {
	path     string
	janitor  *exec.Cmd
	lifeline io.Closer
}

// janitor removes $1 once its input is closed. It tries again because a server
// that is shutting down may still be writing there.
const janitor = `read -r _; for _ in 1 2 3 4 5; do rm -rf "$1" && exit; sleep 1; done; exit 1`

func newScratch() (*scratch, error) {
	path, err := os.MkdirTemp("", "salnik-test-")
	if err != nil {
		return nil, err
	}
	s := &scratch{path: path, janitor: exec.Command("/bin/sh", "-c", janitor, "pgtest-janitor", path)} //nolint:gosec // a fixed script
	s.janitor.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if s.lifeline, err = s.janitor.StdinPipe(); err == nil {
		err = s.janitor.Start()
	}
	if err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return s, os.Chmod(path, 0o711) //nolint:gosec // root's server runs as another user, who must pass through
}

func (s *scratch) remove() error {
	if err := errors.Join(s.lifeline.Close(), s.janitor.Wait()); err != nil {
		return &os.PathError{Op: "remove", Path: s.path, Err: err}
	}
	return nil
}
