package lifetime_test

import (
	"math"
	"testing"

	"salnik/internal/lifetime"
)

func TestKaplanMeierWithTies(t *testing.T) {
	// By hand: 2 of 6 fail at 2 and 1 of 3 at 5, so S = 4/9 and Σ = 1/12 + 1/6.
	curve := lifetime.KaplanMeier(ages(2, 2, -2, 5, -7, 9))
	step := curve.At(8)
	near(t, "survival", step.Survival, 4.0/9, 1e-12)
	near(t, "error", step.StdErr, 2.0/9, 1e-12)
	near(t, "low", step.Low, 0.066186751, 1e-6)
	near(t, "high", step.High, 0.78490837, 1e-6)
	if curve.At(1.9).Survival != 1 || curve.At(9).Survival != 0 || curve.At(9).High != step.High || curve.UntilDays != 9 {
		t.Errorf("got %+v", curve)
	}
}

func TestTurnbull(t *testing.T) {
	// The likelihood p·1·q² of (0,2] and (3,5] is greatest at p = 1/3.
	falls := lifetime.Turnbull(lives{lifetime.Between(0, 2), lifetime.Between(1, 5), lifetime.Between(3, 6), lifetime.Between(2, 7)})
	if len(falls) != 2 || falls[0].FromDays != 1 || falls[0].ToDays != 2 || falls[1].FromDays != 3 || falls[1].ToDays != 5 {
		t.Fatalf("got %+v", falls)
	}
	near(t, "survival", falls[0].Survival, 2.0/3, 1e-6)

	exact := append(watched(seeded(1), 300, 1.5, 2000, 0), ages(0, 100, 100, -100)...)
	falls, curve := lifetime.Turnbull(exact), lifetime.KaplanMeier(exact)
	for i, step := range curve.Steps {
		near(t, "against Kaplan-Meier", 1+falls[i].Survival, 1+step.Survival, 1e-5)
	}
	for _, fall := range lifetime.Turnbull(watched(seeded(2), 10000, 2, 4000, 200)) {
		near(t, "against the true law", 1+fall.Survival, 1+math.Exp(-fall.ToDays*fall.ToDays/1e6), 0.04)
	}
}

func TestMTBFLimits(t *testing.T) {
	none := lifetime.MeanTimeBetweenFailures(ages(-400, -600))
	near(t, "the bound with no failure", *none.AtLeastDays, 1000/math.Log(20), 1e-9)
	four := lifetime.MeanTimeBetweenFailures(ages(1, 2, 3, 4, -990))
	if none.Days != nil || *four.Days != 250 || four.Interval != nil {
		t.Errorf("got %+v and %+v", none, four)
	}
	// χ² tables: 23.337 at 0.975 with 12 degrees, 3.247 at 0.025 with 10.
	five := lifetime.MeanTimeBetweenFailures(ages(1, 2, 3, 4, 5, -985)).Interval
	near(t, "low", five.Low, 2000/23.337, 1e-4)
	near(t, "high", *five.High, 2000/3.247, 1e-4)
}

func TestWeibullRecoversKnownParameters(t *testing.T) {
	for _, shape := range []float64{0.6, 1, 3.5} {
		for _, round := range []float64{0, 200} {
			fit, _ := lifetime.FitWeibull(watched(seeded(3), 10000, shape, 3000, round))
			near(t, "shape", fit.Shape.Value, shape, 0.04)
			near(t, "scale", fit.ScaleDays.Value, 1000, 0.06)
			near(t, "survival at B10", fit.Survival(fit.B10Days.Value), 0.9, 1e-9)
			near(t, "survival at the median", fit.Survival(fit.MedianDays.Value), 0.5, 1e-9)
		}
	}
}

