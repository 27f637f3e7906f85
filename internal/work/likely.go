package work

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// LikelyRecord is the kind of record that doing the order as asked ends in. A
// repair takes the seal apart, so it ends in a new set too.
func (o *Order) LikelyRecord() plant.RecordKind {
	kinds := RecordKinds(o.Seal)
	if o.Need().Action != assess.Retighten && slices.Contains(kinds, plant.KindSet) {
		return plant.KindSet
	}
	return kinds[0]
}

// LikelyPurpose is that of a tightening done for the order.
func (o *Order) LikelyPurpose(a *assess.Assessment) plant.Purpose {
	tightens := func(t assess.Task) bool { return t.Action == assess.Retighten }
	if slices.ContainsFunc(o.Preventive, tightens) && !slices.ContainsFunc(o.Tasks, tightens) {
		return plant.LoadCheck
	}
	return a.NextPurposeOf(o.Seal)
}
