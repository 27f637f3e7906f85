package lifetime

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Weibull is the law S(t) = exp(−(t/scale)^shape), fitted by maximum likelihood.
// A shape above 1 means wear, and below 1 early failures.
type Weibull struct {
	Shape     Estimate `json:"shape"`
	ScaleDays Estimate `json:"scale_days"`
	// B10Days is the age by which a tenth have failed.
	B10Days       Estimate `json:"b10_days"`
	MedianDays    Estimate `json:"median_days"`
	LogLikelihood float64  `json:"log_likelihood"`
}

// Survival is the fitted share that last beyond an age.
func (w *Weibull) Survival(days float64) float64 {
	return math.Exp(-math.Pow(max(days, 0)/w.ScaleDays.Value, w.Shape.Value))
}

// Obstacle is why there is no fit or forecast. It is empty if there is one.
type Obstacle string

// The obstacles.
const (
	// TooFewFailures is fewer than MinFailures.
	TooFewFailures Obstacle = "too_few_failures"
	// NoSpread is ages that do not determine a shape, as when all are tied.
	NoSpread Obstacle = "no_spread"
	// TooFar is a forecast's date so distant that the fit says nothing of it.
	TooFar Obstacle = "too_far"
)

const (
	// A shape outside these is the search running off, not a law of wear.
	minShape, maxShape = 0.05, 500
	// From manyFailures on, the log-likelihood is as good as quadratic.
	manyFailures = 500
	// A limit more than e^farthest times from its estimate is no limit.
	farthest = 30
)

// FitWeibull takes exact, right-, left- and interval-censored lives in any mix.
func FitWeibull(observations []Observation) (*Weibull, Obstacle) {
	f, obstacle := newFit(newSample(observations))
	if f == nil {
		return nil, obstacle
	}
	return &Weibull{
		Shape: f.shape(), ScaleDays: f.quantile(1 - 1/math.E), B10Days: f.quantile(0.1), MedianDays: f.quantile(0.5),
		LogLikelihood: f.top.value,
	}, ""
}

type fit struct {
	*likelihood
	best theta
	top  surface
}

func newFit(s sample) (*fit, Obstacle) {
	l, spread := newLikelihood(s)
	if l.failures < MinFailures {
		return nil, TooFewFailures
	}
	if !spread {
		return nil, NoSpread
	}
	best, top, reached := l.maximum()
	aa, _, bb := top.covariance()
	if sound := reached && best.b >= minShape && best.b <= maxShape && aa > 0 && bb > 0 && !math.IsInf(aa+bb, 0); !sound {
		return nil, NoSpread
	}
	return &fit{l, best, top}, ""
}

// logAge is the x at which the log of the cumulative hazard is w.
func (f *fit) logAge(w float64) float64 { return (w - f.best.a) / f.best.b }

func logHazard(failed float64) float64 { return math.Log(-math.Log1p(-failed)) }

func (f *fit) shape() Estimate {
	_, ab, bb := f.top.covariance()
	return f.interval(f.best.b, math.Sqrt(bb)/f.best.b, func(shift float64) float64 {
		b := f.best.b * math.Exp(shift)
		return f.profile(theta{f.best.a + ab/bb*(b-f.best.b), b}, theta{1, 0})
	})
}

// quantile is the age by which this share have failed.
func (f *fit) quantile(failed float64) Estimate {
	w := logHazard(failed)
	x := f.logAge(w)
	aa, ab, bb := f.top.covariance()
	return f.interval(math.Exp(f.centre+x), math.Sqrt(aa+2*ab*x+bb*x*x)/f.best.b, func(shift float64) float64 {
		// Flattening the start with the distance keeps its hazards in range.
		b := f.best.b / (1 + f.best.b*math.Abs(shift)/4)
		return f.profile(theta{w - b*(x+shift), b}, theta{-(x + shift), 1})
	})
}

// interval gives the likelihood-ratio limits of a positive figure. profile is
// the best log-likelihood with the figure's log shifted so far, and stdErr is
// that of its log.
//
// The χ² cut-off covers too little with few failures. In its place stands
// r·ln(1 + t²/(r−1)), with Student's t on r−1 degrees of freedom: it is exact for
// the mean of r normal values, and tends to χ² as the failures r grow.
func (f *fit) interval(value, stdErr float64, profile func(shift float64) float64) Estimate {
	below, above := z95*stdErr, z95*stdErr
	if f.failures < manyFailures || above > 0.25 {
		r := float64(f.failures)
		t := distuv.StudentsT{Sigma: 1, Nu: r - 1}.Quantile(1 - alpha/2)
		cut := math.Sqrt(r * math.Log1p(t*t/(r-1)))
		reach := func(side float64) float64 {
			return crossing(cut, cut*stdErr, func(d float64) float64 { return math.Sqrt(2 * max(0, f.top.value-profile(side*d))) })
		}
		below, above = reach(-1), reach(1)
	}
	e := Estimate{Value: value}
	if below < farthest {
		e.Low = value * math.Exp(-below)
	}
	if above < farthest {
		e.High = new(value * math.Exp(above))
	}
	return e
}

// crossing finds where rising, which is 0 at 0 and nearly straight, reaches
// level. It returns farthest if that is no nearer.
func crossing(level, guess float64, rising func(float64) float64) float64 {
	low, high := 0.0, math.Inf(1)
	x, lastX, lastY := min(guess, farthest), 0.0, 0.0
	for range maxSteps {
		y := rising(x)
		switch {
		case math.Abs(y-level) < 1e-6 || high-low < 1e-9 || (y < level && x >= farthest):
			return x
		case y < level:
			low = x
		default:
			high = x
		}
		next := x + (level-y)*(x-lastX)/(y-lastY)
		if ceiling := min(high, 2*x); !(next > low && next < ceiling) {
			next = min((low+high)/2, 2*x)
		}
		x, lastX, lastY = min(next, farthest), x, y
	}
	return x
}
