package assess

import (
	"time"

	"salnik/internal/plant"
)

// SetToFit is the record of the recommended set, as far as it is known before
// the work: nothing in it is measured or applied. It is empty if none is recommended.
func SetToFit(v *plant.Valve, seal plant.Seal) plant.GlandSet {
	var set plant.GlandSet
	if items := AdviseSeal(v, seal).Items; len(items) > 0 {
		set.Material = items[0].Material
	}
	if c := RecommendSet(v); seal == plant.StemGland && c.Set != nil {
		set.Rings, set.ClosingRings = new(len(c.Set.Rings)), new(c.Set.ClosingRings())
	}
	return set
}

// WithSetToFit assesses the valve as if its stem gland had just been given the
// recommended set, so that its torque owes nothing to the set that comes out.
func WithSetToFit(v *plant.Valve, p *plant.Plant, now time.Time) Assessment {
	var records []plant.Record
	if set := SetToFit(v, plant.StemGland); set.Material != "" {
		records = []plant.Record{{ValveID: v.ID, At: now, Fact: &set}}
	}
	return Assess(v, records, p, now)
}
