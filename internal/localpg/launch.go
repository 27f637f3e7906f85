package localpg

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"salnik/internal/message"
)

// launch is what initdb and the server are started with.
type launch struct {
	installation
	// home is the path by which they can reach the directory's home.
	home    string
	homeDir *os.File
	running *lock
	log     *os.File
}

// homeByDescriptor names the first file that equip passes on. On Linux it leads
// to the directory without passing through its ancestors, so a data directory
// under root's home works with nobody's permissions changed.
const homeByDescriptor = "/proc/self/fd/3"

// longestHome leaves room for PostgreSQL's own names in its 1024-byte paths.
const longestHome = 800

// equip gives cmd the home as descriptor 3 and the server lock as 4.
func (l launch) equip(cmd *exec.Cmd) *exec.Cmd {
	cmd.Stdout, cmd.Stderr = l.log, l.log
	cmd.ExtraFiles = []*os.File{l.homeDir, l.running.file}
	return cmd
}

// start sets the server going, after initdb if there is no cluster yet. It does
// not wait for it to accept connections.
func (c *Cluster) start(ctx context.Context, running *lock) (err error) {
	defer running.handOver()
	l := launch{running: running}
	if l.installation, err = findInstallation(ctx, c.dir); err != nil {
		return err
	}
	if err := c.owner.privateDir(c.dir.home()); err != nil {
		return err
	}
	if l.homeDir, err = os.Open(c.dir.home()); err != nil {
		return err
	}
	defer l.homeDir.Close()
	if l.home, err = c.reachHome(ctx, l.homeDir); err != nil {
		return err
	}
	if l.log, err = c.dir.openLog(); err != nil {
		return err
	}
	defer l.log.Close()
	if err := c.initialise(ctx, l); err != nil {
		return err
	}
	return c.startKeeper(ctx, l)
}

func (c *Cluster) reachHome(ctx context.Context, homeDir *os.File) (string, error) {
	canEnter := func(path string) bool {
		probe := c.owner.shell(ctx, `cd "$1"`, path)
		probe.ExtraFiles = []*os.File{homeDir}
		return probe.Run() == nil
	}
	home := c.dir.home()
	direct := canEnter(home)
	// A line break would corrupt postmaster.pid, which records the path.
	plain := len(home) <= longestHome && !strings.Contains(home, "\n")
	switch {
	case direct && plain:
		return home, nil
	case canEnter(homeByDescriptor):
		return homeByDescriptor, nil
	case direct:
		return home, nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	}
	barrier := home
	for barrier != "/" && !canEnter(filepath.Dir(barrier)) {
		barrier = filepath.Dir(barrier)
	}
	return "", message.Fail("localpg.untraversable",
		message.Text("dir", barrier), message.Text("user", userName(int(c.owner.uid))))
}
