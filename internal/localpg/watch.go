package localpg

import (
	"context"
	"time"
)

const (
	watchEvery = 250 * time.Millisecond
	// restartAgainAfter spares the log of a server that cannot start, as on a full disk.
	restartAgainAfter = 5 * time.Second
)

// Watch starts the server whenever it finds it dead, until ctx ends, and reports
// how each start went. It must have returned before Close is called.
func (c *Cluster) Watch(ctx context.Context, report func(error)) {
	for wait := watchEvery; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		wait = watchEvery
		// The lock outlasts the server's last process, so two never share the files.
		alive, err := isLocked(c.dir.serverLock())
		if alive {
			continue
		}
		if err == nil {
			err = c.restart(ctx)
		}
		if ctx.Err() != nil {
			return
		}
		if report(err); err != nil {
			wait = restartAgainAfter
		}
	}
}

func (c *Cluster) restart(ctx context.Context) error {
	gate, err := waitForLock(ctx, c.dir.gate())
	if err != nil {
		return err
	}
	defer gate.release()
	// A cluster that has vanished, as with its volume, must not come back empty.
	if major, err := clusterMajor(c.dir); err != nil || major == 0 {
		return c.dir.damaged()
	}
	return c.ensureDatabase(ctx)
}
