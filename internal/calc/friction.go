package calc

import (
	"cmp"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var frictionCalculator = Calculator{
	Name: "friction", Standard: norms.NPAA007, New: func() Input { return &stemFriction{} },
	Example: `{"material": "trg_rings", "stem_mm": 20, "pack_height_mm": 36, "pressure_mpa": 13.7, "temperature_c": 200}`,
}

// stemFriction is the packing's friction on the stem (NPAA 007 7.13).
type stemFriction struct {
	packLoad
	axialMPa *float64
}

func (f *stemFriction) Sections() []Section {
	return []Section{
		{Title: "calc.section.gland", Fields: []plant.Field{
			required("material", packingChoice(&f.material)),
			required("stem_mm", numberLike("stem_mm", &f.stemMM)),
			required("pack_height_mm", numberLike("pack_height_mm", &f.heightMM)),
			optional("pressure_mpa", npaaPressure(&f.pressureMPa)),
			optional("temperature_c", npaaTemperature(&f.temperatureC)),
			optional("axial_pressure_mpa", plant.Number{Ptr: &f.axialMPa, Unit: units.MPa, Min: 0.1, Max: 200}),
		}},
		f.estimateSection(optional("chamber_mm", numberLike("chamber_mm", &f.chamberMM))),
	}
}

func (f *stemFriction) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	f.fill(v, a)
	if a.Torque.FromSupplier && v.StemMM != nil && v.ChamberMM != nil && v.BoltMM != nil {
		area, bolts := rd153.AreaMM2(*v.ChamberMM, *v.StemMM), *cmp.Or(v.BoltCount, new(rd153.DefaultBolts))
		f.axialMPa = new(units.Significant(rd153.AxialMPa(*a.Torque.DesignNM, area, *v.BoltMM, bolts), 4))
	}
	return true
}

func (f *stemFriction) calculate() (r Result, problems plant.Problems) {
	material := f.material
	temperatureC := 0.0
	if f.temperatureC != nil {
		temperatureC = *f.temperatureC
	} else if !material.IsTRG() {
		return r, plant.Refuse("temperature_c", "npaa.needs_temperature")
	}
	axial, problems := f.axial(&r)
	if problems != nil {
		return Result{}, problems
	}
	friction, steps, ok := assess.StemFrictionN(material, *f.stemMM, *f.heightMM, axial, temperatureC)
	if !ok {
		return Result{}, plant.Refuse("temperature_c", "npaa.friction_range", message.List("material", material.Label()),
			message.Count("min", npaa007.FrictionFromC), message.Exact("max", assess.Packing(material).FrictionToC(), units.Celsius))
	}
	r.number("friction_n", friction, units.N)
	r.number("axial_pressure_mpa", axial, units.MPa)
	r.flag("estimate", f.axialMPa == nil && f.estimated())
	r.step(steps...)
	if material.IsTRG() {
		r.note(norms.NPAA007.Table("20, 21"), "npaa.graphite_reference")
	}
	return r, nil
}

// axial is the axial pressure as entered, by design or as estimated, with its working.
func (f *stemFriction) axial(r *Result) (float64, plant.Problems) {
	switch {
	case f.axialMPa != nil:
		r.step(norms.NewStep("friction.entered", norms.Source{}, message.Exact("axial", *f.axialMPa, units.MPa)))
		return *f.axialMPa, nil
	case f.pressureMPa == nil:
		return 0, plant.Refuse("pressure_mpa", "npaa.needs_pressure")
	case f.estimated():
		estimate, problems := f.estimate(r)
		if problems != nil {
			return 0, problems
		}
		r.step(estimate.Working()...)
		return estimate.AxialMPa, nil
	default:
		axial, steps, _ := assess.DesignAxialMPa(f.material, *f.pressureMPa)
		r.step(steps...)
		return axial, nil
	}
}
