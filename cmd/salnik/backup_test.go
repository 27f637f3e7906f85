package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"salnik/internal/backup"
	"salnik/internal/pgtest"
	"salnik/internal/store"
	"salnik/migrations"
)

func TestARestoreGivesBackEverythingWithoutASuperuser(t *testing.T) {
	t.Parallel()
	from := keptShell(t)
	from.ok("migrate") // sums up the running counts, as a restore does
	// A server may be set to print values in ways that lose them.
	name := from.sql(`SELECT current_database()`)[0]
	from.sql(`ALTER DATABASE ` + name + ` SET extra_float_digits = -5; ALTER DATABASE ` + name + ` SET DateStyle = 'SQL, DMY'`)
	file := from.backUp()
	from.sql(`ALTER DATABASE ` + name + ` RESET ALL`)

	to := newShell(t)
	name = to.sql(`SELECT current_database()`)[0]
	to.sql(`CREATE ROLE ` + name + ` LOGIN; ALTER DATABASE ` + name + ` OWNER TO ` + name)
	to.env["DATABASE_URL"] = strings.Replace(to.env["DATABASE_URL"], "user=salnik", "user="+name, 1)
	to.wantSame("the role", []string{"off"}, to.sql(`SHOW is_superuser`))
	for _, flags := range [][]string{nil, {"--force"}} {
		to.ok(append([]string{"restore", file}, flags...)...)
		to.wantSame("the schema", from.schema(), to.schema())
		to.wantSame("the contents", from.contents(), to.contents())
	}
	to.backUp()
	to.wantSame("the notes", []string{"restore", "manual"}, to.sql(`SELECT kind FROM backups ORDER BY made_at`))
}

func TestARestoreMakesAPrivateDatabaseBesideItsBackups(t *testing.T) {
	t.Parallel()
	s, dir := sampleShell(t), pgtest.Dir(t)
	file := filepath.Join(dir, "backups", "last.zip")
	s.must(os.Mkdir(filepath.Dir(file), 0o700))
	s.ok("backup", file)
	s.ok("restore", "--data", dir, file)
	if got := s.ok("findings", "--as-of", "2026-06-01", "--format", "csv", "--data", dir); got != s.findingsInJune() {
		t.Errorf("the findings differ:\n%s", got)
	}
}

