package assess

import (
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

var trgProducts = map[plant.Material]rd153.Product{
	plant.TRGRings: rd153.Rings, plant.TRGBraided: rd153.Braid, plant.TRGBraidedPressed: rd153.PressedBraid,
}

var npaaPackings = map[plant.Material]npaa007.Packing{
	plant.TRGRings: npaa007.PackingGraphite, plant.TRGBraided: npaa007.PackingGraphite, plant.TRGBraidedPressed: npaa007.PackingGraphite,
	plant.AGI: npaa007.PackingAGI, plant.AFT: npaa007.PackingAFT, plant.AF1: npaa007.PackingAF1,
	plant.FUM: npaa007.PackingFUM, plant.PTFE: npaa007.PackingPTFE, plant.PFS: npaa007.PackingPFS,
}

// Packing is the material as the tables of NPAA 007 know it.
func Packing(m plant.Material) npaa007.Packing { return npaaPackings[m] }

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
