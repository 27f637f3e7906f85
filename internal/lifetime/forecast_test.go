package lifetime_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
)

func TestForecastCoversWhatThenHappens(t *testing.T) {
	for _, c := range []struct {
		seals             int
		shape, now, until float64
	}{{40, 2, 800, 1165}, {200, 2, 1500, 1865}, {60, 0.8, 1500, 3000}} {
		r := seeded(9)
		var runs, hits, expected, happened float64
		for range 300 {
			spells, later := fleet(r, c.seals, c.shape, c.now, c.until)
			if f := lifetime.Predict(spells, spells, lifetime.ByMaterial, day(c.now), day(c.until)).Total.Failures; f != nil {
				runs, expected, happened = runs+1, expected+f.Expected, happened+float64(later)
				if f.Low <= later && later <= f.High {
					hits++
				}
			}
		}
		t.Logf("%+v: covers %.1f%%, expected/happened %.3f", c, 100*hits/runs, expected/happened)
		near(t, "coverage", hits/runs, 0.955, 0.04)
		if c.seals > 40 {
			near(t, "the forecast", expected, happened, 0.05)
		}
	}
}

// exponential is a history whose ages are the quantiles of a constant rate of 1 in 1000 days.
func exponential() []*lifetime.Spell {
	spells := make([]*lifetime.Spell, 4000)
	for i := range spells {
		end := day(-1000 * math.Log((float64(i)+0.5)/4000))
		spells[i] = &lifetime.Spell{Installed: day(0), Ended: &end, Outcome: lifetime.Failure, Material: plant.TRGRings}
	}
	return spells
}

func TestForecastCountsSuccessorsAndKeepsCalendarLifeApart(t *testing.T) {
	due := &lifetime.Spell{Installed: day(9000), LifeEnds: new(day(12000)), Material: plant.TRGRings, RingOuterMM: 52, RingInnerMM: 36}
	other := &lifetime.Spell{Installed: day(9990), LifeEnds: new(day(12001)), Material: plant.AGI}
	running := append(slices.Repeat([]*lifetime.Spell{due}, 10), other)
	f := lifetime.Predict(exponential(), running, lifetime.ByRingSize, day(10000), day(12000))
	// At a constant rate, failures are Poisson whatever the age: 2 for each seal.
	sized := f.Groups[1]
	near(t, "failures", sized.Failures.Expected, 20, 0.002)
	near(t, "repackings", sized.Repackings.Expected, 20+10*math.Exp(-2), 0.002)
	near(t, "all failures", f.Total.Failures.Expected, 22, 0.002)
	if sized.Name != "52×36" || sized.Failures.Low != 12 || sized.Failures.High != 29 || f.Total.LifeEnds != 10 || f.Total.Sets != 11 ||
		!slices.Equal(f.Pooled, []plant.Material{plant.AGI}) {
		t.Errorf("got %+v, %+v", f, sized.Failures)
	}
	if !reflect.DeepEqual(f, lifetime.Predict(exponential(), running, lifetime.ByRingSize, day(10000), day(12000))) {
		t.Error("a second forecast differs")
	}
	past := lifetime.Predict(exponential(), running, lifetime.ByRingSize, day(10000), day(9999))
	far := lifetime.Predict(exponential(), running, lifetime.ByRingSize, day(10000), day(90000))
	unfitted := lifetime.Predict(running, running, lifetime.ByRingSize, day(10000), day(12000))
	if *past.Total.Failures != (lifetime.Count{}) || far.Obstacle != lifetime.TooFar ||
		unfitted.Obstacle != lifetime.TooFewFailures || unfitted.Total.Failures != nil || unfitted.Total.LifeEnds != 10 {
		t.Errorf("got %+v, %+v and %+v", past, far, unfitted)
	}
}

func TestOddSpellsGiveFiniteAnswers(t *testing.T) {
	r, odd := seeded(10), []float64{0, 0, 0.001, 1, 100, 100, 101, 3000}
	for range 500 {
		spells := make([]*lifetime.Spell, r.IntN(14))
		for i := range spells {
			spells[i] = &lifetime.Spell{Installed: day(-odd[r.IntN(len(odd))]), Supplier: string(rune('A' + i%2))}
			if r.IntN(4) > 0 {
				spells[i].Ended, spells[i].LeakFound, spells[i].Outcome = new(day(0)), new(day(0)), lifetime.Failure
			}
		}
		f := lifetime.Predict(spells, spells, lifetime.BySupplier, day(0), day(odd[r.IntN(len(odd))]))
		finite(t, []any{lifetime.Analyse(spells, day(0)), lifetime.Compare(spells, lifetime.BySupplier, day(0)), f})
	}
}

func Benchmark300000Spells(b *testing.B) {
	spells, _ := fleet(seeded(11), 125000, 2, 3300, 3300)
	spells = spells[:300000]
	for name, run := range map[string]func(){
		"Analyse": func() { lifetime.Analyse(spells, day(3300)) },
		"Compare": func() { lifetime.Compare(spells, lifetime.BySupplier, day(3300)) },
		"Predict": func() { lifetime.Predict(spells, spells, lifetime.ByRingSize, day(3300), day(3665)) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run()
			}
		})
	}
}
