package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var (
	// A material with no grade entered takes the row of its weakest grade.
	materialRatings = map[plant.Material]npaa007.Rating{
		plant.TRGRings: npaa007.Graphite, plant.TRGBraided: npaa007.Graphite, plant.TRGBraidedPressed: npaa007.Graphite,
		plant.AGI: npaa007.AGI, plant.AFT: npaa007.AFT, plant.AF1: npaa007.AF1,
		plant.FUM: npaa007.FUMV, plant.PTFE: npaa007.PTFE, plant.PFS: npaa007.PFS,
	}
	gradeRatings = map[plant.Grade]npaa007.Rating{
		plant.PTFESpecial: npaa007.PTFESpecial, plant.PTFEF4K20: npaa007.PTFEFilled, plant.PTFEF4K15M5: npaa007.PTFEFilled,
		plant.FUMV: npaa007.FUMV, plant.FUMO: npaa007.FUMO,
	}
)

func npaaRating(set *plant.GlandSet) npaa007.Rating {
	if rating, ok := gradeRatings[set.Grade]; ok {
		return rating
	}
	return materialRatings[set.Material]
}

// SetRating is what a set's material and grade may serve in a medium, and for
// how long. RD 153 governs TRG in steam and water, and NPAA 007 everything else.
func SetRating(set *plant.GlandSet, medium plant.Medium) (npaa007.Rating, norms.Source) {
	rating := npaaRating(set)
	if !set.Material.IsTRG() || medium != "" && !medium.IsSteamOrWater() {
		return rating, norms.NPAA007.Appendix("А")
	}
	// With no medium entered, what is beyond the kindest figures is beyond any.
	rating.MaxMPa, rating.MaxC = rd153.Rating(trgProducts[set.Material], medium != plant.Water)
	if medium == "" {
		rating.MaxMPa = npaa007.Graphite.MaxMPa
	}
	return rating, norms.RD153.Table("4.1")
}

// rating checks the pressure and temperature against the material's.
func (r *review) rating(set *plant.GlandSet) {
	rating, source := SetRating(set, r.valve.Medium)
	trg := set.Material.IsTRG()
	p, t := r.pressure(), r.valve.TemperatureC
	r.has("rating", source, input{"medium", !trg || r.valve.Medium != ""}, need("pressure_mpa", p), need("temperature_c", t))

	beyond := func(variant string, value, limit float64, unit units.Unit) {
		r.add(finding("packing.out_of_rating", Replace, Soon, source, message.List("material", set.Material.Label())).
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
