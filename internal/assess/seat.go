package assess

import (
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2060"
	"salnik/internal/plant"
	"salnik/internal/units"
)

const (
	// seatWarningCycles is how far ahead of its limit a seat is flagged.
	seatWarningCycles = 1000
	// seatTestsKept is enough for the chart, and keeps the stored assessment small.
	seatTestsKept = 12
)

// The sources of the seat's rules.
var (
	SeatLimitSource = norms.OST2060.Clause("6")
	seatWearSource  = norms.OST2060.Clause("3")
	seatScopeSource = norms.OST2060.Clause("1")
)

// Seat is the state of the seat since it was new or last restored.
type Seat struct {
	// Tests are the latest ones, oldest first.
	Tests []SeatTested `json:"tests,omitempty"`
	// Count is nil if the cycles run are unknown.
	Count *SeatCount `json:"count,omitempty"`
	// Method is nil if OST 2060 cannot be applied, and Why then says why, unless
	// it is for want of data.
	Method *ost2060.Seat   `json:"method,omitempty"`
	Why    message.Message `json:"why,omitzero"`
	// LimitCycles is where the method reaches the valve's limit, if it does, and
	// LimitAt when the counter will, at its pace.
	LimitCycles *int      `json:"limit_cycles,omitempty"`
	LimitAt     time.Time `json:"limit_at,omitzero"`
}

// SeatTested is one test, placed and judged.
type SeatTested struct {
	At         time.Time `json:"at"`
	LeakCM3Min float64   `json:"leak_cm3_min"`
	Cycles     *int      `json:"cycles,omitempty"`
	// Verdict is repair over the limit, watch if wearing fast, unknown with no limit.
	Verdict Verdict `json:"verdict"`
}

// LimitPassed reports whether the method has reached the limit by the cycles run.
func (s *Seat) LimitPassed() bool {
	return s.LimitCycles != nil && s.Count != nil && *s.LimitCycles <= s.Count.Cycles
}

// failedTest reports whether the latest test was over the limit.
func (s *Seat) failedTest() bool {
	return len(s.Tests) > 0 && s.Tests[len(s.Tests)-1].Verdict == Verdict(Repair)
}

// seat says nothing of a valve that has neither seat data nor tests.
func seat(r *review) {
	if r.valve.Seat == (plant.SeatData{}) && len(r.seatTests) == 0 {
		return
	}
	s := &Seat{}
	r.out.Seat = s
	r.has("seat_limit", SeatLimitSource, need("seat_limit_cm3_min", r.valve.Seat.LimitCM3Min))
	r.seatMethod(s)
	r.countSeatCycles(s)
	if len(s.Tests) == 0 {
		r.add(gap("seat_untested", SeatLimitSource))
	}
	for i := range s.Tests {
		test := &s.Tests[i]
		findings := r.judgeSeatTest(test, s.Method)
		test.Verdict = verdict(findings, r.valve.Seat.LimitCM3Min != nil)
		if i == len(s.Tests)-1 {
			for _, f := range findings {
				r.add(f)
			}
		}
	}
	if s.Method != nil {
		r.seatForecast(s)
	}
}

// SeatOutside lists what puts a seat outside the method, by the names of the
// calculator's inputs. It passes over a value that is not known.
func SeatOutside(dnMM, pressureMPa, temperatureC, acceptedCM3Min *float64) plant.Problems {
	var problems plant.Problems
	outside := func(field string, value, low, high float64, unit units.Unit) {
		problems.Add(field, message.New("seat.outside."+field, message.Rounded("value", value, unit, 6),
			message.Exact("min", low, units.None), message.Exact("max", high, unit)))
	}
	if dnMM != nil && !ost2060.CoversBore(*dnMM) {
		outside("dn_mm", *dnMM, ost2060.MinDNMM, ost2060.MaxDNMM, units.MM)
	}
	if pressureMPa != nil && !ost2060.CoversPressure(*pressureMPa) {
		outside("pressure_mpa", *pressureMPa, ost2060.MinPressureMPa, ost2060.MaxPressureMPa, units.MPa)
	}
	if temperatureC != nil && units.Above(*temperatureC, ost2060.MaxTemperatureC) {
		problems.Add("temperature_c", message.New("seat.outside.temperature_c",
			message.Exact("value", *temperatureC, units.Celsius), message.Exact("max", ost2060.MaxTemperatureC, units.Celsius)))
	}
	if acceptedCM3Min != nil && *acceptedCM3Min == 0 {
		problems.Add("accepted_leak_cm3_min", message.New("seat.outside.accepted"))
	}
	return problems
}

