package pgtest

import (
	"context"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	"salnik/internal/localpg"
)

// blank is the database that localpg makes. No test is given it, so it stays
// empty, and its copies have exactly the locale of a real installation.
const blank = "salnik"

var databases atomic.Int64

// Database returns the connection string of a new, empty database, which is
// dropped when the test ends.
func Database(t testing.TB) string {
	t.Helper()
	return copyFor(t, cluster(t), blank)
}

// Migrated is Database with the schema that migrate makes. Each migrate
// function runs once in a process, on a template that is then copied, so what
// it does must not depend on the variables it captures.
func Migrated(t testing.TB, migrate func(ctx context.Context, url string) error) string {
	t.Helper()
	c := cluster(t)
	template, err := templateFor(c, migrate)
	if err != nil {
		t.Fatal("pgtest: migrating the template:", explain(err))
	}
	return copyFor(t, c, template)
}

var templates = struct {
	sync.Mutex
	byFunction map[uintptr]string
}{byFunction: map[uintptr]string{}}

func templateFor(c *localpg.Cluster, migrate func(context.Context, string) error) (string, error) {
	templates.Lock()
	defer templates.Unlock()
	function := reflect.ValueOf(migrate).Pointer()
	if name, ok := templates.byFunction[function]; ok {
		return name, nil
	}
	name, err := copyDatabase(c, blank)
	if err != nil {
		return "", err
	}
	if err := migrate(context.Background(), c.DatabaseURL(name)); err != nil {
		return "", err
	}
	// A database cannot be copied while a connection that migrate left is open.
	if err := execute(c, `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '`+name+`'`); err != nil {
		return "", err
	}
	templates.byFunction[function] = name
	return name, nil
}

func copyFor(t testing.TB, c *localpg.Cluster, template string) string {
	t.Helper()
	name, err := copyDatabase(c, template)
	if err != nil {
		t.Fatal("pgtest:", err)
	}
	t.Cleanup(func() {
		if err := execute(c, `DROP DATABASE `+name+` WITH (FORCE)`); err != nil {
			t.Error("pgtest:", err)
		}
	})
	return c.DatabaseURL(name)
}

func copyDatabase(c *localpg.Cluster, template string) (string, error) {
	name := fmt.Sprintf("test_%d", databases.Add(1))
	return name, execute(c, `CREATE DATABASE `+name+` TEMPLATE `+template+` STRATEGY file_copy`)
}

func execute(c *localpg.Cluster, statement string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, c.DatabaseURL("postgres"))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, statement)
	return err
}
