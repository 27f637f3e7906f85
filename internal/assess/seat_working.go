package assess

import (
	"slices"
	"strconv"
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2060"
	"salnik/internal/units"
)

// SeatWearWorking writes out K and the expected leak.
func SeatWearWorking(w ost2060.Wear) []norms.Step {
	s := w.Seat
	cell := func(id string, f ost2060.Factor, more message.Arg) norms.Step {
		source := norms.OST2060.Table(strconv.Itoa(f.Table))
		if w.IsRead(f) {
			source = source.As(norms.Reading)
		}
		return norms.NewStep(id, source, more, message.Operand("dn", s.DNMM), cyclesArg("cycles", w.Cycles), message.Operand("k", f.Value))
	}
	var steps []norms.Step
	if !slices.Contains(ost2060.Bores[:], s.DNMM) {
		steps = append(steps, norms.NewStep("seat.bore", norms.OST2060.Clause("4").As(norms.Policy), message.Operand("dn", s.DNMM)))
	}
	if w.Cycles < ost2060.ColumnCycles {
		steps = append(steps, norms.NewStep("seat.early", norms.OST2060.Clause("4").As(norms.Reading)))
	}
	seatType := message.Text("type", string(s.Type))
	return append(steps,
		cell("seat.by_pressure", w.ByPressure, message.Rounded("p", s.PressureMPa, units.MPa, 4)),
		cell("seat.common", w.Common, seatType),
		cell("seat.by_type", w.ByType, seatType),
		norms.NewStep("seat.k", norms.OST2060.Clause("4"),
			message.Operand("kni", w.ByPressure.Value), message.Operand("kn", w.Common.Value), message.Operand("kt", w.ByType.Value), message.Operand("k", w.K)),
		norms.NewStep("seat.exponent", norms.OST2060.Clause("5"), message.Operand("m", s.Exponent)),
		norms.NewStep("seat.leak", seatWearSource.As(norms.Reading),
			message.Operand("q0", s.AcceptedCM3Min), message.Operand("k", w.K), message.Operand("m", s.Exponent), message.Operand("q2", s.AbrasiveCM3Min),
			message.Operand("a", w.Roots[0]), message.Operand("b", w.Roots[1]), message.Operand("c", w.Roots[2]), message.Rounded("q", w.LeakCM3Min, units.CM3Min, 4)))
}

// Working writes out the cycles run, the leak expected by then, and the date of the limit.
func (s *Seat) Working(zone *time.Location) []norms.Step {
	c := s.Count
	if c == nil || s.Method == nil {
		return nil
	}
	on, run := message.Date("date", c.At.In(zone)), cyclesArg("cycles", c.Cycles)
	steps := []norms.Step{norms.NewStep("seat.count.total", norms.OwnPolicy, on, run)}
	if !c.Since.IsZero() {
		steps[0] = norms.NewStep("seat.count.since", norms.OwnPolicy, on, run, message.Date("since", c.Since.In(zone)),
			message.Count("start", c.SinceCycles), message.Count("more", c.Cycles-c.SinceCycles))
	}
	if wear, covered := s.Method.After(c.Cycles); covered {
		steps = append(steps, SeatWearWorking(wear)...)
	}
	if !s.LimitAt.IsZero() {
		steps = append(steps, norms.NewStep("seat.date", norms.OwnPolicy, on, message.Count("limit", *s.LimitCycles),
			message.Count("run", c.Cycles), message.Rounded("pace", c.PerDay, units.None, 4), message.Date("reached", s.LimitAt.In(zone))))
	}
	return steps
}
