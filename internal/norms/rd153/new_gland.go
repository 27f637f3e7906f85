package rd153

import (
	"math"

	"salnik/internal/units"
)

// The stems that 5.1.5 gives a spacer ring for.
const (
	MinNewStemMM = 10
	MaxNewStemMM = 120
)

// NewSealWidthMM is the seal width of a new design, S = (1…1.2)·√d (5.1.2).
// Reading: the "+" in the printed formula is the range sign.
func NewSealWidthMM(stemMM float64) Span { return Span{math.Sqrt(stemMM), 1.2 * math.Sqrt(stemMM)} }

// RoundSealWidthMM picks a width for a stem of 10 mm or more. Policy: the least
// whole millimetre within the span or, if it holds none, the least half.
func RoundSealWidthMM(stemMM float64) float64 {
	span := NewSealWidthMM(stemMM)
	if whole := math.Ceil(span.Low); span.Holds(whole) {
		return whole
	}
	return math.Ceil(2*span.Low) / 2
}

// NewSpacerMM is the spacer ring's height in a new design (5.1.5), and whether
// the stem is in a printed range. Reading: one between 25 and 30 mm takes the
// higher ring.
func NewSpacerMM(stemMM float64) (height Span, printed bool) {
	if !units.Above(stemMM, 25) {
		return Span{4, 5}, true
	}
	return Span{10, 15}, !units.Below(stemMM, 30)
}

// NewDepthMM is the chamber's depth, n·h + spacer + 3…8 mm (5.1.5).
func NewDepthMM(packHeightMM float64, spacerMM Span) Span {
	return Span{packHeightMM + spacerMM.Low + MinEntryMM, packHeightMM + spacerMM.High + MaxEntryMM}
}
