package rd153

import (
	"slices"

	"salnik/internal/units"
)

// TRGOnlyAbovePN is the PN in MPa above which only TRG may be used (4.5).
const TRGOnlyAbovePN = 6.3

// MaxRings is the most TRG rings that a chamber may hold (5.1.7).
const MaxRings = 6

// Product is a kind of TRG stem seal in table 4.1.
type Product int

// The stem seals of table 4.1.
const (
	Rings Product = iota
	Braid
	PressedBraid
)

// Rating is the highest working pressure and temperature of a product in steam
// or, if not steam, in water (table 4.1).
func Rating(p Product, steam bool) (maxMPa, maxC float64) {
	switch {
	case p == Rings:
		return 37.3, 570
	case p == Braid:
		return 6.3, 570
	case steam:
		return 25, 570
	default:
		return 37.3, 330
	}
}

// ReinforcedRating is table 4.1's row for metal-reinforced rings, which close a
// stem's set and make up a bonnet's. Its figures are those of pressed braid.
func ReinforcedRating(steam bool) (maxMPa, maxC float64) { return Rating(PressedBraid, steam) }

// ClosingRingsAboveMPa is the working pressure above which a product needs
// metal-reinforced closing rings (table 4.1). Plain braid never does: it is not
// allowed at such pressures.
func ClosingRingsAboveMPa(p Product) (float64, bool) {
	switch p {
	case Rings:
		return 9.8, true
	case PressedBraid:
		return 6.3, true
	default:
		return 0, false
	}
}

// RingCount is the best number of rings, closing ones included (5.1.6).
func RingCount(pnMPa float64) int {
	switch {
	case units.Below(pnMPa, 6.3):
		return 3
	case units.Below(pnMPa, 9):
		return 4
	case units.Below(pnMPa, 14):
		return 5
	default:
		return 6
	}
}

// densityBands are the ranges of ring density in g/cm³, each up to a PN in MPa (5.1.11).
var densityBands = []struct {
	upToPN float64
	Span
}{{6.3, Span{1.1, 1.3}}, {10, Span{1.3, 1.4}}, {30, Span{1.4, 1.6}}}

// DensityBand is the range of ring density in g/cm³. The standard gives none
// above PN 30 MPa.
func DensityBand(pnMPa float64) (low, high float64, ok bool) {
	for _, band := range densityBands {
		if !units.Above(pnMPa, band.upToPN) {
			return band.Low, band.High, true
		}
	}
	return 0, 0, false
}

// BandHolding is the densest band that holds a density, or else that very density.
func BandHolding(densityGCM3 float64) Span {
	for _, band := range slices.Backward(densityBands) {
		if band.Holds(densityGCM3) {
			return band.Span
		}
	}
	return Span{densityGCM3, densityGCM3}
}

// SealWidthMM is S, the radial width of the packing. A free ring is as high as
// it is wide (5.1.5).
func SealWidthMM(chamberMM, stemMM float64) float64 { return (chamberMM - stemMM) / 2 }
