package store

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgxpool"
	quickjson "github.com/segmentio/encoding/json"

	"salnik/internal/message"
)

const (
	connectTimeout = 10 * time.Second
	// failoverTimeout is how long a silent server is waited for when there is another to try.
	failoverTimeout = 3 * time.Second
)

// The keys of advisory locks, after that of LockRegister.
const (
	// inUseLock is shared by every connection, and held alone by a restore.
	inUseLock = 0x53616c6e696b + 0x100 + iota
	dailyBackupLock
	sumUpLock
)

func poolConfig(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, message.Fail("database.bad_url", message.Text("cause", err.Error()))
	}
	server := &config.ConnConfig.Config
	if hasStandby(server) {
		server.ConnectTimeout = cmp.Or(server.ConnectTimeout, failoverTimeout)
		config.PingTimeout = cmp.Or(config.PingTimeout, failoverTimeout)
		// By default the first to answer is taken, even if it cannot be written to.
		if server.ValidateConnect == nil {
			server.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite
		}
	}
	server.ConnectTimeout = cmp.Or(server.ConnectTimeout, connectTimeout)
	config.PingTimeout = cmp.Or(config.PingTimeout, connectTimeout)
	config.AfterConnect = equip
	return config, nil
}

// hasStandby reports whether the address lists several servers. One server has
// a fallback too, for trying without TLS.
func hasStandby(first *pgconn.Config) bool {
	return slices.ContainsFunc(first.Fallbacks, func(next *pgconn.FallbackConfig) bool {
		return next.Host != first.Host || next.Port != first.Port
	})
}

// equip readies a new connection. It waits for a restore that is under way.
func equip(ctx context.Context, conn *pgx.Conn) error {
	// This keeps the server's own time zone out of the instants that are read.
	conn.TypeMap().RegisterType(&pgtype.Type{
		Name: "timestamptz", OID: pgtype.TimestamptzOID, Codec: &pgtype.TimestamptzCodec{ScanLocation: time.UTC},
	})
	// Decoding assessments is half of a list's work, and this decoder is several times quicker.
	conn.TypeMap().RegisterType(&pgtype.Type{
		Name: "json", OID: pgtype.JSONOID, Codec: &pgtype.JSONCodec{Marshal: json.Marshal, Unmarshal: quickjson.Unmarshal},
	})
	// Compiling a query costs more than any of these do, and the default cost of a
	// page is that of a spinning disk with no cache, which has lists sorted whole.
	_, err := conn.Exec(ctx, `SELECT set_config('jit', 'off', false), set_config('random_page_cost', '1.1', false),
		pg_advisory_lock_shared($1)`, int64(inUseLock))
	return err
}

// apart runs f on a connection outside the pool, for long work. Whatever f
// sets or locks in the session ends with it.
func (db *DB) apart(ctx context.Context, f func(*pgx.Conn) error) error {
	pooled, err := db.pool.Acquire(ctx)
	if err != nil {
		return translate(err)
	}
	conn := pooled.Hijack()
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, longSession); err != nil {
		return translate(err)
	}
	return translate(f(conn))
}

// longSession lifts a server's limits on time, and fixes the text of values so
// that any other server reads them back exactly.
const longSession = `SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0;
	SET idle_session_timeout = 0; SET row_security = off; SET client_encoding = 'UTF8'; SET DateStyle = 'ISO, YMD';
	SET IntervalStyle = postgres; SET TimeZone = 'UTC'; SET extra_float_digits = 3; SET bytea_output = hex;
	SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'transaction_timeout'`

func tryLock(ctx context.Context, conn *pgx.Conn, key int64) (got bool, err error) {
	err = conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, key).Scan(&got)
	return got, err
}
