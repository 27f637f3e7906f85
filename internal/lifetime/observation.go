// Package lifetime tells how long sets of packing last. Spells turns a valve's
// records into plain rows, and Analyse, Compare and Predict answer from those.
// Beneath them are the estimators, which take any Observations.
//
// Ages are in days and intervals are 95%. No result holds a NaN or an infinity:
// what cannot be estimated is nil. docs/reliability.md gives the methods.
package lifetime

import (
	"cmp"
	"math"
	"slices"
)

// MinFailures is the fewest failures from which anything is fitted or compared.
const MinFailures = 5

const (
	alpha = 0.05
	z95   = 1.959963984540054
)

// Observation says that Count lives ended after the age From and by the age To.
// Estimators pass over an impossible one, such as a negative age.
type Observation struct {
	From, To float64
	Count    int
}

// Failed is a life that ended at a known age.
func Failed(age float64) Observation { return Observation{age, age, 1} }

// Survived is a life that was still going at this age: right-censored.
func Survived(age float64) Observation { return Observation{age, math.Inf(1), 1} }

// Between is a life that ended between two looks. From 0 it is left-censored.
func Between(from, to float64) Observation { return Observation{from, to, 1} }

func (o Observation) censored() bool { return math.IsInf(o.To, 1) }

// oldest keeps sums of ages finite.
const oldest = 1e15

func (o Observation) possible() bool {
	return o.Count > 0 && o.From >= 0 && o.From <= oldest && o.To >= o.From && (o.To <= oldest || o.censored())
}

// sample is possible observations, sorted by From and then To, with equal ones merged.
type sample []Observation

func newSample(observations []Observation) sample {
	counts := map[[2]float64]int{}
	for _, o := range observations {
		if o.possible() {
			counts[[2]float64{o.From, o.To}] += o.Count
		}
	}
	s := make(sample, 0, len(counts))
	for ages, count := range counts {
		s = append(s, Observation{ages[0], ages[1], count})
	}
	slices.SortFunc(s, func(a, b Observation) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	return s
}

// pointSample serves the estimators that need an age for every failure. One
// known only to an interval counts when it was found.
func pointSample(observations []Observation) sample {
	s := newSample(observations)
	for i, o := range s {
		if !o.censored() {
			s[i].From = o.To
		}
	}
	return newSample(s)
}

func (s sample) counts() (lives, failures int) {
	for _, o := range s {
		lives += o.Count
		if !o.censored() {
			failures += o.Count
		}
	}
	return lives, failures
}

// Estimate is a figure with its 95% confidence interval.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	// High is nil if the data set no upper limit.
	High *float64 `json:"high"`
}
