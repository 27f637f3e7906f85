package tracker_test

import (
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

const (
	feedSets  = "tag,installed_at,material,rings,closing_rings\nВП-1,2026-01-10,trg_rings,6,2\nВП-2,2026-01-10,trg_rings,6,2"
	feedLeaks = "tag,inspected_at,state,leak_cm3_min\nВП-1,2026-05-20 09:00,dripping,3.1\nBП-2,2026-05-20 09:00,,0"
)

func TestImportTakesFilesInAnyOrderAndOnlyOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	options := tracker.ImportOptions{TimeZone: "Asia/Yekaterinburg"}
	f.wantImported(f.importWith(options, feedLeaks, feedSets, feedRegister), "c 2/0/0", "a 2/0/0", "b 2/0/0")
	f.wantVerdict(f.tagged("ВП-1"), "retighten")
	f.wantVerdict(f.tagged("ВП-2"), "ok")
	if got, want := f.file(f.tagged("ВП-1")).History[0].At, time.Date(2026, 5, 20, 4, 0, 0, 0, time.UTC); !got.Equal(want) {
		t.Errorf("09:00 in Yekaterinburg is stored as %s, want %s", got, want)
	}
	places, err := f.Places(f.ctx, tracker.Operator)
	if f.must(err); len(places.Plants) != 1 || len(places.Units) != 1 {
		t.Errorf("got %+v, want one plant with one unit", places)
	}

	before := f.rowVersions()
	f.clock.Advance(day)
	again := f.importFiles(feedLeaks, feedSets, feedRegister)
	f.wantImported(again, "c 0/0/2", "a 0/0/2", "b 0/0/2")
	f.wantLocated(again.Warnings)
	f.wantNoWriteSince(before)

	f.wantLocated(f.importWith(tracker.ImportOptions{TimeZone: "Asia/Omsk"}, feedLeaks).Warnings, "a:2: import.zone_kept")
	f.wantNoWriteSince(before)
}

func TestImportDryRunReportsAndStoresNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	before := f.rowVersions()
	report := f.importWith(tracker.ImportOptions{DryRun: true}, feedRegister, feedLeaks)
	f.wantImported(report, "a 2/0/0", "b 2/0/0")
	if len(report.NewPlants) != 1 || report.NewPlants[0].Name != "ТЭЦ-1" {
		t.Errorf("new plants %+v, want ТЭЦ-1", report.NewPlants)
	}
	f.wantNoWriteSince(before)
}

func TestImportUpdatesOnlyTheColumnsGiven(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister, feedSets, feedLeaks)
	f.wantImported(f.importFiles("tag,leak_limit_cm3_min,unit\nвп–1,5,\nВП-2,,БЛОК 1\nВП-3,,"), "a 1/1/1")
	v := f.tagged("ВП-1")
	if v.Version != 2 || v.Series != "880-100-Э" || v.Unit != "" || *v.LeakLimitCM3Min != 5 {
		t.Errorf("got %+v, want version 2 with its series kept, its unit cleared and a limit of 5", v)
	}
	f.wantVerdict(v, "watch")
}

func TestImportJoinsRegistersThatEachGiveAPart(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.plant("ТЭЦ-1")
	files := []string{"tag,series,unit\nA,882-250,Блок 1\nA,882-250,блок 1", "tag,stem_mm\na,44"}
	f.wantImported(f.importFiles(files...), "a 1/0/1", "b 0/1/0")
	if v := f.tagged("A"); v.Version != 1 || v.Series != "882-250" || *v.StemMM != 44 {
		t.Errorf("got %+v, want one version with both files' values", v)
	}
	before := f.rowVersions()
	f.wantImported(f.importFiles(files...), "a 0/0/2", "b 0/0/1")
	f.wantNoWriteSince(before)
}

func TestImportNeverRevivesAVoidRecord(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister, feedLeaks)
	f.must(f.VoidRecord(f.ctx, tracker.Operator, f.file(f.tagged("ВП-1")).History[0].ID, "wrong valve"))
	before := f.rowVersions()
	f.wantImported(f.importFiles(feedLeaks), "a 0/0/2")
	f.wantNoWriteSince(before)
}

