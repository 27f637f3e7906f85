package rd153

import "salnik/internal/units"

// StemRingSize is a ring's D × d × h before it is compressed.
type StemRingSize struct{ OuterMM, InnerMM, HeightMM float64 }

// tableA1 is table А.1, the stem rings of high-pressure valves.
var tableA1 = []StemRingSize{
	{16, 9, 5}, {24, 14, 5}, {26, 18, 5}, {30, 18, 6}, {32, 20, 6}, {36, 24, 6}, {42, 26, 8},
	{45, 30, 8}, {52, 32, 10}, {52, 36, 8}, {52, 40, 6}, {56, 36, 10}, {60, 40, 10},
	{62, 36, 13}, {64, 44, 10}, {68, 48, 10}, {70, 48, 11}, {70, 50, 10}, {78, 52, 13}, {86, 60, 13},
	{104, 72, 16}, {110, 80, 15}, {120, 88, 16}, {120, 100, 10}, {122, 100, 11}, {135, 104, 15},
}

// StemRingFor is the ring for a chamber, and whether table А.1 lists it. One
// that it does not list is made to order, as high as it is wide (5.1.5).
func StemRingFor(chamberMM, stemMM float64) (size StemRingSize, listed bool) {
	for _, size := range tableA1 {
		if units.Equal(size.OuterMM, chamberMM) && units.Equal(size.InnerMM, stemMM) {
			return size, true
		}
	}
	return StemRingSize{chamberMM, stemMM, units.Significant(SealWidthMM(chamberMM, stemMM), 9)}, false
}

// Role is what a part of the gland is.
type Role string

// The rings (5.1.10), and the parts around them.
const (
	SealingRing    Role = "sealing"
	ReinforcedRing Role = "reinforced"
	ObturatedRing  Role = "obturated"

	StemPart     Role = "stem"
	BodyPart     Role = "body"
	FollowerPart Role = "follower"
	SpacerPart   Role = "spacer"
)

// Span is a range that the standard leaves to choice. It is zero if none is given.
type Span struct{ Low, High float64 }

// Holds reports whether value is within the span, ends included.
func (s Span) Holds(value float64) bool {
	return !units.Below(value, s.Low) && !units.Above(value, s.High)
}

// The densities of closing rings in g/cm³ (5.1.10).
var (
	reinforcedDensity = Span{1.7, 1.8}
	obturatedDensity  = Span{1.55, 1.6}
)

// StemRing is one ring as it is ordered. Equal values are the same item of stock.
type StemRing struct {
	Role Role
	Size StemRingSize
	// DensityGCM3 is zero above PN 30 MPa, where the supplier must give it.
	DensityGCM3 Span
}

// Closing reports whether the ring is one that keeps the others from extruding.
func (r StemRing) Closing() bool { return r.Role != SealingRing }

// StemRingLot is so many like rings.
type StemRingLot struct {
	StemRing
	Count int
}
