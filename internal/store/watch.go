package store

import (
	"context"
	"net"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

const (
	pulseEvery = time.Second
	// silentAfter is far longer than even an overloaded server takes over an empty query.
	silentAfter = 15 * time.Second
)

// Watch takes the server's pulse until ctx ends. A machine that loses power
// closes no connection, and queries to it would fill the pool for minutes. So
// when it falls silent, Watch calls report and cuts them all: they fail with
// ErrUnavailable, and new ones find whichever server is the primary by then.
func (db *DB) Watch(ctx context.Context, report func()) {
	for ctx.Err() == nil {
		if db.fellSilent(ctx) {
			report()
			db.sockets.cut()
			db.pool.Reset()
		}
		rest(ctx)
	}
}

// fellSilent keeps a connection of its own for as long as it answers, and
// reports whether it ended in silence and not in an error.
func (db *DB) fellSilent(ctx context.Context) bool {
	conn, err := pgx.ConnectConfig(ctx, db.pool.Config().ConnConfig)
	if err != nil {
		return false
	}
	defer conn.Close(ctx)
	for err = equip(ctx, conn); err == nil; rest(ctx) {
		limited, cancel := context.WithTimeout(ctx, silentAfter)
		err = conn.Ping(limited)
		cancel()
	}
	return pgconn.Timeout(err) && ctx.Err() == nil
}

func rest(ctx context.Context) {
	select {
	case <-ctx.Done():
	case <-time.After(pulseEvery):
	}
}

// sockets are a database's open connections, in use or not.
type sockets struct{ open sync.Map }

func (s *sockets) tracking(dial pgconn.DialFunc) pgconn.DialFunc {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		s.open.Store(conn, nil)
		return socket{conn, s}, nil
	}
}

func (s *sockets) cut() {
	for conn := range s.open.Range {
		_ = socket{conn.(net.Conn), s}.Close() // its user gets the error
	}
}

type socket struct {
	net.Conn
	of *sockets
}

func (s socket) Close() error {
	s.of.open.Delete(s.Conn)
	return s.Conn.Close()
}
