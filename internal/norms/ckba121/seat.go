package ckba121

import (
	"math"

	"salnik/internal/norms"
	"salnik/internal/units"
)

// seat is a Seat worked out.
type seat struct {
	Seat
	// meanMM is D_ср, widthMM is b, lengthMM is l, areaMM2 is F and slope is n₁.
	meanMM, widthMM, lengthMM, areaMM2, slope float64
}

func (c *calculation) measure(entered Seat) seat {
	s := seat{Seat: entered, slope: 1}
	if s.Form == "" {
		s.Form = Flat
		c.note("flat."+c.part, table.As(norms.Policy))
	}
	d1 := *s.InnerMM
	switch s.Form {
	case Flat:
		s.meanMM = c.put("flat_mean", table, mm((d1+*s.OuterMM)/2), d1, *s.OuterMM)
		s.widthMM = c.put("flat_width", table, mm((*s.OuterMM-d1)/2), *s.OuterMM, d1)
	case Cone:
		a, beta := *s.HeightMM, *s.AngleDeg
		s.meanMM = c.put("cone_mean", reading, mm(d1+a*math.Tan(radians(beta))), d1, a, beta)
		s.widthMM = c.put("cone_width", table, mm(a/math.Cos(radians(beta))), a, beta)
	case Line:
		s.meanMM = c.put("line_mean", table, mm(d1))
	}
	if s.Form.Slopes() {
		sin, cos := math.Sincos(radians(*s.AngleDeg))
		s.slope = c.put("slope", reading, units.None.Of(sin+*c.SeatMu*cos), *s.AngleDeg, *c.SeatMu)
	}
	s.lengthMM = c.put("length", table, mm(math.Pi*s.meanMM), s.meanMM)
	s.areaMM2 = c.put("disc_area", table, surface(math.Pi/4*s.meanMM*s.meanMM), s.meanMM)
	return s
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// sealingForce is Q_у, the force that makes the seat tight at a pressure.
//
// The formula for q_у1 is in СТ ЦКБА 086. Ours, m·(c + 10·k·P)/√(10·b), becomes
// table А.1's own q_у0 at P = 0. The table has n₁ in a cone's Q_у0 and in its
// strength check, so a cone's Q_у takes it too.
func (c *calculation) sealingForce(s seat, pressureMPa float64) float64 {
	if s.Form == Line {
		return c.put("line_force", table, force(*s.LineLoad*s.lengthMM*s.slope), *s.LineLoad, s.lengthMM, s.slope)
	}
	m := *c.MediumM
	q := c.put("seal_load", reading, stress(m*(*s.C+10**s.K*pressureMPa)/math.Sqrt(10*s.widthMM)), m, *s.C, *s.K, pressureMPa, s.widthMM)
	source := table
	if s.Form == Cone {
		source = reading
	}
	return c.put("seal_force", source, force(s.lengthMM*s.widthMM*q*s.slope), s.lengthMM, s.widthMM, q, s.slope)
}

// pressedOn is what the stem must add to a seat that the medium presses shut:
// only Q_у0 if the medium supplies Q_у, which it cannot do to a rigid disc (3.3).
// A Line seat's force does not depend on pressure, so its Q_у0 is Q_у.
func (c *calculation) pressedOn(s seat, sealing, medium float64) float64 {
	switch {
	case c.Rigid:
		return c.put("rigid", clause("3.3"), force(sealing))
	case units.Above(sealing, medium):
		return c.put("stem_seals", table, force(sealing), medium)
	case s.Form == Line:
		return c.put("line_force0", reading, force(sealing))
	}
	q := c.put("seal_load0", reading, stress(*c.MediumM**s.C/math.Sqrt(10*s.widthMM)), *c.MediumM, *s.C, s.widthMM)
	return c.put("seal_force0", table, force(s.lengthMM*s.widthMM*q*s.slope), s.lengthMM, s.widthMM, q, s.slope)
}

// backSeat finds what it takes to seal the back seat (3.8), at full pressure.
func (c *calculation) backSeat() {
	entered := c.BackSeat
	if entered.InnerMM == nil {
		return
	}
	collar := c.collarArm()
	c.part = "back_seat"
	if entered.Form == Line && entered.LineLoad == nil || entered.Form != Line && (entered.C == nil || entered.K == nil) {
		c.note("back_material", clause("3.8").As(norms.Policy))
	}
	s := c.measure(entered.Like(c.Seat))
	medium := c.put("disc_force", table, force(c.PressureMPa*s.areaMM2), c.PressureMPa, s.areaMM2)
	needed, x2 := c.pressedOn(s, c.sealingForce(s, c.PressureMPa), medium), c.Keys.x2()
	q := c.put("back_force", table, force(x2*(needed+c.FrictionN)), x2, needed, c.FrictionN)
	m := c.put("back_moment", table, moment(q*(c.arm+collar)), q, c.arm, collar)
	c.out.BackSeat = &Effort{ForceN: q, TorqueNM: m / 1000}
	if units.Above(m/1000, c.out.DesignNM) {
		c.warn("back_heavier", table)
	}
}
