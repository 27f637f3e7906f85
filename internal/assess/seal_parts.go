package assess

import (
	"math"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/iso286"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// The lines of table 6.2. Those whose limit is 0.5 or 0.8 mm have no grade.
var (
	bonnetBore = diameter("bonnet.bore_corroded", "bonnet_bore_measured_mm", plant.BodyBore, "grind", grows, iso286.IT11, nominalBore,
		func(m *plant.Measurement) *float64 { return m.Bonnet.BoreMM })
	bonnetOvality = diameter("bonnet.oval", "bonnet_ovality_mm", plant.BodyBore, "oval", grows, 0, nominalBore,
		func(m *plant.Measurement) *float64 { return m.Bonnet.OvalityMM })
	bonnetBorePitting = diameter("bonnet.bore_pitted", "bonnet_bore_pitting_mm", plant.BodyBore, "rebuild_bore", grows, 0, nominalBore,
		func(m *plant.Measurement) *float64 { return m.Bonnet.BorePittingMM })
	bonnetCover = diameter("bonnet.cover_corroded", "bonnet_cover_measured_mm", plant.Cover, "clean", shrinks, iso286.IT11, nominalCover,
		func(m *plant.Measurement) *float64 { return m.Bonnet.CoverMM })
	bonnetCoverPitting = diameter("bonnet.cover_pitted", "bonnet_cover_pitting_mm", plant.Cover, "weld", grows, 0, nominalCover,
		func(m *plant.Measurement) *float64 { return m.Bonnet.CoverPittingMM })
	bonnetRingBore = diameter("bonnet.ring_bore_worn", "bonnet_ring_bore_mm", plant.SupportRing, "support_ring", grows, iso286.IT13, nominalCover,
		func(m *plant.Measurement) *float64 { return m.Bonnet.RingBoreMM })
	bonnetRingOutside = diameter("bonnet.ring_outside_worn", "bonnet_ring_outside_mm", plant.SupportRing, "support_ring", shrinks, iso286.IT13, nominalBore,
		func(m *plant.Measurement) *float64 { return m.Bonnet.RingOutsideMM })

	bonnetCollar = mate("bonnet_collar_mm", plant.Cover, shrinks, func(m *plant.Measurement) *float64 { return m.Bonnet.CollarMM })
)

var table62 = []tolerance{bonnetBore, bonnetOvality, bonnetBorePitting, bonnetCover, bonnetCoverPitting, bonnetRingBore, bonnetRingOutside}

// pastCleaning is what a corroded diameter becomes when cleaning no longer serves.
var pastCleaning = map[string]struct{ code, remedy string }{
	"bonnet.bore_corroded":  {"bonnet.bore_oversize", "rebuild_bore"},
	"bonnet.cover_corroded": {"bonnet.cover_undersize", "weld"},
}

func bonnetParts(r *review) {
	d := &r.valve.Seals
	for _, t := range table62 {
		if reading, asBuilt := r.latest(t); reading != nil {
			r.judgeBonnetPart(t, reading, asBuilt)
			r.out.Parts = append(r.out.Parts, *reading)
		}
	}
	r.cracks()
	source := norms.RD153.Clause("5.2.3")
	for _, g := range r.sideGaps(source, fit{bonnetBore, bonnetCollar}, fit{bonnetBore, bonnetRingOutside}, fit{bonnetRingBore, bonnetCover}) {
		if !r.has("seal_clearance", source, need("bonnet_bore_mm", d.BonnetBoreMM), need("bonnet_cover_mm", d.BonnetCoverMM)) {
			return
		}
		r.judgeGap(g, rd153.MaxClearanceMM(rd153.SealWidthMM(*d.BonnetBoreMM, *d.BonnetCoverMM)), Watch, Whenever, source)
	}
}

func (r *review) judgeBonnetPart(t tolerance, reading *PartReading, asBuilt *float64) {
	source, what := norms.RD153.Table("6.2"), message.List("quantity", plant.Label(t.field))
	nominal := t.nominal.read(r)
	if !r.has("parts", source, need(t.nominal.field, nominal)) {
		return
	}
	defect, covered := rd153.BonnetDefectMM(*nominal)
	if !covered {
		r.add(gap("parts", source, what).worded("size").comparing(*nominal, rd153.BonnetMaxBoreMM, units.MM))
		return
	}
	value, limit := reading.Value.Value, Band{Limit: defect}
	reading.Band = new(limit)
	if t.grade != 0 {
		from := override(*nominal, asBuilt)
		width, _ := iso286.ToleranceMM(t.grade, *nominal)
		it13, _ := iso286.ToleranceMM(iso286.IT13, *nominal)
		limit = Band{From: from, Limit: from + t.wear*width, Grade: t.grade, AsBuilt: asBuilt != nil}
		reading.Band, source = new(limit), source.As(norms.Reading)
		r.plausible(t, value, from, it13, source)
		// The table cleans up to IT13 and rebuilds beyond 0.5 or 0.8 mm; the stricter governs.
		if worse, ok := pastCleaning[t.code]; ok {
			if beyond := (Band{From: from, Limit: from + t.wear*min(it13, defect)}); beyond.Exceeded(value) {
				t.code, t.remedy, limit = worse.code, worse.remedy, beyond
			}
		}
	}
	r.judgeSize(t, value, limit, Repair, Outage, source)
}

func (r *review) judgeSize(t tolerance, value float64, limit Band, action Action, urgency Urgency, source norms.Source) {
	if !limit.Exceeded(value) {
		return
	}
	f := finding("seal.size", action, urgency, source, message.List("quantity", plant.Label(t.field))).worded("over")
	if t.wear == shrinks {
		f.Message.ID = "finding.seal.size.under"
	}
	f.Code = t.code
	r.add(f.remedied(t.remedy).comparing(value, limit.Limit, units.MM))
}

var (
	pistonLiner = diameter("piston.liner_worn", "piston_liner_measured_mm", plant.Liner, "piston_gaps", grows, 0, nominalSize{},
		func(m *plant.Measurement) *float64 { return m.Piston.LinerMM })
	pistonBody = diameter("piston.worn", "piston_measured_mm", plant.Piston, "piston_gaps", shrinks, 0, nominalSize{},
		func(m *plant.Measurement) *float64 { return m.Piston.PistonMM })

	pistonHead        = mate("piston_head_mm", plant.Piston, shrinks, func(m *plant.Measurement) *float64 { return m.Piston.HeadMM })
	pistonRingBore    = mate("piston_ring_bore_mm", plant.PressureRing, grows, func(m *plant.Measurement) *float64 { return m.Piston.RingBoreMM })
	pistonRingOutside = mate("piston_ring_outside_mm", plant.PressureRing, shrinks, func(m *plant.Measurement) *float64 { return m.Piston.RingOutsideMM })
)

// pistonParts takes table А.3's fields for a warning, since they are a maker's
// tolerances and not limits of wear. The gaps of 5.3.3 decide on a repair.
func pistonParts(r *review) {
	for _, t := range []tolerance{pistonLiner, pistonBody} {
		if reading, _ := r.latest(t); reading != nil {
			r.judgePistonPart(t, reading)
			r.out.Parts = append(r.out.Parts, *reading)
		}
	}
	r.cracks()
	source := norms.RD153.Clause("5.3.3")
	for _, g := range r.sideGaps(source, fit{pistonLiner, pistonHead}, fit{pistonLiner, pistonRingOutside}, fit{pistonRingBore, pistonBody}) {
		r.judgeGap(g, rd153.PistonMaxClearanceMM, Repair, Outage, source)
	}
}

func (r *review) judgePistonPart(t tolerance, reading *PartReading) {
	d, source := &r.valve.Seals, norms.RD153.Table("А.3").As(norms.Reading)
	if !r.has("parts", source, need("piston_liner_mm", d.PistonLinerMM)) {
		return
	}
	row, listed := rd153.PistonSetOf(*d.PistonLinerMM, d.PistonMM)
	if !listed {
		r.add(gap("parts", source).worded("piston"))
		return
	}
	reading.Band = &Band{From: row.LinerMM, Limit: row.LinerMaxMM(), Grade: row.LinerGrade}
	if t.part == plant.Piston {
		least, most := row.PistonLimitsMM()
		reading.Band = &Band{From: most, Limit: least, Grade: row.PistonGrade}
	}
	it13, _ := iso286.ToleranceMM(iso286.IT13, row.LinerMM)
	r.plausible(t, reading.Value.Value, reading.Band.From, it13, source)
	r.judgeSize(t, reading.Value.Value, *reading.Band, Watch, Whenever, source)
}

// fit is a bore and what sits in it.
type fit struct{ bore, inside tolerance }

// sideGaps works out the gap, a side, in each fit. A diameter that has no tolerance
// of its own says nothing without the other, so that is a gap in the data.
func (r *review) sideGaps(source norms.Source, fits ...fit) []PartReading {
	var found []PartReading
	for _, pair := range fits {
		bore, _ := r.latest(pair.bore)
		inside, _ := r.latest(pair.inside)
		switch {
		case bore != nil && inside != nil:
			field := "gap_" + pair.bore.part + "_" + pair.inside.part
			side := PartReading{Field: field, At: bore.At, Value: units.MM.Of(roundedMM((bore.Value.Value - inside.Value.Value) / 2))}
			if inside.At.After(side.At) {
				side.At = inside.At
			}
			found = append(found, side)
		case bore != nil && pair.bore.code == "", inside != nil && pair.inside.code == "":
			r.has("seal_clearance", source, need(pair.bore.field, bore), need(pair.inside.field, inside))
		}
	}
	return found
}

// roundedMM drops the binary dust of a difference, far below any instrument's step.
func roundedMM(mm float64) float64 { return math.Round(mm*1e6) / 1e6 }

func (r *review) judgeGap(side PartReading, mostMM float64, action Action, urgency Urgency, source norms.Source) {
	side.Band = &Band{Limit: mostMM}
	r.out.Parts = append(r.out.Parts, side)
	if side.Value.Value < 0 {
		r.add(gap("seal_clearance", source, message.List("quantity", plant.Label(side.Field))).worded("negative"))
	}
	r.judgeSize(tolerance{code: "seal.clearance", field: side.Field, remedy: "close_gap", wear: grows}, side.Value.Value, *side.Band, action, urgency, source)
}
