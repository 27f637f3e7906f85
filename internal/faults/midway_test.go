//go:build faults

package faults

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"salnik/migrations"
)

// gates makes trigger functions that wait while a test holds the gate. They
// have a schema of their own, which a restore leaves alone.
const gates = `CREATE SCHEMA gate;
	CREATE FUNCTION gate.row() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END';
	CREATE FUNCTION gate.ddl() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); END';`

// interrupt runs a command up to a gate twice. The first time it kills the
// command, and the second time PostgreSQL. After each it calls untouched.
func interrupt(o *outcome, pg *postgres, command []string, untouched func()) {
	s := on(pg)
	s.t.Helper()
	for _, victim := range []string{"salnik", "postgres"} {
		_, open := s.hold(`SELECT pg_advisory_lock(1)`)
		p := s.salnik(command...)
		s.awaitBlocked(1)
		s.want("t", `SELECT backend_xid IS NOT NULL FROM pg_stat_activity WHERE wait_event_type = 'Lock'`) // it has written something
		if o.kills++; victim == "salnik" {
			p.kill()
		} else {
			pg.crash()
			pg.boot()
		}
		open()
		if await(s.t, "the command ends", p.ended); p.cmd.ProcessState.Success() {
			s.t.Errorf("%s reported success although %s was killed", command[0], victim)
		}
		await(s.t, "its session ends", func() bool { return s.ask(`SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'`) == "0" })
		untouched()
	}
}

func TestAnImportIsKilled(t *testing.T) {
	o, pg := scenario(t, "Both, in an import"), newPostgres(t)
	s := on(pg)
	s.salnik("migrate").succeeds()
	s.ask(gates + `CREATE TRIGGER gate BEFORE INSERT ON assessments FOR EACH ROW EXECUTE FUNCTION gate.row()`)
	command, notes := plantFiles(t)
	interrupt(o, pg, command, func() {
		s.want("0", `SELECT count(*) FROM (SELECT FROM plants UNION ALL SELECT FROM valves UNION ALL SELECT FROM records UNION ALL SELECT FROM audit) t`)
	})
	for range 2 {
		s.salnik(command...).succeeds()
	}
	s.check(o, notes)
}

const columnsAndIndexes = `SELECT md5(string_agg(name, ' ' ORDER BY name)) FROM (
	SELECT table_name || '.' || column_name FROM information_schema.columns WHERE table_schema = 'public'
	UNION ALL SELECT indexname FROM pg_indexes WHERE schemaname = 'public') t (name)`

// wantMigratedOnce compares goose's log with the files.
func (s *site) wantMigratedOnce() {
	s.t.Helper()
	names, _ := fs.Glob(migrations.Files, "*.sql")
	for i, name := range names {
		names[i], _, _ = strings.Cut(strings.TrimLeft(name, "0"), "_")
	}
	s.want(strings.Join(names, " "), `SELECT version_id FROM goose_db_version WHERE version_id > 0 ORDER BY id`)
}

func TestAMigrationIsKilled(t *testing.T) {
	o, pg := scenario(t, "Both, in a migration"), newPostgres(t)
	s := on(pg)
	config, err := pgx.ParseConfig(s.url)
	must(t, err)
	var sources []*goose.Source
	upTo := func(version int64) {
		conn := stdlib.OpenDB(*config)
		defer conn.Close()
		provider, err := goose.NewProvider(goose.DialectPostgres, conn, migrations.Files)
		must(t, err)
		_, err = provider.UpTo(t.Context(), version)
		must(t, err)
		sources = provider.ListSources()
	}
	upTo(1)
	s.ask(gates + `INSERT INTO plants VALUES (gen_random_uuid(), 1, 'Old', 'old', 'UTC', 3, 0.05)`)
	// Each stops with all of its statements run, and none committed.
	for _, at := range []int{1, len(sources) / 2, len(sources) - 1} {
		upTo(sources[at-1].Version)
		s.ask(fmt.Sprintf(`CREATE OR REPLACE TRIGGER gate BEFORE INSERT ON goose_db_version
			FOR EACH ROW WHEN (NEW.version_id = %d) EXECUTE FUNCTION gate.row()`, sources[at].Version))
		before := s.ask(columnsAndIndexes)
		interrupt(o, pg, []string{"migrate"}, func() { s.want(before, columnsAndIndexes) })
	}
	command, notes := plantFiles(t)
	s.salnik(command...).succeeds()
	s.wantMigratedOnce()
	s.want("1", `SELECT count(*) FROM plants WHERE name = 'Old'`)
	s.check(o, notes)
}

func TestARestoreIsKilled(t *testing.T) {
	o, pg := scenario(t, "Both, in a restore"), newPostgres(t)
	s, empty := on(pg), filepath.Join(t.TempDir(), "empty.zip")
	s.salnik("backup", empty).succeeds()
	command, notes := plantFiles(t)
	s.salnik(command...).succeeds()
	// By then the old tables have been dropped.
	s.ask(gates + `CREATE EVENT TRIGGER gate ON ddl_command_end WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION gate.ddl()`)
	before := s.ask(columnsAndIndexes)
	interrupt(o, pg, []string{"restore", "--force", empty}, func() { s.want(before, columnsAndIndexes) })
	s.check(o, notes)
}
