package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"salnik/internal/message"
	"salnik/migrations"
)

const oldestServer = 15

func (db *DB) prepare(ctx context.Context) error {
	if err := db.pool.Ping(ctx); err != nil {
		return unreachable(err)
	}
	if err := checkServer(ctx, db.pool.QueryRow); err != nil {
		return err
	}
	return db.migrate(ctx)
}

func unreachable(cause error) error {
	return message.Fail("database.unreachable", message.Text("cause", cause.Error()))
}

// checkServer refuses a database that would mishandle Russian without a word:
// under locale C, pg_trgm does not take Cyrillic for letters.
func checkServer(ctx context.Context, queryRow func(context.Context, string, ...any) pgx.Row) error {
	var major int
	var encoding, ctype string
	err := queryRow(ctx, `
		SELECT current_setting('server_version_num')::int / 10000, pg_encoding_to_char(encoding), datctype
		FROM pg_database WHERE datname = current_database()`).Scan(&major, &encoding, &ctype)
	switch {
	case err != nil:
		return fmt.Errorf("checking the database: %w", err)
	case major < oldestServer:
		return message.Fail("database.old_server", message.Count("found", major), message.Count("needed", oldestServer))
	case encoding != "UTF8" || ctype == "C" || ctype == "POSIX":
		return message.Fail("database.locale", message.Text("encoding", encoding), message.Text("locale", ctype))
	}
	return nil
}

func (db *DB) migrate(ctx context.Context) error {
	// Commands started together wait for whichever of them migrates.
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 3600))
	if err != nil {
		return err
	}
	conn := stdlib.OpenDBFromPool(db.pool)
	defer func() { _ = conn.Close() }()
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, migrations.Files, goose.WithSessionLocker(locker))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return message.Fail("database.migration", message.Text("cause", err.Error()))
	}
	current, known, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if current > known {
		return message.Fail("database.newer", message.Count("found", int(current)), message.Count("known", int(known)))
	}
	return nil
}
