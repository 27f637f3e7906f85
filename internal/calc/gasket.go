package calc

import (
	"salnik/internal/assess"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var gasketCalculator = Calculator{
	Name: "gasket", Standard: norms.RD153, New: func() Input { return &flangeGasket{} },
	Example: `{"mean_diameter_mm": 150, "width_mm": 12, "pressure_mpa": 4, "medium": "steam"}`,
}

// flangeGasket is a cover gasket's type and the force that seats it (RD 153, 6.5).
type flangeGasket struct {
	meanMM, widthMM, limiterMM, pressureMPa, pnMPa *float64
	medium                                         plant.Medium
	studs                                          *int
}

func (g *flangeGasket) Sections() []Section {
	return []Section{{Title: "seal.gasket", Fields: []plant.Field{
		required("mean_diameter_mm", numberLike("gasket_mean_mm", &g.meanMM)),
		required("width_mm", numberLike("gasket_width_mm", &g.widthMM)),
		optional("limiter_width_mm", numberLike("gasket_limiter_mm", &g.limiterMM)),
		required("pressure_mpa", plant.Number{Ptr: &g.pressureMPa, Unit: units.MPa, Min: 0.01, Max: 100}),
		required("medium", steamOrWater(&g.medium)),
		optional("pn_mpa", numberLike("pn_mpa", &g.pnMPa)),
		optional("stud_count", countLike("gasket_studs", &g.studs)),
	}}}
}

func (g *flangeGasket) fromValve(v *plant.Valve, _ *assess.Assessment) bool {
	d := &v.Seals
	*g = flangeGasket{d.GasketMeanMM, d.GasketWidthMM, d.GasketLimiterMM, v.PressureMPa, v.PNMPa, v.Medium, d.GasketStuds}
	return d.Has(plant.GasketSeal)
}

func (g *flangeGasket) calculate() (r Result, _ plant.Problems) {
	if problems := plant.GasketHasHole("width_mm", g.meanMM, g.widthMM, g.limiterMM); problems != nil {
		return r, problems
	}
	gasket := rd153.Gasket{MeanMM: *g.meanMM, WidthMM: *g.widthMM, PressureMPa: *g.pressureMPa, Steam: g.medium == plant.Steam}
	if g.limiterMM != nil {
		gasket.LimiterMM = *g.limiterMM
		r.note(norms.RD153.Clause("6.5.4"), "calc.gasket.limiter")
	}
	force := gasket.ForceKN()
	material, source := assess.GasketFor(*g.pressureMPa, g.pnMPa, g.limiterMM != nil)
	r.number("force_kn", force, units.KN)
	r.choice("type", string(material), material.Label())
	r.number("first_pass_kn", rd153.GasketPasses[0]*force, units.KN)
	r.number("second_pass_kn", rd153.GasketPasses[1]*force, units.KN)
	if g.studs != nil {
		r.number("stud_force_kn", force/float64(*g.studs), units.KN)
	}
	r.number("end_force_kn", gasket.EndForceKN(), units.KN)
	r.step(gasket.Working(g.studs)...)
	r.note(source, "calc.gasket.make_up."+string(material))
	if g.pnMPa == nil && g.limiterMM == nil {
		r.note(norms.OwnPolicy, "calc.gasket.no_pn")
	}
	r.note(norms.OwnPolicy, "calc.gasket.no_torque")
	r.Lists = sealAssembly(rd153.GasketAssembly())
	return r, nil
}
