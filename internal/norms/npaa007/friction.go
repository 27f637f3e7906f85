package npaa007

import (
	"math"

	"salnik/internal/units"
)

// Packing is a material as tables 19 to 21 tell them apart.
type Packing int

// The packings.
const (
	PackingPTFE Packing = iota + 1 // фторопласт-4 and its compounds
	PackingPFS
	PackingFUM
	PackingAGI
	PackingAFT
	PackingAF1
	PackingGraphite
)

// FrictionFromC is where table 21 starts.
const FrictionFromC = 15

// graphiteMu is the top of the 0.08–0.12 that table 21 gives graphite for reference.
const graphiteMu = 0.12

// frictionUpToC are the upper ends of table 21's columns.
var frictionUpToC = []float64{25, 50, 75, 100, 150, 200, 250, 565}

// friction holds tables 20 and 21. A row stops where the table prints a dash.
var friction = map[Packing]struct {
	lateral float64
	mu      []float64
}{
	PackingPTFE:     {0.41, []float64{0.10, 0.09, 0.07, 0.06, 0.05, 0.04, 0.04}},
	PackingPFS:      {0.41, []float64{0.10, 0.09, 0.07, 0.06, 0.05, 0.04, 0.04}},
	PackingFUM:      {0.52, []float64{0.20, 0.15, 0.10, 0.08, 0.06, 0.05, 0.04}},
	PackingAGI:      {0.29, []float64{0.30, 0.24, 0.20, 0.18, 0.16, 0.15, 0.15, 0.10}},
	PackingAFT:      {0.31, []float64{0.40, 0.34, 0.28, 0.24, 0.20, 0.18, 0.18}},
	PackingAF1:      {0.41, []float64{0.15, 0.14, 0.13, 0.12, 0.11, 0.09, 0.07}},
	PackingGraphite: {lateral: 0.40},
}

// Lateral is K of table 20: the share of the axial pressure that bears on the stem.
func (p Packing) Lateral() float64 { return friction[p].lateral }

// Mu is the friction coefficient of table 21, if it has one at this
// temperature. Graphite has one figure, whatever the temperature.
func (p Packing) Mu(temperatureC float64) (float64, bool) {
	if p == PackingGraphite {
		return graphiteMu, true
	}
	if units.Below(temperatureC, FrictionFromC) {
		return 0, false
	}
	for column, mu := range friction[p].mu {
		if !units.Above(temperatureC, frictionUpToC[column]) {
			return mu, true
		}
	}
	return 0, false
}

// FrictionToC is where the packing's row of table 21 ends.
func (p Packing) FrictionToC() float64 {
	if columns := len(friction[p].mu); columns > 0 {
		return frictionUpToC[columns-1]
	}
	return frictionUpToC[len(frictionUpToC)-1]
}

// FrictionN is the packing's friction on the stem, T = π·d·H·P_ax·K·µ (7.13).
func FrictionN(stemMM, packHeightMM, axialMPa, lateral, mu float64) float64 {
	return math.Pi * stemMM * packHeightMM * axialMPa * lateral * mu
}
