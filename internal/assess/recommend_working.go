package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/units"
)

// PackWorking writes out how the Set's rings were chosen.
func (c *Recommendation) PackWorking() []norms.Step {
	s, rd := c.Set, norms.RD153
	pn, size := nominalArg(s.Duty.PNMPa, c.PNStandIn), message.List("size", s.Size.Label())
	maxMPa, maxC := rd153.Rating(s.Product, s.Duty.Steam)
	pressure := message.Exact("p", units.AsPrinted(s.Duty.PressureMPa), units.MPa)
	ring := norms.NewStep("trg.ring.listed", rd.Table("А.1"), size)
	if !s.Listed {
		ring = norms.NewStep("trg.ring.made", rd.Clause("5.1.5"), size, message.Operand("chamber", s.Size.OuterMM), message.Operand("stem", s.Size.InnerMM))
	}
	steps := []norms.Step{
		norms.NewStep("trg.product", rd.Table("4.1"), message.List("material", c.Material.Label()), pressure,
			message.Exact("pressure", maxMPa, units.MPa), message.Exact("temperature", maxC, units.Celsius)),
		ring,
		norms.NewStep("trg.count", rd.Clause("5.1.6"), pn, message.Count("n", rd153.RingCount(s.Duty.PNMPa))),
	}
	above, _ := rd153.ClosingRingsAboveMPa(s.Product)
	switch {
	case s.Duty.ClosedByPressure(s.Product):
		steps = append(steps, norms.NewStep("trg.closing.pressure", rd.Table("4.1"), pressure, message.Exact("limit", above, units.MPa)))
	case s.ClosingRings() > 0:
		steps = append(steps, norms.NewStep("trg.closing.pn", rd.Clause("5.1.6").As(norms.Reading), pn))
	default:
		steps = append(steps, norms.NewStep("trg.closing.none", rd.Table("4.1"), pressure))
	}
	if s.ClosingRings() > 0 {
		steps = append(steps, norms.NewStep("trg.order", rd.Clause("5.1.10").As(norms.Reading), message.List("order", s.Stacking()...)))
	}
	if band := s.DensityGCM3(); !band.IsZero() {
		steps = append(steps, norms.NewStep("trg.density", rd.Clause("5.1.11"), pn, message.List("band", band.Label(units.GramsCM3))))
	}
	height := message.Exact("height", s.PackHeightMM(), units.MM)
	if sealing := s.Lots()[0]; sealing.Size != s.Size {
		return append(steps, norms.NewStep("trg.pack.pressed", rd.Clause("5.1.11").As(norms.Reading), height,
			message.Count("n", sealing.Count), message.Operand("h", sealing.Size.HeightMM),
			message.Count("closing", s.ClosingRings()), message.Operand("full", s.Size.HeightMM)))
	}
	return append(steps, norms.NewStep("trg.pack", rd.Clause("5.1.5"), message.Count("n", len(s.Rings)), message.Operand("h", s.Size.HeightMM), height))
}

// SpacerWorking writes out what fills the chamber under the Set.
func (c *Recommendation) SpacerWorking() []norms.Step {
	s := c.Set
	depth, pack := message.Operand("depth", s.DepthMM), message.Operand("pack", s.PackHeightMM())
	switch s.Fit {
	case rd153.NoSpacer:
		return []norms.Step{norms.NewStep("trg.spacer.none", norms.RD153.Clause("5.1.7").As(norms.Reading),
			depth, pack, message.Rounded("entry", s.EntryMM, units.MM, 4))}
	case rd153.OnSpacer:
		return []norms.Step{
			norms.NewStep("trg.spacer", norms.RD153.Clause("5.1.7"), depth, pack, message.Exact("height", s.Spacer.HeightMM, units.MM)),
			SpacerDiameters(s.Spacer),
		}
	default:
		return nil
	}
}

// SpacerDiameters writes out what a spacer ring is turned to.
func SpacerDiameters(s *rd153.Spacer) norms.Step {
	return norms.NewStep("trg.spacer.diameters", norms.RD153.Clause("5.1.4, 5.1.8").As(norms.Reading),
		message.Exact("outer", s.OuterMM, units.MM), message.Operand("stem", s.BoreMM), message.Operand("s", rd153.SealWidthMM(s.OuterMM, s.BoreMM)),
		message.Rounded("bore", s.MaxBoreMM, units.MM, 6), message.List("relief", s.ReliefMM.Label(units.MM)))
}
