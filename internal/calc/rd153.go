package calc

import (
	"salnik/internal/assess"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Packed is an Input whose answer is a set in its gland, which can be drawn.
type Packed interface {
	// Selected may be called once Run has accepted the input.
	Selected() assess.Recommendation
}

// ringDensities spans the densities that RD 153 gives any ring (5.1.10, 5.1.11).
// Within it, and up to 37.3 MPa, ΔH is less than half the pack.
var ringDensities = rd153.Span{Low: 1.1, High: 1.8}

func ringDensityField(ptr **float64) plant.Field {
	return optional("density_g_cm3", plant.Number{Ptr: ptr, Unit: units.GramsCM3, Min: ringDensities.Low, Max: ringDensities.High})
}

// compression adds ΔH for a density within ringDensities.
func (r *Result) compression(name string, packHeightMM, pressureMPa, densityGCM3 float64) {
	c := assess.NewCompression(packHeightMM, pressureMPa, densityGCM3)
	r.number(name, c.MM, units.MM)
	r.step(c.Working())
}
