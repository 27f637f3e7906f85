package assess

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// underTorque is the share of the design torque below which a gland counts as
// under-tightened. It is our policy: the standard gives no tolerance.
const underTorque = 0.95

// Torque is what the gland's nuts are tightened to.
type Torque struct {
	// DesignNM is nil if no set is recorded or the torque cannot be computed.
	DesignNM *float64 `json:"design_nm,omitempty"`
	// FromSupplier is set when DesignNM is the figure entered on the set.
	FromSupplier bool `json:"from_supplier,omitempty"`
	// Load is the standard's calculation. With no set recorded it is what a TRG
	// set would take, and is not the design torque.
	Load *Load `json:"load,omitempty"`
	// Estimate is for a packing that has no design torque. It is only shown.
	Estimate *Estimate `json:"estimate,omitempty"`
}

// Load is the force on a pack and the torque that gives it (RD 153 App. В), with their inputs.
type Load struct {
	ChamberMM float64 `json:"chamber_mm"`
	StemMM    float64 `json:"stem_mm"`
	BoltMM    float64 `json:"bolt_mm"`
	Bolts     int     `json:"bolts"`
	// BoltsAssumed is set when the valve's number of bolts is not entered.
	BoltsAssumed bool    `json:"bolts_assumed,omitempty"`
	WorkingMPa   float64 `json:"working_mpa"`
	// PressureMPa is WorkingMPa, or for TRG by our policy table В.1's lowest if that is more.
	PressureMPa float64 `json:"pressure_mpa"`
	// AxialMPa is set for a packing other than TRG, by NPAA 007 7.12.
	AxialMPa float64 `json:"axial_mpa,omitempty"`

	AreaMM2  float64 `json:"area_mm2"`
	ForceKN  float64 `json:"force_kn"`
	TorqueNM float64 `json:"torque_nm"`
}

// RetighteningNM is the torque of the k-th of n allowed re-tightenings. RD 8.3
// says only "above the design load, to 1.5 times it at most"; equal steps up to
// that are our policy.
func RetighteningNM(designNM float64, k, n int) float64 {
	return designNM * (1 + (rd153.MaxOverload-1)*float64(k)/float64(n))
}

// NextTorqueNM is the torque of the next re-tightening, or nil if it is unknown
// or the set can take no more.
func (a *Assessment) NextTorqueNM() *float64 {
	if a.Torque.DesignNM == nil || !a.Retightenings.Possible() {
		return nil
	}
	return new(RetighteningNM(*a.Torque.DesignNM, a.Retightenings.Used+1, a.Retightenings.Allowed))
}

func designTorque(r *review) {
	torque := &r.out.Torque
	switch {
	case r.set == nil:
		torque.Load = r.designLoad(plant.TRGRings)
	case r.set.fact.SupplierTorqueNM != nil:
		torque.DesignNM, torque.FromSupplier = r.set.fact.SupplierTorqueNM, true
	case r.set.fact.Material.IsTRG() || Packing(r.set.fact.Material).LoadedByPressure():
		if torque.Load = r.designLoad(r.set.fact.Material); torque.Load != nil {
			torque.DesignNM = &torque.Load.TorqueNM
		}
	default:
		r.has("torque", EstimateSource, need("supplier_torque_nm", r.set.fact.SupplierTorqueNM))
		torque.Estimate = r.estimate()
	}
}

// designLoad is that of TRG, PTFE or ПФС in this gland.
func (r *review) designLoad(m plant.Material) *Load {
	v, g, source := r.valve, r.gland, norms.RD153.Appendix("В")
	if !m.IsTRG() {
		source = norms.NPAA007.Clause("7.12")
	}
	if !r.has("torque", source, need("stem_mm", g.StemMM), need("chamber_mm", g.ChamberMM),
		need("pressure_mpa", v.PressureMPa), need("bolt_mm", v.BoltMM)) {
		return nil
	}
	if !m.IsTRG() {
		return NewAxialLoad(*g.ChamberMM, *g.StemMM, *v.PressureMPa, npaa007.AxialMPa(*v.PressureMPa), *v.BoltMM, v.BoltCount)
	}
	return NewLoad(*g.ChamberMM, *g.StemMM, *v.PressureMPa, *v.BoltMM, v.BoltCount)
}

