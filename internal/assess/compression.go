package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Compression is ΔH of RD 153 App. В, with its inputs.
type Compression struct {
	PackHeightMM float64 `json:"pack_height_mm"`
	PressureMPa  float64 `json:"pressure_mpa"`
	DensityGCM3  float64 `json:"density_g_cm3"`
	MM           float64 `json:"mm"`
}

// NewCompression calculates ΔH, at table В.1's lowest pressure or more as the
// load is. It is nil for rings so soft that the formula passes the pack's own height.
func NewCompression(packHeightMM, pressureMPa, densityGCM3 float64) *Compression {
	c := &Compression{PackHeightMM: packHeightMM, DensityGCM3: densityGCM3, PressureMPa: max(pressureMPa, rd153.LowestPressureMPa)}
	if c.MM = rd153.CompressionMM(c.PackHeightMM, c.PressureMPa, c.DensityGCM3); c.MM >= c.PackHeightMM {
		return nil
	}
	return c
}

// Working writes out the calculation.
func (c *Compression) Working() norms.Step {
	return norms.NewStep("torque.compression", norms.RD153.Appendix("В"),
		message.Operand("h", c.PackHeightMM), message.Operand("p", c.PressureMPa), message.Operand("rho", c.DensityGCM3), message.Rounded("mm", c.MM, units.MM, 3))
}

func (r *review) compression(set *plant.GlandSet) {
	if set.PackHeightMM == nil || set.DensityGCM3 == nil || r.valve.PressureMPa == nil || set.SupplierTorqueNM != nil {
		return
	}
	r.out.Set.Compression = NewCompression(*set.PackHeightMM, *r.valve.PressureMPa, *set.DensityGCM3)
}
