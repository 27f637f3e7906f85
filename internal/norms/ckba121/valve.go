// Package ckba121 is СТ ЦКБА 121-2018, on the stem forces and operating torques
// of globe valves whose spindle screws in and whose stem does not turn. Clause
// numbers are that document's, and Calculate follows its table А.1 from the top.
//
// Lengths are in mm, forces in N, pressures in MPa and moments in N·mm.
package ckba121

import "cmp"

// Type is how the stem is sealed (3.2).
type Type string

// The types of valve. Empty is Gland.
const (
	Bellows         Type = "I"
	BellowsAndGland Type = "II"
	Gland           Type = "III"
)

// HasBellows reports whether the pressure acts on a bellows rather than on the stem.
func (t Type) HasBellows() bool { return t == Bellows || t == BellowsAndGland }

// Flow is the side of the disc that the medium comes from.
type Flow string

// The directions of flow.
const (
	UnderDisc Flow = "under_disc"
	OverDisc  Flow = "over_disc"
)

// Form is the shape of a seat.
type Form string

// The table's forms 1, 2 and 3. An empty form is Flat.
const (
	Flat Form = "flat"
	Cone Form = "cone"
	Line Form = "line"
)

// Slopes reports whether the seat lies on a cone.
func (f Form) Slopes() bool { return f == Cone || f == Line }

// Keys is what keeps the stem and its coupling from turning.
type Keys string

// The cases of 3.10, 3.11 and 3.12. Empty is NoKeys.
const (
	NoKeys      Keys = "none"
	CouplingKey Keys = "coupling"
	StemKey     Keys = "stem"
)

// Handle is what the valve is turned with by hand.
type Handle string

// The handles. Empty is Handwheel.
const (
	Handwheel   Handle = "handwheel"
	TwoArmLever Handle = "two_arm_lever"
	OneArmLever Handle = "one_arm_lever"
)

// Seat is the main seat or the back seat. Flat needs D₁ and D₂; Cone needs D₁,
// β and a; both need c and k. Line needs D₁, β and q′_y.
type Seat struct {
	Form             Form
	InnerMM, OuterMM *float64
	// AngleDeg is β, between the cone's side and the axis; HeightMM is a, along the axis.
	AngleDeg, HeightMM *float64
	// C and K depend on the seat's material, and LineLoad is q′_y in N/mm (3.16).
	C, K, LineLoad *float64
}

// Like returns s with the material of another seat wherever it has none of its own.
func (s Seat) Like(other Seat) Seat {
	s.C, s.K, s.LineLoad = cmp.Or(s.C, other.C), cmp.Or(s.K, other.K), cmp.Or(s.LineLoad, other.LineLoad)
	return s
}

// Valve is a valve's design. A nil value is one that is not known.
type Valve struct {
	Type Type
	Flow Flow
	// BellowsAreaMM2 is the effective area, which replaces the two diameters (3.5).
	BellowsOuterMM, BellowsInnerMM, BellowsAreaMM2 *float64

	Seat Seat
	// BackSeat is calculated if it has an inner diameter. It takes the main
	// seat's c, k and q′_y unless it has its own.
	BackSeat Seat
	// MediumM is m, and SeatMu is μ_y, the friction on a cone.
	MediumM, SeatMu *float64
	// Balanced is a disc that the pressure does not load (3.6), and Rigid one
	// with no axial play on its stem (3.3).
	Balanced, Rigid bool

	// DifferenceMPa is ΔP and AboveDiscMPa is P₁. OpeningOnly is a valve, with
	// flow over the disc, that closes at full pressure and opens at ΔP (3.4).
	DifferenceMPa, AboveDiscMPa *float64
	OpeningOnly                 bool

	ThreadMeanMM, ThreadLeadMM, ThreadMu *float64
	Keys                                 Keys
	// HeelY is y, the heel's moment as a share of the thread's (3.13).
	HeelY *float64
	// The collar is the coupling's, and the sleeve is an actuator's cam sleeve (3.7).
	CollarMM, CollarMu, SleeveMM, SleeveMu *float64

	Handle Handle
	// HandleMM is a handwheel's diameter or a lever's whole length.
	HandleMM *float64
	// The gearbox is between the handle and the spindle.
	GearRatio, GearEfficiency *float64
	// The actuator's settings are torques at the spindle, in N·m.
	ActuatorNM, ActuatorOpeningNM *float64

	// HandleMostNM is M_кр, the most that the handle can develop, in N·m (3.19).
	HandleMostNM *float64
	// AllowedMPa is q_п; for a Line seat, which has no width, AllowedLineLoad is.
	AllowedMPa, AllowedLineLoad *float64
}

// HasActuator reports whether anything is known of an actuator.
func (v *Valve) HasActuator() bool {
	return v.ActuatorNM != nil || v.ActuatorOpeningNM != nil || v.SleeveMM != nil
}

// Duty is what a valve works against.
type Duty struct {
	PressureMPa float64
	// StemMM counts only without a bellows, and FrictionN, T_c, only with a gland.
	StemMM, FrictionN float64
}
