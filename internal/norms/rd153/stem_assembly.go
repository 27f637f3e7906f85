package rd153

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// Stacking words the rings from the bottom up, like ones together.
func (s *StemSet) Stacking() []message.Message {
	var runs []message.Message
	count := 0
	for i, ring := range s.Rings {
		if count++; i+1 == len(s.Rings) || s.Rings[i+1] != ring {
			runs, count = append(runs, message.New("trg.run."+string(ring.Role), message.Count("count", count))), 0
		}
	}
	return runs
}

// Assembly is how to pack the gland with this set, in order (6.2, 7, 8, 9.3).
func (s *StemSet) Assembly() []norms.Instruction {
	var steps []norms.Instruction
	add := func(id, clause string, args ...message.Arg) {
		steps = append(steps, norms.Instruction{Text: message.New("trg.assembly."+id, args...), Source: norms.RD153.Clause(clause)})
	}
	add("isolate", "9.3")
	add("clean", "6.2.6")
	add("parts", "6.1.6")
	add("faces", "5.1.3, 5.1.4",
		message.Rounded("gap", MaxClearanceMM(SealWidthMM(s.Size.OuterMM, s.Size.InnerMM)), units.MM, 3))
	switch s.Product {
	case Braid:
		add("braid", "5.1.12")
	case PressedBraid:
		add("pressed", "5.1.11")
	case Rings:
	}
	add("rings", "6.2.7")
	add("graphite", "6.2.8")
	if s.Spacer != nil {
		add("spacer", "5.1.7", message.Exact("height", s.Spacer.HeightMM, units.MM))
	}
	add("stack", "5.1.10, 6.2.9", message.List("order", s.Stacking()...))
	add("cuts", "6.2.3")
	add("snug", "6.2.2, 6.2.9")
	add("tighten", "6.2.9, 6.2.10")
	add("stroke", "6.2.9", message.Exact("height", s.PackHeightMM(), units.MM))
	add("test", "7.3, 8.1")
	add("record", "7.2")
	if s.Duty.Control {
		add("first_year", "8.2")
	}
	return steps
}
