package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// join counts c among the cluster's users. The caller holds the gate.
func (c *Cluster) join(ctx context.Context) (err error) {
	if err := unix.Mkfifo(c.dir.usersFIFO(), 0o600); err != nil && !errors.Is(err, fs.ErrExist) {
		return c.dir.unusable(err)
	}
	defer func() {
		if err != nil {
			c.letGo()
		}
	}()

	// The FIFO comes first: if another user is still there afterwards, it has
	// never been without a writer, and the keeper is not stopping the server.
	if c.fifo, err = openFIFO(c.dir.usersFIFO(), unix.O_RDWR); err != nil {
		return err
	}
	shared, err := isLocked(c.dir.usersLock())
	if err != nil {
		return err
	}
	if !shared {
		// Whatever runs here was left by a killed process and may already be
		// shutting down. See it out rather than attach to it.
		c.letGo()
		if err := c.stop(ctx); err != nil {
			return err
		}
		if c.fifo, err = openFIFO(c.dir.usersFIFO(), unix.O_RDWR); err != nil {
			return err
		}
	}
	c.users, err = shareLock(c.dir.usersLock())
	return err
}

// leave undoes join, and sees the server stop if c was its last user. The
// caller holds the gate.
func (c *Cluster) leave(ctx context.Context) error {
	c.letGo()
	if shared, err := isLocked(c.dir.usersLock()); err != nil || shared {
		return err
	}
	return c.stop(ctx)
}

func (c *Cluster) letGo() {
	if c.users != nil {
		c.users.release()
	}
	if c.fifo != nil {
		_ = c.fifo.Close() // nothing was written
	}
	c.users, c.fifo = nil, nil
}

// openFIFO avoids os.OpenFile, which would put the descriptor in non-blocking
// mode: the keeper's read has to block.
func openFIFO(path string, mode int) (*os.File, error) {
	fd, err := unix.Open(path, mode|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(fd), path), nil
}
