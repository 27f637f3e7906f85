package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// initialise creates the cluster if there is none. It is built under another
// name and renamed when whole, so an interruption leaves only a draft,
// which is safe to delete.
func (c *Cluster) initialise(ctx context.Context, l launch) error {
	if _, err := os.Lstat(c.dir.cluster()); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.RemoveAll(c.dir.draft()); err != nil {
		return err
	}
	args := []string{
		"--pgdata", filepath.Join(l.home, draftName),
		"--username", role, "--encoding", "UTF8", "--locale", "C", "--no-instructions",
		// Only the directory's owner can reach the socket.
		"--auth-local", "trust", "--auth-host", "reject",
	}
	if c.throwaway {
		args = append(args, "--no-sync")
	} else {
		args = append(args, "--data-checksums")
	}
	if err := l.equip(c.owner.command(ctx, l.program("initdb"), args...)).Run(); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		return c.dir.startFailed(err)
	}
	if err := os.Rename(c.dir.draft(), c.dir.cluster()); err != nil {
		return err
	}
	// Were the rename lost in a power cut, real data would pass for a draft.
	return l.homeDir.Sync()
}
