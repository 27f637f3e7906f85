package lifetime

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
)

// scenario is one plausible law over a horizon cut into equal cells.
type scenario struct {
	law            theta
	centre, weight float64
	cellDays       float64
	// doubt widens the spread between scenarios when failures are few, as
	// Student's law widens the normal one.
	doubt float64
	// mean[i] and square[i] are the moments of the number of failures of a new
	// set and its successors within i + ½ cells.
	mean, square []float64
}

// The five-point Gauss-Hermite rule for the standard normal law, centre first.
var hermite = [5]struct{ node, weight float64 }{
	{0, 8.0 / 15},
	{-1.355626179974266, 0.2220759220056126}, {1.355626179974266, 0.2220759220056126},
	{-2.856970013872806, 0.0112574113277207}, {2.856970013872806, 0.0112574113277207},
}

// maxMedians is the longest horizon, in median lives, that the cells resolve.
const maxMedians = 50

// scenarios spreads laws round the fit, which comes first, and weights them by
// their likelihood under a prior that is flat in a and ln b. It returns none if
// the horizon is too long.
func (f *fit) scenarios(days float64) []scenario {
	medians := days / math.Exp(f.centre+f.logAge(logHazard(0.5)))
	if medians > maxMedians {
		return nil
	}
	cells := min(max(int(24*medians), 12), 256)
	aa, ab, bb := f.top.covariance()
	var all []scenario
	total, doubt := 0.0, float64(f.failures)/float64(f.failures-2)
	for _, u := range hermite {
		for _, v := range hermite {
			b := f.best.b * math.Exp(u.node*math.Sqrt(bb)/f.best.b)
			law := theta{f.best.a + ab/bb*(b-f.best.b) + v.node*math.Sqrt(max(0, aa-ab*ab/bb)), b}
			weight := u.weight * v.weight * math.Exp(f.at(law).value-f.top.value+(u.node*u.node+v.node*v.node)/2)
			if weight > 0 {
				s := scenario{law: law, centre: f.centre, weight: weight, cellDays: days / float64(cells), doubt: doubt}
				s.renew(cells)
				all, total = append(all, s), total+weight
			}
		}
	}
	for i := range all {
		all[i].weight /= total
	}
	return all
}

func (s *scenario) hazard(days float64) float64 { return s.law.hazard(math.Log(days) - s.centre) }

// renew solves the renewal equation with lives rounded to whole cells.
func (s *scenario) renew(cells int) {
	chance, alive := make([]float64, cells), 1.0
	s.mean, s.square = make([]float64, cells), make([]float64, cells)
	for i := range cells {
		next := math.Exp(-s.hazard((float64(i) + 0.5) * s.cellDays))
		chance[i], alive = alive-next, next
		mean, square := chance[0], chance[0]
		for k := 1; k <= i; k++ {
			mean += chance[k] * (1 + s.mean[i-k])
			square += chance[k] * (1 + 2*s.mean[i-k] + s.square[i-k])
		}
		// A life of no cells starts the same problem again.
		rest := max(1-chance[0], 1e-3)
		s.mean[i] = mean / rest
		s.square[i] = (square + 2*chance[0]*s.mean[i]) / rest
	}
}

// fate is the moments of the number of failures in one seal, and the chance of none.
type fate struct{ mean, square, spared float64 }

// fate is conditional on the set's having reached its age.
func (s *scenario) fate(ageDays float64) fate {
	f, spent := fate{spared: 1}, s.hazard(ageDays)
	for j := range s.mean {
		next, left := math.Exp(spent-s.hazard(ageDays+float64(j+1)*s.cellDays)), len(s.mean)-1-j
		if spent > 1e12 {
			// So far past the law's range that the difference is lost; it fails at once.
			next = 0
		}
		f.mean += (f.spared - next) * (1 + s.mean[left])
		f.square += (f.spared - next) * (1 + 2*s.mean[left] + s.square[left])
		f.spared = next
	}
	return f
}

// moments describe a count. Those of independent counts add.
type moments struct{ fitted, mean, variance float64 }

func (m *moments) add(other moments) {
	m.fitted, m.mean, m.variance = m.fitted+other.fitted, m.mean+other.mean, m.variance+other.variance
}

// mix joins a count's moments under each scenario, by the law of total variance.
func mix(scenarios []scenario, each []moments) moments {
	m := moments{fitted: each[0].mean}
	for i, s := range scenarios {
		m.mean += s.weight * each[i].mean
	}
	for i, s := range scenarios {
		off := each[i].mean - m.mean
		m.variance += s.weight * (each[i].variance + s.doubt*off*off)
	}
	return m
}

// count gives the limits of the binomial, Poisson or negative binomial law that
// has these moments, for a count known to be at least floor.
func (m moments) count(floor int) Count {
	c := Count{Expected: m.fitted, Low: floor, High: floor}
	mean := m.mean - float64(floor)
	if mean < 1e-9 {
		return c
	}
	ratio := max(m.variance/mean, 1e-9)
	atMost := func(k float64) float64 {
		switch trials := mean / (1 - ratio); {
		case math.Abs(ratio-1) < 1e-3:
			return mathext.GammaIncRegComp(k+1, mean)
		case ratio > 1:
			return mathext.RegIncBeta(-trials, k+1, 1/ratio)
		case k >= trials:
			return 1
		default:
			return mathext.RegIncBeta(trials-k, k+1, ratio)
		}
	}
	// Cantelli's inequality puts the upper limit within 7 standard deviations.
	ceiling := int(min(mean+7*math.Sqrt(max(m.variance, 0))+2, math.MaxInt32))
	c.Low += sort.Search(ceiling, func(k int) bool { return atMost(float64(k)) >= alpha/2 })
	c.High += sort.Search(ceiling, func(k int) bool { return atMost(float64(k)) >= 1-alpha/2 })
	c.Low, c.High = min(c.Low, int(math.Round(c.Expected))), max(c.High, int(math.Round(c.Expected)))
	return c
}
