package plant

import (
	"slices"

	"salnik/internal/norms/ckba121"
	"salnik/internal/units"
)

// DriveData is what CKBA 121 needs to know of a globe valve's design. A valve
// and the calculator of operating force both enter it through these fields.
type DriveData struct{ ckba121.Valve }

// StemSealField holds the standard's "valve type", a name that a register
// already gives to the kind of valve.
const StemSealField = "stem_seal"

var (
	stemSeals = options("stem_seal", []ckba121.Type{ckba121.Bellows, ckba121.BellowsAndGland, ckba121.Gland})
	flows     = options("flow", []ckba121.Flow{ckba121.UnderDisc, ckba121.OverDisc})
	seatForms = options("seat_form", []ckba121.Form{ckba121.Flat, ckba121.Cone, ckba121.Line})
	stemKeys  = options("stem_keys", []ckba121.Keys{ckba121.NoKeys, ckba121.CouplingKey, ckba121.StemKey})
	handles   = options("handle", []ckba121.Handle{ckba121.Handwheel, ckba121.TwoArmLever, ckba121.OneArmLever})
)

// DriveGroup is drive fields that belong together. Title is a message id.
type DriveGroup struct {
	Title  string
	Fields []Field
	// Optional groups concern only some valves.
	Optional bool
}

func driveNumber(name string, ptr **float64, unit units.Unit, low, high float64) Field {
	return Field{Name: name, Value: Number{Ptr: ptr, Unit: unit, Min: low, Max: high}}
}

// Groups lists what is entered for a drive, with the stem's seal and the flow first.
func (d *DriveData) Groups() []DriveGroup {
	return slices.Concat(d.basicGroups(), d.designGroups(), d.operatorGroups())
}

func (d *DriveData) basicGroups() []DriveGroup {
	return []DriveGroup{
		{Title: "drive.group.valve", Fields: []Field{
			{Name: StemSealField, Value: Choice{Ptr: (*string)(&d.Type), Options: stemSeals}},
			{Name: "flow", Value: Choice{Ptr: (*string)(&d.Flow), Options: flows}},
		}},
		{Title: "drive.group.seat", Fields: []Field{
			{Name: "seat_form", Value: Choice{Ptr: (*string)(&d.Seat.Form), Options: seatForms}},
			driveNumber("seat_inner_mm", &d.Seat.InnerMM, units.MM, 1, 1000),
			driveNumber("seat_outer_mm", &d.Seat.OuterMM, units.MM, 1, 1000),
			driveNumber("seal_m", &d.MediumM, units.None, 0.5, 5),
			driveNumber("seal_c", &d.Seat.C, units.None, 1, 200),
			driveNumber("seal_k", &d.Seat.K, units.None, 0.1, 5),
		}},
		{Title: "drive.group.thread", Fields: append(d.ThreadFields(), driveNumber("handwheel_mm", &d.HandleMM, units.MM, 20, 3000))},
	}
}

// ThreadFields are those of the spindle's thread.
func (d *DriveData) ThreadFields() []Field {
	return []Field{
		driveNumber("thread_mean_mm", &d.ThreadMeanMM, units.MM, 4, 250),
		driveNumber("thread_lead_mm", &d.ThreadLeadMM, units.MM, 0.5, 48),
		driveNumber("thread_mu", &d.ThreadMu, units.None, 0.05, 0.6),
	}
}

