package report

import (
	"encoding/json"
	"io"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/tracker"
)

// fitJSON repeats a fit's figures without their limits, for scripts.
type fitJSON struct {
	Shape      *float64 `json:"weibull_shape"`
	ScaleDays  *float64 `json:"weibull_scale_days"`
	B10Days    *float64 `json:"b10_days"`
	MedianDays *float64 `json:"median_days"`
}

func newFitJSON(w *lifetime.Weibull) fitJSON {
	if w == nil {
		return fitJSON{}
	}
	return fitJSON{&w.Shape.Value, &w.ScaleDays.Value, &w.B10Days.Value, &w.MedianDays.Value}
}

type serviceLifeJSON struct {
	MTBFDays *float64 `json:"mtbf_days"`
	fitJSON
	lifetime.ServiceLife
}

type firstLeakJSON struct {
	fitJSON
	lifetime.FirstLeak
}

type forecastJSON struct {
	Until string `json:"until"`
	lifetime.Forecast
}

// LifeJSON writes the life analysis unrounded, with null for what cannot be estimated.
func LifeJSON(w io.Writer, r *tracker.Reliability) error {
	life, leak, comparison, forecast := r.ServiceLife, r.FirstLeak, r.Comparison, r.Forecast
	life.Curve.Steps, leak.Curve = neverNull(life.Curve.Steps), neverNull(leak.Curve)
	comparison.Groups = neverNull(comparison.Groups)
	for i := range comparison.Groups {
		curve := &comparison.Groups[i].Life.Curve
		curve.Steps = neverNull(curve.Steps)
	}
	forecast.Groups, forecast.Pooled = neverNull(forecast.Groups), neverNull(forecast.Pooled)
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(struct {
		AsOf        string              `json:"as_of"`
		ServiceLife serviceLifeJSON     `json:"service_life"`
		FirstLeak   firstLeakJSON       `json:"first_leak"`
		Comparison  lifetime.Comparison `json:"comparison"`
		Forecast    forecastJSON        `json:"forecast"`
	}{
		r.Today.Format(time.DateOnly),
		serviceLifeJSON{life.MTBF.Days, newFitJSON(life.Weibull), life},
		firstLeakJSON{newFitJSON(leak.Weibull), leak},
		comparison,
		forecastJSON{r.Until.Format(time.DateOnly), forecast},
	})
}

// neverNull is a copy that is written as [] when empty.
func neverNull[T any](items []T) []T { return append([]T{}, items...) }