func TestIntervalsCoverTheTruth(t *testing.T) {
	const shape = 1.8
	quantile := func(p float64) float64 { return 1000 * math.Pow(-math.Log(1-p), 1/shape) }
	for _, c := range []struct {
		name           string
		sets, runs     int
		longest, round float64
	}{
		{"5 sets, all failed", 5, 1000, 1e9, 0},
		{"about 7 failures in 40", 40, 1000, 750, 0},
		{"about 30 failures in 60", 60, 1000, 1800, 0},
		{"about 13 leaks in 30, by rounds", 30, 1000, 1800, 200},
		{"about 550 failures in 1000", 1000, 400, 2000, 0},
	} {
		r, fits, hits := seeded(4), 0.0, [4]float64{}
		for range c.runs {
			fit, _ := lifetime.FitWeibull(watched(r, c.sets, shape, c.longest, c.round))
			if fit == nil {
				continue
			}
			fits++
			for i, hit := range []bool{
				covers(fit.Shape, shape), covers(fit.ScaleDays, 1000), covers(fit.B10Days, quantile(0.1)), covers(fit.MedianDays, quantile(0.5)),
			} {
				if hit {
					hits[i]++
				}
			}
		}
		for i, name := range []string{"shape", "scale", "B10", "median"} {
			t.Logf("%s: %s %.1f%%", c.name, name, 100*hits[i]/fits)
			near(t, c.name+": coverage of "+name, hits[i]/fits, 0.955, 0.035)
		}
	}
}

func TestBandAndMTBFCoverTheTruth(t *testing.T) {
	r, band, mtbf := seeded(5), 0.0, 0.0
	for range 2000 {
		all := watched(r, 60, 1, 2000, 0)
		if step := lifetime.KaplanMeier(all).At(500); step.Low <= math.Exp(-0.5) && math.Exp(-0.5) <= step.High {
			band++
		}
		if covers(*lifetime.MeanTimeBetweenFailures(all).Interval, 1000) {
			mtbf++
		}
	}
	t.Logf("band %.1f%%, MTBF %.1f%%", band/20, mtbf/20)
	near(t, "the band's coverage", band/2000, 0.955, 0.02)
	near(t, "MTBF's coverage", mtbf/2000, 0.955, 0.02)
}

func TestWhenThereIsNoFit(t *testing.T) {
	for name, c := range map[string]struct {
		lives lives
		want  lifetime.Obstacle
	}{
		"no data":           {nil, lifetime.TooFewFailures},
		"no failures":       {ages(-1, -2, -3, -4, -5, -6), lifetime.TooFewFailures},
		"four failures":     {ages(1, 2, 3, 4, -5), lifetime.TooFewFailures},
		"five failures":     {ages(1, 2, 3, 4, 5), ""},
		"all tied":          {ages(7, 7, 7, 7, 7, -3), lifetime.NoSpread},
		"tied but outlived": {ages(7, 7, 7, 7, 7, -30), ""},
		"all zero":          {ages(0, 0, 0, 0, 0), lifetime.NoSpread},
		"one zero":          {ages(0, 20, 30, 40, 50), ""},
		"one look at all":   {lives{{From: 0, To: 9, Count: 6}, {From: 9, To: math.Inf(1), Count: 6}}, lifetime.NoSpread},
	} {
		if fit, got := lifetime.FitWeibull(c.lives); got != c.want || (fit == nil) != (got != "") {
			t.Errorf("%s: got %v, %q", name, fit, got)
		}
	}
}

func TestAnyInputGivesFiniteAnswers(t *testing.T) {
	r := seeded(6)
	odd := []float64{0, 0, 1e-300, 1e-9, 1, 1, 1 + 1e-9, 1.001, 2, 365, 366, 1e5, 1e15, 1e300, -1, math.Inf(1), math.Inf(1), math.NaN()}
	for range 3000 {
		all := make(lives, r.IntN(14))
		for i := range all {
			all[i] = lifetime.Observation{From: odd[r.IntN(len(odd))], To: odd[r.IntN(len(odd))], Count: []int{0, 1, 1, 5, 100000}[r.IntN(5)]}
			if r.IntN(3) == 0 {
				all[i].To = all[i].From
			}
		}
		fit, _ := lifetime.FitWeibull(all)
		test := lifetime.LogRank([]lives{all[:len(all)/3], all[len(all)/3:], nil})
		finite(t, []any{fit, lifetime.KaplanMeier(all), lifetime.Turnbull(all), lifetime.MeanTimeBetweenFailures(all), test, test.Standings})
		if fit != nil && !(covers(fit.Shape, fit.Shape.Value) && covers(fit.B10Days, fit.B10Days.Value)) {
			t.Fatalf("%v gives %+v", all, fit)
		}
	}
}
