package tracker_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// atOnce runs do n times concurrently, and returns what each returned.
func atOnce(n int, do func(i int) error) []error {
	errs := make([]error, n)
	var all sync.WaitGroup
	for i := range n {
		all.Go(func() { errs[i] = do(i) })
	}
	all.Wait()
	return errs
}

func (f *fixture) wantRecords(v plant.Valve, want int) {
	f.t.Helper()
	if got := f.file(v).Page.Total; got != want {
		f.t.Errorf("%s has %d records, want %d", v.Tag, got, want)
	}
}

func TestARecordSentTwiceIsStoredOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	for name, at := range map[string]func() time.Time{
		"past":           func() time.Time { return start.Add(-day) },
		"left open":      func() time.Time { return time.Time{} },
		"a little ahead": func() time.Time { return f.Now().Add(3 * time.Minute) },
		"too fine":       func() time.Time { return start.Add(-day + time.Nanosecond) },
	} {
		v := f.valve(p, name)
		r := newRecord(v, at(), nil)
		send := func(cm3Min float64) error {
			sent := r
			sent.Fact = leaking(cm3Min)
			return f.AddRecord(f.ctx, tracker.Operator, sent)
		}
		errs := atOnce(6, func(int) error { return send(2) })
		for _, wait := range []time.Duration{time.Minute, time.Hour} {
			f.clock.Advance(wait)
			errs = append(errs, send(2))
		}
		if err := errors.Join(errs...); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		f.wantError(send(5), tracker.ErrFormUsed)
		f.wantRecords(v, 1)
	}
}

func TestTheIDOfAnotherValvesRecordIsRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	first, second := f.valve(p, "ВП-1"), f.valve(p, "ВП-2")
	r := f.record(first, start, leaking(30))
	before := f.assessed(second.ID).Assessment.Verdict
	r.ValveID = second.ID
	f.wantError(f.AddRecord(f.ctx, tracker.Operator, r), tracker.ErrFormUsed)
	f.wantRecords(second, 0)
	f.wantVerdict(second, before)
}

func TestImpossibleRecordsAreRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	f.record(v, start, trgSet())
	add := func(at time.Time, fact plant.Fact) error {
		return f.AddRecord(f.ctx, tracker.Operator, newRecord(v, at, fact))
	}
	f.wantProblem(add(start.Add(time.Hour), dry()), "inspected_at", "invalid.future")
	f.wantProblem(add(start, &plant.Inspection{State: plant.Dry, Leak: new(1.0), LeakUnit: units.CM3Min}), "leak", "invalid.dry_with_rate")
	f.wantProblem(add(start, &plant.Measurement{StemMM: new(53.0)}), "stem_measured_mm", "invalid.stem_wider")
	f.wantProblem(add(start, trgSet()), "installed_at", "invalid.second_set")
	f.wantError(f.AddRecord(f.ctx, tracker.Operator, newRecord(plant.Valve{ID: plant.NewID()}, start, dry())), tracker.ErrNotFound)
	f.wantRecords(v, 1)
}

func TestAVoidedRecordStaysButStopsCounting(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v, planner := f.valve(f.plant("ГРЭС"), "ВП-1"), f.actor(plant.Planner)
	f.record(v, start.Add(-day), dry())
	leak := f.record(v, start, leaking(30))
	for _, blank := range []string{"", " \t "} {
		f.wantProblem(f.VoidRecord(f.ctx, planner, leak.ID, blank), "reason", "invalid.required")
	}
	f.wantVerdict(v, "retighten")

	f.must(errors.Join(atOnce(4, func(int) error { return f.VoidRecord(f.ctx, planner, leak.ID, " не та арматура") })...))
	f.wantVerdict(v, "ok")
	file := f.file(v)
	if void := file.History[0].Void; len(file.Recent) != 1 || void == nil || void.Reason != "не та арматура" || void.UserName != planner.Name {
		t.Errorf("void = %+v, with %d records standing", void, len(file.Recent))
	}
	f.wantProblem(f.VoidRecord(f.ctx, planner, leak.ID, "another reason"), "", "error.already_void")
	f.wantError(f.VoidRecord(f.ctx, planner, plant.NewID(), "slip"), tracker.ErrNotFound)
}

func TestACorrectionVoidsAndAddsOrDoesNeither(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	earlier := f.record(v, start.Add(-day), dry())
	wrong := f.record(v, start, leaking(30))
	correct := func(r plant.Record) error { return f.CorrectRecord(f.ctx, tracker.Operator, wrong.ID, "slip", r) }

	f.wantProblem(correct(newRecord(v, start, leaking(-1))), "leak", "invalid.range")
	f.wantError(correct(wrong), tracker.ErrFormUsed)
	f.wantError(correct(earlier), tracker.ErrFormUsed)
	if f.file(v).History[0].Void != nil {
		t.Fatal("a refused correction voided the record")
	}

	right := newRecord(v, start, leaking(3))
	f.must(correct(right))
	f.must(correct(right))
	f.wantProblem(correct(newRecord(v, start, leaking(2))), "", "error.already_void")
	f.wantVerdict(v, "watch")
	f.wantRecords(v, 3)
	stored, _, err := f.Record(f.ctx, tracker.Operator, right.ID)
	f.must(err)
	if stored.Replaces == nil || *stored.Replaces != wrong.ID {
		t.Errorf("the correction replaces %v, want %v", stored.Replaces, wrong.ID)
	}
}

func TestOfTwoCorrectionsAtOnceOneIsKept(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	wrong := f.record(v, start, trgSet())
	kept := 0
	for _, err := range atOnce(4, func(int) error {
		return f.CorrectRecord(f.ctx, tracker.Operator, wrong.ID, "slip", newRecord(v, start, trgSet()))
	}) {
		if err == nil {
			kept++
		} else {
			f.wantProblem(err, "", "error.already_void")
		}
	}
	if kept != 1 {
		t.Errorf("%d corrections were kept", kept)
	}
	f.wantRecords(v, 2)
}

func TestDropsKeepTheSizeTheyWereEnteredWith(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v := f.valve(p, "ВП-1")
	sixtyDrops := func() plant.Fact { return &plant.Inspection{Leak: new(60.0), LeakUnit: units.DropsMin} }
	f.record(v, start.Add(-day), sixtyDrops()) // 60 × 0.05 is the limit itself
	p.DropCM3 = new(0.06)
	f.must(f.SavePlant(f.ctx, tracker.Operator, p))
	f.wantVerdict(v, "watch")
	f.record(v, start, sixtyDrops())
	f.wantVerdict(v, "retighten")
}

func TestHistoryIsPagedLatestFirst(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	for i := range 83 {
		f.record(v, start.AddDate(0, 0, -(i*7%83)), dry())
	}
	for _, want := range []struct{ asked, shown, records, daysAgo int }{{-1, 1, 20, 0}, {2, 2, 20, 20}, {4, 4, 20, 60}, {99, 5, 3, 80}} {
		file, err := f.ValveFile(f.ctx, tracker.Operator, v.ID, want.asked)
		f.must(err)
		if file.Page.Number != want.shown || len(file.History) != want.records {
			t.Fatalf("page %d is %+v with %d records", want.asked, file.Page, len(file.History))
		}
		for i, r := range file.History {
			if !r.At.Equal(start.AddDate(0, 0, -want.daysAgo-i)) {
				t.Errorf("page %d, record %d is of %v", want.asked, i, r.At)
			}
		}
	}
}
