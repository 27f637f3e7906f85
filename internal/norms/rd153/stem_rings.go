package rd153

import (
	"salnik/internal/message"
	"salnik/internal/units"
)

// StemRingSize is a ring's D × d × h before it is compressed.
type StemRingSize struct{ OuterMM, InnerMM, HeightMM float64 }

// Label words the size as it is ordered, D × d × h.
func (s StemRingSize) Label() message.Message {
	return message.New("trg.size", message.Exact("outer", s.OuterMM, units.None),
		message.Exact("inner", s.InnerMM, units.None), message.Exact("height", s.HeightMM, units.MM))
}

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

// Label is the part's name for people.
func (r Role) Label() message.Message { return message.New("trg.part." + string(r)) }

// StemRing is one ring as it is ordered. Equal values are the same item of stock.
type StemRing struct {
	Role Role
	Size StemRingSize
	// DensityGCM3 is zero above PN 30 MPa, where the supplier must give it.
	DensityGCM3 Span
}

// ClosingRing is a ReinforcedRing or an ObturatedRing, at its density (5.1.10).
func ClosingRing(role Role, size StemRingSize) StemRing {
	if role == ObturatedRing {
		return StemRing{role, size, Span{1.55, 1.6}}
	}
	return StemRing{role, size, Span{1.7, 1.8}}
}

// Label names the ring as it is ordered. An item of stock takes its id from
// this message, whose id and arguments must therefore stay as they are.
func (r StemRing) Label() message.Message {
	role, size := message.List("role", r.Role.Label()), message.List("size", r.Size.Label())
	if r.DensityGCM3.IsZero() {
		return message.New("seal.item.stem", role, size)
	}
	return message.New("seal.item.stem_dense", role, size, message.List("density", r.DensityGCM3.Label(units.GramsCM3)))
}

// Closing reports whether the ring is one that keeps the others from extruding.
func (r StemRing) Closing() bool { return r.Role != SealingRing }

// StemRingLot is so many like rings.
type StemRingLot struct {
	StemRing
	Count int
}
