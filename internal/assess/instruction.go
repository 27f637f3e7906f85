package assess

import (
	"math"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// IsolateFirst goes with every instruction to work on a gland.
var (
	IsolateFirst       = message.New("instruction.isolate")
	IsolateFirstSource = norms.RD153.Clause("9.3")
)

// Instruction says what to do, with the torque if the task is to re-tighten.
func (t Task) Instruction() message.Message {
	among := len(t.Findings) > 0 && t.Findings[0].AmongSeals
	return instruction(t.Seal, among, t.Action, t.TorqueNM)
}

// Instruction says what to do about f. It is zero if f asks for no work.
func (f Finding) Instruction() message.Message {
	if !f.Action.IsWork() {
		return message.Message{}
	}
	return instruction(f.Seal, f.AmongSeals, f.Action, f.TorqueNM)
}

func instruction(seal plant.Seal, amongSeals bool, action Action, torqueNM *float64) message.Message {
	id := "instruction." + string(action)
	if seal != plant.StemGland || amongSeals {
		id = "instruction." + seal.Code() + "." + string(action)
	}
	switch {
	case action != Retighten:
		return message.New(id)
	case torqueNM == nil:
		return message.New(id + ".no_torque")
	default:
		return message.New(id, message.Exact("torque", WrenchNM(*torqueNM), units.NM))
	}
}

// WrenchNM rounds a torque to what a wrench can be set to: whole N·m, tenths
// below 20 and hundredths below 2. It rounds down, because the last re-tightening
// is at the standard's very limit and a rounded instruction must not pass it. The
// steps keep the loss under the 5% that would count as under-tightened.
func WrenchNM(torqueNM float64) float64 {
	steps := 1.0
	switch {
	case torqueNM < 2:
		steps = 100
	case torqueNM < 20:
		steps = 10
	}
	return math.Floor(torqueNM*steps+1e-6) / steps
}
