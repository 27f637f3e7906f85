package assess

import (
	"salnik/internal/norms/iso286"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// The ways in which wear changes a quantity.
const (
	grows   = +1
	shrinks = -1
)

// nominalSize is the valve's field that a diameter wears from.
type nominalSize struct {
	field string
	read  func(*review) *float64
}

var (
	nominalStem    = nominalSize{"stem_mm", func(r *review) *float64 { return r.gland.StemMM }}
	nominalChamber = nominalSize{"chamber_mm", func(r *review) *float64 { return r.gland.ChamberMM }}
	nominalBore    = nominalSize{"bonnet_bore_mm", func(r *review) *float64 { return r.valve.Seals.BonnetBoreMM }}
	nominalCover   = nominalSize{"bonnet_cover_mm", func(r *review) *float64 { return r.valve.Seals.BonnetCoverMM }}
)

// tolerance is one line of table 6.1, 6.2 or А.3.
type tolerance struct {
	code, field, part, remedy string
	read                      func(*plant.Measurement) *float64
	unit                      units.Unit
	wear                      float64
	// A diameter may wear by grade from its nominal size; any other quantity may reach most.
	grade   iso286.Grade
	nominal nominalSize
	most    float64
}

func diameter(code, field, part, remedy string, wear float64, grade iso286.Grade, nominal nominalSize, read func(*plant.Measurement) *float64) tolerance {
	return tolerance{code: code, field: field, part: part, remedy: remedy, read: read, unit: units.MM, wear: wear, grade: grade, nominal: nominal}
}

func atMost(code, field, part, remedy string, most float64, unit units.Unit, read func(*plant.Measurement) *float64) tolerance {
	return tolerance{code: code, field: field, part: part, remedy: remedy, read: read, unit: unit, wear: grows, most: most}
}

// mate is a diameter with no tolerance of its own: only the gap beside it is judged.
func mate(field, part string, wear float64, read func(*plant.Measurement) *float64) tolerance {
	return tolerance{field: field, part: part, read: read, unit: units.MM, wear: wear}
}

var table61 = []tolerance{
	diameter("stem.worn", "stem_measured_mm", plant.Stem, "replace_stem", shrinks, iso286.IT11, nominalStem,
		func(m *plant.Measurement) *float64 { return m.StemMM }),
	atMost("stem.coating", "stem_coating_lost_pct", plant.Stem, "replace_stem", rd153.MaxCoatingLostPct, units.Percent,
		func(m *plant.Measurement) *float64 { return m.StemCoatingLostPct }),
	atMost("stem.rough", "stem_roughness_um", plant.Stem, "burnish", rd153.MaxStemRoughnessUM, units.Micrometre,
		func(m *plant.Measurement) *float64 { return m.StemRoughnessUM }),
	atMost("stem.bent", "bend_working_mm", plant.Stem, "replace_stem", rd153.MaxBendWorkingMM, units.MM,
		func(m *plant.Measurement) *float64 { return m.BendWorkingMM }),
	atMost("stem.bowed", "bend_total_mm", plant.Stem, "straighten", rd153.MaxBendTotalMM, units.MM,
		func(m *plant.Measurement) *float64 { return m.BendTotalMM }),
	diameter("chamber.corroded", "chamber_measured_mm", plant.Chamber, "clean", grows, iso286.IT11, nominalChamber,
		func(m *plant.Measurement) *float64 { return m.ChamberMM }),
	atMost("chamber.rough", "chamber_roughness_um", plant.Chamber, "clean", rd153.MaxChamberRoughnessUM, units.Micrometre,
		func(m *plant.Measurement) *float64 { return m.ChamberRoughnessUM }),
	diameter("follower.bore_worn", "follower_bore_mm", plant.Follower, "replace_follower", grows, iso286.IT11, nominalStem,
		func(m *plant.Measurement) *float64 { return m.FollowerBoreMM }),
	diameter("follower.outside_worn", "follower_outside_mm", plant.Follower, "replace_follower", shrinks, iso286.IT13, nominalChamber,
		func(m *plant.Measurement) *float64 { return m.FollowerOutsideMM }),
	diameter("spacer.bore_worn", "spacer_bore_mm", plant.Spacer, "replace_spacer", grows, iso286.IT11, nominalStem,
		func(m *plant.Measurement) *float64 { return m.SpacerBoreMM }),
	diameter("spacer.outside_worn", "spacer_outside_mm", plant.Spacer, "replace_spacer", shrinks, iso286.IT13, nominalChamber,
		func(m *plant.Measurement) *float64 { return m.SpacerOutsideMM }),
}
