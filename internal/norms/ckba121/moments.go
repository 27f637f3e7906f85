package ckba121

import (
	"math"

	"salnik/internal/norms"
)

// Thread returns the spindle's thread, which must be known.
func (v *Valve) Thread() Thread {
	return Thread{MeanMM: *v.ThreadMeanMM, LeadMM: *v.ThreadLeadMM, Mu: *v.ThreadMu}
}

func (c *calculation) threadArms() {
	t := c.Thread()
	c.thread(t)
	c.arm, c.openingArm = t.ClosingArmMM(), t.OpeningArmMM()
	if c.Flow == OverDisc {
		c.aidedArm = c.put("aided_arm", reading, mm(t.aidedArmMM()), t.Mu, t.MeanMM, t.LeadMM)
	}
}

// momentsAtSeat are those of the end of closing and the start of opening. The
// spindle then presses on its heel, though the table prints the collar's moment,
// and it prints M′_п = 1.3·M_р for 1.3·M_п.
func (c *calculation) momentsAtSeat() {
	y := c.or(c.HeelY, heelY, "heel", clause("3.13"))
	closing := c.put("thread_closing", table, moment(c.seated*c.arm), c.seated, c.arm)
	opening := c.put("thread_opening", table, moment(c.seated*c.openingArm), c.seated, c.openingArm)
	heel := c.put("heel_closing", table, moment(y*closing), y, closing)
	heelAtRest := c.put("heel_opening", reading, moment(atRest*heel), heel)
	c.part = "design"
	c.atSeat.Closing = c.put("seated_closing", reading, moment(closing+heel), closing, heel)
	c.atSeat.Opening = c.put("seated_opening", reading, moment(opening+heelAtRest), opening, heelAtRest)
}

// collarArm is L_б. It is written out once, where it is first needed.
func (c *calculation) collarArm() float64 {
	if c.collar != nil {
		return *c.collar
	}
	c.collar = new(0.0)
	if c.CollarMM == nil {
		c.out.LacksCollar = true
		c.warn("no_collar", clause("3.7"))
		return 0
	}
	part := c.part
	c.part = "collar"
	mu := c.or(c.CollarMu, dryCollarMu, "collar_mu", clause("3.7").As(norms.Policy))
	*c.collar = c.put("collar_arm", table, mm(*c.CollarMM*mu/2), *c.CollarMM, mu)
	c.part = part
	return *c.collar
}

// momentsOffSeat are those of a disc that hangs on the collar, which it does
// only while the force is positive (3.9). Lifting it works against the load, so
// its arm is L_р, though the table prints the same arm for both.
func (c *calculation) momentsOffSeat() {
	if c.nearing > 0 {
		collar := c.collarArm()
		c.offSeat.Closing = c.put("nearing_moment", reading, moment(c.nearing*(c.aidedArm+collar)), c.nearing, c.aidedArm, collar)
	}
	if c.lifting > 0 {
		collar := c.collarArm()
		c.offSeat.Opening = c.put("lifting_moment", reading, moment(c.lifting*(c.arm+collar)), c.lifting, c.arm, collar)
	}
}

// momentsWhenOpen are those of the start of closing and the end of opening, when
// the stem bears the full pressure. The table adds an M_c that it never defines;
// a stem that does not turn has no moment in its gland, so it is taken as 0.
func (c *calculation) momentsWhenOpen() {
	if !c.closesAtDifference() {
		return
	}
	c.part = "difference"
	x, t := c.Keys.x(), c.FrictionN
	push := c.put("open_push", table, force(c.PressureMPa*c.stemArea), c.PressureMPa, c.stemArea)
	starting := c.put("starting", table, force(x*(push+t)), x, push, t)
	c.open.Closing = c.put("starting_moment", table, moment(withHeel*starting*c.arm), starting, c.arm)

	x3 := c.Keys.x3Opening(push - t)
	ending := c.put("ending", table, force(x3*(push-t)), x3, push, t)
	if ending > 0 {
		c.open.Opening = c.put("ending_aided", table, moment(withHeel*ending*c.aidedArm), ending, c.aidedArm)
	} else {
		collar, pull := c.collarArm(), math.Abs(ending)
		c.open.Opening = c.put("ending_pulled", reading, moment(pull*(c.arm+collar)), pull, c.arm, collar)
	}
	c.out.StemForceN = c.put("greatest_dp", table, force(max(c.out.StemForceN, starting)), c.out.StemForceN, starting)
}

func (c *calculation) designTorque() {
	c.part = "design"
	m := c.atSeat
	if c.Flow == OverDisc {
		m = c.greatestOf("most", table, c.offSeat, c.atSeat)
	}
	design := c.put("design", table, moment(max(m.Closing, m.Opening)), m.Closing, m.Opening)
	c.out.ClosingNM, c.out.OpeningNM, c.out.DesignNM = m.Closing/1000, m.Opening/1000, design/1000
}

// greatestOf takes, for each direction, the greatest moment over the stroke.
func (c *calculation) greatestOf(id string, source norms.Source, offSeat, atSeat Strokes) Strokes {
	most := func(id string, a, b, open float64) float64 {
		if c.closesAtDifference() {
			return c.put(id+"_dp", source, moment(max(a, b, open)), a, b, open)
		}
		return c.put(id, table, moment(max(a, b)), a, b)
	}
	return Strokes{
		Closing: most(id+"_closing", offSeat.Closing, atSeat.Closing, c.open.Closing),
		Opening: most(id+"_opening", offSeat.Opening, atSeat.Opening, c.open.Opening),
	}
}
