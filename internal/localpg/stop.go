package localpg

import (
	"context"
	"errors"
	"time"

	"salnik/internal/message"
)

const (
	// patience covers the recovery or last checkpoint of a busy cluster on a slow disk.
	patience = 3 * time.Minute
	// keeperGrace is how long the keeper gets before it is presumed dead.
	keeperGrace = time.Second
)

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
