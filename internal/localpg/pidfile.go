package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

func (d directory) pidFile() string { return filepath.Join(d.cluster(), "postmaster.pid") }

// serverPID is 0 if the server has shut down in good order.
func (d directory) serverPID() int {
	text, _ := os.ReadFile(d.pidFile())
	line, _, _ := strings.Cut(string(text), "\n")
	pid, _ := strconv.Atoi(line)
	return pid
}

// onServerPID runs script on the recorded pid and reports whether it succeeded.
// It runs as the server's account, so root never acts on a pid which that
// account wrote.
func (c *Cluster) onServerPID(ctx context.Context, script string) bool {
	pid := c.dir.serverPID()
	return pid > 0 && c.owner.shell(ctx, script, strconv.Itoa(pid)).Run() == nil
}

// interruptServer does the keeper's job for it.
func (c *Cluster) interruptServer(ctx context.Context) { c.onServerPID(ctx, `kill -INT "$1"`) }

// clearReusedPID removes the pid files that a crash left, if their pid has since
// gone to another program, as is usual in a restarted container. PostgreSQL
// would refuse to start. A server works in its cluster's directory, so one that
// was started by hand keeps its files, and so does anything /proc cannot show.
func (c *Cluster) clearReusedPID(ctx context.Context) error {
	if !c.onServerPID(ctx, `cd "/proc/$1/cwd" && [ ! -e postmaster.pid ]`) {
		return nil
	}
	for _, path := range []string{c.dir.pidFile(), filepath.Join(c.dir.socketDir(), socketName+".lock")} {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
