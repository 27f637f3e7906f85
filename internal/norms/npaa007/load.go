package npaa007

import "math"

// LoadedByPressure reports whether the packing takes AxialMPa, as PTFE and ПФС do.
func (p Packing) LoadedByPressure() bool { return p == PackingPTFE || p == PackingPFS }

// AxialMPa is the axial pressure on a PTFE or ПФС pack, 1.1·P + 10 (7.12).
func AxialMPa(pressureMPa float64) float64 { return 1.1*pressureMPa + 10 }

// Permeability is a row of table 19.
type Permeability struct {
	// S0 is in mm³/(MPa·min) for a liquid and mm³/(MPa²·min) for a gas. The
	// column is headed S₀·10⁻³, which we read as the printed figure × 10³.
	S0    float64
	P0MPa float64
}

var permeabilities = map[Packing]Permeability{
	PackingAF1: {5e3, 18.0}, PackingAFT: {20e3, 13.2}, PackingAGI: {40e3, 8.1}, PackingFUM: {90e3, 2.4},
}

// Permeability returns the packing's row of table 19, if it has one.
func (p Packing) Permeability() (Permeability, bool) {
	row, ok := permeabilities[p]
	return row, ok
}

// Seepage is what 7.12's logarithmic formulas ask for.
type Seepage struct {
	Gas bool
	// LeakMM3Min is the leak to be allowed.
	LeakMM3Min     float64
	PackHeightMM   float64
	ViscosityPaS   float64
	MeanDiameterMM float64
	PressureMPa    float64
}

// AxialMPa is the axial pressure that holds the leak to s.LeakMM3Min (7.12):
//
//	liquid  −P₀/0.43 · lg(V·H·η / (7.3·10⁻⁵·D·S₀·P))
//	gas     −P₀/0.43 · lg(V·H·η / (3.62·10⁻⁵·D·S₀·P·(P + 0.2)))
//
// The standard prints the divisor 0.043, which gives hundreds of MPa; we read
// it as 0.43, lg e. No worked example confirms that, so this is an estimate.
// It reports false where the formula has no positive, finite answer.
func (row Permeability) AxialMPa(s Seepage) (float64, bool) {
	axial := -row.P0MPa / 0.43 * math.Log10(s.LeakMM3Min/row.UnloadedLeakMM3Min(s))
	if axial > 0 && !math.IsInf(axial, 0) {
		return axial, true
	}
	return 0, false
}

// UnloadedLeakMM3Min is the leak at which AxialMPa falls to zero.
func (row Permeability) UnloadedLeakMM3Min(s Seepage) float64 {
	drive := 7.3e-5 * s.PressureMPa
	if s.Gas {
		drive = 3.62e-5 * s.PressureMPa * (s.PressureMPa + 0.2)
	}
	return drive * s.MeanDiameterMM * row.S0 / (s.PackHeightMM * s.ViscosityPaS)
}

// pressingMPa is the least pressure recommended for pre-pressing the rings
// (7.2). The clause gives none for ФУМ.
func (p Packing) pressingMPa() (float64, bool) {
	switch p {
	case PackingAGI:
		return 40, true
	case PackingAF1, PackingAFT, PackingPTFE, PackingPFS:
		return 25, true
	case PackingGraphite:
		return 20, true
	default:
		return 0, false
	}
}

// IsAsbestos reports whether the packing is АГИ, АФТ or АФ-1, which are
// overloaded once at assembly (7.10).
func (p Packing) IsAsbestos() bool { return p == PackingAGI || p == PackingAFT || p == PackingAF1 }

// Settles reports whether the packing is tightened again after SettlingTime (7.11).
func (p Packing) Settles() bool { return p.LoadedByPressure() || p == PackingFUM }
