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
	Degree     Unit = "deg"
	// NMM is a moment in N·mm, and NPerMM a load on each millimetre of a line.
	NMM    Unit = "nmm"
	NPerMM Unit = "n_per_mm"

	MetresSecond  Unit = "m_s"
	MetresSecond2 Unit = "m_s2"
	KgM3          Unit = "kg_m3"
)

// Quantity is a number with its unit.
type Quantity struct {
	Value float64 `json:"value"`
	Unit  Unit    `json:"unit,omitempty"`
}

// Of returns value in this unit.
func (u Unit) Of(value float64) Quantity { return Quantity{Value: value, Unit: u} }
