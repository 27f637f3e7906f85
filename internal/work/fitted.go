package work

import (
	"cmp"
	"slices"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

// Fitted returns what a record of work says went into the valve. A Count of
// zero means an unknown number. Packing cut from a coil is not kept in stock.
func Fitted(v *plant.Valve, r *plant.Record) []Lot {
	switch fact := r.Fact.(type) {
	case *plant.GlandSet:
		if r.Seal == plant.StemGland {
			return fittedRings(v, fact)
		}
		return fittedSet(v, r.Seal, fact)
	case *plant.Measurement:
		return fittedParts(v, r.Seal, fact.Replaced)
	}
	return nil
}

// fittedRings takes from the recommended set whatever the record leaves out.
func fittedRings(v *plant.Valve, set *plant.GlandSet) []Lot {
	g := v.Gland()
	if set.Material != plant.TRGRings || g.StemMM == nil || g.ChamberMM == nil {
		return nil
	}
	size, _ := rd153.StemRingFor(*g.ChamberMM, *g.StemMM)
	var density rd153.Span
	rings, closing, supplierGives := 0, 0, false
	if advised := assess.RecommendSet(v).Set; advised != nil {
		density, rings, closing = advised.DensityGCM3(), len(advised.Rings), advised.ClosingRings()
		supplierGives = density.IsZero() // above PN 30 MPa, rings are listed without one
	}
	if has := set.DensityGCM3; has != nil && !density.Holds(*has) && !supplierGives {
		density = rd153.BandHolding(*has)
	}
	rings = *cmp.Or(set.Rings, &rings)
	closing = min(*cmp.Or(set.ClosingRings, &closing), rings)
	sealing := ringItem(rd153.StemRing{Role: rd153.SealingRing, Size: size, DensityGCM3: density})
	reinforced := min(closing, 2) // one at each end; any more are obturated (RD 5.1.10)
	lots := slices.DeleteFunc([]Lot{
		{sealing, rings - closing},
		{ringItem(rd153.ClosingRing(rd153.ReinforcedRing, size)), reinforced},
		{ringItem(rd153.ClosingRing(rd153.ObturatedRing, size)), closing - reinforced},
	}, func(lot Lot) bool { return lot.Count == 0 })
	if rings == 0 {
		return []Lot{{Item: sealing}}
	}
	if set.Partial { // its counts are of the whole pack, and not of the new rings
		for i := range lots {
			lots[i].Count = 0
		}
	}
	return lots
}

func fittedSet(v *plant.Valve, seal plant.Seal, set *plant.GlandSet) []Lot {
	var lots []Lot
	for _, item := range assess.AdviseSeal(v, seal).Items {
		if item.Material == set.Material {
			lots = append(lots, Lot{Item{OtherSets, item.Name}, item.Count})
		} else if seal == plant.GasketSeal {
			item.Name.Args[0] = message.List("material", set.Material.Label())
			lots = append(lots, Lot{Item{OtherSets, item.Name}, item.Count})
		}
	}
	if seal == plant.BonnetSeal && len(lots) == 2 && set.Rings != nil {
		upper := min(*cmp.Or(set.ClosingRings, new(1)), *set.Rings)
		lots[0].Count, lots[1].Count = *set.Rings-upper, upper
	}
	return slices.DeleteFunc(lots, func(lot Lot) bool { return lot.Count == 0 })
}

func fittedParts(v *plant.Valve, seal plant.Seal, parts []string) []Lot {
	var lots []Lot
	for _, part := range parts {
		item := partItem(v, seal, part)
		if set := assess.RecommendSet(v).Set; part == plant.Spacer && set != nil && set.Spacer != nil {
			item = spacerItem(set.Spacer)
		}
		if isSpare(part) {
			lots = append(lots, Lot{item, 1})
		}
	}
	return lots
}