func (r *review) seatMethod(s *Seat) {
	v, data := r.valve, r.valve.Seat
	if r.gland.Kind != "" && r.gland.Kind != plant.Globe {
		s.Why = message.New("seat.outside.kind")
	} else if problems := SeatOutside(v.DNMM, v.PressureMPa, v.TemperatureC, data.AcceptedCM3Min); problems != nil {
		s.Why = problems[0].Message
	}
	if !s.Why.IsZero() {
		// A valve that is only tested against its limit has asked for no forecast.
		if data.Type != "" || data.Exponent != nil {
			r.add(gap("seat_scope", seatScopeSource, message.List("why", s.Why)))
		}
		return
	}
	if r.has("seat_wear", seatWearSource, input{"kind", r.gland.Kind != ""}, need("dn_mm", v.DNMM),
		need("pressure_mpa", v.PressureMPa), need("temperature_c", v.TemperatureC), input{"seat_type", data.Type != ""},
		need("seat_accepted_cm3_min", data.AcceptedCM3Min), need("seat_exponent", data.Exponent)) {
		s.Method = &ost2060.Seat{
			Type: ost2060.SeatType(data.Type), DNMM: *v.DNMM, PressureMPa: *v.PressureMPa,
			AcceptedCM3Min: *data.AcceptedCM3Min, Exponent: *data.Exponent, AbrasiveCM3Min: orZero(data.AbrasiveCM3Min),
		}
	}
}

func (r *review) judgeSeatTest(test *SeatTested, method *ost2060.Seat) []Finding {
	var findings []Finding
	leak, date := test.LeakCM3Min, r.date("date", test.At)
	if limit := r.valve.Seat.LimitCM3Min; limit != nil && units.Above(leak, *limit) {
		f := finding("seat.over_limit", Repair, Outage, SeatLimitSource, date).comparing(leak, *limit, units.CM3Min).remedied("seat")
		findings = append(findings, f)
	}
	if method == nil || !units.Above(leak, method.AcceptedCM3Min) {
		return findings
	}
	if test.Cycles == nil {
		return append(findings, gap("seat_cycles", seatWearSource, date).worded("test"))
	}
	wear, covered := method.After(*test.Cycles)
	if !covered {
		return append(findings, seatBeyond(method, *test.Cycles))
	}
	if expected := max(wear.LeakCM3Min, method.AcceptedCM3Min); units.Above(leak, expected) {
		findings = append(findings, finding("seat.wearing_fast", Watch, Whenever, seatWearSource.As(norms.Policy),
			date, cyclesArg("cycles", *test.Cycles)).comparing(leak, expected, units.CM3Min))
	}
	return findings
}

func cyclesArg(name string, cycles int) message.Arg {
	return message.Exact(name, float64(cycles), units.Cycles)
}

// SeatBeyond says that the tables end before so many cycles.
func SeatBeyond(method *ost2060.Seat, cycles int) message.Message {
	return message.New("seat.outside.cycles", message.Count("value", cycles), message.Count("max", method.LastCycles()))
}

func seatBeyond(method *ost2060.Seat, cycles int) Finding {
	return gap("seat_scope", norms.OST2060.Clause("4"), message.List("why", SeatBeyond(method, cycles)))
}

// seatForecast finds where and when the method reaches the valve's limit.
func (r *review) seatForecast(s *Seat) {
	run := 0
	if s.Count == nil {
		r.add(gap("seat_cycles", seatWearSource))
	} else if run = s.Count.Cycles; run > s.Method.LastCycles() {
		r.add(seatBeyond(s.Method, run))
	}
	limit := r.valve.Seat.LimitCM3Min
	if limit == nil {
		return
	}
	at, reaches := s.Method.Reaches(*limit, run)
	if at <= run {
		// Nothing lies ahead, so look for where the limit was passed.
		if first, ok := s.Method.Reaches(*limit, 0); reaches || run > s.Method.LastCycles() {
			at, reaches = first, ok
		}
	}
	if !reaches {
		return
	}
	if s.LimitCycles = &at; s.Count == nil {
		return
	}
	if at > run && s.Count.PerDay > 0 {
		s.LimitAt, _ = daysAfter(s.Count.At, float64(at-run)/s.Count.PerDay)
	}
	// Once the curve and a test are both past the limit, the test says it all.
	if at-run <= seatWarningCycles && (!s.LimitPassed() || !s.failedTest()) {
		r.add(r.seatLimitNear(s, *limit))
	}
}

func (r *review) seatLimitNear(s *Seat, limitCM3Min float64) Finding {
	f := finding("seat.limit_near", Watch, Whenever, SeatLimitSource.As(norms.Policy), message.Exact("leak", limitCM3Min, units.CM3Min)).
		comparing(float64(s.Count.Cycles), float64(*s.LimitCycles), units.Cycles)
	if s.failedTest() {
		return f.worded("overtaken")
	}
	f = f.remedied("seat_test")
	switch {
	case s.LimitPassed():
		return f.worded("passed")
	case s.LimitAt.IsZero():
		return f
	}
	f.Message.Args = append(f.Message.Args, r.date("date", s.LimitAt))
	return f.worded("dated")
}