func (d *DriveData) designGroups() []DriveGroup {
	return []DriveGroup{
		{Title: "drive.group.cone", Optional: true, Fields: []Field{
			driveNumber("seat_angle_deg", &d.Seat.AngleDeg, units.Degree, 5, 90),
			driveNumber("seat_height_mm", &d.Seat.HeightMM, units.MM, 0.05, 100),
			driveNumber("seat_mu", &d.SeatMu, units.None, 0.01, 1),
			driveNumber("seat_line_load", &d.Seat.LineLoad, units.NPerMM, 1, 1000),
		}},
		{Title: "drive.group.bellows", Optional: true, Fields: []Field{
			driveNumber("bellows_outer_mm", &d.BellowsOuterMM, units.MM, 1, 1000),
			driveNumber("bellows_inner_mm", &d.BellowsInnerMM, units.MM, 1, 1000),
			driveNumber("bellows_area_mm2", &d.BellowsAreaMM2, units.MM2, 1, 1e6),
		}},
		{Title: "drive.group.difference", Optional: true, Fields: []Field{
			driveNumber("difference_mpa", &d.DifferenceMPa, units.MPa, 0, 100),
			driveNumber("above_disc_mpa", &d.AboveDiscMPa, units.MPa, 0, 100),
			{Name: "difference_opening_only", Value: Flag{Ptr: &d.OpeningOnly}},
		}},
		{Title: "drive.group.coupling", Optional: true, Fields: []Field{
			{Name: "stem_keys", Value: Choice{Ptr: (*string)(&d.Keys), Options: stemKeys}},
			driveNumber("heel_y", &d.HeelY, units.None, 0, 1),
			driveNumber("collar_mm", &d.CollarMM, units.MM, 1, 500),
			driveNumber("collar_mu", &d.CollarMu, units.None, 0.001, 1),
			{Name: "disc_balanced", Value: Flag{Ptr: &d.Balanced}},
			{Name: "disc_rigid", Value: Flag{Ptr: &d.Rigid}},
		}},
		{Title: "drive.group.back_seat", Optional: true, Fields: []Field{
			{Name: "back_seat_form", Value: Choice{Ptr: (*string)(&d.BackSeat.Form), Options: seatForms}},
			driveNumber("back_seat_inner_mm", &d.BackSeat.InnerMM, units.MM, 1, 1000),
			driveNumber("back_seat_outer_mm", &d.BackSeat.OuterMM, units.MM, 1, 1000),
			driveNumber("back_seat_angle_deg", &d.BackSeat.AngleDeg, units.Degree, 5, 90),
			driveNumber("back_seat_height_mm", &d.BackSeat.HeightMM, units.MM, 0.05, 100),
			driveNumber("back_seal_c", &d.BackSeat.C, units.None, 1, 200),
			driveNumber("back_seal_k", &d.BackSeat.K, units.None, 0.1, 5),
			driveNumber("back_seat_line_load", &d.BackSeat.LineLoad, units.NPerMM, 1, 1000),
		}},
	}
}

func (d *DriveData) operatorGroups() []DriveGroup {
	return []DriveGroup{
		{Title: "drive.group.hand", Optional: true, Fields: []Field{
			{Name: "handle", Value: Choice{Ptr: (*string)(&d.Handle), Options: handles}},
			driveNumber("gear_ratio", &d.GearRatio, units.None, 1, 1000),
			driveNumber("gear_efficiency", &d.GearEfficiency, units.None, 0.05, 1),
		}},
		{Title: "drive.group.actuator", Optional: true, Fields: []Field{
			driveNumber("actuator_torque_nm", &d.ActuatorNM, units.NM, 0.1, 1e5),
			driveNumber("actuator_opening_nm", &d.ActuatorOpeningNM, units.NM, 0.1, 1e5),
			driveNumber("sleeve_mm", &d.SleeveMM, units.MM, 1, 500),
			driveNumber("sleeve_mu", &d.SleeveMu, units.None, 0.001, 1),
		}},
		{Title: "drive.group.strength", Optional: true, Fields: []Field{
			driveNumber("handle_max_torque_nm", &d.HandleMostNM, units.NM, 0.1, 1e5),
			driveNumber("seat_allowed_mpa", &d.AllowedMPa, units.MPa, 1, 5000),
			driveNumber("seat_allowed_line_load", &d.AllowedLineLoad, units.NPerMM, 1, 10000),
		}},
	}
}

// Fields lists what is entered for a drive.
func (d *DriveData) Fields() []Field {
	var fields []Field
	for _, group := range d.Groups() {
		fields = append(fields, group.Fields...)
	}
	return fields
}

// Entered reports whether anything is known of the drive.
func (d *DriveData) Entered() bool { return *d != DriveData{} }
