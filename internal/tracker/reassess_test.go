package tracker_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"
	"pgregory.net/rapid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

// The properties are seeded, and short since each step is a transaction. Flags
// on the command line still win: they are parsed later.
func init() {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "20"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
}

func TestFewerRetighteningsAllowedTurnsATighteningIntoARepacking(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v := f.valve(p, "ВП-1")
	f.record(v, start.Add(-3*day), &plant.Tightening{})
	f.record(v, start.Add(-2*day), &plant.Tightening{})
	f.record(v, start, leaking(30))
	f.wantVerdict(v, "retighten")
	p.Retightenings = new(2)
	f.must(f.SavePlant(f.ctx, tracker.Operator, p))
	f.wantVerdict(v, "replace")
	p.Version, p.Retightenings = 2, new(5)
	f.wantProblem(f.SavePlant(f.ctx, tracker.Operator, p), "retightenings_allowed", "invalid.range")
}

func TestSweepRefreshesOnlyWhatTimeHasChanged(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v := f.valve(p, "ВП-1")
	f.valve(p, "ВП-2")
	f.record(v, start, trgSet())
	f.record(v, start, dry())
	lifeEnds := start.AddDate(5, 0, 0) // NPAA 007, App. А
	for _, step := range []struct {
		now     time.Time
		swept   int
		verdict assess.Verdict
	}{
		{lifeEnds.Add(-180*day - time.Second), 0, "ok"},
		{lifeEnds.Add(-180 * day), 1, "watch"},
		{lifeEnds.Add(-time.Second), 0, "watch"},
		{lifeEnds, 1, "replace"},
		{lifeEnds.AddDate(9, 0, 0), 0, "replace"},
	} {
		f.clock.Set(step.now)
		if swept, err := f.Sweep(f.ctx); swept != step.swept || err != nil {
			t.Errorf("at %v: swept %d, %v; want %d", step.now, swept, err, step.swept)
		}
		f.wantVerdict(v, step.verdict)
	}
}

// step is one thing that someone does to a valve or its plant.
type step struct {
	Do            string
	Valve, Choice int
	DaysAgo       int
}

var steps = rapid.Custom(func(t *rapid.T) step {
	return step{
		Do:    rapid.SampledFrom([]string{"add", "add", "add", "add", "void", "correct", "edit", "retire", "settings", "wait"}).Draw(t, "do"),
		Valve: rapid.IntRange(0, 1).Draw(t, "valve"), Choice: rapid.IntRange(0, 99).Draw(t, "choice"),
		DaysAgo: rapid.SampledFrom([]int{0, 1, 10, 20, 300, 1700}).Draw(t, "days ago"),
	}
})

func someFact(kind plant.RecordKind, choice int) plant.Fact {
	switch kind {
	case plant.KindSet:
		return &plant.GlandSet{Material: plant.Materials[choice%len(plant.Materials)], LifeCycles: new(5000)}
	case plant.KindTightening:
		return &plant.Tightening{TorqueNM: new(60.0 + float64(choice))}
	case plant.KindMeasurement:
		return &plant.Measurement{StemMM: new(36 - float64(choice)/300)}
	case plant.KindCounter:
		return &plant.CounterReading{Cycles: new(100 * choice)}
	default:
		return leaking(float64(choice) / 15)
	}
}

// take does the step. Being refused, or beaten to it, is no failure.
func (f *fixture) take(s step, valves []plant.Valve) error {
	file, err := f.ValveFile(f.ctx, tracker.Operator, valves[s.Valve].ID, 1)
	if err != nil {
		return err
	}
	v, p, at := file.Valve, file.Plant, f.Now().AddDate(0, 0, -s.DaysAgo)
	switch {
	case s.Do == "edit":
		v.Medium, v.PressureMPa = plant.Media[s.Choice%4], new(float64(s.Choice)/4)
		err = f.SaveValve(f.ctx, tracker.Operator, v)
	case s.Do == "retire":
		err = f.SetRetired(f.ctx, tracker.Operator, v.ID, v.RetiredAt == nil)
	case s.Do == "settings":
		p.Retightenings, p.TimeZone = new(2+s.Choice%3), []string{"Asia/Kamchatka", "Europe/Berlin"}[s.Choice%2]
		err = f.SavePlant(f.ctx, tracker.Operator, p)
	case s.Do == "wait":
		f.clock.Advance(time.Duration(s.DaysAgo)*day + time.Duration(s.Choice)*time.Hour)
		_, err = f.Sweep(f.ctx)
	case s.Do == "add" || len(file.History) == 0:
		err = f.AddRecord(f.ctx, tracker.Operator, newRecord(v, at, someFact(plant.RecordKinds[s.Choice%len(plant.RecordKinds)], s.Choice)))
	case s.Do == "void":
		err = f.VoidRecord(f.ctx, tracker.Operator, file.History[s.Choice%len(file.History)].ID, "slip")
	default:
		old := file.History[s.Choice%len(file.History)]
		err = f.CorrectRecord(f.ctx, tracker.Operator, old.ID, "slip", newRecord(v, at, someFact(old.Fact.Kind(), s.Choice)))
	}
	if _, refused := errors.AsType[plant.Problems](err); refused || errors.Is(err, tracker.ErrEditedMeanwhile) {
		return nil
	}
	return err
}

// checkFresh compares each stored assessment with one made now from the records.
func (f *fixture) checkFresh(valves []plant.Valve) error {
	for _, v := range valves {
		var histories map[uuid.UUID][]plant.Record
		readErr := f.db.Read(f.ctx, func(tx store.Tx) (err error) {
			histories, err = tx.Histories(f.ctx, v.ID)
			return err
		})
		a, err := f.Valve(f.ctx, tracker.Operator, v.ID)
		if err := errors.Join(readErr, err); err != nil {
			return err
		}
		stored, storedErr := json.Marshal(a.Assessment)
		fresh, freshErr := json.Marshal(assess.Assess(&a.Valve, histories[v.ID], &a.Plant, f.Now()))
		if !slices.Equal(stored, fresh) || storedErr != nil || freshErr != nil {
			return errors.Join(fmt.Errorf("stored %s\nfresh %s", stored, fresh), storedErr, freshErr)
		}
	}
	return nil
}

func (f *fixture) newPair() []plant.Valve {
	p := f.plant(plant.NewID().String())
	return []plant.Valve{f.valve(p, "1"), f.valve(p, "2", func(v *plant.Valve) { v.Kind = plant.Control })}
}

func TestTheStoredAssessmentEqualsAFreshOne(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	rapid.Check(t, func(t *rapid.T) {
		f.clock.Set(start)
		valves := f.newPair()
		for _, s := range rapid.SliceOfN(steps, 10, 30).Draw(t, "steps") {
			if err := errors.Join(f.take(s, valves), f.checkFresh(valves)); err != nil {
				t.Fatalf("after %+v: %v", s, err)
			}
		}
	})
}

func TestTheStoredAssessmentIsFreshAfterWritersAtOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	valves := f.newPair()
	// A later write would hide a stale assessment, so there are many short bursts.
	for burst := range 60 {
		f.must(errors.Join(atOnce(4, func(i int) error { return f.take(steps.Example(4*burst+i), valves) })...))
		f.must(errorOf(f.Sweep(f.ctx)))
		f.must(f.checkFresh(valves))
	}
}
