package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Retightenings is how many of the allowed re-tightenings the set has had.
type Retightenings struct {
	Used    int `json:"used"`
	Allowed int `json:"allowed"`
	// NoTravel is set when the follower has bottomed out.
	NoTravel bool `json:"no_travel,omitempty"`
}

// Possible reports whether the gland may be re-tightened once more.
func (t Retightenings) Possible() bool { return t.Used < t.Allowed && !t.NoTravel }

func retighteningsUsed(r *review) {
	r.out.Retightenings = Retightenings{Allowed: *r.plant.Retightenings, NoTravel: r.noTravel}
	for _, t := range r.tightenings {
		if t.fact.Purpose == plant.Retightening {
			r.out.Retightenings.Used++
		}
	}
}

// inspectionToJudge is the latest inspection of the seal's current set. If there
// is none, or a re-tightening has overtaken it, it says so and reports false.
func (r *review) inspectionToJudge() (dated[plant.Inspection], bool) {
	var f Finding
	switch {
	case r.awaitsRecheck:
		f = finding("leak.recheck", Watch, Soon, norms.OwnPolicy)
	case r.out.LastInspection == nil:
		f = gap("never_inspected", norms.OwnPolicy)
	case len(r.inspections) == 0:
		f = gap("set_not_inspected", norms.OwnPolicy)
	default:
		return r.inspections[len(r.inspections)-1], true
	}
	if f.IsGap() && r.seal != plant.StemGland {
		f = f.worded("seal")
	}
	r.add(f)
	return dated[plant.Inspection]{}, false
}

// leak judges the stem gland against its limit.
func leak(r *review) {
	latest, ok := r.inspectionToJudge()
	if !ok {
		return
	}
	switch f, leaking := JudgeLeak(latest.fact, r.out.Limit); {
	case !leaking:
	case f.Action == Retighten:
		r.actOnLeak(f)
		r.warranty(latest.at)
	default:
		r.add(f)
		r.rising()
	}
}

// JudgeLeak compares one inspection with a limit, and reports false if the
// gland was dry. A leak that needs action comes back as Retighten, whether or
// not the set can take another re-tightening.
func JudgeLeak(seen *plant.Inspection, limit Limit) (Finding, bool) {
	rate := seen.LeakCM3Min
	var f Finding
	switch {
	case seen.State == plant.Dry:
		return Finding{}, false
	case limit.Kind == Class1:
		f = finding("leak.class1", Retighten, Now, norms.OST2010.Clause("3"))
	case seen.State == plant.Steaming:
		f = finding("leak.steaming", Retighten, Now, norms.RD153.Clause("9.2"))
	case seen.State == plant.Jet:
		f = finding("leak.jet", Retighten, Now, norms.RD153.Clause("8.3"))
	case rate == nil && seen.State == plant.Damp:
		f = finding("leak.damp", Watch, Whenever, norms.OwnPolicy)
	case rate == nil:
		f = finding("leak.unmeasured", Retighten, Soon, norms.RD153.Clause("8.3"))
	case limit.CM3Min == nil:
		f = finding("leak.no_norm", Retighten, Soon, norms.RD153.Clause("8.3"), message.Rounded("value", *rate, units.CM3Min, 3))
	default:
		return compareLeak(*rate, limit), true
	}
	if rate != nil {
		f.Value = new(units.CM3Min.Of(*rate))
	}
	if limit.Kind == Class1 {
		f.Limit = new(units.CM3Min.Of(0))
	}
	return f, true
}

func compareLeak(rate float64, limit Limit) Finding {
	source := norms.OST2010.Clause("4").As(limit.Source().Basis)
	f := finding("leak.within_norm", Watch, Whenever, source)
	if units.Above(rate, *limit.CM3Min) {
		f = finding("leak.over_norm", Retighten, Soon, source)
	}
	if limit.Kind == OwnLimit {
		f = f.worded("own")
	}
	return f.comparing(rate, *limit.CM3Min, units.CM3Min)
}

// NeedsAction reports whether an inspection of a seal found a leak that calls
// for work. The limit is the stem gland's.
func NeedsAction(v *plant.Valve, seal plant.Seal, seen *plant.Inspection, limit Limit) bool {
	if seal != plant.StemGland {
		return seen.State != plant.Dry && judgeSealLeak(v, seen).Action.IsWork()
	}
	f, leaking := JudgeLeak(seen, limit)
	return leaking && f.Action.IsWork()
}

// actOnLeak re-tightens while the set can take it, and then replaces it (RD 8.3).
func (r *review) actOnLeak(f Finding) {
	t := r.out.Retightenings
	if t.Possible() {
		// RD 8.3's overload is for glands: another seal goes back to its supplier's torque.
		if f.TorqueNM = r.out.Torque.DesignNM; r.seal == plant.StemGland {
			f.TorqueNM = r.out.NextTorqueNM()
			f.Remedy = r.alreadyTighter(f.TorqueNM)
		}
		r.add(f)
		return
	}
	f.Action = Replace
	r.add(f)
	if t.Used >= t.Allowed {
		source := norms.RD153.Clause("8.3")
		if r.seal != plant.StemGland {
			source = source.As(norms.Policy)
		}
		r.add(finding("packing.retightenings_used", Replace, f.Urgency, source).
			comparing(float64(t.Used), float64(t.Allowed), units.None))
	}
	if t.NoTravel {
		r.add(finding("packing.no_travel", Replace, f.Urgency, norms.RD153.Clause("8.3").As(norms.Policy)))
	}
}

// alreadyTighter warns if the nuts were last left at the next step's torque or
// above it. The step stands, since the packing may have relaxed since then.
func (r *review) alreadyTighter(nextNM *float64) message.Message {
	if nextNM == nil {
		return message.Message{}
	}
	applied := r.torques()
	if len(applied) == 0 || units.Below(applied[len(applied)-1], WrenchNM(*nextNM)) {
		return message.Message{}
	}
	return message.New("remedy.already_tighter", message.Exact("applied", applied[len(applied)-1], units.NM),
		message.Exact("most", WrenchNM(rd153.MaxTorqueNM(*r.out.Torque.DesignNM)), units.NM))
}
