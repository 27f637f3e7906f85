package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const pollInterval = 10 * time.Millisecond

var errLocked = errors.New("locked by another holder")

// lock is a held flock(2) lock. It belongs to the open file, not the process:
// two in one process exclude each other, and a child can inherit one.
type lock struct{ file *os.File }

func takeLock(path string, how int) (*lock, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := unix.Flock(int(file.Fd()), how|unix.LOCK_NB); err != nil {
		_ = file.Close()
		if errors.Is(err, unix.EWOULDBLOCK) {
			return nil, errLocked
		}
		return nil, &fs.PathError{Op: "flock", Path: path, Err: err}
	}
	return &lock{file}, nil
}

func shareLock(path string) (*lock, error) { return takeLock(path, unix.LOCK_SH) }

func tryLock(path string) (*lock, error) { return takeLock(path, unix.LOCK_EX) }

// waitForLock polls, because a blocked flock cannot be cancelled.
func waitForLock(ctx context.Context, path string) (*lock, error) {
	for {
		held, err := tryLock(path)
		if !errors.Is(err, errLocked) {
			return held, err
		}
		if err := pause(ctx); err != nil {
			return nil, err
		}
	}
}

func isLocked(path string) (bool, error) {
	held, err := tryLock(path)
	if errors.Is(err, errLocked) {
		return true, nil
	}
	if err != nil {
		return false, err
	}
	held.release()
	return false, nil
}

// release unlocks before it closes: a child that another goroutine has forked
// but not yet executed holds a copy of the descriptor.
func (l *lock) release() {
	_ = unix.Flock(int(l.file.Fd()), unix.LOCK_UN)
	_ = l.file.Close()
}

// handOver leaves the lock to the children that inherited it.
func (l *lock) handOver() { _ = l.file.Close() }

func pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pollInterval):
		return nil
	}
}
