package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Recommendation is the TRG set that RD 153 gives a valve's stem gland.
type Recommendation struct {
	// Set is nil if none can be given, and Why then says why.
	Set *rd153.StemSet
	Why message.Message
	// Missing names the fields that are needed. Beside a Set, they are those
	// that leave it incomplete: with no depth there is no spacer ring.
	Missing []string
	// Beyond names the field whose value is outside the standard's range.
	Beyond string

	Material plant.Material
	// PNStandIn is set when the working pressure was used for want of a PN.
	PNStandIn bool
}

// RecommendSet selects die-formed TRG rings for v. They are the one product
// that table 4.1 rates for every duty in its range.
func RecommendSet(v *plant.Valve) Recommendation { return SelectSet(v, plant.TRGRings, nil) }

// SelectSet selects a set of one of the TRG materials. pressedRingMM is the
// height of a ring of pressed braid, where it is known to be below a full ring's.
func SelectSet(v *plant.Valve, material plant.Material, pressedRingMM *float64) Recommendation {
	r := &review{valve: v, gland: v.Gland()}
	out, g := Recommendation{Material: material, PNStandIn: v.PNMPa == nil}, r.gland
	if v.Medium != "" && !v.Medium.IsSteamOrWater() {
		out.Beyond, out.Why = "medium", message.New("trg.beyond.medium")
		return out
	}
	if out.Missing = blanks(need("stem_mm", g.StemMM), need("chamber_mm", g.ChamberMM), need("pressure_mpa", v.PressureMPa), r.needMedium()); out.Missing != nil {
		out.Why = message.New("trg.missing", fieldsArg(out.Missing))
		return out
	}
	if problems := plant.StemFitsChamber("stem_mm", g.StemMM, g.ChamberMM); problems != nil {
		out.Beyond, out.Why = problems[0].Field, problems[0].Message
		return out
	}
	duty := rd153.StemDuty{
		PNMPa: *r.nominal(), PressureMPa: *v.PressureMPa, TemperatureC: v.TemperatureC,
		Steam: v.Medium == plant.Steam, Control: g.Kind == plant.Control,
	}
	if !duty.Allows(trgProducts[material]) {
		out.refuse(duty)
		return out
	}
	out.Set = rd153.SelectStemSet(duty, trgProducts[material], *g.ChamberMM, *g.StemMM)
	if pressedRingMM != nil {
		out.Set.UsePressedRings(*pressedRingMM)
	}
	if g.DepthMM != nil {
		out.Set.PlaceIn(*g.DepthMM)
	}
	out.Missing = blanks(need("chamber_depth_mm", g.DepthMM), need("temperature_c", v.TemperatureC),
		input{"kind", g.Kind != "" || len(out.Set.Rings) < rd153.MaxRings})
	return out
}

// refuse names what puts the duty beyond the material.
func (c *Recommendation) refuse(duty rd153.StemDuty) {
	maxMPa, maxC := rd153.Rating(trgProducts[c.Material], duty.Steam)
	c.Why = message.New("trg.beyond.rating", message.List("material", c.Material.Label()),
		message.Exact("pressure", maxMPa, units.MPa), message.Exact("temperature", maxC, units.Celsius))
	switch {
	case units.Above(units.AsPrinted(duty.PressureMPa), maxMPa):
		c.Beyond = "pressure_mpa"
	case units.Above(orZero(duty.TemperatureC), maxC):
		c.Beyond = "temperature_c"
	default:
		c.Beyond, c.Why = "pn_mpa", message.New("trg.beyond.braid", message.Exact("limit", rd153.TRGOnlyAbovePN, units.MPa))
	}
}

// Cautions are what must be settled before the Set is ordered.
func (c *Recommendation) Cautions() []norms.Instruction {
	var cautions []norms.Instruction
	add := func(id string, source norms.Source, args ...message.Arg) {
		cautions = append(cautions, norms.Instruction{Text: message.New("trg.caution."+id, args...), Source: source})
	}
	s := c.Set
	if s.Fit == rd153.TooShallow {
		add("shallow", norms.RD153.Clause("6.2.2"), message.Exact("depth", s.DepthMM, units.MM),
			message.Rounded("needed", s.PackHeightMM()+rd153.MinEntryMM, units.MM, 5))
	}
	if s.ClosingRings() > 0 && !s.Duty.RatesReinforced() {
		maxMPa, maxC := rd153.ReinforcedRating(s.Duty.Steam)
		add("reinforced", norms.RD153.Table("4.1").As(norms.Reading),
			message.Exact("pressure", maxMPa, units.MPa), message.Exact("temperature", maxC, units.Celsius))
	}
	if s.DensityGCM3().IsZero() {
		add("density", norms.RD153.Clause("5.1.11"))
	}
	if units.Above(units.AsPrinted(s.Duty.PressureMPa), s.Duty.PNMPa) {
		add("over_pn", norms.RD153.Clause("5.1.6"))
	}
	for _, field := range c.Missing {
		add(field, norms.Source{})
	}
	return cautions
}

// Alternatives are the other TRG materials that the duty allows.
func (c *Recommendation) Alternatives() []plant.Material {
	var others []plant.Material
	for _, m := range plant.Materials {
		if m.IsTRG() && m != c.Material && c.Set.Duty.Allows(trgProducts[m]) {
			others = append(others, m)
		}
	}
	return others
}

// Differences says where an installed set departs from the recommended Set, and
// what about it is not recorded. Whether that is a fault is for the findings to say.
func (c *Recommendation) Differences(installed *InstalledSet) (differences []message.Message, unrecorded []string) {
	differ := func(field string, has, wanted message.Arg) {
		differences = append(differences, message.New("trg.differs", message.List("what", plant.Label(field)), has, wanted))
	}
	compare := func(field string, has *float64, wanted float64, unit units.Unit) {
		if has == nil {
			unrecorded = append(unrecorded, field)
		} else if !units.Equal(*has, wanted) {
			differ(field, message.Exact("has", *has, unit), message.Exact("wanted", wanted, unit))
		}
	}
	counted := func(n *int) *float64 {
		if n == nil {
			return nil
		}
		return new(float64(*n))
	}
	if installed.Material != c.Material {
		differ("material", message.List("has", installed.Material.Label()), message.List("wanted", c.Material.Label()))
	}
	if !installed.Material.IsTRG() {
		return differences, nil
	}
	compare("rings", counted(installed.Rings), float64(len(c.Set.Rings)), units.None)
	compare("closing_rings", counted(installed.ClosingRings), float64(c.Set.ClosingRings()), units.None)
	compare("pack_height_mm", installed.PackHeightMM, c.Set.PackHeightMM(), units.MM)
	if band, has := c.Set.DensityGCM3(), installed.DensityGCM3; has == nil {
		unrecorded = append(unrecorded, "density_g_cm3")
	} else if !band.IsZero() && !band.Holds(*has) {
		differ("density_g_cm3", message.Exact("has", *has, units.GramsCM3), message.List("wanted", band.Label(units.GramsCM3)))
	}
	return differences, unrecorded
}
