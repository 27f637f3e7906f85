package lifetime

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
)

// Verdict is what a comparison comes to.
type Verdict string

// The verdicts. A comparison as a whole Differs; a group lasts Longer or
// Shorter than the others taken together.
const (
	Differs       Verdict = "differs"
	Longer        Verdict = "longer"
	Shorter       Verdict = "shorter"
	WithinChance  Verdict = "within_chance"
	TooLittleData Verdict = "too_little_data"
)

// Standing is one group against all the others.
type Standing struct {
	Observed int `json:"observed"`
	// Expected is its share of the failures if all groups lasted alike.
	Expected float64 `json:"expected"`
	// P is adjusted for the number of groups, by Holm's method.
	P       float64 `json:"p"`
	Verdict Verdict `json:"verdict"`
}

// ChiSquare is the k-sample log-rank statistic.
type ChiSquare struct {
	Value   float64 `json:"value"`
	Degrees int     `json:"degrees"`
	P       float64 `json:"p"`
}

// LogRankTest says whether groups differ by more than chance.
type LogRankTest struct {
	Verdict Verdict `json:"verdict"`
	// P is what the verdict rests on: ChiSquare's if every group expects
	// MinFailures, else the least of the groups'. It is nil with TooLittleData.
	P *float64 `json:"p"`
	// ChiSquare is nil if nothing can be compared, or with over 50 groups.
	ChiSquare *ChiSquare `json:"chi_square"`
	// Standings are in the order of the groups.
	Standings []Standing `json:"-"`
}

// maxJoint bounds the covariance matrix, whose cost is the square of the groups.
const maxJoint = 50

// LogRank compares groups of exact and right-censored lives.
func LogRank(groups [][]Observation) LogRankTest {
	t := tallyGroups(groups)
	test := LogRankTest{Verdict: TooLittleData, Standings: t.standings, ChiSquare: t.chiSquare()}
	var tested []*Standing
	large := 0
	for g := range t.standings {
		s := &t.standings[g]
		s.P, s.Verdict = 1, TooLittleData
		if t.failures < MinFailures || t.variance[g] <= 0 {
			continue
		}
		s.P, tested = t.againstRest(g), append(tested, s)
		if s.Expected >= MinFailures {
			large++
		}
	}
	if len(tested) < 2 {
		return test
	}
	p := holm(tested)
	if large == len(tested) && test.ChiSquare != nil {
		p = test.ChiSquare.P
	}
	if p < alpha {
		test.Verdict, test.P = Differs, &p
	} else if large >= 2 {
		test.Verdict, test.P = WithinChance, &p
	}
	for _, s := range tested {
		switch apart := test.Verdict == Differs && s.P < alpha; {
		case apart && float64(s.Observed) > s.Expected:
			s.Verdict = Shorter
		case apart:
			s.Verdict = Longer
		case s.Expected >= MinFailures && test.Verdict != TooLittleData:
			s.Verdict = WithinChance
		}
	}
	return test
}

// holm adjusts the groups' P for their number, and returns the least.
func holm(tested []*Standing) float64 {
	slices.SortStableFunc(tested, func(a, b *Standing) int { return cmp.Compare(a.P, b.P) })
	if len(tested) == 2 {
		// Each against the other is one test, not two.
		tested[0].P = tested[1].P
		return tested[0].P
	}
	floor := 0.0
	for i, s := range tested {
		floor = max(floor, min(1, s.P*float64(len(tested)-i)))
		s.P = floor
	}
	return tested[0].P
}

// tally is the sums over the ages at which something failed.
type tally struct {
	failures  int
	standings []Standing
	variance  []float64
	// joint is the covariance of observed less expected, if it is kept.
	joint *mat.SymDense
}

func tallyGroups(groups [][]Observation) tally {
	type exit struct {
		Observation
		group int
	}
	k := len(groups)
	t := tally{standings: make([]Standing, k), variance: make([]float64, k)}
	if k >= 2 && k <= maxJoint {
		t.joint = mat.NewSymDense(k, nil)
	}
	var exits []exit
	atRisk, n := make([]float64, k), 0.0
	for g, group := range groups {
		s := pointSample(group)
		lives, failures := s.counts()
		atRisk[g], t.standings[g].Observed = float64(lives), failures
		n, t.failures = n+float64(lives), t.failures+failures
		for _, o := range s {
			exits = append(exits, exit{o, g})
		}
	}
	slices.SortFunc(exits, func(a, b exit) int { return cmp.Compare(a.From, b.From) })
	for len(exits) > 0 {
		tied, d := 0, 0.0
		for ; tied < len(exits) && exits[tied].From == exits[0].From; tied++ {
			if !exits[tied].censored() {
				d += float64(exits[tied].Count)
			}
		}
		if d > 0 {
			t.add(atRisk, n, d)
		}
		for _, e := range exits[:tied] {
			atRisk[e.group] -= float64(e.Count)
			n -= float64(e.Count)
		}
		exits = exits[tied:]
	}
	return t
}

// add takes in d failures among n at risk, by the hypergeometric law.
func (t *tally) add(atRisk []float64, n, d float64) {
	weight := d * (n - d) / max(n-1, 1) / (n * n)
	for g, own := range atRisk {
		t.standings[g].Expected += d * own / n
		t.variance[g] += weight * own * (n - own)
		if t.joint == nil {
			continue
		}
		t.joint.SetSym(g, g, t.variance[g])
		for h := range g {
			t.joint.SetSym(h, g, t.joint.At(h, g)-weight*own*atRisk[h])
		}
	}
}

func (t *tally) excess(g int) float64 {
	return float64(t.standings[g].Observed) - t.standings[g].Expected
}

// chiSquare inverts the covariance by its eigenvalues, so that a group never
// at risk costs a degree of freedom and no more.
func (t *tally) chiSquare() *ChiSquare {
	var eigen mat.EigenSym
	if t.joint == nil || !eigen.Factorize(t.joint, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var c ChiSquare
	values := eigen.Values(nil)
	least := 1e-11 * slices.Max(values)
	for i, value := range values {
		if value <= least {
			continue
		}
		along := 0.0
		for g := range values {
			along += vectors.At(g, i) * t.excess(g)
		}
		c.Value += along * along / value
		c.Degrees++
	}
	if c.Degrees == 0 {
		return nil
	}
	c.P = mathext.GammaIncRegComp(float64(c.Degrees)/2, c.Value/2)
	return &c
}

// againstRest is the two-sided p of one group against the others. Where either
// side expects few failures the normal law would cry wolf, so the binomial
// tail of the group's share stands in for it.
func (t *tally) againstRest(g int) float64 {
	all, observed, expected := float64(t.failures), float64(t.standings[g].Observed), t.standings[g].Expected
	if min(expected, all-expected) >= MinFailures {
		return math.Erfc(math.Abs(t.excess(g)) / math.Sqrt(2*t.variance[g]))
	}
	if observed < expected {
		observed, expected = all-observed, all-expected
	}
	if observed == 0 {
		return 1
	}
	return min(1, 2*mathext.RegIncBeta(observed, all-observed+1, min(max(expected/all, 0), 1)))
}
