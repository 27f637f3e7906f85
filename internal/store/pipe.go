package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// pipe is a transaction's connection. A round trip costs more than most of these
// statements do, so one whose result nobody reads can wait and go with the next.
// Its failure is then reported by that one, or by the commit.
type pipe struct {
	conn    *pgx.Conn
	waiting pgx.Batch
}

// later holds a statement back. Its arguments must not change meanwhile.
func (p *pipe) later(sql string, args ...any) *pgx.QueuedQuery { return p.waiting.Queue(sql, args...) }

// flush sends what waits, and runs the callbacks that were put on it.
func (p *pipe) flush(ctx context.Context) error {
	batch := p.waiting
	if p.waiting = (pgx.Batch{}); batch.Len() == 0 {
		return nil
	}
	return p.conn.SendBatch(ctx, &batch).Close()
}

// alone reports whether a statement must go by itself: one with no arguments may
// be several, and one that names its mode is not to be prepared.
func alone(args []any) bool {
	if len(args) == 0 {
		return true
	}
	_, moded := args[0].(pgx.QueryExecMode)
	return moded
}

func (p *pipe) exec(ctx context.Context, sql string, args ...any) (done pgconn.CommandTag, err error) {
	if alone(args) {
		if err := p.flush(ctx); err != nil {
			return done, err
		}
		return p.conn.Exec(ctx, sql, args...)
	}
	p.later(sql, args...).Exec(func(tag pgconn.CommandTag) error {
		done = tag
		return nil
	})
	err = p.flush(ctx)
	return done, err
}

func (p *pipe) query(ctx context.Context, read func(pgx.Rows) error, sql string, args ...any) error {
	if p.waiting.Len() > 0 && (len(args) == 0 || !alone(args)) {
		p.later(sql, args...).Query(read)
		return p.flush(ctx)
	}
	if err := p.flush(ctx); err != nil {
		return err
	}
	rows, err := p.conn.Query(ctx, sql, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	return read(rows)
}

// transact runs f in the transaction whose beginning waits in p.
func (p *pipe) transact(ctx context.Context, f func(Tx) error) error {
	err := f(Tx{tx: p})
	if err == nil {
		p.later(`COMMIT`).Exec(func(tag pgconn.CommandTag) error {
			if tag.String() == "ROLLBACK" {
				return pgx.ErrTxCommitRollback
			}
			return nil
		})
		err = p.flush(ctx)
	}
	const idle = 'I'
	if err != nil && !p.conn.IsClosed() && p.conn.PgConn().TxStatus() != idle {
		// If this fails too, the pool drops the connection, which also rolls back.
		if _, failed := p.conn.Exec(ctx, `ROLLBACK`); failed != nil && ctx.Err() == nil {
			return errors.Join(err, failed)
		}
	}
	return err
}
