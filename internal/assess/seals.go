package assess

import (
	"slices"

	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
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
		if !own.out.NextChange.IsZero() {
			r.reached(own.out.NextChange)
		}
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
		if !own.out.NextChange.IsZero() {
			r.reached(own.out.NextChange)
		}
		r.out.Findings = append(r.out.Findings, own.out.Findings...)
		r.out.Seals = append(r.out.Seals, own.out.stateOf(seal))
	}
}

// sealLeak judges the latest inspection of the seal's current set. The leakage
// norms are for stems, so by our policy any drip needs action.
func sealLeak(r *review) {
	retighteningsUsed(r)
	if r.seal == plant.PistonSeal {
		r.out.Retightenings.Allowed = 0
	}
	switch {
	case r.awaitsRecheck:
		r.add(finding("leak.recheck", Watch, Soon, norms.OwnPolicy))
	case r.out.LastInspection == nil:
		r.add(gap("never_inspected", norms.OwnPolicy).worded("seal"))
	case len(r.inspections) == 0:
		r.add(gap("set_not_inspected", norms.OwnPolicy).worded("seal"))
	default:
		latest := r.inspections[len(r.inspections)-1]
		if latest.fact.State == plant.Dry {
			return
		}
		f := r.judgeSealLeak(latest.fact)
		switch {
		case !f.Action.IsWork():
			r.add(f)
			return
		case r.seal == plant.PistonSeal:
			f.Action = Replace
			r.add(f.remedied("piston_leak"))
		default:
			r.actOnLeak(f)
		}
		r.warranty(latest)
	}
}

// NeedsAction reports whether an inspection of a seal found a leak that calls
// for work. The limit is the stem gland's.
func NeedsAction(v *plant.Valve, seal plant.Seal, seen *plant.Inspection, limit Limit) bool {
	if seal != plant.StemGland {
		return seen.State != plant.Dry && (&review{valve: v}).judgeSealLeak(seen).Action.IsWork()
	}
	f, leaking := JudgeLeak(seen, limit)
	return leaking && f.Action.IsWork()
}

func (r *review) judgeSealLeak(seen *plant.Inspection) Finding {
	rate := seen.LeakCM3Min
	f := finding("seal.leak", Retighten, Soon, norms.OwnPolicy)
	switch {
	// A leak-off serves the gland alone, so it excuses nothing here.
	case r.valve.Hazardous || r.valve.Medium.IsHazardous():
		f = finding("leak.class1", Retighten, Now, norms.OST2010.Clause("3").As(norms.Policy))
	case seen.State == plant.Steaming:
		f = finding("seal.steaming", Retighten, Now, norms.RD153.Clause("9.2"))
	case seen.State == plant.Jet:
		f = finding("seal.jet", Retighten, Now, norms.OwnPolicy)
	case rate != nil:
		f = f.worded("rate").comparing(*rate, 0, units.CM3Min)
	case seen.State == plant.Damp:
		f = finding("seal.damp", Watch, Whenever, norms.OwnPolicy)
	}
	if rate != nil {
		f.Value = new(units.CM3Min.Of(*rate))
	}
	return f
}
