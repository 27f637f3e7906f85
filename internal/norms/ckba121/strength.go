package ckba121

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// Strength is the calculation from the greatest torque that the drive can give.
type Strength struct {
	// StemForceN and SeatForceN are Q_ом and Q_ум.
	StemForceN, SeatForceN float64
	// Load is q_ум: in MPa, or in N/mm for a Line seat.
	Load units.Quantity
	// Holds is the condition of 3.1.2, and nil if the allowed load is not known.
	Holds *bool
}

// greatestTorque is M_кр at the spindle, from the stronger of the handle and the
// actuator (3.19), or 0 if neither is known. The table leaves out the gearbox,
// which would understate the load by its ratio.
func (c *calculation) greatestTorque() float64 {
	var byHand, byActuator float64
	if c.HandleMostNM != nil {
		i, eta := c.gearing()
		byHand = c.put("most_by_hand", clause("3.19").As(norms.Reading), moment(1000**c.HandleMostNM*i*eta), 1000**c.HandleMostNM, i, eta)
	}
	if c.ActuatorNM != nil {
		byActuator = c.put("most_by_actuator", clause("3.19"), moment(1000**c.ActuatorNM))
		if c.HandleMM != nil && c.HandleMostNM == nil {
			c.note("actuator_only", clause("3.19"))
		}
	}
	return max(byHand, byActuator)
}

// strength checks the seat. The table gives two cases, closing with the medium
// and closing without it before it is let in; a plant does both, so the worse counts.
func (c *calculation) strength() {
	c.part = "strength"
	allowed := c.AllowedMPa
	if c.seat.Form == Line {
		allowed = c.AllowedLineLoad
	}
	torque := c.greatestTorque()
	if torque == 0 {
		c.remark("no_greatest_torque", clause("3.19"), allowed != nil)
		return
	}
	dry := c.put("most_force", table, force(torque/(withHeel*c.arm)), torque, c.arm)
	// The medium's force on the stem, upwards: it adds to the spindle's load and takes from the seat's.
	id, lift := "under", c.onDisc
	if c.Flow == OverDisc {
		id, lift = "over", c.onStem-c.onDisc
	}
	s := &Strength{StemForceN: c.put("most_stem_"+id, reading, force(max(dry, dry+lift)), dry, lift)}
	wet := c.put("seat_wet_"+id, reading, force(dry-lift-c.FrictionN), dry, lift, c.FrictionN)
	empty := c.put("seat_dry", table, force(dry-c.FrictionN), dry, c.FrictionN)
	s.SeatForceN = c.put("seat_most", table.As(norms.Policy), force(max(wet, empty, 0)), wet, empty)

	along := s.SeatForceN / (c.seat.lengthMM * c.seat.slope)
	if c.seat.Form == Line {
		s.Load = units.NPerMM.Of(along)
		c.put("seat_line_load", reading, s.Load, s.SeatForceN, c.seat.lengthMM, c.seat.slope)
	} else {
		s.Load = stress(along / c.seat.widthMM)
		c.put("seat_load", table, s.Load, s.SeatForceN, c.seat.lengthMM, c.seat.slope, c.seat.widthMM)
	}
	c.out.Strength = s
	if allowed == nil {
		c.note("no_allowed_load", clause("3.16"))
		return
	}
	s.Holds = new(!units.Above(s.Load.Value, *allowed))
	verdict := "seat_crushed"
	if *s.Holds {
		verdict = "seat_holds"
	}
	c.remark(verdict, clause("3.1.2"), !*s.Holds, message.Rounded("load", s.Load.Value, s.Load.Unit, 5), message.Exact("allowed", *allowed, s.Load.Unit))
}
