package lifetime

import "math"

// theta is a Weibull law with the cumulative hazard exp(a + b·x), x being the
// log of the age less the likelihood's centre. b is the shape. In these terms
// the log-likelihood is concave under every kind of censoring, so Newton's
// method with step halving finds the one maximum if there is any.
type theta struct{ a, b float64 }

func (t theta) plus(step theta, times float64) theta {
	return theta{t.a + times*step.a, t.b + times*step.b}
}

// term is an observation on the scale x. from is -Inf if it is left-censored,
// to +Inf if right-censored, and the two are equal if it is exact.
type term struct{ from, to, count float64 }

type likelihood struct {
	terms    []term
	centre   float64
	failures int
}

const (
	// An interval narrower than this in log age is an exact age, as its
	// derivatives would be lost to rounding.
	narrowest = 1e-5
	// maxSteps bounds every search, and every halving of a step.
	maxSteps = 100
	// gainTolerance is the rise in log-likelihood not worth another step.
	gainTolerance = 1e-9
)

// newLikelihood reports false if one age would explain every observation, as
// when all failures are tied and none outlived them: the shape is then infinite.
func newLikelihood(s sample) (*likelihood, bool) {
	l := &likelihood{terms: make([]term, 0, len(s))}
	latestFrom, earliestTo := 0.0, math.Inf(1)
	for _, o := range s {
		if o.To == 0 {
			// The law gives age 0 no chance; such a set failed within its first day.
			o.To = 1
		}
		if o.From == 0 && o.censored() {
			continue
		}
		t := term{math.Log(o.From), math.Log(o.To), float64(o.Count)}
		if t.to-t.from < narrowest {
			t.from = t.to
		}
		if !o.censored() {
			l.failures += o.Count
			l.centre += t.count * t.to
		}
		latestFrom, earliestTo = max(latestFrom, o.From), min(earliestTo, o.To)
		l.terms = append(l.terms, t)
	}
	l.centre /= float64(max(l.failures, 1))
	for i := range l.terms {
		l.terms[i].from -= l.centre
		l.terms[i].to -= l.centre
	}
	return l, latestFrom > earliestTo
}

// surface is the log-likelihood at a point, with its first and second derivatives.
type surface struct{ value, a, b, aa, ab, bb float64 }

// add takes in a term's first and second derivatives by z = a + b·x.
func (s *surface) add(x, first, second float64) {
	s.a += first
	s.b += first * x
	s.aa += second
	s.ab += second * x
	s.bb += second * x * x
}

// covariance is the inverse of the observed information.
func (s surface) covariance() (aa, ab, bb float64) {
	det := s.aa*s.bb - s.ab*s.ab
	return -s.bb / det, s.ab / det, -s.aa / det
}

// hazard is the cumulative hazard, held where its square is still finite.
func (t theta) hazard(x float64) float64 { return math.Exp(min(t.a+t.b*x, 300)) }

func (l *likelihood) at(p theta) surface {
	if !(p.b > 0) {
		return surface{value: math.Inf(-1)}
	}
	var s surface
	logB := math.Log(p.b)
	for _, t := range l.terms {
		n, u := t.count, p.hazard(t.from)
		switch {
		case math.IsInf(t.to, 1):
			s.value -= n * u
			s.add(t.from, -n*u, -n*u)
		case t.from == t.to:
			s.value += n * (logB + p.a + p.b*t.from - u - t.from - l.centre)
			s.add(t.from, n*(1-u), -n*u)
			s.b += n / p.b
			s.bb -= n / (p.b * p.b)
		default:
			v := p.hazard(t.to)
			within := -math.Expm1(u - v)
			lower, upper := u/within, v*math.Exp(u-v)/within
			s.value += n * (math.Log(within) - u)
			s.add(t.to, n*upper, n*upper*(1-v-upper))
			if !math.IsInf(t.from, -1) {
				cross := n * lower * upper
				s.add(t.from, -n*lower, -n*lower*(1-u+lower))
				s.aa += 2 * cross
				s.ab += cross * (t.from + t.to)
				s.bb += 2 * cross * t.from * t.to
			}
		}
	}
	return s
}

// climb follows the steps that next proposes, halving any that does not rise.
// It reports whether it reached the top.
func (l *likelihood) climb(p theta, next func(surface) theta) (theta, surface, bool) {
	here := l.at(p)
	for range maxSteps {
		step := next(here)
		gain, rose := step.a*here.a+step.b*here.b, false
		if !(gain > gainTolerance) {
			return p, here, math.Abs(gain) <= gainTolerance
		}
		for i := 0; i < maxSteps/3 && !rose; i++ {
			trial := p.plus(step, math.Ldexp(1, -i))
			if there := l.at(trial); there.value > here.value {
				p, here, rose = trial, there, true
			}
		}
		if !rose {
			// In a large sample the last small gain is lost in the sum's rounding.
			return p, here, gain < 1e-4
		}
	}
	return p, here, false
}

// maximum starts from a constant failure rate.
func (l *likelihood) maximum() (theta, surface, bool) {
	exposure := 0.0
	for _, t := range l.terms {
		if math.IsInf(t.to, 1) {
			exposure += t.count * math.Exp(t.from)
		} else {
			exposure += t.count * (math.Exp(t.from) + math.Exp(t.to)) / 2
		}
	}
	return l.climb(theta{math.Log(float64(l.failures) / exposure), 1}, func(s surface) theta {
		aa, ab, bb := s.covariance()
		return theta{aa*s.a + ab*s.b, ab*s.a + bb*s.b}
	})
}

// profile is the greatest log-likelihood on the line through p along d.
func (l *likelihood) profile(p, d theta) float64 {
	_, top, _ := l.climb(p, func(s surface) theta {
		slope, bend := s.a*d.a+s.b*d.b, s.aa*d.a*d.a+2*s.ab*d.a*d.b+s.bb*d.b*d.b
		return theta{}.plus(d, -slope/min(bend, -1e-6))
	})
	return top.value
}
