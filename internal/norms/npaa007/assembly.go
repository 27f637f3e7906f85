package npaa007

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// Assembly lists the steps of packing a gland, in order (section 7).
func (p Packing) Assembly() []norms.Instruction {
	var steps []norms.Instruction
	add := func(id, clause string, args ...message.Arg) {
		steps = append(steps, norms.Instruction{Text: message.New(id, args...), Source: norms.NPAA007.Clause(clause)})
	}
	add("npaa.assembly.finish", "5.9, 5.10",
		message.Exact("stem", p.Finish().StemRaUM, units.Micrometre), message.Exact("chamber", ChamberRaUM, units.Micrometre))
	add("npaa.assembly.count", "7.3")
	if pressing, ok := p.pressingMPa(); ok {
		add("npaa.assembly.press_at", "7.1, 7.2", message.Exact("pressure", pressing, units.MPa))
	} else {
		add("npaa.assembly.press", "7.1, 7.2")
	}
	if p == PackingFUM {
		add("npaa.assembly.fum_rings", "7.7")
	}
	if p == PackingGraphite {
		add("npaa.assembly.graphite", "7.6")
	}
	add("npaa.assembly.stagger", "7.5")
	if p.IsAsbestos() {
		add("npaa.assembly.overload", "7.10")
	}
	add("npaa.assembly.tighten", "7.8")
	add("npaa.assembly.stroke", "7.9, 7.14")
	add("npaa.assembly.entry", "7.4")
	if p.Settles() {
		add("npaa.assembly.settle", "7.11")
	}
	if p == PackingGraphite {
		add("npaa.assembly.first_stop", "7.15")
	}
	return steps
}
