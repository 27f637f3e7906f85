package tracker_test

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func (f *fixture) life(actor tracker.Actor, place uuid.UUID) tracker.Reliability {
	f.t.Helper()
	r, err := f.Reliability(f.ctx, actor, tracker.ReliabilityQuery{Place: place})
	f.must(err)
	return r
}

func (f *fixture) unitIDOf(v plant.Valve) uuid.UUID {
	f.t.Helper()
	places, err := f.Places(f.ctx, tracker.Operator)
	f.must(err)
	return places.Units[slices.IndexFunc(places.Units, func(u plant.Unit) bool { return u.PlantID == v.PlantID && u.Name == v.Unit })].ID
}

func setAfter(why plant.Removal, supplier string) *plant.GlandSet {
	set := trgSet()
	set.Removal, set.Supplier = why, supplier
	return set
}

func TestStoredSpellsFollowTheRecords(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p, admin := f.plant("ТЭЦ"), f.actor(plant.Admin)
	v := f.valve(p, "ВП-1")
	var history []plant.Record
	want := func(after string, sets, failures int, exposure float64) {
		t.Helper()
		life := f.life(admin, uuid.Nil).ServiceLife
		if life.Sets != sets || life.Failures != failures || math.Abs(life.MTBF.ExposureDays-exposure) > 1e-9 {
			t.Errorf("after %s: %d sets, %d failures, %v days; want %d, %d, %v", after, life.Sets, life.Failures, life.MTBF.ExposureDays, sets, failures, exposure)
		}
		list, err := f.ListSets(f.ctx, admin, tracker.SetFilter{}, 1)
		f.must(err)
		file := f.file(v)
		fresh := lifetime.Spells(&file.Valve, history, &p, start)
		slices.Reverse(fresh)
		if !slices.EqualFunc(list.Sets, fresh, func(a tracker.ListedSet, b *lifetime.Spell) bool {
			a.ToWallClock(p.Zone())
			b.ToWallClock(p.Zone())
			return reflect.DeepEqual(&a.Spell, b)
		}) {
			t.Errorf("after %s the stored spells are not the fresh ones: %+v", after, list.Sets)
		}
	}
	void := func(r plant.Record) {
		f.must(f.VoidRecord(f.ctx, admin, r.ID, "a mistake"))
		history = slices.DeleteFunc(history, func(other plant.Record) bool { return other.ID == r.ID })
	}
	first := f.record(v, start.Add(-1000*day), setAfter("", "A"))
	leak := f.record(v, start.Add(-901*day), leaking(50))
	second := f.record(v, start.Add(-900*day), setAfter("", "A"))
	history = []plant.Record{first, f.record(v, start.Add(-950*day), dry()), leak, second}
	want("a repacking of a leaking gland", 2, 1, 1000)

	void(leak)
	want("the leak is voided", 2, 0, 1000)

	corrected := newRecord(v, start.Add(-800*day), setAfter(plant.RemovedDamaged, "B"))
	f.must(f.CorrectRecord(f.ctx, admin, second.ID, "wrong day", corrected))
	history[len(history)-1] = corrected
	want("the repacking is corrected", 2, 1, 1000)

	void(first)
	want("the first set is voided", 1, 0, 800)

	edited := f.file(v).Valve
	edited.Unit, edited.PressureMPa = "Блок 2", new(8.0)
	f.must(f.SaveValve(f.ctx, admin, edited))
	want("the valve is edited", 1, 0, 800)
	if was, is := f.life(admin, f.unitIDOf(v)).ServiceLife.Sets, f.life(admin, f.unitIDOf(edited)).ServiceLife.Sets; was != 0 || is != 1 {
		t.Errorf("the old unit has %d sets and the new one %d", was, is)
	}

	f.must(f.SetRetired(f.ctx, admin, v.ID, true))
	want("the valve is retired", 1, 0, 800)

	f.must(f.SetRetired(f.ctx, admin, v.ID, false))
	void(corrected)
	want("every set is voided", 0, 0, 0)
}

func TestLifeAnalysisKeepsToTheActorsPlants(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	home, other := f.plant("ТЭЦ"), f.plant("ГРЭС")
	f.record(f.valve(home, "ВП-1"), start.Add(-100*day), setAfter("", "Own"))
	secret := f.valve(other, "ВП-2")
	for i := range 8 {
		f.record(secret, start.Add(-3000*day).AddDate(0, 0, 40*i*i), setAfter(plant.RemovedLeaking, "Secret"))
	}
	// The company's answer comes first, so that it is the one held in memory.
	if all := f.life(tracker.Operator, uuid.Nil); all.ServiceLife.Sets != 9 || all.Forecast.Total.Repackings == nil {
		t.Fatalf("the company has %d sets, and the forecast %+v", all.ServiceLife.Sets, all.Forecast.Total)
	}
	local := f.actor(plant.Manager)
	local.Role, local.Grants = "", []plant.Grant{{PlantID: home.ID, Role: plant.Manager}}
	past, err := f.ReliabilityAsOf(f.ctx, local, home.DayOf(start), "", home.DayOf(start.Add(day)))
	f.must(err)
	for _, r := range []tracker.Reliability{f.life(local, uuid.Nil), past} {
		if r.ServiceLife.Sets != 1 || len(r.Comparison.Groups) != 1 || len(r.Places.Plants) != 1 || r.Forecast.Total.Repackings != nil {
			t.Errorf("the other plant shows in %+v", r)
		}
	}
	list, err := f.ListSets(f.ctx, local, tracker.SetFilter{By: lifetime.BySupplier, Group: "Secret"}, 1)
	if f.must(err); list.Page.Total != 0 {
		t.Errorf("%d of the other plant's sets are listed", list.Page.Total)
	}
	for _, place := range []uuid.UUID{other.ID, f.unitIDOf(secret)} {
		_, err = f.Reliability(f.ctx, local, tracker.ReliabilityQuery{Place: place})
		f.wantError(err, tracker.ErrNotFound)
		_, err = f.ListSets(f.ctx, local, tracker.SetFilter{Place: place}, 1)
		f.wantError(err, tracker.ErrNotFound)
	}
	_, err = f.Reliability(f.ctx, tracker.Actor{}, tracker.ReliabilityQuery{})
	f.wantError(err, tracker.ErrForbidden)
}

func TestAnAnalysisLeavesMemoryOnceNobodyAsksForIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.record(f.valve(f.plant("ТЭЦ"), "ВП-1"), start.Add(-100*day), setAfter("", "A"))
	first := f.life(tracker.Operator, uuid.Nil).Comparison.Groups
	for _, c := range []struct {
		pause time.Duration
		kept  bool
	}{{4 * time.Minute, true}, {4 * time.Minute, true}, {5 * time.Minute, false}} {
		f.clock.Advance(c.pause)
		_, err := f.Sweep(f.ctx)
		f.must(err)
		again := f.life(tracker.Operator, uuid.Nil).Comparison.Groups
		if kept := &again[0] == &first[0]; kept != c.kept || !reflect.DeepEqual(again, first) {
			t.Errorf("after a pause of %v: kept %v, and %+v; want %v, and %+v", c.pause, kept, again, c.kept, first)
		}
	}
}
