package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/seeds"
)

// useCases reach the shell's database as the pages would.
func (s *shell) useCases() *tracker.Tracker {
	s.t.Helper()
	db, err := store.Open(s.t.Context(), s.env["DATABASE_URL"])
	s.must(err)
	s.t.Cleanup(db.Close)
	return tracker.New(db, time.Now)
}

// exportFiles exports to a new directory, and returns the paths and the whole text.
func (s *shell) exportFiles() (paths []string, text string) {
	s.t.Helper()
	dir := filepath.Join(s.t.TempDir(), "new", "export")
	if r := s.run("export", dir); r.code != 0 || r.log != "" {
		s.t.Fatalf("export: %+v", r)
	}
	paths, err := filepath.Glob(filepath.Join(dir, "*"))
	s.must(err)
	for _, path := range paths {
		content, err := os.ReadFile(path)
		s.must(err)
		text += filepath.Base(path) + "\n" + string(content)
	}
	return paths, text
}

func wantSameLines(t *testing.T, what, got, want string) {
	t.Helper()
	g, w := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(g), len(w)) {
		if g[i] != w[i] {
			t.Fatalf("%s, line %d:\n got %s\nwant %s", what, i+1, g[i], w[i])
		}
	}
	if len(g) != len(w) {
		t.Fatalf("%s: %d lines, want %d", what, len(g), len(w))
	}
}

// valveID is all of the findings that a new database is free to change.
var valveID = regexp.MustCompile(`"id":"[-0-9a-f]{36}",`)

// wantRoundTrip returns the text of the export.
func (s *shell) wantRoundTrip(days ...string) string {
	s.t.Helper()
	files, text := s.exportFiles()
	empty := newShell(s.t)
	if out := empty.ok(append([]string{"import"}, files...)...); strings.Contains(out, "gnored") {
		s.t.Errorf("the import left something out:\n%s", out)
	}
	for _, day := range days {
		findings := func(s *shell) string {
			return valveID.ReplaceAllString(s.ok("findings", "--as-of", day, "--format", "json"), "")
		}
		want := findings(s)
		if !strings.Contains(want, `"code"`) {
			s.t.Fatalf("there are no findings on %s", day)
		}
		wantSameLines(s.t, "the findings on "+day, findings(empty), want)
	}
	_, again := empty.exportFiles()
	wantSameLines(s.t, "the export of the copy", again, text)

	s.ok(append([]string{"import"}, files...)...)
	_, again = s.exportFiles()
	wantSameLines(s.t, "the export after its own import", again, text)
	return text
}

func TestTheSamplePlantSurvivesExportAndImport(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.ok(sampleImport(t, "plant")...)
	s.wantRoundTrip("2025-12-31", "2026-06-01")
}

func TestTheDemoPlantSurvivesExportAndImport(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	_, err := s.useCases().OpenDemo(t.Context(), tracker.Operator, seeds.Demo)
	s.must(err)
	text := s.wantRoundTrip(time.Now().AddDate(-1, 0, 0).Format(time.DateOnly), time.Now().Format(time.DateOnly))
	for _, file := range []string{"plants", "valves", "inspections", "retightenings", "gland-sets", "measurements", "counter-readings", "seat-tests"} {
		if !strings.Contains(text, file+".csv\n") {
			t.Errorf("there is no %s.csv", file)
		}
	}
}

