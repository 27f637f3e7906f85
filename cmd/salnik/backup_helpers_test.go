package main

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/jackc/pgx/v5"

	"salnik/internal/backup"
)

func (s *shell) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

// sql runs statements past Salnik, and returns the first column of the last one's rows.
func (s *shell) sql(statements string) (column []string) {
	s.t.Helper()
	conn, err := pgx.Connect(s.t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	defer conn.Close(s.t.Context())
	results, err := conn.PgConn().Exec(s.t.Context(), statements).ReadAll()
	s.must(err)
	for _, row := range results[len(results)-1].Rows {
		column = append(column, string(row[0]))
	}
	return column
}

// schema describes every column, constraint, index and trigger.
func (s *shell) schema() []string {
	s.t.Helper()
	return s.sql(`WITH ours AS (SELECT oid FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r')
		SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default) FROM information_schema.columns WHERE table_schema = 'public'
		UNION ALL SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid)) FROM pg_constraint WHERE conrelid IN (TABLE ours)
		UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
		UNION ALL SELECT concat(pg_get_triggerdef(oid), tgenabled) FROM pg_trigger WHERE NOT tgisinternal
		ORDER BY 1`)
}

// contents is a digest of each table and sequence, but for the notes of backups.
func (s *shell) contents() []string {
	s.t.Helper()
	return s.sql(s.sql(`SELECT string_agg(format(
			$$SELECT concat_ws(' ', %1$L, count(*), md5(string_agg(t::text, '' ORDER BY t::text))) FROM %1$I t UNION ALL $$, tablename), '')
			|| $$SELECT concat_ws(' ', sequencename, last_value) FROM pg_sequences ORDER BY 1$$
		FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'backups'`)[0])
}

func (s *shell) wantSame(what string, want, got []string) {
	s.t.Helper()
	if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
		s.t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// refused runs a command that must fail with these words and change nothing.
func (s *shell) refused(words string, args ...string) {
	s.t.Helper()
	before := s.contents()
	if r := s.run(args...); r.code != exitFailed || !strings.Contains(r.log, words) {
		s.t.Errorf("salnik %s: got %+v, want %q", strings.Join(args, " "), r, words)
	}
	s.wantSame("after a refusal", before, s.contents())
}

func (s *shell) backUp() string {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "копия 1.zip")
	s.ok("backup", path)
	return path
}

func sampleShell(t *testing.T) *shell {
	t.Helper()
	s := newShell(t)
	s.ok(sampleImport(t, "plant")...)
	return s
}

// altered copies a backup with good checksums, passing each table's text and
// then the manifest through a change.
func (s *shell) altered(path string, rows func(table, text string) string, manifest func(*backup.Manifest)) string {
	s.t.Helper()
	file, err := backup.Open(s.t.Context(), path)
	s.must(err)
	defer file.Close()
	path = filepath.Join(s.t.TempDir(), "altered.zip")
	_, err = backup.Create(s.t.Context(), path, func(w *backup.Writer) error {
		w.Salnik, w.Migrations, w.Sequences = "v99", file.Migrations, file.Sequences
		for _, table := range file.Tables {
			from, err := file.Read(table)
			s.must(err)
			whole, err := io.ReadAll(from)
			s.must(err)
			text := rows(table.Name, string(whole))
			s.must(w.AddTable(table.Name, table.Columns, func(to io.Writer) (int64, error) {
				_, err := io.WriteString(to, text)
				return int64(strings.Count(text, "\n")), err
			}))
		}
		manifest(&w.Manifest)
		return nil
	})
	s.must(err)
	return path
}

// dumpFirstSchema backs up a database that has had one migration, which Salnik
// itself would migrate first.
func (s *shell) dumpFirstSchema(w *backup.Writer) error {
	conn, err := pgx.Connect(s.t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	defer conn.Close(s.t.Context())
	w.Migrations, w.Sequences = []int64{1}, []backup.Sequence{{Name: "goose_db_version_id_seq", Last: 2}}
	for _, table := range s.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`) {
		columns := s.sql(`SELECT column_name FROM information_schema.columns
			WHERE table_schema = 'public' AND table_name = '` + table + `' ORDER BY ordinal_position`)
		s.must(w.AddTable(table, columns, func(to io.Writer) (int64, error) {
			done, err := conn.PgConn().CopyTo(s.t.Context(), to, `COPY `+table+` TO STDOUT`)
			return done.RowsAffected(), err
		}))
	}
	return nil
}
