package store

import (
	"context"
	"io"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3/lock"

	"salnik/internal/backup"
)

// Dump writes every table of the schema as it was at one moment. It holds up no
// reader or writer, only a migration.
func (db *DB) Dump(ctx context.Context, w *backup.Writer) error {
	return db.apart(ctx, func(conn *pgx.Conn) error {
		// The lock precedes the snapshot, to which a table rewritten later looks empty.
		if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock_shared($1)`, lock.DefaultLockID); err != nil {
			return err
		}
		return pgx.BeginTxFunc(ctx, conn, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly},
			func(tx pgx.Tx) error { return Tx{tx: &pipe{conn: tx.Conn()}}.dump(ctx, w) })
	})
}

func (t Tx) dump(ctx context.Context, w *backup.Writer) (err error) {
	if w.Migrations, err = t.appliedMigrations(ctx); err != nil {
		return err
	}
	tables, err := t.tables(ctx)
	if err != nil {
		return err
	}
	for _, table := range tables {
		if err := w.AddTable(table.Name, table.Columns, func(to io.Writer) (int64, error) {
			done, err := t.tx.conn.PgConn().CopyTo(ctx, to, `COPY `+copyTarget(table)+` TO STDOUT`)
			return done.RowsAffected(), err
		}); err != nil {
			return err
		}
	}
	// Sequences ignore the snapshot, so each is past every value in it.
	w.Sequences, err = list(ctx, t, func(s *backup.Sequence) []any { return []any{&s.Name, &s.Last} },
		`SELECT sequencename::text, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`)
	return err
}

func (t Tx) appliedMigrations(ctx context.Context) ([]int64, error) {
	return list(ctx, t, itself[int64], `SELECT DISTINCT version_id FROM goose_db_version WHERE version_id > 0 ORDER BY 1`)
}

// thisSchema is the SQL for the oid of the schema that Salnik lives in.
const thisSchema = `(SELECT oid FROM pg_namespace WHERE nspname = current_schema())`

// tables asks the catalogue, so that a new table is backed up with no change here.
func (t Tx) tables(ctx context.Context) ([]backup.Table, error) {
	return list(ctx, t, func(table *backup.Table) []any { return []any{&table.Name, &table.Columns} }, `
		SELECT c.relname::text, array_agg(a.attname::text ORDER BY a.attnum)
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
		WHERE c.relnamespace = `+thisSchema+` AND c.relkind = 'r' AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
			AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
		GROUP BY 1 ORDER BY 1`)
}

func quoted(name string) string { return pgx.Identifier{name}.Sanitize() }

func copyTarget(table backup.Table) string {
	names := make([]string, len(table.Columns))
	for i, name := range table.Columns {
		names[i] = quoted(name)
	}
	return quoted(table.Name) + ` (` + strings.Join(names, ", ") + `)`
}

// AsBackupKeeper runs f unless another instance is doing so. The turn is free
// again if this process dies.
func (db *DB) AsBackupKeeper(ctx context.Context, f func() error) error {
	return db.apart(ctx, func(conn *pgx.Conn) error {
		if ours, err := tryLock(ctx, conn, dailyBackupLock); !ours {
			return err
		}
		// Closing would free it too, but only a moment later.
		defer func() { _, _ = conn.Exec(ctx, `SELECT pg_advisory_unlock($1)`, int64(dailyBackupLock)) }()
		return f()
	})
}