func TestAwkwardDataSurvivesExportAndImport(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	ctx, t0 := t.Context(), s.useCases()
	berlin, east := plant.NewPlant("=Kraftwerk"), plant.NewPlant("ТЭЦ; «Восток»")
	berlin.TimeZone, berlin.Retightenings, east.TimeZone = "Europe/Berlin", new(2), "Asia/Vladivostok"
	s.must(t0.SavePlant(ctx, tracker.Operator, berlin))
	s.must(t0.SavePlant(ctx, tracker.Operator, east))
	valve := func(p plant.Plant, tag string) plant.Valve {
		v := plant.Valve{
			ID: plant.NewID(), PlantID: p.ID, Tag: tag, Name: tag + ` "a;b"`, Unit: "-", Series: "880-100-Э",
			PressureMPa: new(1.125), TemperatureC: new(-5.5), Medium: plant.Water, BoltMM: new(16.0),
		}
		s.must(t0.SaveValve(ctx, tracker.Operator, v))
		return v
	}
	add := func(v plant.Valve, at time.Time, fact plant.Fact) plant.Record {
		r := plant.Record{ID: plant.NewID(), ValveID: v.ID, At: at, Fact: fact, Note: "-1;\n\"two\""}
		s.must(t0.AddRecord(ctx, tracker.Operator, r))
		return r
	}
	drops := func(n float64) plant.Fact { return &plant.Inspection{Leak: &n, LeakUnit: "drops_min"} }
	// Berlin's clocks showed 02:30 at both of these.
	first := time.Date(2025, 10, 26, 0, 30, 0, 123456000, time.UTC)
	second := first.Add(time.Hour)
	for _, tag := range []string{"=1+1", "+7", "-5", "@A1", "'=x", "00123", "123", "1-2"} {
		v := valve(berlin, tag)
		add(v, first, &plant.Tightening{})
		add(v, first, &plant.Tightening{})
		add(v, first, drops(3))
		add(v, second, drops(61))
		void := add(v, second, &plant.Inspection{State: plant.Jet})
		s.must(t0.VoidRecord(ctx, tracker.Operator, void.ID, "another valve"))
	}
	retired := valve(east, "123")
	add(retired, time.Date(2025, 12, 31, 14, 30, 0, 0, time.UTC), drops(900))
	s.must(t0.SetRetired(ctx, tracker.Operator, retired.ID, true))
	berlin.Version, berlin.DropCM3 = 1, new(0.1)
	s.must(t0.SavePlant(ctx, tracker.Operator, berlin))

	text := s.wantRoundTrip("2025-12-31", "2026-01-01", time.Now().AddDate(0, 0, 2).Format(time.DateOnly))
	if strings.Contains(text, "jet") || regexp.MustCompile(`(?m)(^|;)"?[=+@]`).MatchString(text) {
		t.Errorf("the export has a void record or a formula:\n%s", text)
	}
	if out := s.ok("findings", "--format", "csv"); !strings.Contains(out, "\n'=Kraftwerk,''=x,") {
		t.Errorf("the findings are not guarded:\n%s", out)
	}
}

func TestExportWarnsOfARecordThatItsValveNowContradicts(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	ctx, t0, p := t.Context(), s.useCases(), plant.NewPlant("ТЭЦ")
	v := plant.Valve{ID: plant.NewID(), PlantID: p.ID, Tag: "ВП-1"}
	s.must(t0.SavePlant(ctx, tracker.Operator, p))
	s.must(t0.SaveValve(ctx, tracker.Operator, v))
	s.must(t0.AddRecord(ctx, tracker.Operator, plant.Record{ID: plant.NewID(), ValveID: v.ID, Fact: &plant.Measurement{StemMM: new(60.0)}}))
	v.Version, v.StemMM, v.ChamberMM = 1, new(36.0), new(52.0)
	s.must(t0.SaveValve(ctx, tracker.Operator, v))
	if r := s.run("export", t.TempDir()); r.code != 0 || !strings.Contains(r.log, "“ВП-1”: the import will refuse") {
		t.Errorf("%+v", r)
	}
}

func TestExportLeavesOtherFilesAloneAndNothingAfterAFailure(t *testing.T) {
	t.Parallel()
	s, dir := newShell(t), t.TempDir()
	own := filepath.Join(dir, "valves.csv")
	s.must(os.WriteFile(own, []byte("mine"), 0o600))
	for target, want := range map[string]string{dir: "is not empty", own: "Cannot write"} {
		if r := s.run("export", target); r.code != exitFailed || !strings.Contains(r.log, want) {
			t.Errorf("%s: %+v", target, r)
		}
	}
	s.env["DATABASE_URL"] = "not an address"
	if r := s.run("export", filepath.Join(dir, "new")); r.code != exitFailed {
		t.Errorf("%+v", r)
	}
	left, _ := filepath.Glob(filepath.Join(dir, "*"))
	if content, _ := os.ReadFile(own); string(content) != "mine" || !slices.Equal(left, []string{own}) {
		t.Errorf("left %q, with %q", left, content)
	}
}
