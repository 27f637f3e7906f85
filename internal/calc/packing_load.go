package calc

import (
	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var packingLoadCalculator = Calculator{
	Name: "packing-load", Standard: norms.NPAA007, New: func() Input { return &packingLoad{} },
	Example: `{"material": "ptfe", "chamber_mm": 32, "stem_mm": 20, "pressure_mpa": 4, "bolt_mm": 12, "bolt_count": 2}`,
}

// packLoad is what the axial pressure on any packing depends on (NPAA 007 7.12).
type packLoad struct {
	material                    plant.Material
	medium                      plant.Medium
	chamberMM, stemMM, heightMM *float64
	pressureMPa, temperatureC   *float64
	leakCM3Min, viscosityUPaS   *float64
}

func (p *packLoad) fill(v *plant.Valve, a *assess.Assessment) {
	p.material, p.heightMM = installedPack(v, a)
	p.chamberMM, p.stemMM, p.pressureMPa, p.temperatureC = v.ChamberMM, v.StemMM, v.PressureMPa, v.TemperatureC
	p.medium, p.viscosityUPaS, p.leakCM3Min = v.Medium, v.ViscosityUPaS, a.Limit.CM3Min
}

// estimateSection holds what only an estimate needs, and more.
func (p *packLoad) estimateSection(more ...plant.Field) Section {
	return Section{Title: "npaa.section.estimate", Optional: true, Fields: append(more,
		optional("medium", choiceLike("medium", (*string)(&p.medium))),
		optional("leak_cm3_min", plant.Number{Ptr: &p.leakCM3Min, Unit: units.CM3Min, Min: 0, Max: 1e4}),
		optional("viscosity_upa_s", numberLike("viscosity_upa_s", &p.viscosityUPaS)),
	)}
}

// estimated reports whether the material's load can only be estimated.
func (p *packLoad) estimated() bool {
	_, ok := assess.Packing(p.material).Permeability()
	return ok
}

// estimate solves for the axial pressure, and warns in r of what it is worth.
func (p *packLoad) estimate(r *Result) (*assess.Estimate, plant.Problems) {
	material, medium, viscosity := p.material, p.medium, p.viscosityUPaS
	if viscosity == nil {
		viscosity = assess.UsualViscosityUPaS(medium, p.temperatureC)
	}
	problems := plant.StemFitsChamber("stem_mm", p.stemMM, p.chamberMM)
	need := func(field string, known bool) {
		if !known {
			problems.Add(field, message.New("npaa.needs_for_estimate", message.List("material", material.Label())))
		}
	}
	need("chamber_mm", p.chamberMM != nil)
	need("pack_height_mm", p.heightMM != nil)
	need("medium", medium != "")
	need("leak_cm3_min", p.leakCM3Min != nil)
	need("viscosity_upa_s", viscosity != nil || medium == "")
	if p.leakCM3Min != nil && *p.leakCM3Min == 0 {
		problems.Add("leak_cm3_min", message.New("npaa.estimate_above_zero"))
	}
	if *p.pressureMPa == 0 {
		problems.Add("pressure_mpa", message.New("npaa.estimate_above_zero"))
	}
	if len(problems) > 0 {
		return nil, problems
	}
	e := &assess.Estimate{
		Material: material, Gas: medium.IsGas(), LeakCM3Min: *p.leakCM3Min, PackHeightMM: *p.heightMM, ViscosityUPaS: *viscosity,
		ChamberMM: *p.chamberMM, StemMM: *p.stemMM, WorkingMPa: *p.pressureMPa,
	}
	if !e.Solve() {
		return nil, plant.Refuse("leak_cm3_min", "npaa.estimate_not_positive", message.Rounded("most", e.UnloadedLeakCM3Min(), units.CM3Min, 3))
	}
	r.warn(assess.EstimateSource, "step.estimate.caution", message.List("material", material.Label()))
	if e.TooLow() {
		r.warn(norms.OwnPolicy, "step.estimate.too_low", message.Rounded("working", e.WorkingMPa, units.MPa, 4))
	}
	return e, nil
}

// packingLoad is the axial pressure, force and torque for any packing, and how to fit it.
type packingLoad struct {
	packLoad
	boltMM *float64
	bolts  *int
}

func (p *packingLoad) Sections() []Section {
	return []Section{
		{Title: "calc.section.gland", Fields: []plant.Field{
			required("material", packingChoice(&p.material)),
			required("chamber_mm", numberLike("chamber_mm", &p.chamberMM)),
			required("stem_mm", numberLike("stem_mm", &p.stemMM)),
			required("pressure_mpa", npaaPressure(&p.pressureMPa)),
			required("bolt_mm", numberLike("bolt_mm", &p.boltMM)),
			optional("bolt_count", countLike("bolt_count", &p.bolts)),
		}},
		p.estimateSection(optional("pack_height_mm", numberLike("pack_height_mm", &p.heightMM)), optional("temperature_c", npaaTemperature(&p.temperatureC))),
	}
}

func (p *packingLoad) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	p.fill(v, a)
	p.boltMM, p.bolts = v.BoltMM, v.BoltCount
	return true
}

func (p *packingLoad) calculate() (r Result, problems plant.Problems) {
	if problems = plant.StemFitsChamber("stem_mm", p.stemMM, p.chamberMM); problems != nil {
		return r, problems
	}
	material := p.material
	axial, _, _ := assess.DesignAxialMPa(material, *p.pressureMPa)
	var load *assess.Load
	switch {
	case p.estimated():
		estimate, problems := p.estimate(&r)
		if problems != nil {
			return r, problems
		}
		axial = estimate.AxialMPa
		load = assess.NewAxialLoad(*p.chamberMM, *p.stemMM, *p.pressureMPa, axial, *p.boltMM, p.bolts)
		estimate.Load = load
		r.step(estimate.Working()...)
	case material.IsTRG():
		load = assess.NewLoad(*p.chamberMM, *p.stemMM, *p.pressureMPa, *p.boltMM, p.bolts)
		r.step(load.Working()...)
		r.note(norms.RD153.Appendix("В"), "npaa.trg_by_rd")
	default:
		load = assess.NewAxialLoad(*p.chamberMM, *p.stemMM, *p.pressureMPa, axial, *p.boltMM, p.bolts)
		r.step(load.Working()...)
	}
	r.number("torque_nm", load.TorqueNM, units.NM)
	r.number("force_kn", load.ForceKN, units.KN)
	r.number("axial_pressure_mpa", axial, units.MPa)
	r.flag("estimate", p.estimated())
	if rating, source := assess.SetRating(&plant.GlandSet{Material: material}, p.medium); units.Above(units.AsPrinted(*p.pressureMPa), rating.MaxMPa) {
		r.warn(source, "npaa.over_rating", message.List("material", material.Label()), message.Exact("max", rating.MaxMPa, units.MPa))
	}
	r.note(assess.IsolateFirstSource, assess.IsolateFirst.ID)
	r.Lists = append(r.Lists, List{Title: message.New("npaa.assembly"), Items: assess.Packing(material).Assembly()})
	return r, nil
}
