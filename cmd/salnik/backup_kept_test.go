package main

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"salnik/internal/backup"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/migrations"
	"salnik/seeds"
)

const keptDir = "../../testdata/backups"

var keep = flag.Bool("keep", false, "add the present schema's backup to testdata/backups")

// keptShell has a slice of the demo, for its users, orders, rounds and photos,
// and the sample plant, whose findings are known.
func keptShell(t *testing.T) *shell {
	t.Helper()
	s := newShell(t)
	db, err := store.Open(t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	defer db.Close()
	_, err = tracker.New(db, time.Now).OpenDemo(t.Context(), tracker.Operator, func(now time.Time) plant.Dataset {
		demo := seeds.Demo(now)
		slice := plant.Dataset{Plant: demo.Plant}
		seat := slices.IndexFunc(demo.Records, func(r plant.Record) bool { return r.Fact.Kind() == plant.KindSeatTest })
		for i, v := range demo.Valves {
			// The first few share a system, and so get a route.
			if i < 8 || i%30 == 0 || v.ID == demo.Records[seat].ValveID {
				slice.Valves = append(slice.Valves, v)
			}
		}
		slice.Records = slices.DeleteFunc(demo.Records, func(r plant.Record) bool {
			return !slices.ContainsFunc(slice.Valves, func(v plant.Valve) bool { return v.ID == r.ValveID })
		})
		return slice
	})
	s.must(err)
	s.ok(sampleImport(t, "plant")...)
	return s
}

func TestTheNewestSchemaHasAKeptBackup(t *testing.T) {
	names, _ := fs.Glob(migrations.Files, "*.sql")
	version, _, _ := strings.Cut(slices.Max(names), "_")
	path := filepath.Join(keptDir, "schema-"+version+".zip")
	if _, err := os.Stat(path); err == nil {
		return
	}
	if !*keep {
		t.Fatalf("%s is missing: run make keep-backup", path)
	}
	s := keptShell(t)
	s.must(os.MkdirAll(keptDir, 0o755))
	s.ok("backup", path)
	s.must(os.Chmod(path, 0o644))
}

// relaid are tables of derived rows that a migration has merged.
var relaid = []string{"assessment_bodies", "due_dates", "valve_figures", "figure_sums"}

// wantCountsToAddUp compares the running counts with the rows that they count.
func (s *shell) wantCountsToAddUp() {
	s.t.Helper()
	for kept, counted := range map[string]string{
		`SELECT kind || ' ' || sum(begun) FROM (SELECT kind, begun FROM figure_sums WHERE place_id IN (SELECT id FROM plants)
			UNION ALL SELECT kind, begun FROM figure_changes) sums GROUP BY kind HAVING sum(begun) <> 0 ORDER BY 1`: `
			SELECT kind || ' ' || count(*) FROM (SELECT kind FROM figure_facts
			UNION ALL SELECT 'inspection' FROM assessment_details, unnest(inspected)) facts GROUP BY kind ORDER BY 1`,
		`SELECT sum(begun)::text FROM figure_sums WHERE place_id = '00000000-0000-0000-0000-000000000000'`: `
			SELECT sum(begun)::text FROM figure_sums WHERE place_id IN (SELECT id FROM plants)`,
		`SELECT concat_ws(' ', place_id, due_from, sum(valves)) FROM due_tallies GROUP BY place_id, due_from HAVING sum(valves) <> 0 ORDER BY 1`: `
			SELECT concat_ws(' ', place.id, due_from, count(*)) FROM (SELECT id FROM plants UNION ALL SELECT id FROM units) place
			JOIN assessments ON place.id IN (plant_id, unit_id) WHERE NOT retired GROUP BY place.id, due_from ORDER BY 1`,
		`SELECT sum(valves)::text FROM tallies WHERE place_id = plant_id`:                 `SELECT count(*)::text FROM valves WHERE retired_at IS NULL`,
		`SELECT count(due_on)::text FROM assessments WHERE NOT retired`:                   `SELECT count(last_inspected_at)::text FROM assessments WHERE NOT retired`,
		`SELECT count(*)::text FROM assessments JOIN assessment_details USING (valve_id)`: `SELECT count(*)::text FROM valves`,
	} {
		if got, want := s.sql(kept), s.sql(counted); len(want) == 0 || !slices.Equal(got, want) {
			s.t.Errorf("%s: %v, want %v", kept, got, want)
		}
	}
}

func TestEveryKeptBackupOpensWhole(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(filepath.Join(keptDir, "schema-*.zip"))
	fresh := newShell(t)
	fresh.ok("migrate")
	schema := fresh.schema()
	expected, err := os.ReadFile("../../testdata/plant-expected.csv")
	fresh.must(err)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := newShell(t)
			file, err := backup.Open(t.Context(), path)
			s.must(err)
			defer file.Close()
			if name := fmt.Sprintf("schema-%05d.zip", file.Schema()); name != filepath.Base(path) {
				t.Errorf("it should be named %s", name)
			}
			// Not the command, whose sweep goes on to change rows with the passing of time.
			foreign, err := store.Restore(t.Context(), s.env["DATABASE_URL"], file, false, time.Now())
			if err != nil || len(foreign) > 0 {
				t.Fatalf("restoring: %v; left out: %v", err, foreign)
			}
			s.wantSame("the schema", schema, s.schema())
			for _, table := range file.Tables {
				if slices.Contains(relaid, table.Name) {
					continue
				}
				// A migration may add rows, as it does to goose's table.
				if rows, _ := strconv.ParseInt(s.sql(`SELECT count(*) FROM ` + table.Name)[0], 10, 64); rows < table.Rows {
					t.Errorf("%s has %d rows of %d", table.Name, rows, table.Rows)
				}
			}
			s.wantCountsToAddUp()
			s.ok("migrate")
			s.wantCountsToAddUp()
			s.wantSampleFindings(string(expected))
		})
	}
}

func (s *shell) wantSampleFindings(expected string) {
	s.t.Helper()
	lines := strings.SplitAfter(s.findingsInJune(), "\n")
	sample := slices.DeleteFunc(lines[1:], func(line string) bool { return !strings.Contains(line, "Учебная ТЭЦ") })
	got := cellsByTag(s.t, lines[0]+strings.Join(sample, ""))
	for tag, row := range cellsByTag(s.t, expected) {
		for header, cell := range row {
			words := slices.Sorted(strings.FieldsSeq(got[tag][header]))
			if strings.Join(words, " ") != cell && !agreesToFourDigits(got[tag][header], cell) {
				s.t.Errorf("%s: %s is %q, want %q", tag, header, got[tag][header], cell)
			}
		}
	}
}
