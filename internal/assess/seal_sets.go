package assess

import (
	"math"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// sealSet makes the checks that are alike for a set in any of the other seals.
func sealSet(r *review) {
	if r.set == nil {
		r.add(gap("no_set", norms.OwnPolicy).worded("seal"))
		return
	}
	set := r.set.fact
	r.out.Set, r.out.Torque.DesignNM = r.installed(), set.SupplierTorqueNM
	if set.Material.IsTRG() || set.Material.IsTRGGasket() {
		r.purity(set)
	}
	r.sealTorque()
	// NPAA 007's lives are those of glands, so only the supplier's counts here.
	if set.LifeYears == nil {
		return
	}
	ends := r.afterInstallation(*set.LifeYears)
	r.out.Set.LifeEnds = ends.UTC()
	if r.reached(ends) {
		r.add(finding("seal.life_used", Replace, Outage, norms.OwnPolicy, r.date("date", ends)))
	} else if r.reached(ends.AddDate(0, 0, -lifeWarningDays)) {
		r.add(finding("seal.life_ending", Watch, Whenever, norms.OwnPolicy, r.date("date", ends)))
	}
}

// sealTorque compares the last recorded torque with the supplier's.
func (r *review) sealTorque() {
	design, applied := r.out.Torque.DesignNM, r.torques()
	if design == nil || len(applied) == 0 {
		return
	}
	if last, least := applied[len(applied)-1], underTorque**design; units.Below(last, least) {
		f := finding("torque.under", Retighten, Outage, norms.OwnPolicy, message.Rounded("design", *design, units.NM, 4))
		f.Code, f.TorqueNM = "seal.under_torque", design
		r.add(f.remedied("restore_load").comparing(last, least, units.NM))
	}
}

// bonnetSettling asks for the tightening that follows the pressure test.
func bonnetSettling(r *review) {
	if r.set != nil && r.awaitsSettling(r.set.at) {
		f := finding("bonnet.settling", Retighten, Soon, norms.RD153.Clause("6.3.5"))
		f.TorqueNM = r.out.Torque.DesignNM
		r.add(f.remedied("settle"))
	}
}

// trgRings checks the material of a bonnet's or a piston's set, and returns the
// set if it is of TRG rings, the only TRG that table 4.1 lists for them.
func (r *review) trgRings() *plant.GlandSet {
	switch {
	case r.set == nil:
	case r.set.fact.Material == plant.TRGRings:
		return r.set.fact
	case r.set.fact.Material.IsTRG():
		r.add(finding("seal.not_rings", Replace, Outage, norms.RD153.Table("4.1").As(norms.Reading)))
	default:
		r.trgRequired(r.set.fact)
		r.rating(r.set.fact)
	}
	return nil
}

// ringRating checks the duty against table 4.1, if that covers the medium. The
// table has no lower temperature.
func (r *review) ringRating(covered bool, maxMPa, maxC float64) {
	v, source := r.valve, norms.RD153.Table("4.1")
	r.has("rating", source, r.needMedium(), need("pressure_mpa", v.PressureMPa), need("temperature_c", v.TemperatureC))
	if covered {
		r.withinRating(plant.TRGRings, npaa007.Rating{MaxMPa: maxMPa, MinC: -math.MaxFloat64, MaxC: maxC}, source)
	} else if v.Medium != "" {
		r.add(gap("rating", source).worded("medium"))
	}
}

func bonnetSet(r *review) {
	set := r.trgRings()
	if set == nil {
		return
	}
	maxMPa, maxC := rd153.ReinforcedRating(r.valve.Medium == plant.Steam)
	r.ringRating(r.valve.Medium.IsSteamOrWater(), maxMPa, maxC)
	makeUp, density := norms.RD153.Clause("5.2.1"), norms.RD153.Clause("5.2.4")
	if r.has("ring_count", makeUp, need("rings", set.Rings)) && *set.Rings != rd153.BonnetRings {
		r.add(finding("bonnet.ring_count", Replace, Outage, makeUp).comparing(float64(*set.Rings), rd153.BonnetRings, units.None))
	}
	if r.has("closing_rings", makeUp, need("closing_rings", set.ClosingRings)) && *set.ClosingRings == 0 {
		r.add(finding("bonnet.no_obturator", Replace, Outage, makeUp))
	}
	if !r.has("density", density, need("density_g_cm3", set.DensityGCM3)) {
		return
	}
	if nearest := min(max(*set.DensityGCM3, rd153.BonnetMinDensity), rd153.BonnetMaxDensity); !units.Equal(*set.DensityGCM3, nearest) {
		r.add(finding("bonnet.density", Watch, Whenever, density).comparing(*set.DensityGCM3, nearest, units.GramsCM3))
	}
}

func pistonSet(r *review) {
	set, source := r.trgRings(), norms.RD153.Clause("5.3.1")
	if set == nil {
		return
	}
	r.ringRating(r.valve.Medium == plant.Steam, rd153.PistonMaxMPa, rd153.PistonMaxC)
	if r.has("closing_rings", source, need("closing_rings", set.ClosingRings)) && *set.ClosingRings == 0 {
		r.add(finding("piston.no_closing_rings", Replace, Outage, source))
	}
}

func gasketSet(r *review) {
	if r.set == nil {
		return
	}
	material, p, sheet := r.set.fact.Material, r.pressure(), norms.RD153.Clause("6.5.2")
	// 6.5.2 only recommends the cheaper sheet: a clad serrated gasket serves at any pressure.
	if material == plant.GasketSerrated || material == plant.GasketLimited {
		return
	}
	if material != plant.GasketSheet {
		r.add(gap("rating", sheet, message.List("material", material.Label())).worded("gasket"))
	}
	if !r.has("rating", sheet, need("pressure_mpa", p)) {
		return
	}
	if material == plant.GasketSheet && units.Above(*p, rd153.GasketSheetMaxMPa) {
		r.add(finding("packing.out_of_rating", Replace, Outage, sheet, message.List("material", material.Label())).
			worded("pressure").comparing(*p, rd153.GasketSheetMaxMPa, units.MPa))
	} else if serrated, source := rd153.GasketSerrated(*p, *r.nominal()); serrated {
		r.add(finding("gasket.type", Watch, Whenever, source, message.List("material", material.Label()), r.nominalArg()))
	}
}
