package lifetime_test

import (
	"testing"

	"salnik/internal/lifetime"
)

func TestLogRankAgainstAnIndependentCalculation(t *testing.T) {
	// Worked in exact fractions, with the 2×2 covariance inverted directly.
	test := lifetime.LogRank([]lives{
		ages(1, 2, 2, 3, -3, 4, 5, 6, 6, 8, 9, 12), ages(2, 4, -5, 6, 7, 9, 9, 11, -12, 14), ages(5, 8, -8, 10, 12, 13, 15, -16, 17, -20), nil,
	})
	near(t, "χ²", test.ChiSquare.Value, 13.79786563, 1e-7)
	near(t, "p", test.ChiSquare.P, 0.001008861497, 1e-7)
	for g, want := range []float64{4.875002538, 7.337480449, 13.78751701} {
		near(t, "expected", test.Standings[g].Expected, want, 1e-7)
	}
	if test.ChiSquare.Degrees != 2 || test.Standings[0].Observed != 11 || test.Standings[3].Verdict != lifetime.TooLittleData {
		t.Errorf("got %+v", test)
	}
}

func TestLikeGroupsSeldomDiffer(t *testing.T) {
	for _, c := range []struct{ groups, sets int }{{2, 40}, {6, 40}, {20, 5}} {
		r, alarms := seeded(7), 0
		for range 1000 {
			groups := make([]lives, c.groups)
			for g := range groups {
				groups[g] = watched(r, c.sets, 1.5, 2000, 0)
			}
			if lifetime.LogRank(groups).Verdict == lifetime.Differs {
				alarms++
			}
		}
		t.Logf("%+v: %d false alarms in 1000", c, alarms)
		if alarms > 70 || (c.sets == 40 && alarms < 30) {
			t.Errorf("%+v: %d false alarms in 1000", c, alarms)
		}
	}
}

func TestVerdicts(t *testing.T) {
	usual := watched(seeded(8), 200, 2, 2000, 0)
	for name, c := range map[string]struct {
		groups       []lives
		whole, first lifetime.Verdict
	}{
		"one group":         {[]lives{usual}, lifetime.TooLittleData, lifetime.TooLittleData},
		"four failures":     {[]lives{ages(1, 2, 3, 4), ages(-9, -9, -9)}, lifetime.TooLittleData, lifetime.TooLittleData},
		"two young sets":    {[]lives{ages(-200, -300), usual}, lifetime.TooLittleData, lifetime.TooLittleData},
		"alike":             {[]lives{usual, usual}, lifetime.WithinChance, lifetime.WithinChance},
		"a small bad batch": {[]lives{ages(20, 30, 40, 50, 60), usual, usual}, lifetime.Differs, lifetime.Shorter},
		"none ever failed":  {[]lives{ages(-1500, -1500, -1500, -1500, -1500, -1500), usual}, lifetime.Differs, lifetime.Longer},
	} {
		if test := lifetime.LogRank(c.groups); test.Verdict != c.whole || test.Standings[0].Verdict != c.first {
			t.Errorf("%s: got %+v", name, test)
		}
	}
}

func TestCompareJoinsSpellingsAndLeavesOutTheUnknown(t *testing.T) {
	spells := []*lifetime.Spell{{Supplier: "Графит", Batch: "1"}, {Supplier: "ГРАФИТ", Batch: "1"}, {Supplier: "Other", Batch: "1"}, {}}
	for i := range spells {
		spells[i].Installed = day(0)
	}
	for _, by := range []lifetime.Factor{lifetime.BySupplier, lifetime.ByBatch} {
		c := lifetime.Compare(spells, by, day(10))
		if len(c.Groups) != 2 || c.Unnamed != 1 || c.Groups[1].Life.Running != 2 || c.Verdict != lifetime.TooLittleData {
			t.Fatalf("%s: got %+v", by, c)
		}
		if name := c.Groups[1].Name; !by.Holds(name, spells[0]) || !by.Holds(name, spells[1]) || by.Holds(name, spells[2]) {
			t.Errorf("%q holds the wrong sets", name)
		}
	}
}

func TestPressureBands(t *testing.T) {
	for mpa, want := range map[float64]lifetime.PressureBand{
		6.2: lifetime.Under6MPa, 6.276: lifetime.From6To9MPa, 8.9: lifetime.From6To9MPa,
		9: lifetime.From9To14MPa, 13.9: lifetime.From9To14MPa, 14: lifetime.From14MPa,
	} {
		if got := lifetime.BandOf(&mpa); got != want {
			t.Errorf("%v MPa is %q", mpa, got)
		}
	}
}
