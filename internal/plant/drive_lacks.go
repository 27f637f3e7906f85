package plant

import (
	"cmp"

	"salnik/internal/norms/ckba121"
)

// lacks collects the names of fields that are needed and empty.
type lacks []string

func (l *lacks) when(lacking bool, field string) {
	if lacking {
		*l = append(*l, field)
	}
}

func (l *lacks) need(field string, value *float64) { l.when(value == nil, field) }

func (l *lacks) thread(d *DriveData) {
	l.need("thread_mean_mm", d.ThreadMeanMM)
	l.need("thread_lead_mm", d.ThreadLeadMM)
	l.need("thread_mu", d.ThreadMu)
	// Half a gearbox must not pass for none.
	l.when(d.GearRatio == nil && d.GearEfficiency != nil, "gear_ratio")
	l.when(d.GearRatio != nil && d.GearEfficiency == nil, "gear_efficiency")
}

func (l *lacks) seat(prefix string, s ckba121.Seat) {
	l.need(prefix+"seat_inner_mm", s.InnerMM)
	switch {
	case s.Form == ckba121.Line:
		l.need(prefix+"seat_angle_deg", s.AngleDeg)
		l.need(prefix+"seat_line_load", s.LineLoad)
		return
	case s.Form == ckba121.Cone:
		l.need(prefix+"seat_angle_deg", s.AngleDeg)
		l.need(prefix+"seat_height_mm", s.HeightMM)
	case s.Form == "" && cmp.Or(s.AngleDeg, s.HeightMM) != nil:
		l.when(true, prefix+"seat_form") // what has an angle is not to be taken for flat
	default:
		l.need(prefix+"seat_outer_mm", s.OuterMM)
	}
	l.need(prefix+"seal_c", s.C)
	l.need(prefix+"seal_k", s.K)
}

func (l *lacks) seats(d *DriveData) {
	l.seat("", d.Seat)
	wide, sloping := d.Seat.Form != ckba121.Line, d.Seat.Form.Slopes()
	if d.BackSeat != (ckba121.Seat{}) {
		l.seat("back_", d.BackSeat.Like(d.Seat))
		wide, sloping = wide || d.BackSeat.Form != ckba121.Line, sloping || d.BackSeat.Form.Slopes()
	}
	l.when(wide && d.MediumM == nil, "seal_m")
	l.when(sloping && d.SeatMu == nil, "seat_mu")
}

// LacksForTravel names the fields without which ckba121.Travel cannot be called.
func (d *DriveData) LacksForTravel() []string {
	var l lacks
	l.thread(d)
	l.need("handwheel_mm", d.HandleMM)
	return l
}

// Lacks names the fields without which ckba121.Calculate cannot be called, or
// would pass over something that was entered.
func (d *DriveData) Lacks() []string {
	var l lacks
	l.when(d.Type == "" && cmp.Or(d.BellowsAreaMM2, d.BellowsOuterMM, d.BellowsInnerMM) != nil, StemSealField)
	l.when(d.Flow == "", "flow")
	l.seats(d)
	l.thread(d)
	if d.Type.HasBellows() && d.BellowsAreaMM2 == nil {
		l.need("bellows_outer_mm", d.BellowsOuterMM)
		l.need("bellows_inner_mm", d.BellowsInnerMM)
	}
	l.when(d.DifferenceMPa == nil && (d.OpeningOnly || d.AboveDiscMPa != nil), "difference_mpa")
	l.when(d.ActuatorNM == nil && d.ActuatorOpeningNM != nil, "actuator_torque_nm")
	return l
}
