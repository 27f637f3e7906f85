package ckba121

import "salnik/internal/norms"

const (
	// handleMargin is the reserve with which a handle is chosen.
	handleMargin = 1.25
	// splineShare is the splines' friction as a share of the force along the spindle (3.14).
	splineShare = 0.1
)

// gearing is i and η, both 1 without a gearbox.
func (c *calculation) gearing() (ratio, efficiency float64) {
	if c.GearRatio == nil {
		c.note("no_gearbox", table)
		return 1, 1
	}
	return *c.GearRatio, *c.GearEfficiency
}

// handForce is the force on the handle that gives a moment at the spindle. On a
// handwheel or a two-arm lever it is that of both hands together.
func (c *calculation) handForce(id string, m float64) float64 {
	i, eta := c.gearing()
	size := *c.HandleMM
	if c.Handle == "" {
		c.note("handwheel", table.As(norms.Policy))
	}
	if c.Handle == OneArmLever {
		return c.put("lever_"+id, table, force(m/(size*i*eta)), m, size, i, eta)
	}
	return c.put("wheel_"+id, table, force(2*m/(size*i*eta)), m, size, i, eta)
}

func (c *calculation) handDrive() {
	c.part = "hand"
	i, eta := c.gearing()
	design := 1000 * c.out.DesignNM
	c.out.SelectionNM = c.put("selection", table, moment(handleMargin*design/(i*eta)), design, i, eta) / 1000
	if c.HandleMM != nil {
		c.out.Hand = &Strokes{c.handForce("closing", 1000*c.out.ClosingNM), c.handForce("opening", 1000*c.out.OpeningNM)}
	}
}

// Travel is the force on the handle that moves the stem against the gland's
// friction alone, which is what RD 153 limits in its clause 1.4. It is the
// table's M₃ with no pressure, M = 1.15·x·T_c·L_р. It needs the thread and the handle.
func Travel(v *Valve, frictionN float64) (forceN float64, w Working) {
	c := begin(v, Duty{FrictionN: frictionN})
	t, x := c.Thread(), c.Keys.x()
	c.thread(t)
	c.part = "travel"
	m := c.put("travel", norms.RD153.Clause("1.4").As(norms.Reading), moment(withHeel*x*c.FrictionN*t.ClosingArmMM()), x, c.FrictionN, t.ClosingArmMM())
	forceN = c.handForce("closing", m)
	return forceN, c.out.Working
}

// actuator adds the friction of the splines that turn the spindle as it slides.
//
// The table prints T_ш1 in M_э2, where the force is Q and so the friction T_ш.
// It leaves M₃ and M′₃ out of the settings, though the actuator must overcome them.
func (c *calculation) actuator() {
	if !c.HasActuator() {
		return
	}
	c.part = "actuator"
	sleeve := c.sleeveArm()
	t := c.put("spline", clause("3.14"), force(splineShare*c.seated), c.seated)
	source := table
	if c.Flow == OverDisc {
		source = reading
	}
	m := Strokes{
		Closing: c.put("shaft_closing", source, moment(c.atSeat.Closing+t*(c.arm+sleeve)), c.atSeat.Closing, t, c.arm, sleeve),
		Opening: c.put("shaft_opening", table, moment(c.atSeat.Opening-atRest*t*c.openingArm), c.atSeat.Opening, t, c.openingArm),
	}
	if c.Flow == OverDisc {
		off := c.offSeat
		if c.nearing > 0 {
			off.Closing = c.put("shaft_nearing", table, moment(off.Closing+splineShare*c.nearing*(sleeve-c.aidedArm)), off.Closing, c.nearing, sleeve, c.aidedArm)
		}
		if c.lifting > 0 {
			off.Opening = c.put("shaft_lifting", table, moment(off.Opening+splineShare*c.lifting*c.arm), off.Opening, c.lifting, c.arm)
		}
		m = c.greatestOf("setting", reading, off, m)
	}
	c.out.Actuator = &Strokes{m.Closing / 1000, m.Opening / 1000}
}

func (c *calculation) sleeveArm() float64 {
	if c.SleeveMM == nil {
		c.out.LacksSleeve = true
		c.warn("no_sleeve", clause("3.7"))
		return 0
	}
	mu := c.or(c.SleeveMu, dryCollarMu, "sleeve_mu", clause("3.7").As(norms.Policy))
	return c.put("sleeve_arm", table, mm(*c.SleeveMM*mu/2), *c.SleeveMM, mu)
}

// Settings are the actuator's torque settings in N·m. One setting serves for both
// directions unless opening has its own. The closing one must be known.
func (v *Valve) Settings() Strokes {
	if v.ActuatorOpeningNM == nil {
		return Strokes{*v.ActuatorNM, *v.ActuatorNM}
	}
	return Strokes{*v.ActuatorNM, *v.ActuatorOpeningNM}
}
