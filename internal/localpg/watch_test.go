package localpg

import (
	"context"
	"os"
	"sync"
	"syscall"
	"testing"
)

func TestAWatchedServerIsRestartedButNeverMadeAnew(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	c := open(t, dir)
	remember(t, c)
	// Once restarted, it must still be there: a throwaway cluster's commits are not durable.
	expect(t, c, `SELECT (pg_switch_wal() IS NOT NULL)::text`, "true")
	ctx, cancel := context.WithCancel(t.Context())
	reports := make(chan error, 100)
	var watching sync.WaitGroup
	watching.Go(func() { c.Watch(ctx, func(err error) { reports <- err }) })
	defer watching.Wait()
	defer cancel()

	must(t, syscall.Kill(runningPID(t, dir), syscall.SIGKILL))
	must(t, <-reports)
	expectRemembered(t, c)

	pid := runningPID(t, dir)
	must(t, os.Rename(c.dir.cluster(), c.dir.cluster()+".away"))
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	expectMessage(t, <-reports, "localpg.damaged")
	must(t, os.Rename(c.dir.cluster()+".away", c.dir.cluster()))
	must(t, <-reports)
	expectRemembered(t, c)
}
