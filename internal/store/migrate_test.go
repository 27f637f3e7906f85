package store_test

import (
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"salnik/internal/message"
	"salnik/internal/pgtest"
	"salnik/internal/store/storetest"
)

func wantRefused(t *testing.T, url, id string) {
	t.Helper()
	err := storetest.Migrate(t.Context(), url)
	if failure, ok := errors.AsType[*message.Error](err); !ok || failure.ID != id {
		t.Errorf("got %v, want %s", err, id)
	}
}

func TestADatabaseThatWouldMishandleRussianIsRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for name, options := range map[string]string{"locale_c": `ENCODING 'UTF8' LOCALE 'C'`, "win1251": `ENCODING 'WIN1251' LOCALE 'C'`} {
		_, err := f.conn.Exec(f.ctx, `CREATE DATABASE `+name+` TEMPLATE template0 LOCALE_PROVIDER libc `+options)
		f.must(err)
		wantRefused(t, strings.Replace(f.url, f.conn.Config().Database, name, 1), "database.locale")
		_, err = f.conn.Exec(f.ctx, `DROP DATABASE `+name+` WITH (FORCE)`)
		f.must(err)
	}
}

func TestADatabaseOfANewerSalnikIsRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	_, err := f.conn.Exec(f.ctx, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (99999, true)`)
	f.must(err)
	wantRefused(t, f.url, "database.newer")
}

func TestAnAddressThatLeadsNowhereIsExplained(t *testing.T) {
	t.Parallel()
	wantRefused(t, "not an address", "database.bad_url")
	wantRefused(t, "postgres:///salnik?host="+filepath.Join(t.TempDir(), "none"), "database.unreachable")
}

func TestCommandsStartedTogetherAllOpenANewDatabase(t *testing.T) {
	t.Parallel()
	url := pgtest.Database(t)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			if err := storetest.Migrate(t.Context(), url); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
}

func TestAPoolOfOneConnectionMigrates(t *testing.T) {
	t.Parallel()
	if err := storetest.Migrate(t.Context(), pgtest.Database(t)+"&pool_max_conns=1"); err != nil {
		t.Error(err)
	}
}
