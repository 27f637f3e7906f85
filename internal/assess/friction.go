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

// StemFrictionN is the packing's friction on the stem (NPAA 007 7.13). It
// reports false where table 21 has no figure for the temperature, which plays
// no part for TRG.
func StemFrictionN(m plant.Material, stemMM, packHeightMM, axialMPa, temperatureC float64) (float64, []norms.Step, bool) {
	packing := Packing(m)
	mu, ok := packing.Mu(temperatureC)
	if !ok {
		return 0, nil, false
	}
	material, k := message.List("material", m.Label()), message.Operand("k", packing.Lateral())
	muStep := norms.NewStep("friction.mu", norms.NPAA007.Table("21"), material, message.Exact("t", temperatureC, units.Celsius), message.Operand("mu", mu))
	if m.IsTRG() {
		muStep = norms.NewStep("friction.mu_graphite", norms.NPAA007.Table("21").As(norms.Reading), message.Operand("mu", mu))
	}
	frictionN := npaa007.FrictionN(stemMM, packHeightMM, axialMPa, packing.Lateral(), mu)
	return frictionN, []norms.Step{
		norms.NewStep("friction.lateral", norms.NPAA007.Table("20"), material, k),
		muStep,
		norms.NewStep("friction.force", norms.NPAA007.Clause("7.13"), message.Operand("stem", stemMM), message.Operand("h", packHeightMM),
			message.Operand("axial", axialMPa), k, message.Operand("mu", mu), message.Rounded("friction", frictionN, units.N, 4)),
	}, true
}

// DesignAxialMPa is the design axial pressure on TRG (RD 153 App. В), PTFE or
// ПФС (NPAA 007 7.12). It reports false for the rest, whose load is only an Estimate.
func DesignAxialMPa(m plant.Material, workingMPa float64) (float64, []norms.Step, bool) {
	switch {
	case m.IsTRG():
		p := max(workingMPa, rd153.LowestPressureMPa)
		return 2 * p, append(floorWorking(workingMPa, p), norms.NewStep("friction.axial_trg", norms.RD153.Appendix("В"),
			message.Operand("p", p), message.Rounded("axial", 2*p, units.MPa, 4))), true
	case Packing(m).LoadedByPressure():
		axial := npaa007.AxialMPa(workingMPa)
		return axial, []norms.Step{norms.NewStep("torque.axial", norms.NPAA007.Clause("7.12"),
			message.Operand("p", workingMPa), message.Rounded("axial", axial, units.MPa, 4))}, true
	default:
		return 0, nil, false
	}
}

// nextFriction is the friction of the installed set at the load of its next
// re-tightening, or at the design load if it can take none. It adds no finding:
// missing names what to enter. With nothing missing and ok false, the
// temperature is outside table 21.
func (r *review) nextFriction() (frictionN float64, steps []norms.Step, missing []input, ok bool) {
	if r.set == nil {
		return 0, nil, []input{{"material", false}}, false
	}
	set := r.set.fact
	axial, axialSteps, axialInputs := r.designAxial()
	height, heightSteps, heightInputs := r.setHeight()
	missing = unknownInputs(slices.Concat(axialInputs, heightInputs,
		[]input{need("stem_mm", r.gland.StemMM), {"temperature_c", set.Material.IsTRG() || r.valve.TemperatureC != nil}}))
	if len(missing) > 0 {
		return 0, nil, missing, false
	}
	if count := r.out.Retightenings; count.Possible() {
		next := RetighteningNM(axial, count.Used+1, count.Allowed) // the pressure rises as the torque does
		axialSteps = append(axialSteps, norms.NewStep("friction.next", norms.RD153.Clause("8.3").As(norms.Policy), message.Operand("design", axial),
			message.Count("k", count.Used+1), message.Count("n", count.Allowed), message.Rounded("axial", next, units.MPa, 4)))
		axial = next
	}
	frictionN, steps, ok = StemFrictionN(set.Material, *r.gland.StemMM, height, axial, orZero(r.valve.TemperatureC))
	if !ok {
		return 0, nil, nil, false
	}
	return frictionN, slices.Concat(axialSteps, heightSteps, steps), nil, true
}

// designAxial is the installed set's axial pressure at its design torque, if all the inputs are known.
func (r *review) designAxial() (float64, []norms.Step, []input) {
	set, v, g := r.set.fact, r.valve, r.gland
	if set.SupplierTorqueNM == nil {
		axial, steps, ok := DesignAxialMPa(set.Material, orZero(v.PressureMPa))
		if !ok {
			return 0, nil, []input{need("supplier_torque_nm", set.SupplierTorqueNM)}
		}
		return axial, steps, []input{need("pressure_mpa", v.PressureMPa)}
	}
	if missing := unknownInputs([]input{need("stem_mm", g.StemMM), need("chamber_mm", g.ChamberMM), need("bolt_mm", v.BoltMM)}); missing != nil {
		return 0, nil, missing
	}
	bolts, area := override(rd153.DefaultBolts, v.BoltCount), rd153.AreaMM2(*g.ChamberMM, *g.StemMM)
	axial := rd153.AxialMPa(*set.SupplierTorqueNM, area, *v.BoltMM, bolts)
	steps := []norms.Step{areaWorking(*g.ChamberMM, *g.StemMM, area)}
	if v.BoltCount == nil {
		steps = append(steps, norms.NewStep("torque.bolts", norms.RD153.Appendix("В"), message.Count("n", bolts)))
	}
	return axial, append(steps, norms.NewStep("friction.axial_supplier", norms.RD153.Appendix("В").As(norms.Reading),
		message.Operand("torque", *set.SupplierTorqueNM), message.Count("n", bolts), message.Operand("bolt", *v.BoltMM), message.Operand("area", area),
		message.Rounded("axial", axial, units.MPa, 4))), nil
}

// setHeight is the installed pack's height as entered, or else that of its
// rings taken as square, unless inputs are missing.
func (r *review) setHeight() (heightMM float64, steps []norms.Step, missing []input) {
	set, g := r.set.fact, r.gland
	switch {
	case set.PackHeightMM != nil:
		return *set.PackHeightMM, nil, nil
	case set.Rings == nil || g.StemMM == nil || g.ChamberMM == nil:
		return 0, nil, []input{need("pack_height_mm", set.PackHeightMM)}
	}
	width := rd153.SealWidthMM(*g.ChamberMM, *g.StemMM)
	heightMM = float64(*set.Rings) * width
	return heightMM, []norms.Step{ringsHeightWorking(*set.Rings, width)}, nil
}

// ringsHeightWorking says that a pack's height was taken from its rings.
func ringsHeightWorking(rings int, widthMM float64) norms.Step {
	return norms.NewStep("friction.height", norms.OwnPolicy,
		message.Count("n", rings), message.Operand("width", widthMM), message.Rounded("h", float64(rings)*widthMM, units.MM, 4))
}
