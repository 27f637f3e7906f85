package calc

import (
	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2060"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var seatLeakCalculator = Calculator{
	Name: "seat-leak", Standard: norms.OST2060, New: func() Input { return &SeatLeak{} },
	// The standard's own worked example.
	Example: `{"seat_type": "III", "dn_mm": 50, "cycles": 1000, "pressure_mpa": 4, "temperature_c": 90,
 "accepted_leak_cm3_min": 1.5, "temperature_exponent": 1.05,
 "seal_width_mm": 0.5, "hardness_hb": 430, "seat_life_cycles": 1000, "flow_speed_m_s": 1, "open_h": 8611,
 "particle_density_kg_m3": 2600, "abrasive_ppm": 0.0015, "test_pressure_mpa": 0.6, "test_viscosity_upa_s": 184,
 "wear_length_mm": 700, "gravity_m_s2": 10}`,
}

// SeatLeak is the leak expected through a worn seat (OST 2060).
type SeatLeak struct {
	// Seat is set by a calculation. With the cycles and the limit, it is what a page draws.
	Seat        ost2060.Seat
	Cycles      *int
	LimitCM3Min *float64

	seatType                                 string
	dnMM, pressureMPa, temperatureC          *float64
	acceptedCM3Min, exponent, abrasiveCM3Min *float64
	abrasion                                 seatAbrasion
}

// Sections lists the inputs. Their ranges are wider than the method's, so that
// a refusal can name the method's own.
func (s *SeatLeak) Sections() []Section {
	return []Section{
		{Title: "calc.seat-leak.section.seat", Fields: []plant.Field{
			required("seat_type", plant.Choice{Ptr: &s.seatType, Options: plant.SeatTypes}),
			required("dn_mm", plant.Number{Ptr: &s.dnMM, Unit: units.MM, Min: 0, Max: 4000}),
			required("cycles", plant.Count{Ptr: &s.Cycles, Min: 0, Max: 1e9}),
			required("pressure_mpa", numberLike("pressure_mpa", &s.pressureMPa)),
			required("accepted_leak_cm3_min", plant.SeatLeak(&s.acceptedCM3Min)),
			required("temperature_exponent", plant.SeatExponent(&s.exponent)),
			optional("temperature_c", numberLike("temperature_c", &s.temperatureC)),
			optional("abrasive_leak_cm3_min", plant.SeatLeak(&s.abrasiveCM3Min)),
			optional("seat_limit_cm3_min", plant.SeatLeak(&s.LimitCM3Min)),
		}},
		{Title: "calc.seat-leak.section.abrasion", Optional: true, Fields: s.abrasion.fields()},
	}
}

// fromValve bears on globe valves, and on those of no known type.
func (s *SeatLeak) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	s.dnMM, s.pressureMPa, s.temperatureC = v.DNMM, v.PressureMPa, v.TemperatureC
	s.seatType, s.acceptedCM3Min, s.exponent = v.Seat.Type, v.Seat.AcceptedCM3Min, v.Seat.Exponent
	s.abrasiveCM3Min, s.LimitCM3Min = v.Seat.AbrasiveCM3Min, v.Seat.LimitCM3Min
	if a.Seat != nil && a.Seat.Count != nil {
		s.Cycles = new(a.Seat.Count.Cycles)
	}
	return v.Kind == plant.Globe || v.Kind == ""
}

func (s *SeatLeak) calculate() (r Result, _ plant.Problems) {
	problems := assess.SeatOutside(s.dnMM, s.pressureMPa, s.temperatureC, s.acceptedCM3Min)
	if problems.Merge(s.abrasion.check(s.abrasiveCM3Min)); problems != nil {
		return r, problems
	}
	s.Seat = ost2060.Seat{
		Type: ost2060.SeatType(s.seatType), DNMM: *s.dnMM, PressureMPa: *s.pressureMPa,
		AcceptedCM3Min: *s.acceptedCM3Min, Exponent: *s.exponent,
	}
	var abrasive Result
	switch {
	case s.abrasiveCM3Min != nil:
		s.Seat.AbrasiveCM3Min = *s.abrasiveCM3Min
	case s.abrasion.entered():
		if s.Seat.AbrasiveCM3Min, problems = s.abrasion.calculate(&abrasive, *s.dnMM); problems != nil {
			return r, problems
		}
	default:
		abrasive.note(norms.OST2060.Clause("6"), "calc.seat-leak.no_abrasive")
	}
	wear, covered := s.Seat.After(*s.Cycles)
	if !covered {
		return r, plant.Problems{{Field: "cycles", Message: assess.SeatBeyond(&s.Seat, *s.Cycles)}}
	}
	r.number("leak_cm3_min", wear.LeakCM3Min, units.CM3Min)
	r.number("k", wear.K, units.None)
	if s.LimitCM3Min != nil {
		s.compare(&r, wear.LeakCM3Min, *s.LimitCM3Min)
	}
	r.Outputs, r.Notes = append(r.Outputs, abrasive.Outputs...), append(r.Notes, abrasive.Notes...)
	r.step(abrasive.Steps...)
	r.step(assess.SeatWearWorking(wear)...)
	if wear.K < 1 {
		r.note(norms.OST2060.Clause("3").As(norms.Reading), "calc.seat-leak.bedding_in")
	}
	r.note(norms.OST2060.Clause("1"), "calc.seat-leak.scope")
	return r, nil
}

func (s *SeatLeak) compare(r *Result, leak, limit float64) {
	r.flag("within_limit", !units.Above(leak, limit))
	if units.Above(leak, limit) {
		r.warn(assess.SeatLimitSource, "calc.seat-leak.over", message.Exact("limit", limit, units.CM3Min))
	}
	if cycles, reaches := s.Seat.Reaches(limit, 0); reaches {
		r.number("limit_cycles", float64(cycles), units.Cycles)
	} else {
		r.note(norms.OST2060.Clause("4"), "seat.limit_beyond", message.Count("max", s.Seat.LastCycles()))
	}
}
