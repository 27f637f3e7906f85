// Package units holds the quantities that Salnik works in: their units, the
// ways people spell them, and comparisons that floating point cannot flip.
package units

// Unit names a unit of measure. Its value is the suffix that field names carry.
type Unit string

// The units that values are stored in, and the others that people type.
const (
	None       Unit = ""
	MM         Unit = "mm"
	MM2        Unit = "mm2"
	Micrometre Unit = "um"
	MPa        Unit = "mpa"
	KgfCM2     Unit = "kgf_cm2"
	Bar        Unit = "bar"
	Celsius    Unit = "c"
	N          Unit = "n"
	KN         Unit = "kn"
	NM         Unit = "nm"
	CM3        Unit = "cm3"
	CM3Min     Unit = "cm3_min"
	LitresHour Unit = "l_h"
	DropsMin   Unit = "drops_min"
	MicroPaS   Unit = "upa_s"
	GramsCM3   Unit = "g_cm3"
	Percent    Unit = "pct"
	PPM        Unit = "ppm"
	Hours      Unit = "h"
	Cycles     Unit = "cycles"
	Years      Unit = "years"
)

// Quantity is a number with its unit.
type Quantity struct {
	Value float64 `json:"value"`
	Unit  Unit    `json:"unit,omitempty"`
}

// Of returns value in this unit.
func (u Unit) Of(value float64) Quantity { return Quantity{Value: value, Unit: u} }

// WorkingMPa converts a working pressure from kgf/cm².
func WorkingMPa(kgfCM2 float64) float64 { return kgfCM2 * 0.0980665 }

// NominalMPa converts a nominal pressure (Ру) from kgf/cm². It is a class
// rather than a measurement, so it is divided by ten.
func NominalMPa(kgfCM2 float64) float64 { return NominalClass(kgfCM2 / 10) }

// NominalClass gives the class Ру 64 its present name, PN 6.3.
func NominalClass(pnMPa float64) float64 {
	if Equal(pnMPa, 6.4) {
		return 6.3
	}
	return pnMPa
}

// LeakCM3Min converts a leak rate in CM3Min, LitresHour or DropsMin.
func LeakCM3Min(rate Quantity, dropCM3 float64) float64 {
	switch rate.Unit {
	case LitresHour:
		return rate.Value * 1000 / 60
	case DropsMin:
		return rate.Value * dropCM3
	default:
		return rate.Value
	}
}
