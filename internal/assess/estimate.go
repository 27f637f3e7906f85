package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/ost2010"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// EstimateSource is the reading that an Estimate rests on.
var EstimateSource = norms.NPAA007.Clause("7.12").As(norms.Reading)

// Estimate is the axial pressure on АГИ, АФТ, АФ-1 or ФУМ by the logarithmic
// formulas of NPAA 007 7.12. No worked example confirms our reading of them, so
// no finding and no instruction may rest on it.
type Estimate struct {
	Material      plant.Material `json:"material"`
	Gas           bool           `json:"gas,omitempty"`
	LeakCM3Min    float64        `json:"leak_cm3_min"`
	PackHeightMM  float64        `json:"pack_height_mm"`
	ViscosityUPaS float64        `json:"viscosity_upa_s"`
	ChamberMM     float64        `json:"chamber_mm"`
	StemMM        float64        `json:"stem_mm"`
	WorkingMPa    float64        `json:"working_mpa"`
	// Rings is set when PackHeightMM was not entered, but taken from them.
	Rings *int `json:"rings,omitempty"`

	AxialMPa float64 `json:"axial_mpa"`
	// Load is nil if the bolts' thread is unknown.
	Load *Load `json:"load,omitempty"`
}

// Solve finds AxialMPa from the fields before it. It reports false if the
// formulas do not cover the material or give no positive pressure.
func (e *Estimate) Solve() bool {
	row, ok := Packing(e.Material).Permeability()
	if ok {
		e.AxialMPa, ok = row.AxialMPa(e.seepage())
	}
	return ok
}

func (e *Estimate) seepage() npaa007.Seepage {
	return npaa007.Seepage{
		Gas: e.Gas, LeakMM3Min: e.LeakCM3Min * 1000, PackHeightMM: e.PackHeightMM, ViscosityPaS: e.ViscosityUPaS / 1e6,
		MeanDiameterMM: (e.ChamberMM + e.StemMM) / 2, PressureMPa: e.WorkingMPa,
	}
}

// UnloadedLeakCM3Min is the leak at and above which there is no estimate.
func (e *Estimate) UnloadedLeakCM3Min() float64 {
	row, _ := Packing(e.Material).Permeability()
	return row.UnloadedLeakMM3Min(e.seepage()) / 1000
}

// TooLow reports whether the medium would press harder than the follower.
func (e *Estimate) TooLow() bool { return units.Below(e.AxialMPa, e.WorkingMPa) }

// Working writes out the estimate.
func (e *Estimate) Working() []norms.Step {
	row, _ := Packing(e.Material).Permeability()
	s, formula := e.seepage(), "estimate.liquid"
	if e.Gas {
		formula = "estimate.gas"
	}
	steps := []norms.Step{norms.NewStep("estimate.caution", EstimateSource, message.List("material", e.Material.Label()))}
	if e.Rings != nil {
		steps = append(steps, ringsHeightWorking(*e.Rings, e.PackHeightMM/float64(*e.Rings)))
	}
	steps = append(steps,
		norms.NewStep("estimate.inputs", norms.NPAA007.Table("19").As(norms.Reading), message.Operand("s0", row.S0), message.Exact("p0", row.P0MPa, units.MPa),
			message.Operand("v", s.LeakMM3Min), message.Operand("eta", e.ViscosityUPaS), message.Operand("chamber", e.ChamberMM), message.Operand("stem", e.StemMM),
			message.Rounded("mean", s.MeanDiameterMM, units.MM, 5)),
		norms.NewStep(formula, EstimateSource, message.Operand("p0", row.P0MPa), message.Operand("v", s.LeakMM3Min), message.Operand("h", e.PackHeightMM),
			message.Operand("eta", e.ViscosityUPaS), message.Operand("mean", s.MeanDiameterMM), message.Operand("s0", row.S0), message.Operand("p", e.WorkingMPa),
			message.Rounded("axial", e.AxialMPa, units.MPa, 4)))
	if e.TooLow() {
		steps = append(steps, norms.NewStep("estimate.too_low", norms.OwnPolicy, message.Rounded("working", e.WorkingMPa, units.MPa, 4)))
	}
	if e.Load != nil {
		steps = append(steps, e.Load.axialWorking("estimate.force", "estimate.torque")...)
	}
	return steps
}

// UsualViscosityUPaS is the viscosity that the leak norms take for water, air
// and steam. It is nil for other media, and for steam of unknown temperature.
func UsualViscosityUPaS(medium plant.Medium, temperatureC *float64) *float64 {
	switch {
	case medium == plant.Water || medium == plant.Air:
		return new(ost2010.Cell{Gas: medium.IsGas()}.TableUPaS())
	case medium == plant.Steam && temperatureC != nil && *temperatureC >= 0:
		return new(ost2010.SteamViscosityUPaS(*temperatureC))
	default:
		return nil
	}
}

// estimate is the installed set's, for a leak at the valve's limit. It is nil
// if an input is missing or no leak at all is allowed.
func (r *review) estimate() *Estimate {
	v, g, set := r.valve, r.gland, r.set.fact
	height, _, missing := r.setHeight()
	viscosity := v.ViscosityUPaS
	if viscosity == nil {
		viscosity = UsualViscosityUPaS(v.Medium, v.TemperatureC)
	}
	leak := r.out.Limit.CM3Min
	if missing != nil || v.Medium == "" || viscosity == nil || leak == nil || v.PressureMPa == nil || g.StemMM == nil || g.ChamberMM == nil {
		return nil
	}
	e := &Estimate{
		Material: set.Material, Gas: v.Medium.IsGas(), LeakCM3Min: *leak, PackHeightMM: height, ViscosityUPaS: *viscosity,
		ChamberMM: *g.ChamberMM, StemMM: *g.StemMM, WorkingMPa: *v.PressureMPa,
	}
	if set.PackHeightMM == nil {
		e.Rings = set.Rings
	}
	if !e.Solve() {
		return nil
	}
	if v.BoltMM != nil {
		e.Load = NewAxialLoad(e.ChamberMM, e.StemMM, e.WorkingMPa, e.AxialMPa, *v.BoltMM, v.BoltCount)
	}
	return e
}
