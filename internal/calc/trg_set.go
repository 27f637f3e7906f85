package calc

import (
	"cmp"
	"strings"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var trgSetCalculator = Calculator{
	Name: "trg-set", Standard: norms.RD153, New: func() Input { return &trgSet{} },
	Example: `{"chamber_mm": 64, "stem_mm": 44, "chamber_depth_mm": 110, "pressure_mpa": 23.5, "temperature_c": 250, "medium": "water", "kind": "gate"}`,
}

// trgSet selects a TRG set for an existing gland (RD 153, 5.1).
type trgSet struct {
	valve                      plant.Valve
	material                   plant.Material
	pressedRingMM, densityGCM3 *float64
}

func (t *trgSet) Sections() []Section {
	v := &t.valve
	products := plant.Options{Group: "material", Codes: []string{string(plant.TRGRings), string(plant.TRGBraided), string(plant.TRGBraidedPressed)}}
	return []Section{
		{Title: "calc.section.gland", Fields: []plant.Field{
			required("chamber_mm", asOnValve(v, "chamber_mm")),
			required("stem_mm", asOnValve(v, "stem_mm")),
			optional("chamber_depth_mm", asOnValve(v, "chamber_depth_mm")),
		}},
		trgDutySection(v),
		{Title: "trg.section.product", Optional: true, Fields: []plant.Field{
			optional("material", plant.Choice{Ptr: (*string)(&t.material), Options: products}),
			ringDensityField(&t.densityGCM3),
			optional("pressed_ring_mm", plant.Number{Ptr: &t.pressedRingMM, Unit: units.MM, Min: 1, Max: 300}),
		}},
	}
}

func trgDutySection(v *plant.Valve) Section {
	return Section{Title: "trg.section.duty", Fields: []plant.Field{
		required("pressure_mpa", asOnValve(v, "pressure_mpa")),
		optional("pn_mpa", asOnValve(v, "pn_mpa")),
		required("medium", steamOrWater(&v.Medium)),
		optional("temperature_c", asOnValve(v, "temperature_c")),
		optional("kind", asOnValve(v, "kind")),
	}}
}

// trgDuty is a valve's stem and duty alone, and whether RD 153 may cover its medium.
func trgDuty(v *plant.Valve) (plant.Valve, bool) {
	duty := plant.Valve{StemMM: v.StemMM, PressureMPa: v.PressureMPa, PNMPa: v.PNMPa, Medium: v.Medium, TemperatureC: v.TemperatureC, Kind: v.Kind}
	return duty, v.Medium == "" || v.Medium.IsSteamOrWater()
}

func (t *trgSet) fromValve(v *plant.Valve, _ *assess.Assessment) (bears bool) {
	t.valve, bears = trgDuty(v)
	t.valve.ChamberMM, t.valve.ChamberDepthMM = v.ChamberMM, v.ChamberDepthMM
	return bears
}

func (t *trgSet) Selected() assess.Recommendation {
	return assess.SelectSet(&t.valve, cmp.Or(t.material, plant.TRGRings), t.pressedRingMM)
}

func (t *trgSet) calculate() (r Result, _ plant.Problems) {
	if problems := t.check(); problems != nil {
		return r, problems
	}
	c := t.Selected()
	if c.Set == nil {
		return r, plant.Problems{{Field: c.Beyond, Message: c.Why}}
	}
	r.trgPack(&c)
	r.step(c.SpacerWorking()...)
	switch c.Set.Fit {
	case rd153.OnSpacer:
		r.number("spacer_height_mm", c.Set.Spacer.HeightMM, units.MM)
		r.number("spacer_max_bore_mm", c.Set.Spacer.MaxBoreMM, units.MM)
	case rd153.NoSpacer:
		r.number("spacer_height_mm", 0, units.MM)
	case rd153.DepthUnknown, rd153.TooShallow:
		r.unknown("spacer_height_mm")
	}
	t.compress(&r, c.Set)
	if t.material == plant.TRGBraidedPressed && t.pressedRingMM == nil {
		r.warn(norms.RD153.Clause("5.1.11"), "trg.note.pressed")
	}
	var others []message.Message
	for _, m := range c.Alternatives() {
		others = append(others, m.Label())
	}
	if others != nil && t.valve.TemperatureC != nil {
		r.note(norms.RD153.Table("4.1"), "trg.note.alternatives", message.List("materials", others...))
	}
	if !units.Above(c.Set.Duty.PNMPa, rd153.TRGOnlyAbovePN) {
		r.note(norms.RD153.Clause("6.2.4").As(norms.Reading), "trg.note.unified")
	}
	if c.Set.Duty.Control {
		r.note(norms.RD153.Clause("5.1.13"), "trg.note.impregnated")
	}
	return r, nil
}

func (t *trgSet) check() plant.Problems {
	v := &t.valve
	if problems := plant.StemFitsChamber("stem_mm", v.StemMM, v.ChamberMM); problems != nil || t.pressedRingMM == nil {
		return problems
	}
	if t.material != plant.TRGBraidedPressed {
		return plant.Refuse("pressed_ring_mm", "calc.trg-set.not_pressed")
	}
	// Pressing from 1.1 to 1.8 g/cm³ cannot halve a ring.
	full, _ := rd153.StemRingFor(*v.ChamberMM, *v.StemMM)
	if span := (rd153.Span{Low: full.HeightMM / 2, High: full.HeightMM}); !span.Holds(*t.pressedRingMM) {
		return plant.Refuse("pressed_ring_mm", "calc.trg-set.pressed_range", message.List("span", span.Label(units.MM)))
	}
	return nil
}

// compress gives ΔH at the entered density, or else at both ends of the band.
func (t *trgSet) compress(r *Result, s *rd153.StemSet) {
	band, pack, pressure := s.DensityGCM3(), s.PackHeightMM(), s.Duty.PressureMPa
	banded := !band.IsZero()
	switch {
	case t.densityGCM3 != nil:
		r.compression("compression_mm", pack, pressure, *t.densityGCM3)
		if banded && !band.Holds(*t.densityGCM3) {
			r.warn(norms.RD153.Clause("5.1.11"), "trg.note.off_band", message.List("band", band.Label(units.GramsCM3)))
		}
	case banded:
		r.compression("compression_min_mm", pack, pressure, band.High)
		r.compression("compression_max_mm", pack, pressure, band.Low)
	default:
		r.unknown("compression_mm")
		return
	}
	r.note(norms.RD153.Appendix("В"), "trg.note.compression")
	if pressure < rd153.LowestPressureMPa {
		r.note(norms.RD153.Table("В.1").As(norms.Policy), "step.torque.floor",
			message.Rounded("working", pressure, units.MPa, 4), message.Exact("p", rd153.LowestPressureMPa, units.MPa))
	}
}

// trgPack adds what is said of any selected set: its rings, cautions and assembly.
func (r *Result) trgPack(c *assess.Recommendation) {
	s := c.Set
	size := s.Lots()[0].Size
	r.ringSize("ring_size", size.OuterMM, size.InnerMM, size.HeightMM, size.Label())
	r.number("rings", float64(len(s.Rings)), units.None)
	r.number("closing_rings", float64(s.ClosingRings()), units.None)
	if band := s.DensityGCM3(); !band.IsZero() {
		r.number("density_min_g_cm3", band.Low, units.GramsCM3)
		r.number("density_max_g_cm3", band.High, units.GramsCM3)
	} else {
		r.unknown("density_min_g_cm3")
		r.unknown("density_max_g_cm3")
	}
	roles := make([]string, len(s.Rings))
	for i, ring := range s.Rings {
		roles[i] = string(ring.Role)
	}
	r.choice("stacking", strings.Join(roles, " "), message.New("trg.order", message.List("order", s.Stacking()...)))
	r.number("pack_height_mm", s.PackHeightMM(), units.MM)
	for _, caution := range c.Cautions() {
		r.warn(caution.Source, caution.Text.ID, caution.Text.Args...)
	}
	r.step(c.PackWorking()...)
	r.Lists = append(r.Lists, List{Title: message.New("trg.assembly"), Items: s.Assembly()})
}
