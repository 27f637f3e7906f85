package plant

import (
	"cmp"
	"slices"

	"salnik/internal/units"
)

// The parts of a gland.
const (
	Stem      = "stem"
	Chamber   = "chamber"
	Follower  = "follower"
	Spacer    = "spacer"
	Fasteners = "fasteners"
)

// Parts lists the parts of a gland.
var Parts = Options{Group: "part", Codes: []string{Stem, Chamber, Follower, Spacer, Fasteners}}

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
