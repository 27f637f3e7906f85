package overview

import (
	"slices"
	"strings"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// The likely causes of a leak.
const (
	WornParts   Class = "parts"
	Unsuitable  Class = "material"
	BadAssembly Class = "assembly"
	BadTorque   Class = "torque"
	PastLife    Class = "life"
	Spent       Class = "spent"
	Unexplained Class = "unexplained"
)

// Causes lists the causes. A leak that has several is put down to the first.
var Causes = []Class{WornParts, Unsuitable, BadAssembly, BadTorque, PastLife, Spent, Unexplained}

// causeOfCode is keyed by a finding's code after its dot, which the seals share.
var causeOfCode = map[string]Class{
	"not_trg": Unsuitable, "out_of_rating": Unsuitable, "impure": Unsuitable, "not_rings": Unsuitable, "type": Unsuitable, "density": Unsuitable,
	"partial": BadAssembly, "no_closing_rings": BadAssembly, "too_many_rings": BadAssembly, "ring_count": BadAssembly, "no_obturator": BadAssembly,
	"under": BadTorque, "over": BadTorque, "settling": BadTorque,
	"life_used":          PastLife,
	"retightenings_used": Spent, "no_travel": Spent,
}

// cause is what the rules found wrong with the seal of a history's last record, at its time.
func (w *walk) cause(history []plant.Record) Class {
	last := history[len(history)-1]
	then := assess.Assess(w.valve, history, w.plant, last.At)
	first := len(Causes) - 1
	for _, f := range then.FindingsOf(last.Seal) {
		if f.Action == assess.Repair {
			return WornParts
		}
		if _, name, _ := strings.Cut(f.Code, "."); !f.IsGap() && causeOfCode[name] != "" {
			first = min(first, slices.Index(Causes, causeOfCode[name]))
		}
	}
	return Causes[first]
}
