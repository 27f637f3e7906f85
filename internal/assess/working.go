package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Working writes out how the limit was found.
func (l Limit) Working() []norms.Step {
	switch l.Kind {
	case Class1:
		return []norms.Step{norms.NewStep("limit.class1", l.Source())}
	case OwnLimit:
		return []norms.Step{norms.NewStep("limit.own", norms.Source{}, message.Exact("limit", *l.CM3Min, units.CM3Min))}
	case OutOfScope:
		return []norms.Step{norms.NewStep("limit.none", l.Source(), message.List("why", l.Why))}
	case FromTable:
		return l.tableWorking()
	default:
		return nil
	}
}

func (l Limit) tableWorking() []norms.Step {
	var steps []norms.Step
	if l.LeakOff {
		steps = append(steps, norms.NewStep("limit.leak_off", norms.OST2010.Clause("5")))
	}
	table := "limit.water"
	if l.Cell.Gas {
		table = "limit.air"
	}
	steps = append(steps, norms.NewStep(table, l.Source(),
		message.Exact("stem", l.StemMM, units.MM), message.Exact("row", l.Cell.RowStemMM, units.MM),
		nominalArg(l.PNMPa, l.PNStandIn), message.Operand("over", l.Cell.OverMPa), message.Exact("up_to", l.Cell.UpToMPa, units.MPa),
		message.Exact("limit", l.Cell.CM3Min, units.CM3Min)))
	if l.SteamC != nil {
		steps = append(steps, norms.NewStep("limit.steam", norms.IAPWS.Formula("11").As(norms.Policy),
			message.Operand("t", *l.SteamC), message.Rounded("eta", *l.ViscosityUPaS, units.MicroPaS, 4)))
	}
	if l.ViscosityUPaS != nil {
		steps = append(steps, norms.NewStep("limit.viscosity", norms.OST2010.Clause("4"),
			message.Operand("table", l.Cell.CM3Min), message.Operand("eta0", l.Cell.TableUPaS()), message.Rounded("eta", *l.ViscosityUPaS, units.None, 4),
			message.Rounded("limit", *l.CM3Min, units.CM3Min, 4)))
	}
	return steps
}

// TorqueWorking writes out the design torque and the next re-tightening's.
func (a *Assessment) TorqueWorking() []norms.Step {
	var steps []norms.Step
	switch {
	case a.Torque.FromSupplier:
		steps = append(steps, norms.NewStep("torque.supplier", norms.Source{}, message.Exact("torque", *a.Torque.DesignNM, units.NM)))
	case a.Torque.Load != nil:
		steps = a.Torque.Load.Working()
	case a.Torque.Estimate != nil:
		steps = a.Torque.Estimate.Working()
	}
	if next := a.NextTorqueNM(); next != nil {
		steps = append(steps, norms.NewStep("torque.next", norms.RD153.Clause("8.3").As(norms.Policy),
			message.Rounded("design", *a.Torque.DesignNM, units.None, 4),
			message.Count("k", a.Retightenings.Used+1), message.Count("n", a.Retightenings.Allowed),
			message.Rounded("torque", *next, units.NM, 4)))
	}
	if design := a.Torque.DesignNM; design != nil {
		steps = append(steps, norms.NewStep("torque.most", norms.RD153.Clause("8.3"),
			message.Rounded("design", *design, units.None, 4), message.Rounded("torque", rd153.MaxTorqueNM(*design), units.NM, 4)))
	}
	if a.Set != nil && a.Set.Compression != nil {
		steps = append(steps, a.Set.Compression.Working())
	}
	return steps
}

// Working writes out the calculation.
func (l *Load) Working() []norms.Step {
	if l.AxialMPa > 0 {
		_, steps, _ := DesignAxialMPa(plant.PTFE, l.WorkingMPa)
		return append(steps, l.axialWorking("torque.axial_force", "torque.design")...)
	}
	steps := append([]norms.Step{areaWorking(l.ChamberMM, l.StemMM, l.AreaMM2)}, floorWorking(l.WorkingMPa, l.PressureMPa)...)
	steps = append(steps, norms.NewStep("torque.force", norms.RD153.Appendix("В"),
		message.Operand("p", l.PressureMPa), message.Operand("area", l.AreaMM2), message.Rounded("force", l.ForceKN, units.KN, 4)))
	return append(steps, l.nutWorking("torque.design")...)
}

// axialWorking goes from the axial pressure to the torque, in the steps so named.
func (l *Load) axialWorking(force, torque string) []norms.Step {
	return append([]norms.Step{
		areaWorking(l.ChamberMM, l.StemMM, l.AreaMM2),
		norms.NewStep(force, norms.NPAA007.Clause("7.12").As(norms.Reading),
			message.Operand("axial", l.AxialMPa), message.Operand("area", l.AreaMM2), message.Rounded("force", l.ForceKN, units.KN, 4)),
	}, l.nutWorking(torque)...)
}

// nutWorking goes from the force to the torque, in the step so named.
func (l *Load) nutWorking(torque string) []norms.Step {
	appendix := norms.RD153.Appendix("В")
	var steps []norms.Step
	if l.BoltsAssumed {
		steps = append(steps, norms.NewStep("torque.bolts", appendix, message.Count("n", l.Bolts)))
	}
	return append(steps, norms.NewStep(torque, appendix.As(norms.Reading),
		message.Rounded("force", l.ForceKN, units.None, 4), message.Operand("bolt", l.BoltMM), message.Count("n", l.Bolts),
		message.Rounded("torque", l.TorqueNM, units.NM, 4)))
}

func areaWorking(chamberMM, stemMM, areaMM2 float64) norms.Step {
	return norms.NewStep("torque.area", norms.RD153.Appendix("В"),
		message.Operand("chamber", chamberMM), message.Operand("stem", stemMM), message.Rounded("area", areaMM2, units.MM2, 5))
}

// floorWorking says so if the gland is tightened for more than its working pressure.
func floorWorking(workingMPa, pressureMPa float64) []norms.Step {
	if pressureMPa == workingMPa {
		return nil
	}
	return []norms.Step{norms.NewStep("torque.floor", norms.RD153.Table("В.1").As(norms.Policy),
		message.Rounded("working", workingMPa, units.MPa, 4), message.Exact("p", pressureMPa, units.MPa))}
}