func TestImportComparesRecordsOnTheFilesColumns(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ТЭЦ-1"), "ВП-1")
	nine := time.Date(2026, 5, 20, 6, 0, 0, 0, time.UTC)
	f.record(v, nine, &plant.Tightening{Purpose: plant.Settling, TorqueNM: new(80.0)})
	f.record(v, nine, &plant.Inspection{State: plant.Jet})
	for text, want := range map[string]string{
		"tag,tightened_at\nВП-1,2026-05-20 09:00":                      "a 0/0/1",
		"tag,tightened_at,torque_nm\nВП-1,2026-05-20T06:00Z,80.0":      "a 0/0/1",
		"tag,tightened_at,torque_nm\nВП-1,2026-05-20 09:00,90":         "a 1/0/0",
		"tag,tightened_at\nВП-1,2026-05-20 09:01":                      "a 1/0/0",
		"tag,inspected_at,leak_cm3_min\nВП-1,2026-05-20 09:00,0":       "a 1/0/0",
		"tag,inspected_at,state,no_travel\nВП-1,2026-05-20 09:00,jet,": "a 0/0/1",
	} {
		f.wantImported(f.importWith(tracker.ImportOptions{DryRun: true}, text), want)
	}
	edited := f.importFiles("tag,inspected_at,state\nВП-1,2026-05-20 09:00,dry")
	f.wantLocated(edited.Warnings, "a:2:inspected_at import.beside_stored")
}

func TestImportCountsARepeatedRowOnceAndSaysSo(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	bare, full := "tag,tightened_at\nВП-1,2026-05-20\nВП-1,20.05.2026", "tag,tightened_at,torque_nm\nВП-1,2026-05-20,90"
	report := f.importFiles(feedRegister, bare)
	f.wantImported(report, "a 2/0/0", "b 1/0/1")
	f.wantLocated(report.Warnings, "b:3: import.repeated_row")

	f = newFixture(t)
	f.wantImported(f.importFiles(feedRegister, bare, full), "a 2/0/0", "c 1/0/0", "b 0/0/2")
	if got := f.file(f.tagged("ВП-1")).History; len(got) != 1 || got[0].Fact.(*plant.Tightening).TorqueNM == nil {
		t.Errorf("got %+v, want one tightening with its torque", got)
	}
}

func TestImportTakesANewNoteForNoNewRecord(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister, "tag,tightened_at\nВП-1,2026-05-20\nВП-2,2026-05-20")
	// ВП-1's row has gained a note; ВП-2 has its old row and a second one.
	const log = "tag,tightened_at,note\nВП-1,2026-05-20,by Ivanov\nВП-2,2026-05-20,again at night\nВП-2,2026-05-20,"
	report := f.importFiles(log)
	f.wantImported(report, "a 1/0/2")
	f.wantLocated(report.Warnings, "a:2:note import.note_differs")
	f.wantImported(f.importFiles(log), "a 0/0/3")
}

func TestImportWarnsOfARecordOfARetiredValve(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister)
	f.must(f.SetRetired(f.ctx, tracker.Operator, f.tagged("ВП-1").ID, true))
	f.clock.Advance(2 * day)
	report := f.importFiles(feedRegister, "tag,inspected_at,state\nВП-1,2026-05-20,dry\nВП-1,2026-06-02,jet")
	f.wantImported(report, "a 0/0/2", "b 2/0/0")
	f.wantLocated(report.Warnings, "b:3:tag import.retired")
}

