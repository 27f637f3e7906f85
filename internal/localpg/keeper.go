package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"salnik/internal/message"
)

// keeper is the server's parent. It stops the server at the end of file on
// descriptor 5, the users' FIFO, which comes when the last user has closed it
// or died. Pdeathsig would instead tie the server to the user that started it.
//
// SIGINT asks for a fast shutdown, but a background job ignores it until the
// server has installed its handlers. SIGTERM covers that first moment.
const keeper = `socket_dir=$1; shift
"$@" 5<&- & server=$!
{ read -r _ <&5; kill -TERM $server; kill -INT $server; } 2>/dev/null & watcher=$!
wait $server
{ kill $watcher; wait $watcher; [ -z "$socket_dir" ] || rmdir "$socket_dir"; } 2>/dev/null`

const (
	// patience covers the recovery or last checkpoint of a busy cluster on a slow disk.
	patience = 3 * time.Minute
	// keeperGrace is how long the keeper gets before it is presumed dead.
	keeperGrace = time.Second
)

// ourMark is on the command line of every server that the keeper starts.
const ourMark = "cluster_name=salnik"

func (c *Cluster) startKeeper(ctx context.Context, l launch) error {
	socketDir, borrowed := l.home, ""
	if outside := c.dir.socketDir(); outside != c.dir.home() {
		if err := c.owner.privateDir(outside); err != nil {
			return err
		}
		socketDir, borrowed = outside, outside
	}
	if err := c.clearStalePIDFiles(); err != nil {
		return err
	}
	settings := []string{
		ourMark,
		"listen_addresses=",
		"port=" + port,
		`unix_socket_directories="` + socketDir + `"`,
		"unix_socket_permissions=0700",
		"jit=off", // compiling costs more than these queries do, and needs LLVM
	}
	if c.throwaway {
		settings = append(settings, "fsync=off", "synchronous_commit=off", "full_page_writes=off", "max_connections=300")
	}
	args := []string{borrowed, l.program("postgres"), "-D", filepath.Join(l.home, clusterName)}
	for _, setting := range settings {
		args = append(args, "-c", setting)
	}

	users, err := openFIFO(c.dir.usersFIFO(), unix.O_RDONLY)
	if err != nil {
		return err
	}
	defer users.Close()
	cmd := l.equip(c.owner.shell(context.WithoutCancel(ctx), keeper, args...))
	cmd.ExtraFiles = append(cmd.ExtraFiles, users)
	if err := cmd.Start(); err != nil {
		return c.dir.startFailed(err)
	}
	go func() { _ = cmd.Wait() }() // only to reap it: the server lock tells when it ends
	return nil
}

func (d directory) pidFile() string { return filepath.Join(d.cluster(), "postmaster.pid") }

// clearStalePIDFiles removes what a crash left, as PostgreSQL refuses to start
// if the old pid now belongs to some other process. The server lock, which the
// caller holds, proves that no server of ours is alive. One that was started by
// hand keeps its files.
func (c *Cluster) clearStalePIDFiles() error {
	lastStart, _ := os.ReadFile(filepath.Join(c.dir.cluster(), "postmaster.opts"))
	if !strings.Contains(string(lastStart), ourMark) {
		return nil
	}
	for _, path := range []string{c.dir.pidFile(), filepath.Join(c.dir.socketDir(), socketName+".lock")} {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// stop waits until no process of the server is left. The caller holds the gate
// and has seen that there are no users.
func (c *Cluster) stop(ctx context.Context) error {
	err := c.awaitExit(ctx, keeperGrace)
	if errors.Is(err, errLocked) {
		c.interruptServer(ctx)
		err = c.awaitExit(ctx, patience)
	}
	if errors.Is(err, errLocked) {
		return message.Fail("localpg.stop_failed", message.Text("log", c.dir.log()))
	}
	return err
}

func (c *Cluster) awaitExit(ctx context.Context, limit time.Duration) error {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	running, err := waitForLock(limited, c.dir.serverLock())
	switch {
	case err == nil:
		running.release()
	case ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded):
		return errLocked
	}
	return err
}

// interruptServer does the keeper's job for it. The signal is sent from the
// server's account, so that root never acts on a pid which that account wrote.
func (c *Cluster) interruptServer(ctx context.Context) {
	text, _ := os.ReadFile(c.dir.pidFile())
	line, _, _ := strings.Cut(string(text), "\n")
	if pid, err := strconv.Atoi(line); err == nil && pid > 1 {
		_ = c.owner.shell(ctx, `kill -INT "$1"`, line).Run() // it may have just exited
	}
}
