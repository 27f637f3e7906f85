// Package store is all of Salnik's SQL. It holds no rules and checks no
// permissions: package tracker is its only caller.
package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5/pgxpool"

	"salnik/internal/observe"
)

// DB is an open, migrated database.
type DB struct {
	pool    *pgxpool.Pool
	sockets sockets
}

// Open connects to the database at url, checks that it is fit for Salnik's
// data, and migrates it.
func Open(ctx context.Context, url string) (*DB, error) {
	config, err := poolConfig(url)
	if err != nil {
		return nil, err
	}
	db := &DB{}
	config.ConnConfig.DialFunc = db.sockets.tracking(config.ConnConfig.DialFunc)
	if db.pool, err = pgxpool.NewWithConfig(ctx, config); err != nil {
		return nil, err
	}
	if err := db.prepare(ctx); err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

// Close waits for running queries and disconnects.
func (db *DB) Close() { db.pool.Close() }

// Ping reports whether the database answers.
func (db *DB) Ping(ctx context.Context) error { return db.pool.Ping(ctx) }

// Tx is one transaction.
type Tx struct {
	tx *pipe
	// scope is the SQL that follows a plant's id to say that it is seen, or empty for all.
	scope string
}

// Read runs f on one consistent view of the data.
func (db *DB) Read(ctx context.Context, f func(Tx) error) error {
	return db.run(ctx, f, func(p *pipe) { p.later(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`) })
}

// Glance runs f, which reads with one statement, outside any transaction.
func (db *DB) Glance(ctx context.Context, f func(Tx) error) error {
	return db.withConn(ctx, func(conn *pgxpool.Conn) error { return f(Tx{tx: &pipe{conn: conn.Conn()}}) })
}

// Write runs f, and keeps what it wrote only if it returns nil. Each statement
// sees what others have committed, so what is read after a lock is current.
func (db *DB) Write(ctx context.Context, f func(Tx) error) error {
	return db.run(ctx, f, func(p *pipe) {
		p.later(`BEGIN ISOLATION LEVEL READ COMMITTED`)
		// The audit log's tables take the request's id from the first setting. A write
		// finds its rows by key, so one plan serves; it must not be a scan that suited
		// a table before an import made it a thousand times larger.
		p.later(`SELECT set_config('salnik.request', $1, true), set_config('plan_cache_mode', 'force_generic_plan', true),
			set_config('enable_seqscan', 'off', true)`, observe.RequestID(ctx))
	})
}

func (db *DB) run(ctx context.Context, f func(Tx) error, begin func(*pipe)) error {
	if outer, joined := ctx.Value(outerTxKey{}).(Tx); joined {
		if err := f(outer); err != nil {
			return translate(err)
		}
		return translate(outer.tx.flush(ctx))
	}
	return db.withConn(ctx, func(conn *pgxpool.Conn) error {
		p := &pipe{conn: conn.Conn()}
		begin(p)
		return p.transact(ctx, f)
	})
}

// withConn lends f a connection, and reports its loss as ErrUnavailable.
func (db *DB) withConn(ctx context.Context, f func(*pgxpool.Conn) error) error {
	conn, err := db.pool.Acquire(ctx)
	lost := err != nil
	if !lost {
		defer conn.Release()
		err = f(conn)
		lost = err != nil && (conn.Conn().IsClosed() || isShutOut(err))
	}
	if !lost || ctx.Err() != nil {
		return translate(err)
	}
	// The other connections led to the same server, and would each fail in turn.
	db.pool.Reset()
	return fmt.Errorf("%w: %w", ErrUnavailable, err)
}

// LockRegister makes changes to plants, units, valves and users take turns.
// They are rare beside records, and taking turns makes "look, then add" safe
// without a lock order to get wrong. Records lock only their valve.
func (t Tx) LockRegister(ctx context.Context) error {
	const key = 0x53616c6e696b // "Salnik"
	return t.exec(ctx, `SELECT pg_advisory_xact_lock($1)`, key)
}