func TestARefusedRestoreChangesNothing(t *testing.T) {
	t.Parallel()
	s := sampleShell(t)
	good := s.backUp()
	s.sql(`UPDATE plants SET name = 'Changed since'`)
	whole, err := os.ReadFile(good)
	s.must(err)
	cut := filepath.Join(t.TempDir(), "cut.zip")
	s.must(os.WriteFile(cut, whole[:len(whole)/2], 0o600))
	same := func(_, text string) string { return text }
	noValves := func(table, text string) string { return map[bool]string{true: text}[table != "valves"] }

	s.refused("--force", "restore", good)
	for file, words := range map[string]string{
		cut: "cut short", "../../testdata/plant/valves.csv": "not a Salnik backup", t.TempDir(): "not a Salnik backup", cut + "x": "no such file",
		s.altered(good, same, func(m *backup.Manifest) { m.Migrations = append(m.Migrations, 99999) }): "newer Salnik, v99",
		s.altered(good, same, func(m *backup.Manifest) { m.Tables = m.Tables[1:] }):                    "lacks the table",
		s.altered(good, noValves, func(*backup.Manifest) {}):                                           "violates foreign key",
	} {
		s.refused(words, "restore", "--force", file)
	}

	running, err := store.Open(t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	s.refused("Salnik is running", "restore", "--force", good)
	s.ok("restore", "--check", good)
	running.Close()
	s.ok("restore", "--force", good)
	s.wantSame("the plant", []string{"Учебная ТЭЦ"}, s.sql(`SELECT name FROM plants`))
}

func TestARestoreCostsNobodyElseTheirTables(t *testing.T) {
	t.Parallel()
	s := sampleShell(t)
	s.sql(`CREATE TABLE payroll (id serial); INSERT INTO payroll DEFAULT VALUES`)
	file := s.backUp()
	s.refused("public.payroll", "restore", "--force", file)
	s.sql(`CREATE SCHEMA reports; ALTER TABLE payroll SET SCHEMA reports; CREATE VIEW reports.tags AS SELECT tag FROM valves`)
	s.refused("reports.tags", "restore", "--force", file)
	s.sql(`DROP VIEW reports.tags`)
	if r := s.run("restore", "--force", file); r.code != 0 || !strings.Contains(r.log, "file only: payroll") {
		t.Errorf("got %+v", r)
	}
	s.wantSame("the other table", []string{"1"}, s.sql(`SELECT id FROM reports.payroll`))
}

func TestARestoreGoesBackFromANewerSalnik(t *testing.T) {
	t.Parallel()
	s := sampleShell(t)
	file, before := s.backUp(), s.schema()
	s.sql(`CREATE TABLE later (valve_id uuid REFERENCES valves); INSERT INTO goose_db_version (version_id, is_applied) VALUES (99999, true)`)
	s.refused("newer", "backup", file)
	s.refused("--force", "restore", file)
	s.ok("restore", "--force", file)
	s.wantSame("the schema", before, s.schema())
}

func TestAnOlderBackupIsMigrated(t *testing.T) {
	t.Parallel()
	old := newShell(t)
	config, err := pgx.ParseConfig(old.env["DATABASE_URL"])
	old.must(err)
	conn := stdlib.OpenDB(*config)
	defer conn.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, migrations.Files)
	old.must(err)
	_, err = provider.UpTo(t.Context(), 1)
	old.must(err)
	old.sql(`INSERT INTO plants VALUES (gen_random_uuid(), 1, 'ТЭЦ-1', 'тэц-1', 'Asia/Omsk', 3, 0.05)`)

	file := filepath.Join(t.TempDir(), "old.zip")
	_, err = backup.Create(t.Context(), file, old.dumpFirstSchema)
	old.must(err)
	s := newShell(t)
	s.ok("restore", file)
	old.ok("migrate")
	s.wantSame("the schema", old.schema(), s.schema())
	s.wantSame("the plant", old.sql(`SELECT p::text FROM plants p`), s.sql(`SELECT p::text FROM plants p`))
}

func TestABackupIsOfOneMoment(t *testing.T) {
	t.Parallel()
	s := sampleShell(t)
	writer, err := pgx.Connect(t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	defer writer.Close(context.Background())
	// The backup copies plants, and then waits for units until both have changed.
	_, err = writer.Exec(t.Context(), `BEGIN; LOCK units; UPDATE plants SET name = 'Later'; UPDATE units SET name = 'Later'`)
	s.must(err)
	file, done := filepath.Join(t.TempDir(), "b.zip"), make(chan result)
	go func() { done <- s.run("backup", file) }()
	for len(s.sql(`SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE 'COPY "units"%'`)) == 0 {
		select {
		case r := <-done:
			t.Fatalf("the backup did not wait: %+v", r)
		default:
		}
	}
	_, err = writer.Exec(t.Context(), `COMMIT`)
	s.must(err)
	if r := <-done; r.code != 0 {
		t.Fatalf("got %+v", r)
	}
	s.ok("restore", "--force", file)
	s.wantSame("the rows changed meanwhile", []string{"0"}, s.sql(`SELECT count(*) FROM plants p, units u WHERE 'Later' IN (p.name, u.name)`))
}

func TestServeRefusesABadBackupSchedule(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	for flag, words := range map[string]string{"--backup-at=25:00": "not a time of day", "--backup-keep=-1": "cannot be negative"} {
		if r := s.run("serve", "--listen", "127.0.0.1:0", flag); r.code != exitFailed || !strings.Contains(r.log, words) {
			t.Errorf("%s: got %+v", flag, r)
		}
	}
}
