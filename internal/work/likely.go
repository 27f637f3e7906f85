package work

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// EndsInNewSet reports whether doing all of the order fits a new set. A repair
// takes the seal apart, so it does too.
func (o *Order) EndsInNewSet() bool {
	return o.Need().Action != assess.Retighten && slices.Contains(RecordKinds(o.Seal), plant.KindSet)
}

// LikelyRecord is the kind of record that the order's most urgent task ends in.
func (o *Order) LikelyRecord() plant.RecordKind {
	urgent := *o
	if tasks := o.Work(); len(tasks) > 0 {
		urgent.Tasks, urgent.Preventive = []assess.Task{slices.MinFunc(tasks, func(a, b assess.Task) int { return a.Priority() - b.Priority() })}, nil
	}
	if urgent.EndsInNewSet() {
		return plant.KindSet
	}
	return RecordKinds(o.Seal)[0]
}

// LikelyPurpose is that of a tightening done for the order.
func (o *Order) LikelyPurpose(a *assess.Assessment) plant.Purpose {
	if hasAction(o.Preventive, assess.Retighten) && !hasAction(o.Tasks, assess.Retighten) {
		return plant.LoadCheck
	}
	return a.NextPurposeOf(o.Seal)
}
