package assess

import (
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// sealLeak judges a seal other than the stem gland. The leakage norms are for
// stems, so by our policy any drip needs action.
func sealLeak(r *review) {
	retighteningsUsed(r)
	if r.seal == plant.PistonSeal {
		r.out.Retightenings.Allowed = 0
	}
	latest, ok := r.inspectionToJudge()
	if !ok || latest.fact.State == plant.Dry {
		return
	}
	switch f := judgeSealLeak(r.valve, latest.fact); {
	case !f.Action.IsWork():
		r.add(f)
		return
	case r.seal == plant.PistonSeal:
		f.Action = Replace
		r.add(f.remedied("piston_leak"))
	default:
		r.actOnLeak(f)
	}
	r.warranty(latest.at)
}

func judgeSealLeak(v *plant.Valve, seen *plant.Inspection) Finding {
	rate := seen.LeakCM3Min
	f := finding("seal.leak", Retighten, Soon, norms.OwnPolicy)
	switch {
	// A leak-off serves the gland alone, so it excuses nothing here.
	case v.IsHazardous():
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
