package store

import (
	"context"
	"errors"
	"time"

	"github.com/alexedwards/scs/v2"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Sessions is where sign-ins are kept. Tx.DeleteExpiredSessions prunes them.
func (db *DB) Sessions() scs.Store { return sessions{db} }

// sessions stands in for scs's own pgx store, which heeds no context and cannot
// tell a database that is away from any other failure.
type sessions struct{ db *DB }

var _ scs.CtxStore = sessions{}

func (s sessions) FindCtx(ctx context.Context, token string) (data []byte, found bool, err error) {
	err = s.db.withConn(ctx, func(conn *pgxpool.Conn) error {
		return conn.QueryRow(ctx, `SELECT data FROM sessions WHERE token = $1 AND expiry > now()`, token).Scan(&data)
	})
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, false, nil
	}
	return data, err == nil, err
}

func (s sessions) CommitCtx(ctx context.Context, token string, data []byte, expiry time.Time) error {
	return s.exec(ctx, `
		INSERT INTO sessions (token, data, expiry) VALUES ($1, $2, $3)
		ON CONFLICT (token) DO UPDATE SET data = excluded.data, expiry = excluded.expiry`, token, data, expiry)
}

func (s sessions) DeleteCtx(ctx context.Context, token string) error {
	return s.exec(ctx, `DELETE FROM sessions WHERE token = $1`, token)
}

func (s sessions) exec(ctx context.Context, sql string, args ...any) error {
	return s.db.withConn(ctx, func(conn *pgxpool.Conn) error {
		_, err := conn.Exec(ctx, sql, args...)
		return err
	})
}

func (s sessions) Find(token string) ([]byte, bool, error) {
	return s.FindCtx(context.Background(), token)
}

func (s sessions) Commit(token string, data []byte, expiry time.Time) error {
	return s.CommitCtx(context.Background(), token, data, expiry)
}

func (s sessions) Delete(token string) error { return s.DeleteCtx(context.Background(), token) }

// DeleteExpiredSessions prunes the sign-ins that have run out.
func (t Tx) DeleteExpiredSessions(ctx context.Context) error {
	return t.exec(ctx, `DELETE FROM sessions WHERE expiry < now()`)
}
