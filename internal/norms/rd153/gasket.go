package rd153

import (
	"math"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// The pressures that choose a gasket: a working pressure (6.5.2) and a PN (6.5.3).
const (
	GasketSheetMaxMPa    = 6.3
	GasketSerratedFromPN = 9
)

// GasketPasses are the shares of the design force in each pass round the nuts (6.5.7).
var GasketPasses = [3]float64{0.5, 0.8, 1}

// GasketSerrated reports whether to use a clad serrated gasket, rather than
// reinforced sheet. The standard names neither between its two pressures, and
// our policy there is the stronger.
func GasketSerrated(pressureMPa, pnMPa float64) (bool, norms.Source) {
	switch {
	case !units.Below(pnMPa, GasketSerratedFromPN):
		return true, norms.RD153.Clause("6.5.3")
	case !units.Above(pressureMPa, GasketSheetMaxMPa):
		return false, norms.RD153.Clause("6.5.2")
	default:
		return true, norms.RD153.Clause("6.5.3").As(norms.Policy)
	}
}

// Gasket is a flange gasket in steam or, if not steam, in water.
type Gasket struct {
	MeanMM, WidthMM float64
	// LimiterMM is the compression limiter's width, and 0 if there is none.
	LimiterMM   float64
	PressureMPa float64
	Steam       bool
}

// factors multiply the gasket's width and the limiter's.
func (g Gasket) factors() (gasket, limiter float64) {
	switch {
	case g.LimiterMM > 0 && g.Steam:
		return 5, 3
	case g.LimiterMM > 0:
		return 3, 1.6
	case g.Steam:
		return 2.5, 0
	default:
		return 1.6, 0
	}
}

// ForceKN compresses the gasket (6.5.5): Q = π·D·b·m·P or, with a limiter,
// π·D·(3b₁ + 1.6b₂)·P in water and π·D·(5b₁ + 3b₂)·P in steam.
func (g Gasket) ForceKN() float64 {
	m1, m2 := g.factors()
	return math.Pi * g.MeanMM * (m1*g.WidthMM + m2*g.LimiterMM) * g.PressureMPa / 1000
}

// EndForceKN is the medium's push on the cover, π/4·D²·P. The studs carry it
// too, and ForceKN leaves it out, which is why no torque is derived from that.
func (g Gasket) EndForceKN() float64 { return math.Pi / 4 * g.MeanMM * g.MeanMM * g.PressureMPa / 1000 }

// Working writes out the force and the passes. The number of studs may be unknown.
func (g Gasket) Working(studs *int) []norms.Step {
	plain := func(name string, value float64) message.Arg { return message.Rounded(name, value, units.None, 4) }
	force := func(name string, kn float64) message.Arg { return message.Rounded(name, kn, units.KN, 4) }
	m1, m2 := g.factors()
	id, source, q := "gasket.force", norms.RD153.Clause("6.5.5"), g.ForceKN()
	if g.LimiterMM > 0 {
		id, source = "gasket.force_limited", source.As(norms.Reading)
	}
	steps := []norms.Step{
		norms.NewStep(id, source, plain("d", g.MeanMM), plain("b1", g.WidthMM), plain("b2", g.LimiterMM),
			plain("m1", m1), plain("m2", m2), plain("p", g.PressureMPa), force("force", q)),
		norms.NewStep("gasket.passes", norms.RD153.Clause("6.5.7"),
			force("first", GasketPasses[0]*q), force("second", GasketPasses[1]*q), force("third", GasketPasses[2]*q)),
	}
	if studs != nil {
		steps = append(steps, norms.NewStep("gasket.stud", norms.RD153.Clause("6.5.7"),
			plain("q", q), message.Count("n", *studs), force("force", q/float64(*studs))))
	}
	return append(steps, norms.NewStep("gasket.end_force", norms.OwnPolicy, plain("d", g.MeanMM), plain("p", g.PressureMPa), force("force", g.EndForceKN())))
}

// GasketAssembly is the order of assembly (6.5.6 to 6.5.8).
func GasketAssembly() []norms.Instruction {
	return sealSteps("gasket", "9.3", "6.5.8", "6.5.6", "6.5.7", "6.5.7", "6.5.7")
}
