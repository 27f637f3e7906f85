package tracker_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"salnik/internal/overview"
	"salnik/internal/pgtest"
	"salnik/internal/sheet"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

// busyPlant has 2,500 valves in 10 units. Each has a set and 19 monthly
// inspections, of which one in twenty finds a leak that is then re-tightened.
func busyPlant() (files []*sheet.File) {
	var texts [4]strings.Builder
	for i, header := range []string{
		"unit,series,pressure_mpa,temperature_c,medium,bolt_mm", "installed_at,material", "inspected_at,state,leak_cm3_min", "tightened_at",
	} {
		texts[i].WriteString("plant,tag," + header + "\n")
	}
	random := rand.New(rand.NewPCG(1, 1))
	ago := func(days int) string { return start.AddDate(0, 0, -days).Format(time.DateOnly) }
	for n := range 2500 {
		add := func(file int, cells string) { fmt.Fprintf(&texts[file], "ТЭЦ,В-%d,%s\n", n, cells) }
		add(0, fmt.Sprintf("Блок %d,880-100-Э,18,230,water,16", n%10))
		add(1, ago(600+random.IntN(2000))+",trg_rings")
		for month := range 19 {
			if days := 2 + 30*month + random.IntN(10); random.IntN(20) > 0 {
				add(2, ago(days)+",dry,")
			} else {
				add(2, ago(days)+",dripping,7")
				add(3, ago(days-1))
			}
		}
	}
	for i := range texts {
		files = append(files, sheet.Read("sheet.csv", strings.NewReader(texts[i].String())))
	}
	return files
}

// copyPlant is SQL that makes 39 more of the one plant, with all that the dashboard reads.
func copyPlant() string {
	sql := `UPDATE assessments SET body = '{}';`
	for _, table := range [][]string{
		{"plants", "id"}, {"units", "id", "plant_id"}, {"valves", "id", "plant_id", "unit_id"}, {"assessments", "valve_id"}, {"due_dates", "valve_id"},
		{"valve_figures", "valve_id", "plant_id", "unit_id"}, {"figure_facts", "valve_id", "plant_id", "unit_id"}, {"figure_sums", "place_id", "plant_id"},
	} {
		var changes []string
		for _, id := range table[1:] {
			changes = append(changes, fmt.Sprintf(`%s = md5(%[1]s::text || n)::uuid`, id))
		}
		if table[0] == "plants" {
			changes = append(changes, `name_key = name_key || n`)
		}
		sql += fmt.Sprintf(`CREATE TEMP TABLE copies AS SELECT * FROM %s, generate_series(1, 39) n ORDER BY n; UPDATE copies SET %s;
			ALTER TABLE copies DROP n; INSERT INTO %[1]s SELECT * FROM copies; DROP TABLE copies;`, table[0], strings.Join(changes, ", "))
	}
	return sql
}

// BenchmarkDashboard reads the figures of 100,000 valves with 2 million records.
func BenchmarkDashboard(b *testing.B) {
	must := func(_ any, err error) {
		b.Helper()
		if err != nil {
			b.Fatal(err)
		}
	}
	ctx, url := b.Context(), pgtest.Migrated(b, migrate)
	db, err := store.Open(ctx, url)
	must(db, err)
	defer db.Close()
	t := tracker.New(db, func() time.Time { return start })
	must(t.Import(ctx, tracker.Operator, busyPlant(), tracker.ImportOptions{}))
	conn, err := pgx.Connect(ctx, url)
	must(conn, err)
	must(conn.Exec(ctx, copyPlant()))
	must(conn.Exec(ctx, `VACUUM ANALYZE`))
	must(nil, conn.Close(ctx))
	d, err := t.Dashboard(ctx, tracker.Operator, tracker.DashboardQuery{})
	if must(d, err); d.Valves != 100_000 {
		b.Fatal("valves:", d.Valves)
	}

	for name, q := range map[string]tracker.DashboardQuery{"company": {}, "plant": {Place: d.Places.Plants[0].ID}, "unit": {Place: d.Places.Units[0].ID}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(t.Dashboard(ctx, tracker.Operator, q))
			}
		})
	}
	for _, figure := range overview.Figures {
		b.Run("list/"+string(figure), func(b *testing.B) {
			for b.Loop() {
				must(t.ListFacts(ctx, tracker.Operator, tracker.FactQuery{Figure: figure}, 1))
			}
		})
	}
}
