package plant

import (
	"salnik/internal/message"
	"salnik/internal/norms/ckba121"
	"salnik/internal/units"
)

// steepestConeDeg keeps a cone's width, a/cos β, finite. A flatter seat is a flat one.
const steepestConeDeg = 85

// Contradictions finds the values that cannot both be true. The working pressure may be unknown.
func (d *DriveData) Contradictions(pressureMPa *float64) Problems {
	var problems Problems
	wider := func(field string, outer, inner *float64, id string) {
		if outer != nil && inner != nil && *outer <= *inner {
			problems.Add(field, message.New(id, message.Exact("least", *inner, units.MM)))
		}
	}
	within := func(field string, value, most *float64, id string) {
		if value != nil && most != nil && units.Above(*value, *most) {
			problems.Add(field, message.New(id, message.Rounded("most", *most, units.MPa, 5)))
		}
	}
	cone := func(field string, s ckba121.Seat) {
		if s.Form == ckba121.Cone && s.AngleDeg != nil && *s.AngleDeg > steepestConeDeg {
			problems.Add(field, message.New("invalid.drive.cone", message.Count("most", steepestConeDeg)))
		}
	}
	wider("seat_outer_mm", d.Seat.OuterMM, d.Seat.InnerMM, "invalid.drive.outer")
	wider("back_seat_outer_mm", d.BackSeat.OuterMM, d.BackSeat.InnerMM, "invalid.drive.outer")
	wider("bellows_outer_mm", d.BellowsOuterMM, d.BellowsInnerMM, "invalid.drive.outer")
	wider("thread_mean_mm", d.ThreadMeanMM, d.ThreadLeadMM, "invalid.drive.lead")
	cone("seat_angle_deg", d.Seat)
	cone("back_seat_angle_deg", d.BackSeat)
	within("difference_mpa", d.DifferenceMPa, pressureMPa, "invalid.drive.pressure")
	within("above_disc_mpa", d.AboveDiscMPa, pressureMPa, "invalid.drive.pressure")
	if d.Flow == ckba121.OverDisc {
		within("difference_mpa", d.DifferenceMPa, d.AboveDiscMPa, "invalid.drive.difference")
	}
	if d.Flow == ckba121.UnderDisc && d.OpeningOnly {
		problems.Add("difference_opening_only", message.New("invalid.drive.opening_only"))
	}
	return problems
}