// NewLoad calculates a TRG gland's load. The number of bolts may be unknown.
func NewLoad(chamberMM, stemMM, pressureMPa, boltMM float64, bolts *int) *Load {
	l := &Load{
		ChamberMM: chamberMM, StemMM: stemMM, BoltMM: boltMM,
		Bolts: override(rd153.DefaultBolts, bolts), BoltsAssumed: bolts == nil,
		WorkingMPa: pressureMPa, PressureMPa: max(pressureMPa, rd153.LowestPressureMPa),
	}
	l.AreaMM2 = rd153.AreaMM2(l.ChamberMM, l.StemMM)
	l.ForceKN = rd153.ForceKN(l.PressureMPa, l.AreaMM2)
	l.TorqueNM = rd153.TorqueNM(l.ForceKN, l.BoltMM, l.Bolts)
	return l
}

// NewAxialLoad calculates the load that puts axialMPa on a packing other than
// TRG. NPAA 007 stops at that pressure, so the torque is found as in RD 153.
func NewAxialLoad(chamberMM, stemMM, workingMPa, axialMPa, boltMM float64, bolts *int) *Load {
	l := NewLoad(chamberMM, stemMM, workingMPa, boltMM, bolts)
	l.PressureMPa, l.AxialMPa, l.ForceKN = workingMPa, axialMPa, axialMPa*l.AreaMM2/1000
	l.TorqueNM = rd153.TorqueNM(l.ForceKN, l.BoltMM, l.Bolts)
	return l
}

// loadRemedy adds to a remedy that a follower with no travel may not give the load.
func (r *review) loadRemedy(id string) message.Message {
	if !r.noTravel {
		return message.New(id)
	}
	return message.New("remedy.load_unreachable", message.List("remedy", message.New(id)))
}

// torqueApplied compares the torques recorded for the set with its design torque.
func torqueApplied(r *review) {
	design := r.out.Torque.DesignNM
	if design == nil {
		return
	}
	applied := r.torques()
	if !r.has("torque_applied", norms.RD153.Clause("6.2.10"), input{"torque_nm", len(applied) > 0}) {
		return
	}
	designArg := message.Rounded("design", *design, units.NM, 4)
	if last, least := applied[len(applied)-1], underTorque**design; units.Below(last, least) {
		f := finding("torque.under", Retighten, Outage, norms.RD153.Clause("6.2.10").As(norms.Policy), designArg)
		f.TorqueNM, f.Remedy = design, r.loadRemedy("remedy.restore_load")
		r.add(f.comparing(last, least, units.NM))
	}
	if highest, most := slices.Max(applied), rd153.MaxTorqueNM(*design); units.Above(highest, most) {
		r.add(finding("torque.over", Watch, Whenever, norms.RD153.Clause("8.3"), designArg).comparing(highest, most, units.NM))
	}
}

// settling asks for the tightening that PTFE packings need once they have crept.
// A gland found dry before then has not crept yet, and so shows nothing.
func settling(r *review) {
	if r.set == nil || !Packing(r.set.fact.Material).Settles() {
		return
	}
	if settled := r.set.at.Add(npaa007.SettlingTime); r.awaitsSettling(settled) && r.reached(settled) {
		f := finding("torque.settling", Retighten, Soon, norms.NPAA007.Clause("7.11"))
		f.TorqueNM, f.Remedy = r.out.Torque.DesignNM, r.loadRemedy("remedy.settle")
		r.add(f)
	}
}

// firstYear asks for a check of a control valve's load in its TRG set's first year.
func firstYear(r *review) {
	if r.set == nil || !r.set.fact.Material.IsTRG() || r.gland.Kind != plant.Control {
		return
	}
	checked := slices.ContainsFunc(r.tightenings, func(t dated[plant.Tightening]) bool { return t.fact.Purpose == plant.LoadCheck })
	if until := r.afterInstallation(1); !checked && !r.reached(until) {
		r.add(finding("torque.first_year", Watch, Outage, norms.RD153.Clause("8.2"), r.date("until", until)))
	}
}
