package store_test

import (
	"testing"
	"time"

	"salnik/internal/store"
)

func TestOnlyExpiredSignInsArePruned(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.must(f.db.Sessions().Commit("expired", []byte("a"), time.Now().Add(-time.Hour)))
	f.must(f.db.Sessions().Commit("current", []byte("b"), time.Now().Add(time.Hour)))
	f.must(f.write(func(tx store.Tx) error { return tx.DeleteExpiredSessions(f.ctx) }))
	var left string
	f.must(f.conn.QueryRow(f.ctx, `SELECT string_agg(token, ' ') FROM sessions`).Scan(&left))
	if left != "current" {
		t.Errorf("left %q, want only the current one", left)
	}
}
