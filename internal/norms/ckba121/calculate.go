package ckba121

import (
	"math"

	"salnik/internal/norms"
)

const (
	// heelY is the y that 3.13 recommends, and withHeel the table's own 1 + y.
	heelY, withHeel = 0.15, 1.15
	// dryCollarMu is the top of 3.7's range for dry steel on steel.
	dryCollarMu = 0.4
)

// Result is the answer of table А.1. Its torques are in N·m, at the spindle.
type Result struct {
	// StemForceN is Q₀, the greatest force along the spindle.
	StemForceN float64
	// ClosingNM, OpeningNM and DesignNM are M, M′ and M_расч.
	ClosingNM, OpeningNM, DesignNM float64
	// SelectionNM is M*_кр, ahead of the gearbox: the torque to choose a handle by.
	SelectionNM float64
	// Hand is Q_м and Q′_м in N, and Actuator is M_э and M′_э in N·m. They and
	// the next two are nil for a valve without the data.
	Hand, Actuator *Strokes
	BackSeat       *Effort
	Strength       *Strength
	// LacksCollar and LacksSleeve are set when that part's friction counts and its
	// diameter is not known. The torques that include it are then only lower bounds.
	LacksCollar, LacksSleeve bool
	Working
}

// Strokes is a figure for each direction.
type Strokes struct{ Closing, Opening float64 }

// Effort is a force along the spindle, and the torque that gives it.
type Effort struct{ ForceN, TorqueNM float64 }

type calculation struct {
	*Valve
	Duty
	*Working
	out Result

	seat seat
	// stemArea is F_шп; onDisc, onStem and sealing are Q_ср, Q_шп and Q_у.
	stemArea, onDisc, onStem, sealing float64
	// seated is Q; nearing and lifting are Q₁ and Q′₁.
	seated, nearing, lifting float64
	// arm, openingArm and aidedArm are L_р, L′_р and L″_р; collar is L_б once needed.
	arm, openingArm, aidedArm float64
	collar                    *float64
	// atSeat is M₂ and M′₂, offSeat is M₁ and M′₁, and open is M₃ and M′₃.
	atSeat, offSeat, open Strokes
}

func begin(v *Valve, d Duty) *calculation {
	c := &calculation{Valve: v, Duty: d}
	c.Working = &c.out.Working
	if v.Type == Bellows {
		c.FrictionN = 0
	}
	if v.Keys == "" {
		c.note("no_keys", clause("3.10"))
	}
	return c
}

// Calculate works through table А.1. The valve must have its flow, its thread,
// what its seats' forms need, m, μ_y unless they are flat, and its bellows if any.
func Calculate(v *Valve, d Duty) Result {
	c := begin(v, d)
	if v.Type == "" {
		c.note("gland", clause("3.2").As(norms.Policy))
	}
	c.mainForces()
	if v.Flow == OverDisc {
		c.forcesOverDisc()
	} else {
		c.forceUnderDisc()
	}
	c.threadArms()
	c.momentsAtSeat()
	if v.Flow == OverDisc {
		c.momentsOffSeat()
		c.momentsWhenOpen()
	}
	c.designTorque()
	c.backSeat()
	c.handDrive()
	c.actuator()
	c.strength()
	return c.out
}

// closesAtDifference reports whether ΔP stands in for P in closing (3.4).
func (c *calculation) closesAtDifference() bool { return c.DifferenceMPa != nil && !c.OpeningOnly }

// aboveDisc is P₁. Unless it is entered, the inlet is taken to be at P.
func (c *calculation) aboveDisc() float64 {
	p1 := c.PressureMPa
	if c.Flow == UnderDisc {
		p1 -= *c.DifferenceMPa
	}
	return c.or(c.AboveDiscMPa, p1, "above_disc", clause("3.4").As(norms.Policy))
}

func (c *calculation) discForce(id string, pressureMPa float64) float64 {
	if c.Balanced {
		return c.put("balanced", clause("3.6"), force(0))
	}
	return c.put(id, table, force(pressureMPa*c.seat.areaMM2), pressureMPa, c.seat.areaMM2)
}

func (c *calculation) mainForces() {
	c.part = "main"
	c.seat = c.measure(c.Seat)
	c.stemArea = c.pushedArea()
	across := c.PressureMPa
	if c.closesAtDifference() {
		across = *c.DifferenceMPa
		c.onDisc = c.discForce("disc_force_dp", across)
		p1 := c.aboveDisc()
		c.onStem = c.put("stem_push_dp", table, force(p1*c.stemArea), p1, c.stemArea)
	} else {
		if c.DifferenceMPa == nil {
			c.note("full_pressure", clause("3.4"))
		}
		c.onDisc = c.discForce("disc_force", across)
		c.onStem = c.put("stem_push", table, force(across*c.stemArea), across, c.stemArea)
	}
	c.sealing = c.sealingForce(c.seat, across)
}

// pushedArea is F_шп, on which the pressure pushes the spindle out.
func (c *calculation) pushedArea() float64 {
	diameter := c.StemMM
	if c.Type == BellowsAndGland {
		c.note("whole_bellows", reading)
	}
	if c.Type.HasBellows() {
		if c.BellowsAreaMM2 != nil {
			return c.put("bellows_area", clause("3.5"), surface(*c.BellowsAreaMM2))
		}
		diameter = c.put("bellows_mean", table, mm((*c.BellowsOuterMM+*c.BellowsInnerMM)/2), *c.BellowsOuterMM, *c.BellowsInnerMM)
	}
	return c.put("stem_area", table, surface(math.Pi/4*diameter*diameter), diameter)
}

func (c *calculation) forceUnderDisc() {
	var medium float64
	if c.closesAtDifference() {
		medium = c.put("medium_dp", table, force(max(c.onDisc+c.onStem, c.PressureMPa*c.stemArea)), c.onDisc, c.onStem, c.PressureMPa, c.stemArea)
	} else {
		medium = c.put("medium", table, force(max(c.onDisc, c.onStem)), c.onDisc, c.onStem)
	}
	c.part = "stem"
	x := c.Keys.x()
	c.seated = c.put("force_under", table, force(x*(medium+c.sealing+c.FrictionN)), x, medium, c.sealing, c.FrictionN)
	c.out.StemForceN = c.seated
}

func (c *calculation) forcesOverDisc() {
	needed := c.pressedOn(c.seat, c.sealing, c.onDisc)
	c.part = "stem"
	x, t := c.Keys.x(), c.FrictionN
	c.seated = c.put("force_over", table, force(x*(needed+c.onStem+t)), x, needed, c.onStem, t)

	bare := c.onDisc - c.onStem - t
	c.nearing = c.put("nearing", table, force(c.Keys.x1(bare)*bare), c.Keys.x1(bare), c.onDisc, c.onStem, t)

	id, onDisc, onStem := "lifting", c.onDisc, c.onStem
	if c.DifferenceMPa != nil && c.OpeningOnly {
		id, onDisc = "lifting_dp", c.discForce("disc_force_opening", *c.DifferenceMPa)
		onStem = c.aboveDisc() * c.stemArea
	}
	bare = onDisc - onStem + t
	c.lifting = c.put(id, table, force(c.Keys.x1Opening(bare)*bare), c.Keys.x1Opening(bare), onDisc, onStem, t)

	nearing, lifting := math.Abs(c.nearing), math.Abs(c.lifting)
	c.out.StemForceN = c.put("greatest", table, force(max(c.seated, nearing, lifting)), c.seated, nearing, lifting)
}
