package npaa007

import (
	"slices"

	"salnik/internal/units"
)

// The standard's scope (1.1).
const (
	MaxPNMPa = 40
	MinC     = -80
	MaxC     = 565
)

// GraphiteMaxC is graphite's limit unless the medium is inert (3.3).
const GraphiteMaxC = 350

// Design is a type of gland with its limits (3.1, 3.2).
type Design struct {
	// Code is the type's numeral. Type II with swing bolts is "II_swing".
	Code                 string
	MaxPNMPa             float64
	MinStemMM, MaxStemMM float64
	// Executions is how many of executions 1 to 4 the type has.
	Executions int
}

// The types. 3.1 gives type I no least stem; its tables start at 8 mm.
var (
	UnionNut   = Design{"I", 40, 8, 28, 2}
	Studs      = Design{"II", 40, 8, 120, 4}
	SwingBolts = Design{"II_swing", 6.3, 8, 120, 4}
	CoachBolts = Design{"III", 1.6, 8, 120, 4}
	// BallValve seals a ball valve's stem with PTFE gaskets, and has no chamber.
	BallValve = Design{"IV", 1.6, 10, 100, 0}
)

// Designs lists every type.
var Designs = []Design{UnionNut, Studs, SwingBolts, CoachBolts, BallValve}

// Takes reports whether the type is made for the packing (3.3, 3.4).
func (d Design) Takes(p Packing) bool { return d != BallValve || p == PackingPTFE }

// Temperatures is the type's range with a packing that it takes (3.3, 3.4).
// Graphite above GraphiteMaxC needs an inert medium.
func (d Design) Temperatures(p Packing) (minC, maxC float64) {
	switch {
	case d == BallValve:
		return -60, 200
	case p.Settles():
		return MinC, 260
	default:
		return MinC, MaxC
	}
}

// Stems lists the stems that the type has sizes for (tables 1 to 3).
func (d Design) Stems() []float64 {
	var stems []float64
	if d == BallValve {
		for _, row := range gaskets {
			stems = append(stems, row[0])
		}
		return stems
	}
	for _, row := range sizes {
		if row.StemMM <= d.MaxStemMM {
			stems = append(stems, row.StemMM)
		}
	}
	return stems
}

// HasStem reports whether the stem is one of Stems.
func (d Design) HasStem(stemMM float64) bool {
	return slices.ContainsFunc(d.Stems(), func(s float64) bool { return units.Equal(s, stemMM) })
}

// Guided reports whether an execution has a bottom bush that guides the stem,
// rather than a bottom ring (3.2).
func Guided(execution int) bool { return execution == 2 || execution == 4 }

// HasLantern reports whether an execution has a lantern ring to draw off the leak (3.2).
func HasLantern(execution int) bool { return execution == 3 || execution == 4 }

// MinEntryMM is the least that the follower enters the chamber once tightened (7.4).
const MinEntryMM = 2

// MaxEntryMM is the most: 0.3 of the follower's height (7.4).
func MaxEntryMM(followerHeightMM float64) float64 { return 0.3 * followerHeightMM }
