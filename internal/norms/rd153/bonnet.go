package rd153

import (
	"math"
	"slices"
	"strconv"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// The pressure-seal bonnet's set (5.2.1, 5.2.2, 5.2.4).
const (
	BonnetRings       = 2
	BonnetMinDensity  = 1.6
	BonnetMaxDensity  = 1.8
	BonnetMaxPressing = 3
)

// BonnetMaxBoreMM is where table 6.2 stops.
const BonnetMaxBoreMM = 400

// BonnetRing is a ring of table А.2.
type BonnetRing struct{ OuterMM, InnerMM, HeightMM float64 }

var bonnetRingSizes = []BonnetRing{
	{120, 100, 15}, {145, 115, 15}, {160, 135, 15}, {160, 140, 15}, {170, 145, 15}, {170, 150, 15}, {180, 164, 15},
	{200, 170, 15}, {210, 190, 15}, {225, 185, 20}, {240, 220, 15}, {245, 215, 15}, {250, 210, 20}, {250, 225, 15},
	{280, 250, 15}, {290, 260, 15}, {300, 270, 15}, {300, 255, 20}, {300, 280, 15}, {310, 270, 20}, {320, 270, 20},
	{335, 315, 15}, {360, 300, 25}, {360, 305, 25}, {360, 320, 20}, {400, 340, 25}, {410, 390, 20}, {420, 355, 20},
}

// BonnetRingsFor returns table А.2's rings for a body's bore.
func BonnetRingsFor(boreMM float64) []BonnetRing {
	return slices.DeleteFunc(slices.Clone(bonnetRingSizes), func(r BonnetRing) bool { return !units.Equal(r.OuterMM, boreMM) })
}

// BonnetRingOf returns table А.2's ring for a bore and a cover, if it has one.
func BonnetRingOf(boreMM, coverMM float64) (BonnetRing, bool) {
	for _, ring := range BonnetRingsFor(boreMM) {
		if units.Equal(ring.InnerMM, coverMM) {
			return ring, true
		}
	}
	return BonnetRing{}, false
}

// Size names the ring as D × d × h.
func (r BonnetRing) Size() message.Message {
	return message.New("seal.ring_size", message.Exact("outer", r.OuterMM, units.None),
		message.Exact("inner", r.InnerMM, units.None), message.Exact("height", r.HeightMM, units.MM))
}

// BonnetWidthMM is the ring width of a new design, S = √D (5.2.2).
func BonnetWidthMM(boreMM float64) float64 { return math.Sqrt(boreMM) }

// BonnetPressing is the pressure on the ring over that of the medium. 5.2.2
// limits it to 3 and gives no formula. Our reading is that the medium acts on the
// whole bore and the ring carries it all: D²/(D² − d²).
func BonnetPressing(boreMM, coverMM float64) float64 {
	return boreMM * boreMM / (boreMM*boreMM - coverMM*coverMM)
}

// BonnetLeastWidthMM is the width at which BonnetPressing is 3: D/2·(1 − √(2/3)).
func BonnetLeastWidthMM(boreMM float64) float64 {
	return boreMM / 2 * (1 - math.Sqrt(1-1.0/BonnetMaxPressing))
}

// BonnetDefectMM is the most ovality or corrosion that table 6.2 allows on a
// diameter. It gives none above 400 mm.
func BonnetDefectMM(diameterMM float64) (float64, bool) {
	switch {
	case !units.Above(diameterMM, 200):
		return 0.5, true
	case !units.Above(diameterMM, BonnetMaxBoreMM):
		return 0.8, true
	default:
		return 0, false
	}
}

// BonnetAssembly is the order of assembly (6.3).
func BonnetAssembly() []norms.Instruction {
	return sealSteps("bonnet", "9.3", "6.3.1", "6.3.2", "6.3.6", "5.2.4", "6.3.3", "6.3.4", "6.3.5")
}

// sealSteps pairs a seal's numbered messages with their clauses.
func sealSteps(seal string, clauses ...string) []norms.Instruction {
	steps := make([]norms.Instruction, len(clauses))
	for i, clause := range clauses {
		id := "seal." + seal + ".assembly." + strconv.Itoa(i)
		if i == 0 {
			id = "instruction.isolate"
		}
		steps[i] = norms.Instruction{Text: message.New(id), Source: norms.RD153.Clause(clause)}
	}
	return steps
}
