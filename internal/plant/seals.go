package plant

import (
	"cmp"
	"slices"

	"salnik/internal/message"
	"salnik/internal/units"
)

// Seal is a place where a valve is sealed. The zero value is the stem gland,
// which every valve has.
type Seal string

// The seals.
const (
	StemGland Seal = ""
	// BonnetSeal is the flangeless, pressure-sealed joint of body and cover.
	BonnetSeal Seal = "bonnet"
	// PistonSeal is in the servo of a main safety valve.
	PistonSeal Seal = "piston"
	// GasketSeal is the flanged joint of body and cover.
	GasketSeal Seal = "gasket"
	// ValveSeat holds no set and no record names it. Findings do, so that work
	// on the seat is not taken for work on the gland.
	ValveSeat Seal = "seat"
)

const stemGlandCode = "stem"

// OtherSeals lists the seals that a valve may have besides its stem gland.
var OtherSeals = []Seal{BonnetSeal, PistonSeal, GasketSeal}

var sealOptions = options("seal", append([]Seal{stemGlandCode}, OtherSeals...))

// ParseSeal reads a Code. No text is the stem gland.
func ParseSeal(code string) (Seal, bool) {
	if code == "" || code == stemGlandCode {
		return StemGland, true
	}
	return Seal(code), slices.Contains(OtherSeals, Seal(code))
}

// Code is the seal's name for programs, which is never empty.
func (s Seal) Code() string { return cmp.Or(string(s), stemGlandCode) }

// Label is the seal's name for people.
func (s Seal) Label() message.Message { return sealOptions.Label(s.Code()) }

// SealData says which other seals a valve has, and their nominal dimensions.
// A flag is needed only for a seal with no dimension entered.
type SealData struct {
	Bonnet                      bool
	BonnetBoreMM, BonnetCoverMM *float64

	Piston                  bool
	PistonLinerMM, PistonMM *float64

	Gasket                      bool
	GasketMeanMM, GasketWidthMM *float64
	// GasketLimiterMM is the width of the compression limiter, if there is one.
	GasketLimiterMM *float64
	GasketStuds     *int
}

// EverySeal is the data of a valve of which nothing is ruled out.
var EverySeal = SealData{Bonnet: true, Piston: true, Gasket: true}

// Fields lists what is entered for it.
func (d *SealData) Fields() []Field {
	return slices.Concat(d.FieldsOf(BonnetSeal), d.FieldsOf(PistonSeal), d.FieldsOf(GasketSeal))
}

// FieldsOf lists what is entered for one seal: its flag, then its dimensions.
func (d *SealData) FieldsOf(seal Seal) []Field {
	switch seal {
	case BonnetSeal:
		return []Field{
			{Name: "has_bonnet_seal", Value: Flag{Ptr: &d.Bonnet}},
			sealDiameter("bonnet_bore_mm", &d.BonnetBoreMM), sealDiameter("bonnet_cover_mm", &d.BonnetCoverMM),
		}
	case PistonSeal:
		return []Field{
			{Name: "has_piston_seal", Value: Flag{Ptr: &d.Piston}},
			sealDiameter("piston_liner_mm", &d.PistonLinerMM), sealDiameter("piston_mm", &d.PistonMM),
		}
	case GasketSeal:
		return []Field{
			{Name: "has_gasket", Value: Flag{Ptr: &d.Gasket}},
			{Name: "gasket_mean_mm", Value: Number{Ptr: &d.GasketMeanMM, Unit: units.MM, Min: 10, Max: 5000}},
			{Name: "gasket_width_mm", Value: Number{Ptr: &d.GasketWidthMM, Unit: units.MM, Min: 1, Max: 200}},
			{Name: "gasket_limiter_mm", Value: Number{Ptr: &d.GasketLimiterMM, Unit: units.MM, Min: 0.5, Max: 200}},
			{Name: "gasket_studs", Value: Count{Ptr: &d.GasketStuds, Min: 2, Max: 200}},
		}
	default:
		return nil
	}
}

func sealDiameter(name string, ptr **float64) Field {
	return Field{Name: name, Value: Number{Ptr: ptr, Unit: units.MM, Min: 10, Max: 2000}}
}

// Has reports whether the valve has this seal.
func (d *SealData) Has(seal Seal) bool {
	switch seal {
	case BonnetSeal:
		return d.Bonnet || cmp.Or(d.BonnetBoreMM, d.BonnetCoverMM) != nil
	case PistonSeal:
		return d.Piston || cmp.Or(d.PistonLinerMM, d.PistonMM) != nil
	case GasketSeal:
		return d.Gasket || cmp.Or(d.GasketMeanMM, d.GasketWidthMM, d.GasketLimiterMM) != nil || d.GasketStuds != nil
	default:
		return seal == StemGland
	}
}

func (d *SealData) validate() Problems {
	return slices.Concat(
		FitsInside("bonnet_cover_mm", d.BonnetCoverMM, d.BonnetBoreMM),
		FitsInside("piston_mm", d.PistonMM, d.PistonLinerMM),
		GasketHasHole("gasket_width_mm", d.GasketMeanMM, d.GasketWidthMM, d.GasketLimiterMM))
}

// FitsInside refuses field if the inner diameter is not less than the outer.
func FitsInside(field string, innerMM, outerMM *float64) Problems {
	if innerMM == nil || outerMM == nil || *innerMM < *outerMM {
		return nil
	}
	return Refuse(field, "invalid.seal_inner", message.Exact("inner", *innerMM, units.MM), message.Exact("outer", *outerMM, units.MM))
}

// GasketHasHole refuses field if the gasket is as wide as its mean diameter.
func GasketHasHole(field string, meanMM, widthMM, limiterMM *float64) Problems {
	if meanMM == nil || widthMM == nil || *widthMM+*cmp.Or(limiterMM, new(0.0)) < *meanMM {
		return nil
	}
	return Refuse(field, "invalid.gasket_width", message.Exact("mean", *meanMM, units.MM))
}
