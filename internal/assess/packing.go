package assess

import (
	"math"
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// InstalledSet is the set that is in a seal now.
type InstalledSet struct {
	At           time.Time      `json:"at"`
	Material     plant.Material `json:"material"`
	Grade        plant.Grade    `json:"grade,omitempty"`
	Rings        *int           `json:"rings,omitempty"`
	ClosingRings *int           `json:"closing_rings,omitempty"`
	PackHeightMM *float64       `json:"pack_height_mm,omitempty"`
	DensityGCM3  *float64       `json:"density_g_cm3,omitempty"`
	// The figures of its certificate.
	CarbonPct   *float64 `json:"carbon_pct,omitempty"`
	SulphurPct  *float64 `json:"sulphur_pct,omitempty"`
	ChloridePPM *float64 `json:"chloride_ppm,omitempty"`
	// LifeEnds is when its calendar life is used up, and zero if none is known.
	LifeEnds time.Time `json:"life_ends"`
	// Compression is how far to compress a TRG pack with no torque wrench.
	Compression *Compression `json:"compression,omitempty"`
}

// installedSet checks that the set suits the valve.
func installedSet(r *review) {
	if r.set == nil {
		r.add(gap("no_set", norms.OwnPolicy))
		return
	}
	set := r.set.fact
	r.out.Set = r.installed()
	if set.Partial {
		r.add(finding("packing.partial", Replace, Outage, norms.RD153.Clause("6.2.5")))
	}
	r.rating(set)
	if !set.Material.IsTRG() {
		r.trgRequired(set)
		return
	}
	r.closingRings(set)
	r.ringCount(set)
	r.density(set)
	r.purity(set)
	r.compression(set)
}

func (r *review) installed() *InstalledSet {
	set := r.set.fact
	return &InstalledSet{
		At: r.set.at.UTC(), Material: set.Material, Grade: set.Grade, Rings: set.Rings, ClosingRings: set.ClosingRings,
		PackHeightMM: set.PackHeightMM, DensityGCM3: set.DensityGCM3,
		CarbonPct: set.CarbonPct, SulphurPct: set.SulphurPct, ChloridePPM: set.ChloridePPM,
	}
}

func (r *review) trgRequired(set *plant.GlandSet) {
	source, pn := norms.RD153.Clause("4.5"), r.nominal()
	exempt := r.valve.Medium != "" && !r.valve.Medium.IsSteamOrWater() || pn != nil && !units.Above(*pn, rd153.TRGOnlyAbovePN)
	if !exempt && r.has("trg_required", source, r.needMedium(), need("pn_mpa", pn)) {
		r.add(finding("packing.not_trg", Replace, Outage, source, message.List("material", set.Material.Label()), r.nominalArg()).
			comparing(*pn, rd153.TRGOnlyAbovePN, units.MPa))
	}
}

func (r *review) closingRings(set *plant.GlandSet) {
	source, p := norms.RD153.Table("4.1"), r.pressure()
	above, needed := rd153.ClosingRingsAboveMPa(trgProducts[set.Material])
	if !needed || orZero(set.ClosingRings) > 0 || p != nil && !units.Above(*p, above) {
		return
	}
	if r.has("closing_rings", source, need("pressure_mpa", p), need("closing_rings", set.ClosingRings)) {
		r.add(finding("packing.no_closing_rings", Replace, Outage, source).comparing(*p, above, units.MPa))
	}
}

func (r *review) ringCount(set *plant.GlandSet) {
	if set.Material == plant.TRGBraidedPressed {
		r.packHeight(set)
		return
	}
	source := norms.RD153.Clause("5.1.6")
	if orZero(set.Rings) > rd153.MaxRings {
		r.add(finding("packing.too_many_rings", Replace, Outage, norms.RD153.Clause("5.1.7")).
			comparing(float64(*set.Rings), rd153.MaxRings, units.None))
		return
	}
	if !r.has("ring_count", source, need("rings", set.Rings), need("pn_mpa", r.nominal())) {
		return
	}
	if best := rd153.RingCount(*r.nominal()); *set.Rings != best {
		r.add(finding("packing.ring_count", Watch, Whenever, source, r.nominalArg()).
			comparing(float64(*set.Rings), float64(best), units.None))
	}
}

// packHeight judges pressed braid, whose rings are lower than they are wide, by
// how many full-height rings its pack equals (RD 5.1.11).
func (r *review) packHeight(set *plant.GlandSet) {
	source, g := norms.RD153.Clause("5.1.11").As(norms.Reading), r.gland
	if !r.has("ring_count", source, need("pack_height_mm", set.PackHeightMM), need("stem_mm", g.StemMM), need("chamber_mm", g.ChamberMM)) {
		return
	}
	height, ring := *set.PackHeightMM, rd153.SealWidthMM(*g.ChamberMM, *g.StemMM)
	if units.Above(height, rd153.MaxRings*ring) {
		r.add(finding("packing.too_many_rings", Replace, Outage, source).worded("height").comparing(height, rd153.MaxRings*ring, units.MM))
		return
	}
	if !r.has("ring_count", source, need("pn_mpa", r.nominal())) {
		return
	}
	if best := float64(rd153.RingCount(*r.nominal())); math.Round(height/ring) != best {
		r.add(finding("packing.ring_count", Watch, Whenever, source, r.nominalArg()).worded("height").comparing(height, best*ring, units.MM))
	}
}

func (r *review) density(set *plant.GlandSet) {
	source, pn := norms.RD153.Clause("5.1.11"), r.nominal()
	low, high, banded := rd153.DensityBand(orZero(pn))
	if !banded {
		r.add(gap("density", source, r.nominalArg()).worded("no_band"))
		return
	}
	if !r.has("density", source, need("density_g_cm3", set.DensityGCM3), need("pn_mpa", pn)) {
		return
	}
	if density := *set.DensityGCM3; units.Below(density, low) || units.Above(density, high) {
		r.add(finding("packing.density", Watch, Whenever, source,
			r.nominalArg(), message.Exact("low", low, units.None), message.Exact("high", high, units.GramsCM3)).
			comparing(density, min(max(density, low), high), units.GramsCM3))
	}
}

func (r *review) purity(set *plant.GlandSet) {
	row, source := rd153.GeneralPurity, norms.RD153.Table("4.2")
	impure := finding("packing.impure", Replace, Outage, source)
	if c := set.CarbonPct; c != nil && units.Below(*c, row.CarbonPct) {
		r.add(impure.worded("carbon").comparing(*c, row.CarbonPct, units.Percent))
	}
	if s := set.SulphurPct; s != nil && units.Above(*s, row.SulphurPct) {
		r.add(impure.worded("sulphur").comparing(*s, row.SulphurPct, units.Percent))
	}
	if c := set.ChloridePPM; c != nil && units.Above(*c, row.ChloridePPM) {
		r.add(impure.worded("chloride").comparing(*c, row.ChloridePPM, units.PPM))
	}
	r.has("certificate", source, need("carbon_pct", set.CarbonPct), need("sulphur_pct", set.SulphurPct), need("chloride_ppm", set.ChloridePPM))
}

// rating checks the pressure and temperature against the material's.
func (r *review) rating(set *plant.GlandSet) {
	rating, source := SetRating(set, r.valve.Medium)
	r.has("rating", source, input{"medium", !set.Material.IsTRG() || r.valve.Medium != ""},
		need("pressure_mpa", r.valve.PressureMPa), need("temperature_c", r.valve.TemperatureC))
	r.withinRating(set.Material, rating, source)
}

// withinRating notes each known figure of the duty that is outside a rating.
func (r *review) withinRating(m plant.Material, rating npaa007.Rating, source norms.Source) {
	p, t := r.pressure(), r.valve.TemperatureC
	beyond := func(variant string, value, limit float64, unit units.Unit) {
		r.add(finding("packing.out_of_rating", Replace, Soon, source, message.List("material", m.Label())).
			worded(variant).comparing(value, limit, unit))
	}
	if p != nil && units.Above(*p, rating.MaxMPa) {
		beyond("pressure", *p, rating.MaxMPa, units.MPa)
	}
	if t != nil && units.Above(*t, rating.MaxC) {
		beyond("hot", *t, rating.MaxC, units.Celsius)
	}
	if t != nil && units.Below(*t, rating.MinC) {
		beyond("cold", *t, rating.MinC, units.Celsius)
	}
}
