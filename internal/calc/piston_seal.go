package calc

import (
	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var pistonSealCalculator = Calculator{
	Name: "piston-seal", Standard: norms.RD153, New: func() Input { return &pistonSeal{} },
	Example: `{"liner_mm": 210, "pressure_mpa": 13.7, "temperature_c": 545}`,
}

// pistonSeal is the set of a main safety valve's servo piston (RD 153, 5.3).
type pistonSeal struct {
	linerMM, pistonMM, pressureMPa, temperatureC *float64
}

func (p *pistonSeal) Sections() []Section {
	return []Section{{Title: "seal.piston", Fields: []plant.Field{
		required("liner_mm", plant.Number{Ptr: &p.linerMM, Unit: units.MM, Min: 30, Max: 2000}),
		optional("piston_mm", numberLike("piston_mm", &p.pistonMM)),
		optional("pressure_mpa", numberLike("pressure_mpa", &p.pressureMPa)),
		optional("temperature_c", sealTemperature(&p.temperatureC, rd153.PistonMaxC)),
	}}}
}

func (p *pistonSeal) fromValve(v *plant.Valve, _ *assess.Assessment) bool {
	*p = pistonSeal{v.Seals.PistonLinerMM, v.Seals.PistonMM, v.PressureMPa, v.TemperatureC}
	return v.Seals.Has(plant.PistonSeal)
}

func (p *pistonSeal) calculate() (r Result, _ plant.Problems) {
	problems := plant.FitsInside("piston_mm", p.pistonMM, p.linerMM)
	if problems.Merge(sealPressure(p.pressureMPa, rd153.PistonMaxMPa)); len(problems) > 0 {
		return r, problems
	}
	liner, clause := *p.linerMM, norms.RD153.Clause("5.3.2")
	row, listed := rd153.PistonSetOf(liner, p.pistonMM)
	piston := liner - 2*rd153.PistonWidthMM
	if listed {
		piston = row.PistonMM
	} else if p.pistonMM != nil {
		piston = *p.pistonMM
	}
	width := rd153.SealWidthMM(liner, piston)
	r.number("width_mm", width, units.MM)
	r.number("piston_mm", piston, units.MM)
	r.number("max_clearance_mm", rd153.PistonMaxClearanceMM, units.MM)
	r.step(norms.NewStep("piston.width", clause, message.Operand("liner", liner), message.Operand("piston", piston), message.Rounded("width", width, units.MM, 4)),
		norms.NewStep("piston.gap", norms.RD153.Clause("5.3.3"), message.Exact("gap", rd153.PistonMaxClearanceMM, units.MM)))
	switch {
	case units.Equal(width, rd153.PistonWidthMM):
	case listed:
		r.note(norms.RD153.Table("А.3").As(norms.Reading), "calc.piston-seal.wide_row")
	default:
		r.warn(clause, "calc.piston-seal.width")
	}
	if listed {
		pistonRow(&r, row)
	} else {
		for _, name := range []string{"depth_mm", "follower_height_mm", "graphite_g"} {
			r.unknown(name)
		}
		r.note(norms.RD153.Table("А.3"), "calc.piston-seal.unlisted")
	}
	r.note(norms.RD153.Table("4.1"), "calc.piston-seal.rating")
	r.Lists = sealAssembly(rd153.PistonAssembly())
	return r, nil
}

func pistonRow(r *Result, row rd153.PistonSet) {
	r.number("depth_mm", row.DepthMM, units.MM)
	r.number("follower_height_mm", row.FollowerMM, units.MM)
	r.number("graphite_g", row.GraphiteGrams, units.None)
	least, most := row.PistonLimitsMM()
	r.step(norms.NewStep("piston.fields", norms.RD153.Table("А.3"),
		message.Operand("liner", row.LinerMM), message.Rounded("liner_max", row.LinerMaxMM(), units.MM, 6),
		message.Rounded("least", least, units.None, 6), message.Rounded("most", most, units.MM, 6)))
}
