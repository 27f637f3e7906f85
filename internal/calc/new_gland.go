package calc

import (
	"cmp"
	"slices"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var newGlandCalculator = Calculator{
	Name: "new-gland", Standard: norms.RD153, New: func() Input { return &newGland{} },
	Example: `{"stem_mm": 36, "pressure_mpa": 13.7, "pn_mpa": 16, "temperature_c": 545, "medium": "steam", "kind": "control"}`,
}

// newGland sizes the chamber of a valve that is designed for TRG (RD 153, 5.1.2, 5.1.5).
type newGland struct {
	valve   plant.Valve
	widthMM *float64
}

func (n *newGland) Sections() []Section {
	return []Section{
		{Title: "calc.section.gland", Fields: []plant.Field{
			required("stem_mm", plant.Number{Ptr: &n.valve.StemMM, Unit: units.MM, Min: rd153.MinNewStemMM, Max: rd153.MaxNewStemMM}),
			optional("seal_width_mm", plant.Number{Ptr: &n.widthMM, Unit: units.MM, Min: 3, Max: 30}),
		}},
		trgDutySection(&n.valve),
	}
}

func (n *newGland) fromValve(v *plant.Valve, _ *assess.Assessment) (bears bool) {
	n.valve, bears = trgDuty(v)
	return bears
}

func (n *newGland) width() float64 {
	return *cmp.Or(n.widthMM, new(rd153.RoundSealWidthMM(*n.valve.StemMM)))
}

// Selected is the set in the shallowest chamber that the standard allows.
func (n *newGland) Selected() assess.Recommendation {
	v := n.valve
	v.ChamberMM = new(units.Significant(*v.StemMM+2*n.width(), 9))
	c := assess.RecommendSet(&v)
	if c.Set != nil {
		spacer, _ := rd153.NewSpacerMM(*v.StemMM)
		c.Set.PlaceIn(rd153.NewDepthMM(c.Set.PackHeightMM(), spacer).Low)
		c.Missing = slices.DeleteFunc(c.Missing, func(field string) bool { return field == "chamber_depth_mm" })
	}
	return c
}

func (n *newGland) calculate() (r Result, _ plant.Problems) {
	c := n.Selected()
	if c.Set == nil {
		return r, plant.Problems{{Field: c.Beyond, Message: c.Why}}
	}
	stem, width, pack := *n.valve.StemMM, n.width(), c.Set.PackHeightMM()
	widths := rd153.NewSealWidthMM(stem)
	spacer, printed := rd153.NewSpacerMM(stem)
	depth := rd153.NewDepthMM(pack, spacer)
	r.number("chamber_mm", c.Set.Size.OuterMM, units.MM)
	r.number("chamber_depth_mm", depth.Low, units.MM)
	r.number("seal_width_mm", width, units.MM)
	r.number("spacer_height_mm", spacer.Low, units.MM)

	stemArg, widthsArg := message.Exact("stem", stem, units.None), message.List("span", widths.Label(units.MM))
	widthSource, spacerSource := norms.RD153.Clause("5.1.2").As(norms.Policy), norms.RD153.Clause("5.1.5")
	if n.widthMM != nil {
		widthSource = norms.Source{}
	}
	if !printed {
		spacerSource = spacerSource.As(norms.Reading)
	}
	if !widths.Holds(width) {
		r.warn(norms.RD153.Clause("5.1.2"), "calc.new-gland.off_width", widthsArg)
	}
	r.step(
		norms.NewStep("trg.width", norms.RD153.Clause("5.1.2").As(norms.Reading), stemArg, widthsArg),
		norms.NewStep("trg.chamber", widthSource, stemArg, message.Exact("s", width, units.None), message.Exact("chamber", c.Set.Size.OuterMM, units.MM)))
	r.trgPack(&c)
	r.step(
		norms.NewStep("trg.new_spacer", spacerSource, message.Exact("stem", stem, units.MM), message.List("span", spacer.Label(units.MM))),
		norms.NewStep("trg.depth", norms.RD153.Clause("5.1.5"), message.Exact("pack", pack, units.None),
			message.List("spacer", spacer.Label(units.None)), message.List("span", depth.Label(units.MM))),
		assess.SpacerDiameters(c.Set.Spacer))
	r.number("max_clearance_mm", rd153.MaxClearanceMM(width), units.MM)
	return r, nil
}
