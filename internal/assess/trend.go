package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

const (
	risingRates   = 3
	risingHorizon = 30 * day
)

// rising warns when a least-squares line through the rates since the last
// tightening reaches the limit within 30 days.
func (r *review) rising() {
	limit := r.out.Limit.CM3Min
	var measured []dated[plant.Inspection]
	for _, seen := range r.inspections[r.beforeTightening:] {
		if seen.fact.LeakCM3Min != nil {
			measured = append(measured, seen)
		}
	}
	if limit == nil || len(measured) < risingRates {
		return
	}
	last := measured[len(measured)-1]
	var days, rates []float64
	for _, seen := range measured {
		days, rates = append(days, seen.at.Sub(last.at).Hours()/24), append(rates, *seen.fact.LeakCM3Min)
	}
	slope, atLast := fitLine(days, rates)
	if slope <= 0 {
		return
	}
	crosses, ok := daysAfter(last.at, max(0, (*limit-atLast)/slope))
	if ok && r.reached(crosses.Add(-risingHorizon)) {
		r.add(finding("leak.rising", Watch, Whenever, norms.OwnPolicy, r.date("date", crosses), message.Count("n", len(rates))).
			comparing(*last.fact.LeakCM3Min, *limit, units.CM3Min))
	}
}

// fitLine returns the least-squares line y = slope·x + intercept. It is flat
// when every x is the same, or when the slope is only rounding error.
func fitLine(xs, ys []float64) (slope, intercept float64) {
	var meanX, meanY float64
	for i := range xs {
		meanX += xs[i] / float64(len(xs))
		meanY += ys[i] / float64(len(xs))
	}
	var covariance, variance float64
	for i := range xs {
		covariance += (xs[i] - meanX) * (ys[i] - meanY)
		variance += (xs[i] - meanX) * (xs[i] - meanX)
	}
	if variance == 0 || units.Equal(meanY+covariance/variance, meanY) {
		return 0, meanY
	}
	slope = covariance / variance
	return slope, meanY - slope*meanX
}
