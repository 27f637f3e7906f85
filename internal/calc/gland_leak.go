package calc

import (
	"cmp"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2010"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var glandLeakCalculator = Calculator{
	Name: "gland-leak", Standard: norms.OST2010, New: func() Input { return &glandLeak{} },
	Example: `{"medium": "water", "stem_mm": 36, "pn_mpa": 16, "pressure_mpa": 13.7, "temperature_c": 230, "leak_cm3_min": 3.1}`,
}

// glandLeak is the leak limit of OST 2010 for any medium. It describes a valve
// and asks package assess, so that it cannot disagree with a valve's page.
type glandLeak struct {
	valve               plant.Valve
	leakCM3Min, dropCM3 *float64
}

func (g *glandLeak) Sections() []Section {
	own := func(name string) plant.Field { return optional(name, asOnValve(&g.valve, name)) }
	return []Section{
		{Title: "trg.section.duty", Fields: []plant.Field{
			required("medium", asOnValve(&g.valve, "medium")),
			own("viscosity_upa_s"), own("pn_mpa"), own("pressure_mpa"), own("temperature_c"), own("hazardous"),
		}},
		{Title: "calc.section.gland", Fields: []plant.Field{own("stem_mm"), own("leak_limit_cm3_min"), own("leak_off")}},
		{Title: "calc.gland-leak.section.measured", Optional: true, Fields: []plant.Field{
			optional("leak_cm3_min", plant.Number{Ptr: &g.leakCM3Min, Unit: units.CM3Min, Min: 0, Max: 1e6}),
			optional("drop_cm3", numberLike("drop_cm3", &g.dropCM3)),
		}},
	}
}

func (g *glandLeak) fromValve(v *plant.Valve, _ *assess.Assessment) bool {
	g.valve = *v
	// A series would bring back from the catalogue a stem that the user has cleared.
	g.valve.Series = ""
	return true
}

func (g *glandLeak) fromPlant(p *plant.Plant) { g.dropCM3 = p.DropCM3 }

func (g *glandLeak) calculate() (r Result, problems plant.Problems) {
	v := &g.valve
	limit, missing := assess.LeakLimit(v)
	for _, field := range missing {
		problems.Add(field, message.New("calc.gland-leak.needs."+field))
	}
	if limit.Kind == assess.OutOfScope {
		problems = plant.Refuse("", "calc.gland-leak.beyond", message.List("why", limit.Why),
			message.Exact("pressure", ost2010.MaxPressureMPa, units.MPa), message.Exact("temperature", ost2010.MaxTemperatureC, units.Celsius),
			message.Count("min", ost2010.MinStemMM), message.Exact("max", ost2010.MaxStemMM, units.MM))
	}
	if problems != nil {
		return r, problems
	}
	r.number("limit_cm3_min", *limit.CM3Min, units.CM3Min)
	if g.leakCM3Min != nil {
		over := units.Above(*g.leakCM3Min, *limit.CM3Min)
		r.flag("within_limit", !over)
		if over {
			r.warn(limit.Source(), "calc.gland-leak.over",
				message.Exact("leak", *g.leakCM3Min, units.CM3Min), message.Rounded("limit", *limit.CM3Min, units.CM3Min, 4))
		}
	}
	r.step(limit.Working()...)
	g.convert(&r, limit)
	class := 2.0
	if limit.Kind == assess.Class1 {
		class = 1
	}
	r.number("tightness_class", class, units.None)
	if limit.Kind == assess.FromTable {
		g.remark(&r, limit)
	}
	return r, nil
}

// convert gives the limit in l/h and, for a liquid, in drops.
func (g *glandLeak) convert(r *Result, limit assess.Limit) {
	litres, rate := *limit.CM3Min*60/1000, message.Rounded("limit", *limit.CM3Min, units.None, 4)
	r.number("limit_l_h", litres, units.LitresHour)
	r.step(norms.NewStep("gland_leak.litres", norms.Source{}, rate, message.Rounded("litres", litres, units.LitresHour, 4)))
	if g.valve.Medium.IsGas() {
		return
	}
	drop := *cmp.Or(g.dropCM3, plantDefaults.DropCM3)
	r.number("limit_drops_min", limit.Drops(drop), units.DropsMin)
	r.step(norms.NewStep("gland_leak.drops", norms.OwnPolicy, rate,
		message.Exact("drop", drop, units.CM3), message.Exact("drops", limit.Drops(drop), units.DropsMin)))
}

func (g *glandLeak) remark(r *Result, limit assess.Limit) {
	v := &g.valve
	if v.TemperatureC == nil {
		r.note(norms.OST2010.Clause("1"), "calc.gland-leak.no_temperature", message.Exact("temperature", ost2010.MaxTemperatureC, units.Celsius))
	}
	if v.ViscosityUPaS != nil && limit.ViscosityUPaS == nil {
		r.note(norms.OST2010.Clause("4"), "calc.gland-leak.as_printed")
	}
	if v.Medium == plant.Steam {
		r.note(norms.RD153.Clause("9.2"), "calc.gland-leak.steam")
	}
	r.note(norms.OST2010.Clause("6"), "calc.gland-leak.acceptance")
}
