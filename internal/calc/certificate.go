package calc

import (
	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var certificateCalculator = Calculator{
	Name: "certificate", Standard: norms.RD153, New: func() Input { return &certificate{} },
	Example: `{"carbon_pct": 99.7, "sulphur_pct": 0.04, "chloride_ppm": 25}`,
}

// certificate checks a batch of TRG against both rows of RD 153 table 4.2.
type certificate struct{ carbonPct, sulphurPct, chloridePPM *float64 }

func (c *certificate) Sections() []Section {
	return []Section{{Title: "calc.certificate.section", Fields: []plant.Field{
		required("carbon_pct", numberLike("carbon_pct", &c.carbonPct)),
		required("sulphur_pct", numberLike("sulphur_pct", &c.sulphurPct)),
		required("chloride_ppm", numberLike("chloride_ppm", &c.chloridePPM)),
	}}}
}

func (c *certificate) fromValve(_ *plant.Valve, a *assess.Assessment) bool {
	if a.Set == nil || !a.Set.Material.IsTRG() {
		return false
	}
	c.carbonPct, c.sulphurPct, c.chloridePPM = a.Set.CarbonPct, a.Set.SulphurPct, a.Set.ChloridePPM
	return true
}

func (c *certificate) calculate() (r Result, _ plant.Problems) {
	source := norms.RD153.Table("4.2")
	batch := rd153.Purity{CarbonPct: *c.carbonPct, SulphurPct: *c.sulphurPct, ChloridePPM: *c.chloridePPM}
	check := func(name string, row rd153.Purity) {
		r.flag("meets_"+name, batch.Meets(row))
		figure := func(field string, met bool, value, limit float64, unit units.Unit) {
			outcome := "calc.certificate.fails"
			if met {
				outcome = "calc.certificate.passes"
			}
			r.step(norms.NewStep("trg.purity."+field, source, message.List("row", message.New("calc.certificate.row."+name)),
				message.Exact("value", value, unit), message.Exact("limit", limit, unit), message.List("outcome", message.New(outcome))))
		}
		carbon, sulphur, chloride := batch.Against(row)
		figure("carbon", carbon, batch.CarbonPct, row.CarbonPct, units.Percent)
		figure("sulphur", sulphur, batch.SulphurPct, row.SulphurPct, units.Percent)
		figure("chloride", chloride, batch.ChloridePPM, row.ChloridePPM, units.PPM)
	}
	check("general", rd153.GeneralPurity)
	check("critical", rd153.CriticalPurity)
	if !batch.Meets(rd153.GeneralPurity) {
		r.warn(source, "calc.certificate.reject")
	}
	r.note(source, "calc.certificate.critical")
	if carbon, _, _ := batch.Against(rd153.CriticalPurity); !carbon {
		r.note(source, "calc.certificate.inhibited")
	}
	return r, nil
}
