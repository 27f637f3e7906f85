package assess

import (
	"slices"

	"salnik/internal/norms"
	"salnik/internal/plant"
)

// SealState is the answer for one seal other than the stem gland. Its findings
// are among the valve's.
type SealState struct {
	Seal           plant.Seal    `json:"seal"`
	Verdict        Verdict       `json:"verdict"`
	Set            *InstalledSet `json:"set,omitempty"`
	LastInspection *Seen         `json:"last_inspection,omitempty"`
	Retightenings  Retightenings `json:"retightenings"`
	// TorqueNM is the figure entered on the set. The standard gives none for these seals.
	TorqueNM *float64      `json:"torque_nm,omitempty"`
	Parts    []PartReading `json:"parts,omitempty"`
}

// Seal returns the state of any seal, the stem gland too. It is blank for one
// that the valve lacks.
func (a *Assessment) Seal(seal plant.Seal) SealState {
	if seal == plant.StemGland {
		return a.stateOf(seal)
	}
	if at := slices.IndexFunc(a.Seals, func(s SealState) bool { return s.Seal == seal }); at >= 0 {
		return a.Seals[at]
	}
	return SealState{Seal: seal, Verdict: Unknown}
}

func (a *Assessment) stateOf(seal plant.Seal) SealState {
	return SealState{
		Seal: seal, Verdict: verdict(a.FindingsOf(seal), a.LastInspection != nil), Set: a.Set,
		LastInspection: a.LastInspection, Retightenings: a.Retightenings, TorqueNM: a.Torque.DesignNM, Parts: a.Parts,
	}
}

// FindingsOf returns one seal's findings.
func (a *Assessment) FindingsOf(seal plant.Seal) []Finding {
	return a.where(func(f Finding) bool { return f.Seal == seal })
}

var sealRules = map[plant.Seal][]func(*review){
	plant.BonnetSeal: {sealSet, sealLeak, bonnetSettling, bonnetSet, bonnetParts},
	plant.PistonSeal: {sealSet, sealLeak, pistonSet, pistonParts},
	plant.GasketSeal: {sealSet, sealLeak, gasketSet, (*review).cracks},
}

// otherSeals gives each further seal a review of its own, on its own records.
func (r *review) otherSeals(records []plant.Record) {
	for _, seal := range plant.OtherSeals {
		if !r.valve.Seals.Has(seal) && !slices.ContainsFunc(records, func(record plant.Record) bool { return record.Seal == seal }) {
			continue
		}
		own := &review{valve: r.valve, plant: r.plant, now: r.now, seal: seal}
		own.history = own.replay(records)
		// What changes the seal's answer changes the valve's. The zero time, for never, is long past.
		r.reached(own.out.NextChange)
		if !r.valve.Seals.Has(seal) {
			if own.set == nil && len(own.inspections)+len(own.tightenings)+len(own.measurements) == 0 {
				continue
			}
			// An edit to the valve must not make a recorded leak vanish.
			own.add(gap("seal_removed", norms.OwnPolicy))
		}
		for _, rule := range sealRules[seal] {
			rule(own)
		}
		r.reached(own.out.NextChange)
		r.out.Findings = append(r.out.Findings, own.out.Findings...)
		r.out.Seals = append(r.out.Seals, own.out.stateOf(seal))
	}
}
