package pgtest_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"salnik/internal/pgtest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

func query(t *testing.T, url, sql string) string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close(t.Context())
	var answer string
	if err := conn.QueryRow(t.Context(), sql).Scan(&answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestDatabaseIsEmptyRussianAndDropped(t *testing.T) {
	var url string
	t.Run("in use", func(t *testing.T) {
		url = pgtest.Database(t)
		if got := query(t, url, `SELECT count(*) || lower(' ЁЖ') FROM pg_stat_user_tables`); got != "0 ёж" {
			t.Errorf("tables and lower case = %q, want 0 ёж", got)
		}
	})
	if url == "" {
		t.Fatal("there was no database to drop")
	}
	_, err := pgx.Connect(t.Context(), url)
	if failure, ok := errors.AsType[*pgconn.PgError](err); !ok || failure.Code != "3D000" {
		t.Errorf("connecting afterwards: %v, want no such database", err)
	}
}

var migrations atomic.Int32

// migrate leaves its connection open, as a forgotten pool would.
func migrate(ctx context.Context, url string) error {
	migrations.Add(1)
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, `CREATE TABLE valve (id int GENERATED ALWAYS AS IDENTITY)`)
	return err
}

func TestMigratedCopiesAreSeparateAndMigratedOnce(t *testing.T) {
	for i := range 6 {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			t.Parallel()
			url := pgtest.Migrated(t, migrate)
			if id := query(t, url, `INSERT INTO valve DEFAULT VALUES RETURNING id::text`); id != "1" {
				t.Errorf("first id = %s, want 1", id)
			}
			if n := migrations.Load(); n != 1 {
				t.Errorf("migrated %d times, want once", n)
			}
		})
	}
}

func TestAnotherMigrationGetsAnotherTemplate(t *testing.T) {
	pgtest.Migrated(t, migrate)
	url := pgtest.Migrated(t, func(context.Context, string) error { return nil })
	if got := query(t, url, `SELECT count(*)::text FROM pg_stat_user_tables`); got != "0" {
		t.Errorf("%s tables, want none", got)
	}
}

func TestNothingIsLeftOnDisk(t *testing.T) {
	const variable = "SALNIK_TEST_ENDING"
	if ending := os.Getenv(variable); ending != "" {
		fmt.Println("answer", query(t, pgtest.Database(t), `SELECT '42'`))
		if ending == "panic" {
			panic("as a faulty test would")
		}
		return
	}
	for _, ending := range []string{"pass", "panic"} {
		t.Run(ending, func(t *testing.T) {
			temp := pgtest.Dir(t)
			child := exec.Command(os.Args[0], "-test.run=^TestNothingIsLeftOnDisk$")
			child.Env = append(os.Environ(), variable+"="+ending, "TMPDIR="+temp)
			out, err := child.CombinedOutput()
			if !strings.Contains(string(out), "answer 42") || (err == nil) != (ending == "pass") {
				t.Fatalf("the test process: %v\n%s", err, out)
			}
			for deadline := time.Now().Add(20 * time.Second); ; time.Sleep(20 * time.Millisecond) {
				left, err := os.ReadDir(temp)
				if err == nil && len(left) == 0 {
					return
				}
				if ending == "pass" || time.Now().After(deadline) {
					t.Fatalf("left behind: %v, %v", left, err)
				}
			}
		})
	}
}
