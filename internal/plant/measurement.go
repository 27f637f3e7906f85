package plant

import (
	"cmp"
	"slices"

	"salnik/internal/units"
)

// Measurement is what was found, and what was replaced, when a seal was
// taken apart (дефектация).
type Measurement struct {
	StemMM, StemCoatingLostPct, StemRoughnessUM *float64
	BendWorkingMM, BendTotalMM                  *float64
	ChamberMM, ChamberRoughnessUM               *float64
	FollowerBoreMM, FollowerOutsideMM           *float64
	SpacerBoreMM, SpacerOutsideMM               *float64

	Bonnet BonnetSizes
	Piston PistonSizes

	// Cracked and Replaced hold codes of the seal's Parts. The values beside them are of
	// the parts as found, before they were replaced.
	Cracked, Replaced []string
	// AsBuilt says that the values are of new parts instead. Wear then counts
	// from these diameters rather than from the nominal ones.
	AsBuilt bool
}

// Kind is KindMeasurement.
func (*Measurement) Kind() RecordKind { return KindMeasurement }

// TimeField names when the parts were measured.
func (*Measurement) TimeField() string { return "measured_at" }

// Fields lists what is entered for a measurement.
func (m *Measurement) Fields() []Field {
	diameter := func(name string, ptr **float64) Field {
		return Field{Name: name, Value: Number{Ptr: ptr, Unit: units.MM, Min: 1, Max: 600}}
	}
	upTo := func(name string, ptr **float64, most float64, unit units.Unit) Field {
		return Field{Name: name, Value: Number{Ptr: ptr, Unit: unit, Min: 0, Max: most}}
	}
	return slices.Concat([]Field{
		diameter("stem_measured_mm", &m.StemMM),
		upTo("stem_coating_lost_pct", &m.StemCoatingLostPct, 100, units.Percent),
		upTo("stem_roughness_um", &m.StemRoughnessUM, 1000, units.Micrometre),
		upTo("bend_working_mm", &m.BendWorkingMM, 100, units.MM),
		upTo("bend_total_mm", &m.BendTotalMM, 100, units.MM),
		diameter("chamber_measured_mm", &m.ChamberMM),
		upTo("chamber_roughness_um", &m.ChamberRoughnessUM, 1000, units.Micrometre),
		diameter("follower_bore_mm", &m.FollowerBoreMM),
		diameter("follower_outside_mm", &m.FollowerOutsideMM),
		diameter("spacer_bore_mm", &m.SpacerBoreMM),
		diameter("spacer_outside_mm", &m.SpacerOutsideMM),
	}, m.Bonnet.fields(), m.Piston.fields(), []Field{
		{Name: "cracked", Value: Choices{Ptr: &m.Cracked, Options: allParts}},
		{Name: "replaced", Value: Choices{Ptr: &m.Replaced, Options: allParts}},
		{Name: "as_built", Value: Flag{Ptr: &m.AsBuilt}},
	})
}

func (*Measurement) complete(*Plant) {}

func (m *Measurement) validate(v *Valve) Problems {
	if !slices.ContainsFunc(m.Fields(), func(f Field) bool { return f.Name != "as_built" && f.Value.String() != "" }) {
		return Refuse("", "invalid.nothing_measured")
	}
	g := v.Gland()
	problems := m.validateOtherSeals(&v.Seals)
	if m.StemMM != nil {
		problems.Merge(StemFitsChamber("stem_measured_mm", m.StemMM, cmp.Or(m.ChamberMM, g.ChamberMM)))
	} else if m.ChamberMM != nil {
		problems.Merge(StemFitsChamber("chamber_measured_mm", g.StemMM, m.ChamberMM))
	}
	if m.FollowerBoreMM != nil && m.FollowerOutsideMM != nil && *m.FollowerBoreMM >= *m.FollowerOutsideMM {
		problems.Merge(Refuse("follower_bore_mm", "invalid.bore_wider"))
	}
	if m.SpacerBoreMM != nil && m.SpacerOutsideMM != nil && *m.SpacerBoreMM >= *m.SpacerOutsideMM {
		problems.Merge(Refuse("spacer_bore_mm", "invalid.bore_wider"))
	}
	return problems
}

// BonnetSizes are the quantities of RD 153 table 6.2 and clause 5.2.3.
type BonnetSizes struct {
	BoreMM, OvalityMM, BorePittingMM  *float64
	CoverMM, CollarMM, CoverPittingMM *float64
	RingBoreMM, RingOutsideMM         *float64
}

func (b *BonnetSizes) fields() []Field {
	depth := func(name string, ptr **float64) Field {
		return Field{Name: name, Value: Number{Ptr: ptr, Unit: units.MM, Min: 0, Max: 100}}
	}
	return []Field{
		sealDiameter("bonnet_bore_measured_mm", &b.BoreMM), depth("bonnet_ovality_mm", &b.OvalityMM), depth("bonnet_bore_pitting_mm", &b.BorePittingMM),
		sealDiameter("bonnet_cover_measured_mm", &b.CoverMM), sealDiameter("bonnet_collar_mm", &b.CollarMM), depth("bonnet_cover_pitting_mm", &b.CoverPittingMM),
		sealDiameter("bonnet_ring_bore_mm", &b.RingBoreMM), sealDiameter("bonnet_ring_outside_mm", &b.RingOutsideMM),
	}
}

// PistonSizes are the diameters of RD 153 table А.3 and clause 5.3.3. PistonMM
// is under the rings, and HeadMM is where the piston runs in the liner.
type PistonSizes struct {
	LinerMM, PistonMM, HeadMM *float64
	RingBoreMM, RingOutsideMM *float64
}

func (p *PistonSizes) fields() []Field {
	return []Field{
		sealDiameter("piston_liner_measured_mm", &p.LinerMM), sealDiameter("piston_measured_mm", &p.PistonMM), sealDiameter("piston_head_mm", &p.HeadMM),
		sealDiameter("piston_ring_bore_mm", &p.RingBoreMM), sealDiameter("piston_ring_outside_mm", &p.RingOutsideMM),
	}
}

func (m *Measurement) validateOtherSeals(d *SealData) Problems {
	b, p := &m.Bonnet, &m.Piston
	return slices.Concat(
		measuredFit("bonnet_cover_measured_mm", "bonnet_bore_measured_mm", b.CoverMM, b.BoreMM, d.BonnetCoverMM, d.BonnetBoreMM),
		FitsInside("bonnet_ring_bore_mm", b.RingBoreMM, b.RingOutsideMM),
		measuredFit("piston_measured_mm", "piston_liner_measured_mm", p.PistonMM, p.LinerMM, d.PistonMM, d.PistonLinerMM),
		FitsInside("piston_ring_bore_mm", p.RingBoreMM, p.RingOutsideMM))
}

// measuredFit compares a measured diameter with its mate, as measured or else nominal.
func measuredFit(innerField, outerField string, inner, outer, nominalInner, nominalOuter *float64) Problems {
	switch {
	case inner == nil:
		return FitsInside(outerField, nominalInner, outer)
	case outer == nil:
		return FitsInside(innerField, inner, nominalOuter)
	default:
		return FitsInside(innerField, inner, outer)
	}
}
