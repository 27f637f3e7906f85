package calc

import (
	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var bonnetSealCalculator = Calculator{
	Name: "bonnet-seal", Standard: norms.RD153, New: func() Input { return &bonnetSeal{} },
	Example: `{"bore_mm": 200, "cover_mm": 170, "pressure_mpa": 13.7}`,
}

// bonnetSeal is the set of a pressure-seal bonnet (RD 153, 5.2). Without the
// cover's diameter it sizes a new design.
type bonnetSeal struct {
	boreMM, coverMM, pressureMPa, temperatureC *float64
	medium                                     plant.Medium
}

func (b *bonnetSeal) Sections() []Section {
	_, hottest := rd153.ReinforcedRating(true)
	return []Section{{Title: "seal.bonnet", Fields: []plant.Field{
		required("bore_mm", numberLike("bonnet_bore_mm", &b.boreMM)),
		optional("cover_mm", numberLike("bonnet_cover_mm", &b.coverMM)),
		optional("medium", steamOrWater(&b.medium)),
		optional("pressure_mpa", numberLike("pressure_mpa", &b.pressureMPa)),
		optional("temperature_c", sealTemperature(&b.temperatureC, hottest)),
	}}}
}

func (b *bonnetSeal) fromValve(v *plant.Valve, _ *assess.Assessment) bool {
	*b = bonnetSeal{v.Seals.BonnetBoreMM, v.Seals.BonnetCoverMM, v.PressureMPa, v.TemperatureC, v.Medium}
	return v.Seals.Has(plant.BonnetSeal)
}

func (b *bonnetSeal) refusals() plant.Problems {
	problems := plant.FitsInside("cover_mm", b.coverMM, b.boreMM)
	maxMPa, maxC := rd153.ReinforcedRating(b.medium == plant.Steam)
	problems.Merge(sealPressure(b.pressureMPa, maxMPa))
	if b.medium == plant.Water && b.temperatureC != nil && units.Above(*b.temperatureC, maxC) {
		problems.Merge(plant.Refuse("temperature_c", "calc.seal.rated", message.Exact("limit", maxC, units.Celsius)))
	}
	return problems
}

func (b *bonnetSeal) calculate() (r Result, _ plant.Problems) {
	if problems := b.refusals(); len(problems) > 0 {
		return r, problems
	}
	bore, clause := *b.boreMM, norms.RD153.Clause("5.2.2")
	root, least := rd153.BonnetWidthMM(bore), rd153.BonnetLeastWidthMM(bore)
	r.step(
		norms.NewStep("bonnet.root", clause, message.Operand("bore", bore), message.Rounded("width", root, units.MM, 4)),
		norms.NewStep("bonnet.least", clause.As(norms.Reading), message.Operand("bore", bore), message.Rounded("width", least, units.MM, 4)))
	cover := bore - 2*max(root, least)
	if b.coverMM != nil {
		cover = *b.coverMM
	} else {
		r.note(clause.As(norms.Reading), "calc.bonnet-seal.new_design")
	}
	width := rd153.SealWidthMM(bore, cover)
	r.number("width_mm", width, units.MM)
	b.ring(&r, cover)
	r.number("rings", rd153.BonnetRings, units.None)
	r.number("formula_width_mm", root, units.MM)
	r.number("least_width_mm", least, units.MM)
	r.number("max_clearance_mm", rd153.MaxClearanceMM(width), units.MM)
	r.step(assess.BonnetGapStep(bore, cover))
	b.pressing(&r, cover)
	if defect, ok := rd153.BonnetDefectMM(bore); ok {
		r.number("max_ovality_mm", defect, units.MM)
	} else {
		r.unknown("max_ovality_mm")
		r.note(norms.RD153.Table("6.2"), "calc.bonnet-seal.beyond_table")
	}
	r.note(norms.RD153.Clause("5.2.1, 5.2.4"), "calc.bonnet-seal.make_up")
	if b.medium == "" || b.pressureMPa == nil || b.temperatureC == nil {
		r.note(norms.RD153.Table("4.1"), "calc.bonnet-seal.rating")
	}
	r.Lists = sealAssembly(rd153.BonnetAssembly())
	return r, nil
}

func (b *bonnetSeal) ring(r *Result, coverMM float64) {
	if ring, ok := rd153.BonnetRingOf(*b.boreMM, coverMM); ok {
		r.ringSize("ring", ring.OuterMM, ring.InnerMM, ring.HeightMM, ring.Size())
		return
	}
	r.unknown("ring")
	var sizes []message.Message
	for _, ring := range rd153.BonnetRingsFor(*b.boreMM) {
		sizes = append(sizes, ring.Size())
	}
	if sizes == nil {
		r.note(norms.RD153.Table("А.2"), "calc.bonnet-seal.unlisted")
	} else {
		r.note(norms.RD153.Table("А.2"), "calc.bonnet-seal.listed", message.List("sizes", sizes...))
	}
}

func (b *bonnetSeal) pressing(r *Result, coverMM float64) {
	source, ratio := norms.RD153.Clause("5.2.2").As(norms.Reading), rd153.BonnetPressing(*b.boreMM, coverMM)
	r.number("pressure_ratio", ratio, units.None)
	if b.pressureMPa != nil {
		r.number("ring_pressure_mpa", ratio**b.pressureMPa, units.MPa)
	}
	times := message.Rounded("ratio", ratio, units.None, 3)
	r.step(norms.NewStep("bonnet.pressing", source, message.Operand("bore", *b.boreMM), message.Operand("cover", coverMM), times))
	if units.Above(ratio, rd153.BonnetMaxPressing) {
		r.warn(source, "calc.bonnet-seal.pressed", times)
	}
}
