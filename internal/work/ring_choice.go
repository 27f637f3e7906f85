package work

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// RingChoice is a stem ring as a storekeeper describes it.
type RingChoice struct {
	Role                      rd153.Role
	OuterMM, InnerMM, Density *float64
}

// Fields lists what is entered for it.
func (c *RingChoice) Fields() []plant.Field {
	roles := plant.Options{Group: "stock.role", Codes: []string{string(rd153.SealingRing), string(rd153.ReinforcedRing), string(rd153.ObturatedRing)}}
	return []plant.Field{
		{Name: "stock_ring", Required: true, Value: plant.Choice{Ptr: (*string)(&c.Role), Options: roles}},
		{Name: "stock_outer_mm", Required: true, Value: plant.Number{Ptr: &c.OuterMM, Unit: units.MM, Min: 1, Max: 600}},
		{Name: "stock_inner_mm", Required: true, Value: plant.Number{Ptr: &c.InnerMM, Unit: units.MM, Min: 1, Max: 600}},
		{Name: "stock_density", Value: plant.Number{Ptr: &c.Density, Unit: units.GramsCM3, Min: 0.1, Max: 5}},
	}
}

// Item names the ring as a materials list would.
func (c *RingChoice) Item() (Item, plant.Problems) {
	problems := slices.Concat(plant.Check(c.Fields()), plant.FitsInside("stock_inner_mm", c.InnerMM, c.OuterMM))
	if c.Role == rd153.SealingRing && c.Density == nil {
		problems.Add("stock_density", message.New("invalid.required"))
	}
	if len(problems) > 0 {
		return Item{}, problems
	}
	size, _ := rd153.StemRingFor(*c.OuterMM, *c.InnerMM)
	if c.Role != rd153.SealingRing {
		return ringItem(rd153.ClosingRing(c.Role, size)), nil
	}
	return ringItem(rd153.StemRing{Role: c.Role, Size: size, DensityGCM3: rd153.BandHolding(*c.Density)}), nil
}
