package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"salnik/internal/backup"
	"salnik/internal/message"
)

// leavingGrace lets the connections of a process that has just ended go.
const leavingGrace = 3 * time.Second

// Restore replaces the database at url with a backup, brought up to the present
// schema. It is one transaction, so any failure leaves the data as it was.
// Without force it refuses a database that has a plant or a user.
//
// It returns the backup's tables that are not Salnik's, which it leaves out.
func Restore(ctx context.Context, url string, file *backup.File, force bool, now time.Time) (foreign []string, err error) {
	before, after, err := migrationsAround(file)
	if err != nil {
		return nil, err
	}
	conn, err := connectAlone(ctx, url)
	if err != nil {
		return nil, err
	}
	defer conn.Close(ctx)
	err = pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		r := &rebuild{Tx: Tx{tx: &pipe{conn: tx.Conn()}}}
		if err := r.clear(ctx, force, slices.Concat(before, after)); err != nil {
			return err
		}
		if err := r.apply(ctx, before); err != nil {
			return err
		}
		if foreign, err = r.load(ctx, file); err != nil {
			return err
		}
		if err := r.apply(ctx, after); err != nil {
			return err
		}
		if err := r.finish(); err != nil {
			return err
		}
		event := backup.NewEvent(backup.Restored, now, file.Path())
		event.Bytes = file.Size
		return r.SaveBackupEvent(ctx, &event)
	})
	if refused, ok := errors.AsType[*pgconn.PgError](err); ok && refused.Severity != "FATAL" {
		return nil, message.Fail("backup.refused", message.Text("cause", err.Error()+" "+refused.Detail))
	}
	return foreign, err
}

// CheckBackup refuses a backup whose schema this program does not know.
func CheckBackup(file *backup.File) error {
	_, _, err := migrationsAround(file)
	return err
}

// connectAlone connects, and keeps every other Salnik out until it is closed.
func connectAlone(ctx context.Context, url string) (_ *pgx.Conn, err error) {
	config, err := poolConfig(url)
	if err != nil {
		return nil, err
	}
	conn, err := pgx.ConnectConfig(ctx, config.ConnConfig)
	if err != nil {
		return nil, unreachable(err)
	}
	defer func() {
		if err != nil {
			conn.Close(ctx)
		}
	}()
	if err := checkServer(ctx, conn.QueryRow); err != nil {
		return nil, err
	}
	if _, err := conn.Exec(ctx, longSession); err != nil {
		return nil, err
	}
	// It polls, because a waiting lock would stall a running server's new connections.
	for until := time.Now().Add(leavingGrace); time.Now().Before(until); time.Sleep(50 * time.Millisecond) {
		if alone, err := tryLock(ctx, conn, inUseLock); alone || err != nil {
			return conn, err
		}
	}
	return nil, message.Fail("backup.in_use")
}

// load fills the new tables. As in pg_restore, what would slow or refuse the rows
// is put back afterwards, which also checks every reference.
func (t Tx) load(ctx context.Context, file *backup.File) (foreign []string, err error) {
	tables, err := t.tables(ctx)
	if err != nil {
		return nil, err
	}
	for _, table := range tables {
		if !slices.ContainsFunc(file.Tables, named(table.Name)) {
			return nil, message.Fail("backup.lacks_table", message.Text("file", file.Path()), message.Text("table", table.Name))
		}
	}
	putBack, err := t.lift(ctx)
	if err != nil {
		return nil, err
	}
	for _, table := range file.Tables {
		if !slices.ContainsFunc(tables, named(table.Name)) {
			foreign = append(foreign, table.Name)
		} else if err := t.loadTable(ctx, file, table); err != nil {
			return nil, fmt.Errorf("%s: %w", table.Name, err)
		}
	}
	for _, s := range file.Sequences {
		// setval does nothing to a sequence that is not there.
		if err := t.exec(ctx, `SELECT setval(to_regclass($1), $2)`, quoted(s.Name), s.Last); err != nil {
			return nil, err
		}
	}
	return foreign, t.execEach(ctx, putBack)
}

func named(name string) func(backup.Table) bool {
	return func(table backup.Table) bool { return table.Name == name }
}

func (t Tx) loadTable(ctx context.Context, file *backup.File, table backup.Table) error {
	// A migration may have put rows there.
	if err := t.exec(ctx, `TRUNCATE `+quoted(table.Name)); err != nil {
		return err
	}
	rows, err := file.Read(table)
	if err != nil {
		return err
	}
	defer rows.Close()
	done, err := t.tx.conn.PgConn().CopyFrom(ctx, rows, `COPY `+copyTarget(table)+` FROM STDIN`)
	if err != nil {
		return err
	}
	if done.RowsAffected() != table.Rows {
		return fmt.Errorf("%d rows were loaded, not %d", done.RowsAffected(), table.Rows)
	}
	return t.exec(ctx, `ANALYZE `+quoted(table.Name))
}

// lift takes away foreign keys, triggers and plain indexes, and returns the
// statements that put them back. The tables' owner may do all of it.
func (t Tx) lift(ctx context.Context) (putBack []string, err error) {
	type change struct{ do, undo string }
	changes, err := list(ctx, t, func(c *change) []any { return []any{&c.do, &c.undo} }, `
		WITH ours AS (SELECT oid, oid::regclass AS name FROM pg_class WHERE relnamespace = `+thisSchema+` AND relkind = 'r')
		SELECT lift, put_back FROM (
			SELECT 1 AS turn, format('ALTER TABLE %s DROP CONSTRAINT %I', name, conname) AS lift,
				format('ALTER TABLE %s ADD CONSTRAINT %I %s', name, conname, pg_get_constraintdef(c.oid)) AS put_back
			FROM pg_constraint c JOIN ours ON ours.oid = conrelid WHERE contype = 'f'
			UNION ALL
			SELECT 2, format('ALTER TABLE %s DISABLE TRIGGER %I', name, tgname),
				format('ALTER TABLE %s ENABLE %s TRIGGER %I', name, CASE tgenabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, tgname)
			FROM pg_trigger JOIN ours ON ours.oid = tgrelid WHERE NOT tgisinternal AND tgenabled <> 'D'
			UNION ALL
			SELECT 3, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
			FROM pg_index JOIN ours ON ours.oid = indrelid
			WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
		) changes ORDER BY turn`)
	if err != nil {
		return nil, err
	}
	for _, c := range changes {
		if err := t.exec(ctx, c.do); err != nil {
			return nil, err
		}
		putBack = append(putBack, c.undo)
	}
	slices.Reverse(putBack)
	return putBack, nil
}

func (t Tx) execEach(ctx context.Context, statements []string) error {
	for _, statement := range statements {
		if err := t.exec(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}
