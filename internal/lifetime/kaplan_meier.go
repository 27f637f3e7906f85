package lifetime

import "math"

// Step is a Kaplan-Meier curve from Days until the next step. Before the first
// step the curve is 1.
type Step struct {
	Days     float64 `json:"days"`
	AtRisk   int     `json:"at_risk"`
	Failures int     `json:"failures"`
	Survival float64 `json:"survival"`
	// StdErr is Greenwood's. Low and High are the pointwise log-log band.
	StdErr float64 `json:"std_err"`
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
}

// Curve is the share of lives that last beyond each age.
type Curve struct {
	// Steps has one for each age at which something failed.
	Steps []Step `json:"steps"`
	// UntilDays is the greatest age seen. The curve says nothing beyond it.
	UntilDays float64 `json:"until_days"`
}

// KaplanMeier is the product-limit estimate. A life censored at the age of a
// failure was at risk of it.
func KaplanMeier(observations []Observation) Curve {
	s := pointSample(observations)
	atRisk, _ := s.counts()
	var curve Curve
	survival, greenwood, high := 1.0, 0.0, 1.0
	for _, o := range s {
		curve.UntilDays = o.From
		if !o.censored() {
			n, d := float64(atRisk), float64(o.Count)
			step := Step{Days: o.From, AtRisk: atRisk, Failures: o.Count}
			if o.Count < atRisk {
				survival *= 1 - d/n
				greenwood += d / (n * (n - d))
				spread := math.Exp(z95 * math.Sqrt(greenwood) / -math.Log(survival))
				high = math.Pow(survival, 1/spread)
				step.Survival, step.StdErr, step.Low = survival, survival*math.Sqrt(greenwood), math.Pow(survival, spread)
			} else if len(curve.Steps) == 0 {
				// All failed at once: the exact binomial limit for none of n.
				high = 1 - math.Pow(alpha/2, 1/n)
			}
			// Greenwood's formula has no value at zero, where the last upper limit stands.
			step.High = high
			curve.Steps = append(curve.Steps, step)
		}
		atRisk -= o.Count
	}
	return curve
}

// At is the step in force at an age.
func (c Curve) At(days float64) Step {
	at := Step{Survival: 1, Low: 1, High: 1}
	for _, step := range c.Steps {
		if step.Days > days {
			break
		}
		at = step
	}
	return at
}
