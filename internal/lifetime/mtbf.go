package lifetime

import "gonum.org/v1/gonum/mathext"

// MTBF is the mean time between failures. Its limits are the exact Poisson
// ones, which take the failure rate to be the same at every age.
type MTBF struct {
	// ExposureDays adds up the ages of all, failed or not.
	ExposureDays float64 `json:"exposure_days"`
	// Days is the exposure divided by the failures, and nil with none.
	Days *float64 `json:"days"`
	// AtLeastDays is the one-sided 95% lower bound, and nil with no exposure.
	AtLeastDays *float64 `json:"at_least_days"`
	// Interval is nil with fewer than MinFailures.
	Interval *Estimate `json:"interval"`
}

// MeanTimeBetweenFailures counts the survivors' time too.
func MeanTimeBetweenFailures(observations []Observation) MTBF {
	s := pointSample(observations)
	var m MTBF
	for _, o := range s {
		m.ExposureDays += o.From * float64(o.Count)
	}
	_, failures := s.counts()
	r := float64(failures)
	if failures > 0 {
		m.Days = new(m.ExposureDays / r)
	}
	if m.ExposureDays == 0 {
		return m
	}
	limit := func(events, p float64) float64 { return m.ExposureDays / mathext.GammaIncRegInv(events, p) }
	m.AtLeastDays = new(limit(r+1, 1-alpha))
	if failures >= MinFailures {
		m.Interval = &Estimate{Value: *m.Days, Low: limit(r+1, 1-alpha/2), High: new(limit(r, alpha/2))}
	}
	return m
}
