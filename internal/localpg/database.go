package localpg

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
)

// Under the locale C, Cyrillic has no case, and search silently finds nothing.
const createDatabase = `CREATE DATABASE ` + database + ` TEMPLATE template0 ENCODING 'UTF8'
	LOCALE_PROVIDER icu ICU_LOCALE 'ru-RU' LOCALE 'C.UTF-8'`

// ensureDatabase returns once the application's database can be connected to.
// The caller holds the gate.
func (c *Cluster) ensureDatabase(ctx context.Context) error {
	conn, err := c.connect(ctx)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)

	var exists bool
	err = conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)`, database).Scan(&exists)
	if err == nil && !exists {
		_, err = conn.Exec(ctx, createDatabase)
	}
	if err != nil && ctx.Err() == nil {
		return c.dir.startFailed(err)
	}
	return err
}

// connect waits for the server to answer, and starts it, once, if it is not running.
func (c *Cluster) connect(ctx context.Context) (*pgx.Conn, error) {
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	started := false
	for {
		switch running, err := tryLock(c.dir.serverLock()); {
		case errors.Is(err, errLocked):
		case err != nil:
			return nil, err
		case started:
			running.release()
			return nil, c.dir.startFailed(nil)
		default:
			if err := c.start(ctx, running); err != nil {
				return nil, err
			}
			started = true
		}
		conn, err := pgx.Connect(limited, c.DatabaseURL("postgres"))
		switch {
		case err == nil:
			return conn, nil
		case pause(ctx) != nil:
			return nil, ctx.Err()
		case limited.Err() != nil:
			return nil, c.dir.startFailed(err)
		}
	}
}