func TestImportRefusals(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister, feedSets)
	before := f.rowVersions()
	const log = "tag,inspected_at,state\nX,2026-05-20,dry\nY,2026-05-20,dry"
	for _, c := range []struct{ files, want []string }{
		{[]string{"tag,dn_mm\nX,50\nx,80\nY,50"}, []string{"a:3:tag import.tag_twice"}},
		{[]string{"tag,dn_mm\nX,50", "tag,dn_mm\nX,"}, []string{"b:2:tag import.tag_twice"}},
		{[]string{"tag,Серия\nX,882-250"}, []string{"a:2:Серия invalid.series_ambiguous"}},
		{[]string{"tag,stem_mm\nВП-1,60"}, []string{"a:2:stem_mm invalid.stem_wider"}},
		// A bad cell hides no other, and causes no problem elsewhere.
		{
			[]string{"tag,series,stem_mm,dn_mm\nX,882-250,thick,9000", log},
			[]string{"a:2:stem_mm invalid.number", "a:2:dn_mm invalid.range", "b:3:tag import.unknown_valve"},
		},
		{[]string{"name,tag,dn_mm\nbig, old,X,50", log}, []string{"a:2: sheet.extra_cells", "b:3:tag import.unknown_valve"}},
		{[]string{"name,tag\n\"open,X", log}, []string{"a:2:name sheet.broken_quote"}},
		{[]string{"name,medium\nX,water", log}, []string{"a:1: sheet.no_tag_column"}},
		{
			[]string{"tag,stem_mm,chamber_mm\nX,60,52", "tag,measured_at,chamber_measured_mm\nX,2026-05-20,52.1"},
			[]string{"a:2:stem_mm invalid.stem_wider"},
		},
		{
			[]string{"tag,inspected_at,state,leak_l_h\nВП-1,2026-05-20,purple,\nВП-1,never,dry,\nВП-1,2026-05-20,dry,1\n" +
				"ВП-1,2026-06-01 12:01,dry,\nВП-1,2026-06-01 12:00,dry,\nX,1926-05-20,purple,-1\nВП-1,2026-05-20,,"},
			[]string{
				"a:2:state invalid.choice", "a:3:inspected_at sheet.bad_time", "a:4:leak_l_h invalid.dry_with_rate",
				"a:5:inspected_at invalid.future", "a:7:state invalid.choice",
				"a:7:inspected_at invalid.too_early", "a:7:leak_l_h invalid.range", "a:7:tag import.unknown_valve", "a:8:state invalid.state_or_rate",
			},
		},
		{
			[]string{"tag,installed_at,material\nВП-1,2026-01-10,agi\nВП-2,2026-03-01,agi\nВП-2,2026-03-01,fum"},
			[]string{"a:2:installed_at invalid.second_set", "a:4:installed_at invalid.second_set"},
		},
		{[]string{"plant,tag,tightened_at\nТЭЦ-9,ВП-1,2026-05-20"}, []string{"a:2:plant import.unknown_plant"}},
		{[]string{"plant,tag\nТЭЦ-2,X\n,Y", log}, []string{"a:3:plant import.which_plant", "b:0: import.which_plant"}},
	} {
		f.wantLocated(f.importFiles(slices.Concat(c.files, []string{"plant,tag\nТЭЦ-1,Good"})...).Problems, c.want...)
	}
	f.wantNoWriteSince(before)
}

func TestImportNeedsToKnowThePlant(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	const register, log = "tag\nA", "tag,tightened_at\nA,2026-05-20"
	f.wantLocated(f.importFiles(register, log).Problems, "a:0: import.no_plant")
	for _, name := range []string{"ТЭЦ-1", "ТЭЦ-2"} {
		f.wantImported(f.importWith(tracker.ImportOptions{Plant: name}, register, log), "a 1/0/0", "b 1/0/0")
	}
	f.wantImported(f.importWith(tracker.ImportOptions{Plant: "ТЭЦ-3"}, "plant,tag\nтэц-1,A"), "a 0/0/1")
	f.wantLocated(f.importFiles(log).Problems, "a:0: import.which_plant")

	_, err := f.Import(f.ctx, tracker.Operator, sheets(feedRegister), tracker.ImportOptions{TimeZone: "Moscow"})
	if refused, ok := errors.AsType[*message.Error](err); !ok || refused.ID != "invalid.time_zone" {
		t.Errorf("got error %v, want invalid.time_zone", err)
	}
}

func TestImportRights(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, role := range []plant.Role{plant.Manager, plant.Inspector} {
		_, err := f.Import(f.ctx, f.actor(role), sheets(feedRegister), tracker.ImportOptions{DryRun: true})
		f.wantError(err, tracker.ErrForbidden)
	}
	planner := f.actor(plant.Planner)
	report, err := f.Import(f.ctx, planner, sheets(feedRegister, feedLeaks), tracker.ImportOptions{})
	f.must(err)
	f.wantLocated(report.Problems, "a:2:plant import.plant_forbidden")

	f.plant("ТЭЦ-1")
	report, err = f.Import(f.ctx, planner, sheets(feedRegister, feedLeaks), tracker.ImportOptions{})
	f.must(err)
	f.wantImported(report, "a 2/0/0", "b 2/0/0")
	if got := f.file(f.tagged("ВП-1")).History[0].Entered.UserName; got != planner.Name {
		t.Errorf("entered by %q, want %q", got, planner.Name)
	}
}

func TestImportsAtOnceStoreEachRowOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	var imports sync.WaitGroup
	for range 3 {
		imports.Go(func() {
			_, err := f.Import(f.ctx, tracker.Operator, sheets(feedRegister, feedLeaks), tracker.ImportOptions{})
			f.wantError(err, nil)
		})
	}
	imports.Wait()
	if got := f.file(f.tagged("ВП-1")).History; len(got) != 1 {
		t.Errorf("%d records, want 1", len(got))
	}
}
