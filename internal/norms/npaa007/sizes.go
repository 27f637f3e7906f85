package npaa007

import (
	"slices"

	"salnik/internal/norms/iso286"
	"salnik/internal/units"
)

// Size is what the tables give for one stem in types I to III. The heights of
// the chamber and the follower are left out: our copy has lost which rows
// their merged cells span.
type Size struct {
	StemMM, ChamberMM float64
	// ClearBoreMM is the bore under the chamber in executions 1 and 3 (table 4),
	// and the follower's with asbestos (tables 7 and 9).
	ClearBoreMM float64
	// BushBoreMM is the bore under the chamber in executions 2 and 4.
	BushBoreMM float64
	// BoltMM is the thread of table 2, whose merged cells we read as reaching
	// down to the next figure.
	BoltMM float64
}

// MisprintedBoreStemMM is the stem whose ClearBoreMM table 4 prints as 50.0;
// tables 8 and 9 have 51.0, which we take.
const MisprintedBoreStemMM = 50

var sizes = []Size{
	{8, 16, 8.5, 12, 8}, {10, 18, 10.5, 14, 8}, {12, 20, 12.5, 16, 8},
	{14, 24, 14.5, 20, 10}, {16, 26, 16.5, 22, 10},
	{18, 30, 18.5, 26, 12}, {20, 32, 20.5, 28, 12}, {22, 34, 22.5, 30, 12},
	{24, 40, 24.5, 34, 16}, {26, 42, 26.5, 36, 16}, {28, 44, 28.5, 38, 16}, {30, 46, 30.5, 40, 16},
	{32, 52, 32.5, 46, 16}, {36, 56, 36.5, 50, 16}, {40, 60, 40.5, 54, 16},
	{44, 64, 45, 60, 20}, {48, 68, 49, 64, 20}, {50, 70, 51, 66, 20},
	{55, 80, 56, 75, 24}, {60, 85, 61, 80, 24}, {70, 95, 71, 90, 24}, {80, 105, 81, 100, 24},
	{90, 115, 91, 110, 24}, {100, 125, 101, 120, 24}, {110, 135, 111, 130, 24}, {120, 145, 121, 140, 24},
}

// SizeFor returns the sizes for a standard stem.
func SizeFor(stemMM float64) (Size, bool) {
	at := slices.IndexFunc(sizes, func(s Size) bool { return units.Equal(s.StemMM, stemMM) })
	if at < 0 {
		return Size{}, false
	}
	return sizes[at], true
}

// RingHeightMM is a packing ring's height (tables 13 to 15). Rings are square,
// except that from a 55 mm stem only graphite is 12.5 mm high, and the rest 12.
func (s Size) RingHeightMM(p Packing) float64 {
	width := (s.ChamberMM - s.StemMM) / 2
	if p == PackingGraphite {
		return width
	}
	return min(width, 12)
}

// FollowerBoreMM is the follower's nominal bore (tables 7 and 9).
func (s Size) FollowerBoreMM(p Packing) float64 {
	if p.IsAsbestos() {
		return s.ClearBoreMM
	}
	return s.StemMM
}

// nutUpToPN are the upper ends of the thread's columns in table 1.
var nutUpToPN = [4]float64{2.5, 6.3, 20, 40}

var nutThreads = map[float64][4]string{
	8:  {"M22×1.5", "M22×1.5", "M24×2", "M24×1.5"},
	10: {"M27×2", "M27×2", "M27×2", "M27×1.5"},
	12: {"M30×2", "M30×2", "M30×2", "M33×2"},
	14: {"M33×2", "M33×2", "M36×2", "M36×2"},
	16: {"M36×2", "M39×2", "M39×2", "M39×2"},
	18: {"M39×2", "M42×2", "M42×2", "M42×2"},
	20: {"M42×2", "M48×2", "M48×2", "M48×2"},
	22: {"M48×2", "M52×2", "M52×2", "M52×2"},
	24: {"M52×2", "M56×3", "M56×3", "M56×3"},
	26: {"M52×2", "M60×3", "M60×3", "M60×3"},
	28: {"M56×3", "M60×3", "M60×3", "M60×3"},
}

// NutThread is the thread of type I's union nut (table 1).
func (s Size) NutThread(pnMPa float64) (string, bool) {
	row, ok := nutThreads[s.StemMM]
	for column, upTo := range nutUpToPN {
		if ok && !units.Above(pnMPa, upTo) {
			return row[column], true
		}
	}
	return "", false
}

// GasketThicknessMM is that of type IV's gaskets, ± 0.1 (table 3).
const GasketThicknessMM = 1

// gaskets are table 3's stems, each with its gasket's outside diameter.
var gaskets = [][2]float64{
	{10, 15}, {12, 18}, {15, 20}, {20, 25}, {25, 30}, {30, 36}, {36, 42}, {38, 45}, {42, 50}, {45, 55}, {50, 60},
	{55, 65}, {60, 70}, {65, 75}, {70, 80}, {75, 85}, {80, 90}, {85, 95}, {90, 100}, {95, 105}, {100, 110},
}

// GasketOutsideMM is d₃ of type IV (table 3).
func GasketOutsideMM(stemMM float64) (float64, bool) {
	for _, row := range gaskets {
		if units.Equal(row[0], stemMM) {
			return row[1], true
		}
	}
	return 0, false
}

// ChamberRaUM is the roughest that the chamber's wall may be (5.9).
const ChamberRaUM = 6.3

// Finish is how the parts that touch a packing are made.
type Finish struct {
	// StemRaUM is the roughest that the stem may be (5.10).
	StemRaUM float64
	// Stem is the grade of the stem's d fit (5.11), Chamber that of the chamber's
	// H fit (table 4), and Follower that of the follower bore's (tables 7 and 9).
	Stem, Chamber, Follower iso286.Grade
}

// Finish returns the finish and fits that the packing needs.
func (p Packing) Finish() Finish {
	switch {
	case p == PackingGraphite:
		return Finish{0.5, iso286.IT11, iso286.IT11, iso286.IT11}
	case p == PackingAGI:
		return Finish{0.2, iso286.IT12, iso286.IT12, iso286.IT12}
	case p.IsAsbestos():
		return Finish{0.8, iso286.IT12, iso286.IT12, iso286.IT12}
	default:
		return Finish{0.2, iso286.IT9, iso286.IT11, iso286.IT9}
	}
}
