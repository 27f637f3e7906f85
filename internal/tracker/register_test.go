package tracker_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func TestAValveFormSentTwiceIsStoredOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v := feedValve(p, "ВП-1")
	save := func(int) error { return f.SaveValve(f.ctx, tracker.Operator, v) }
	f.must(errors.Join(atOnce(4, save)...))
	v.Name = "Задвижка"
	f.wantError(save(0), tracker.ErrFormUsed)
	v.Version = 1
	f.must(errors.Join(atOnce(4, save)...))
	if file := f.file(v); file.Valve.Version != 2 || len(file.Revisions) != 2 {
		t.Errorf("version %d with %d revisions, want 2 of each", file.Valve.Version, len(file.Revisions))
	}
	f.wantProblem(f.SaveValve(f.ctx, tracker.Operator, feedValve(p, "bп-1")), "tag", "invalid.tag_taken")
	f.wantError(f.SaveValve(f.ctx, tracker.Operator, feedValve(plant.NewPlant("unsaved"), "1")), tracker.ErrNotFound)
}

func TestAnEditIsAuditedAndReassessed(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v, planner := f.valve(f.plant("ГРЭС"), "ВП-1"), f.actor(plant.Planner)
	f.record(v, start, leaking(2))
	f.wantVerdict(v, "watch")
	v.LeakLimitCM3Min, v.PlantID = new(1.5), f.plant("ТЭЦ").ID
	f.must(f.SaveValve(f.ctx, planner, v))
	f.wantVerdict(v, "retighten")
	file := f.file(v)
	latest := file.Revisions[0]
	if !slices.Equal(latest.Changes, []plant.Change{{Field: "leak_limit_cm3_min", After: "1.5"}}) || latest.UserName != planner.Name {
		t.Errorf("revision = %+v", latest)
	}
	if file.Plant.Name != "ГРЭС" {
		t.Errorf("the edit moved the valve to %s", file.Plant.Name)
	}
}

func TestWhatWasEditedMeanwhileIsNotOverwritten(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v, user := f.valve(p, "ВП-1"), f.actor(plant.Manager).User
	places, err := f.Places(f.ctx, tracker.Operator)
	f.must(err)
	unit := places.Units[0]
	for _, rename := range []func(string) error{
		func(name string) error { v := v; v.Name = name; return f.SaveValve(f.ctx, tracker.Operator, v) },
		func(name string) error { p := p; p.Name = name; return f.SavePlant(f.ctx, tracker.Operator, p) },
		func(name string) error { u := unit; u.Name = name; return f.SaveUnit(f.ctx, tracker.Operator, u) },
		func(name string) error { u := user; u.Name = name; return f.SaveUser(f.ctx, tracker.Operator, u, "") },
	} {
		errs := atOnce(2, func(i int) error { return rename(strings.Repeat("Я", i+1)) })
		if !slices.Contains(errs, nil) || !errors.Is(errors.Join(errs...), tracker.ErrEditedMeanwhile) {
			t.Errorf("got %v, want one edit saved and one refused", errs)
		}
	}
}

func TestAUnitIsMadeOnFirstUseAndKeepsItsSpelling(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	f.valve(p, "1")
	second := f.valve(p, "2", func(v *plant.Valve) { v.Unit = "БЛОК  1" })
	f.valve(f.plant("ТЭЦ"), "1")
	places, err := f.Places(f.ctx, tracker.Operator)
	f.must(err)
	if second.Unit != "Блок 1" || len(places.UnitsOf(p.ID)) != 1 || len(places.Units) != 2 {
		t.Errorf("the valve is in %q of %+v", second.Unit, places.Units)
	}
	f.wantProblem(f.SaveUnit(f.ctx, tracker.Operator, plant.Unit{ID: plant.NewID(), PlantID: p.ID, Name: "блок 1"}), "name", "invalid.unit_taken")
	f.wantProblem(f.SavePlant(f.ctx, tracker.Operator, plant.NewPlant("грэс")), "name", "invalid.plant_taken")
}

// findings lists each valve's tag and verdict as of a day.
func (f *fixture) findings(asOf time.Time) string {
	f.t.Helper()
	var lines []string
	f.must(f.Findings(f.ctx, tracker.Operator, asOf, func(a tracker.Assessed) error {
		lines = append(lines, a.Valve.Tag+" "+string(a.Assessment.Verdict))
		return nil
	}))
	return strings.Join(lines, ", ")
}

func TestFindingsAreAsOfTheEndOfThePlantsOwnDay(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	east := plant.NewPlant("Восток")
	east.TimeZone = "Asia/Vladivostok"
	f.must(f.SavePlant(f.ctx, tracker.Operator, east))
	before, after, west := f.valve(east, "В-2"), f.valve(east, "В-10"), f.valve(f.plant("Запад"), "З-1")
	midnight := time.Date(2026, 5, 20, 14, 0, 0, 0, time.UTC) // in Vladivostok; it is 17:00 in Moscow
	f.record(before, midnight.Add(-time.Microsecond), leaking(30))
	f.record(after, midnight, leaking(30))
	f.record(west, midnight, leaking(30))
	f.must(f.SetRetired(f.ctx, tracker.Operator, west.ID, true))

	may := func(d int) time.Time { return time.Date(2026, 5, d, 0, 0, 0, 0, time.UTC) }
	for asOf, want := range map[time.Time]string{
		may(19): "В-2 unknown, В-10 unknown, З-1 unknown",
		may(20): "В-2 retighten, В-10 unknown, З-1 retighten",
		may(21): "В-2 retighten, В-10 retighten, З-1 retighten",
		{}:      "В-2 retighten, В-10 retighten",
	} {
		if got := f.findings(asOf); got != want {
			t.Errorf("as of %v: %s, want %s", asOf, got, want)
		}
	}
}

func TestARetiredValveKeepsItsRecordsAndCanComeBack(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	f.record(v, start, leaking(30))
	for _, step := range []struct {
		retired         bool
		listed, version int
	}{{true, 0, 2}, {true, 0, 2}, {false, 1, 3}} {
		f.must(f.SetRetired(f.ctx, tracker.Operator, v.ID, step.retired))
		list, err := f.ListValves(f.ctx, tracker.Operator, tracker.ValveFilter{Work: true}, tracker.Order{}, 1)
		f.must(err)
		if version := f.assessed(v.ID).Valve.Version; list.Page.Total != step.listed || list.Counts.All() != step.listed || version != step.version {
			t.Errorf("%+v: %d listed, version %d", step, list.Page.Total, version)
		}
		f.wantRecords(v, 1)
	}
}
