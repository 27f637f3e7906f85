package plant

import (
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/units"
)

// The kinds of flange gasket. The first three are RD 153's figures 6.2 to 6.4.
const (
	GasketSheet    Material = "gasket_sheet"
	GasketSerrated Material = "gasket_serrated"
	GasketLimited  Material = "gasket_limiter"
	GasketSteel    Material = "gasket_steel"
	Paronite       Material = "paronite"
)

var gasketsOnly = []Material{GasketSheet, GasketSerrated, GasketLimited, GasketSteel, Paronite}

// IsTRGGasket reports whether m is a gasket faced with expanded graphite.
func (m Material) IsTRGGasket() bool {
	return m == GasketSheet || m == GasketSerrated || m == GasketLimited
}

// Materials lists what a set in this seal may be made of.
func (s Seal) Materials() []Material {
	if s == GasketSeal {
		return append(slices.Clone(gasketsOnly), PTFE)
	}
	return Materials
}

// The parts of the other seals. Each also has Fasteners.
const (
	BodyBore     = "body_bore"
	Cover        = "cover"
	SupportRing  = "support_ring"
	Liner        = "liner"
	Piston       = "piston"
	PressureRing = "pressure_ring"
	Flange       = "flange"
)

var allParts = Options{Group: Parts.Group, Codes: append(slices.Clone(Parts.Codes),
	BodyBore, Cover, SupportRing, Liner, Piston, PressureRing, Flange)}

// Parts lists the seal's parts.
func (s Seal) Parts() Options {
	switch s {
	case BonnetSeal:
		return options(Parts.Group, []string{BodyBore, Cover, SupportRing, Fasteners})
	case PistonSeal:
		return options(Parts.Group, []string{Liner, Piston, PressureRing, Fasteners})
	case GasketSeal:
		return options(Parts.Group, []string{Flange, Fasteners})
	default:
		return Parts
	}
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

// OfSeal reports whether records of this kind belong to one seal, rather than
// to the whole valve.
func (k RecordKind) OfSeal() bool {
	return k == KindSet || k == KindInspection || k == KindTightening || k == KindMeasurement
}

// sharedFields are the stem gland's fields that another seal's records have too.
var sharedFields = func() map[Seal][]string {
	const (
		all = "material supplier batch life_years carbon_pct sulphur_pct chloride_ppm grade torque_nm " +
			"state leak leak_unit purpose cracked replaced removal_reason "
		rings = "rings closing_rings pack_height_mm density_g_cm3 as_built "
	)
	return map[Seal][]string{
		BonnetSeal: strings.Fields(all + rings + "supplier_torque_nm"),
		PistonSeal: strings.Fields(all + rings),
		GasketSeal: strings.Fields(all + "supplier_torque_nm"),
	}
}()

// takes reports whether a record of this seal has the field. One that only
// another seal has is named after that seal.
func (s Seal) takes(field string) bool {
	if prefix, _, _ := strings.Cut(field, "_"); slices.Contains(OtherSeals, Seal(prefix)) {
		return Seal(prefix) == s
	}
	return s == StemGland || slices.Contains(sharedFields[s], field)
}

// FieldsOf narrows a fact's fields, and their options, to those of this seal.
func (s Seal) FieldsOf(fact Fact) []Field {
	fields := slices.DeleteFunc(fact.Fields(), func(f Field) bool { return !s.takes(f.Name) })
	for i, f := range fields {
		switch value := f.Value.(type) {
		case Choice:
			if value.Group == materials.Group {
				fields[i].Value = Choice{Ptr: value.Ptr, Options: options(materials.Group, s.Materials())}
			}
		case Choices:
			if value.Group == Parts.Group {
				fields[i].Value = Choices{Ptr: value.Ptr, Options: s.Parts()}
			}
		}
	}
	return fields
}

// validateSeal refuses a seal that the valve lacks, and values that belong to another.
func (r *Record) validateSeal(v *Valve) Problems {
	seal := message.List("seal", r.Seal.Label())
	if !v.Seals.Has(r.Seal) {
		return Refuse("seal", "invalid.no_such_seal", seal)
	}
	var problems Problems
	for _, f := range r.Fact.Fields() {
		if !r.Seal.takes(f.Name) && f.Value.String() != "" {
			problems.Add(f.Name, message.New("invalid.other_seal", seal))
		}
	}
	// Only a set's materials and a measurement's parts differ from seal to seal.
	if kind := r.Fact.Kind(); kind != KindSet && kind != KindMeasurement {
		return problems
	}
	for _, wrong := range Check(r.Seal.FieldsOf(r.Fact)) {
		problems.Add(wrong.Field, message.New("invalid.other_seal", seal))
	}
	return problems
}
