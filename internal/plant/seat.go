package plant

import "salnik/internal/units"

// SeatTypes are the types of seat by OST 26-07-2042-81.
var SeatTypes = options("seat_type", []string{"I", "II", "III", "IV", "V"})

// maxSeatLeakCM3Min is a cubic metre a minute: a valve that is not shut.
const maxSeatLeakCM3Min = 1e6

// SeatData is what a valve's papers say of its tightness when shut. A limit
// below the acceptance leak is odd, but a specification may say so, and it is not refused.
type SeatData struct {
	// LimitCM3Min is the leak that the valve's specification allows in service,
	// and AcceptedCM3Min the one allowed at its acceptance test.
	LimitCM3Min, AcceptedCM3Min *float64
	Type                        string
	// Exponent is OST 2060's m, for the medium's temperature.
	Exponent       *float64
	AbrasiveCM3Min *float64
}

// SeatLeak is a leak through a seat.
func SeatLeak(ptr **float64) Number {
	return Number{Ptr: ptr, Unit: units.CM3Min, Min: 0, Max: maxSeatLeakCM3Min}
}

// SeatExponent is the temperature exponent m.
func SeatExponent(ptr **float64) Number { return Number{Ptr: ptr, Min: 0.1, Max: 10} }

// Fields lists what is entered for the seat.
func (s *SeatData) Fields() []Field {
	return []Field{
		{Name: "seat_limit_cm3_min", Value: SeatLeak(&s.LimitCM3Min)},
		{Name: "seat_accepted_cm3_min", Value: SeatLeak(&s.AcceptedCM3Min)},
		{Name: "seat_type", Value: Choice{Ptr: &s.Type, Options: SeatTypes}},
		{Name: "seat_exponent", Value: SeatExponent(&s.Exponent)},
		{Name: "seat_abrasive_cm3_min", Value: SeatLeak(&s.AbrasiveCM3Min)},
	}
}
