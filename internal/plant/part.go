package plant

import "slices"

// The parts of a gland.
const (
	Stem      = "stem"
	Chamber   = "chamber"
	Follower  = "follower"
	Spacer    = "spacer"
	Fasteners = "fasteners"
)

// Parts lists the parts of a gland.
var Parts = Options{Group: "part", Codes: []string{Stem, Chamber, Follower, Spacer, Fasteners}}

// The parts of the other seals. Each also has Fasteners.
const (
	BodyBore     = "body_bore"
	Cover        = "cover"
	SupportRing  = "support_ring"
	Liner        = "liner"
	Piston       = "piston"
	PressureRing = "pressure_ring"
	Flange       = "flange"
)

var allParts = Options{Group: Parts.Group, Codes: append(slices.Clone(Parts.Codes),
	BodyBore, Cover, SupportRing, Liner, Piston, PressureRing, Flange)}

// Parts lists the seal's parts.
func (s Seal) Parts() Options {
	switch s {
	case BonnetSeal:
		return options(Parts.Group, []string{BodyBore, Cover, SupportRing, Fasteners})
	case PistonSeal:
		return options(Parts.Group, []string{Liner, Piston, PressureRing, Fasteners})
	case GasketSeal:
		return options(Parts.Group, []string{Flange, Fasteners})
	default:
		return Parts
	}
}
