// Package localpg runs the machine's own PostgreSQL as a private cluster in a
// data directory, shared by every process that has the directory open.
//
// The server belongs to none of those processes, so any of them may leave
// first. They agree through four files:
//
//	salnik.lock  the gate: held while a process joins or leaves
//	users.lock   share-locked by each user, so that one can tell if it is alone
//	users.fifo   held open by each user; its end of file stops the server
//	server.lock  held for as long as any process of the server lives
//
// The kernel releases all four when their holder dies, so nothing goes stale.
package localpg

import (
	"context"
	"errors"
	"os"
	"sync"
)

// Options says which cluster to open.
type Options struct {
	// Dir is the data directory. On first use it must be empty or absent; after
	// that, other files may be kept in it.
	Dir string
	// Throwaway trades safety in a power cut for speed. It is for tests only.
	Throwaway bool
}

// Cluster is one user's hold on a running cluster.
type Cluster struct {
	dir       directory
	owner     account
	throwaway bool

	fifo  *os.File
	users *lock

	closeOnce sync.Once
	closeErr  error
}

// Open attaches to the cluster in the data directory, creating and starting it
// if need be. The context bounds only the opening.
//
// It removes the PG* variables from the process's environment. They describe
// some other server, and no connection string can override them all: pgx fails
// on an unknown PGSERVICE whatever else it is told.
func Open(ctx context.Context, opts Options) (*Cluster, error) {
	if err := forgetPGVariables(); err != nil {
		return nil, err
	}
	owner, err := serverAccount()
	if err != nil {
		return nil, err
	}
	dir, err := claim(opts.Dir)
	if err != nil {
		return nil, err
	}
	gate, err := waitForLock(ctx, dir.gate())
	if err != nil {
		return nil, err
	}
	defer gate.release()

	c := &Cluster{dir: dir, owner: owner, throwaway: opts.Throwaway}
	if err := c.join(ctx); err != nil {
		return nil, err
	}
	if err := c.ensureDatabase(ctx); err != nil {
		return nil, errors.Join(err, c.leave(context.WithoutCancel(ctx)))
	}
	return c, nil
}

// Close lets go of the cluster. If nobody else is using it, the server has
// stopped by the time Close returns. Closing twice does no harm.
func (c *Cluster) Close() error {
	c.closeOnce.Do(func() {
		ctx := context.Background()
		gate, err := waitForLock(ctx, c.dir.gate())
		if err != nil {
			c.letGo()
			c.closeErr = err
			return
		}
		defer gate.release()
		c.closeErr = c.leave(ctx)
	})
	return c.closeErr
}
