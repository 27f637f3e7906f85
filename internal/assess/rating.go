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

// rating checks the pressure and temperature against the material's. RD 153
// governs TRG in steam and water, and NPAA 007 everything else.
func (r *review) rating(set *plant.GlandSet) {
	rating, source := npaaRating(set), norms.NPAA007.Appendix("А")
	trg := set.Material.IsTRG()
	if trg && (r.steamOrWater() || r.valve.Medium == "") {
		// With no medium entered, what is beyond the kindest figures is beyond any.
		rating.MaxMPa, rating.MaxC = rd153.Rating(trgProducts[set.Material], r.valve.Medium != plant.Water)
		source = norms.RD153.Table("4.1")
		if r.valve.Medium == "" {
			rating.MaxMPa = npaa007.Graphite.MaxMPa
		}
	}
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
