// Package ost2060 is OST 26-07-2060-83: how the leak through a metal-seated
// globe valve grows as the seat wears.
package ost2060

import (
	"math"
	"slices"

	"salnik/internal/units"
)

// The method's range (cl. 1, 2 and the tables).
const (
	MinDNMM         = 6
	MaxDNMM         = 200
	MinPressureMPa  = 0.1
	MaxPressureMPa  = 20
	MaxTemperatureC = 500
	MaxParticleUM   = 40
	// ColumnCycles is the step between the tables' columns.
	ColumnCycles = 1000
)

// SeatType is a type of seat by OST 26-07-2042-81.
type SeatType string

// typeTables gives each type its table of K_T (cl. 4).
var typeTables = map[SeatType]int{"I": 7, "II": 8, "III": 9, "IV": 8, "V": 8}

// commonTable holds K_n, the divisor for all types.
const commonTable = 6

// Seat is what the method needs to know. Its methods expect a known type, and a
// bore and a pressure that are covered.
type Seat struct {
	Type        SeatType `json:"type"`
	DNMM        float64  `json:"dn_mm"`
	PressureMPa float64  `json:"pressure_mpa"`
	// AcceptedCM3Min is Q₀, the leak allowed at the acceptance test.
	AcceptedCM3Min float64 `json:"accepted_cm3_min"`
	// Exponent is m, for the medium's temperature (cl. 5).
	Exponent float64 `json:"exponent"`
	// AbrasiveCM3Min is Q₂, the leak from abrasive wear (cl. 6).
	AbrasiveCM3Min float64 `json:"abrasive_cm3_min,omitempty"`
}

// CoversBore reports whether the tables span the bore.
func CoversBore(dnMM float64) bool { return dnMM >= MinDNMM && dnMM <= MaxDNMM }

// CoversPressure reports whether the pressure is within cl. 1, whose lower edge
// is printed both as 0.1 MPa and as 1 kgf/cm².
func CoversPressure(mpa float64) bool {
	return !units.Below(mpa, units.WorkingMPa(1)) && !units.Above(units.AsPrinted(mpa), MaxPressureMPa)
}

// tableNumbers are those of K_ni, K_n and K_T. A pressure on the edge of two
// bands takes the lower, as 4 MPa does in the worked example.
func (s Seat) tableNumbers() [3]int {
	byPressure := 1
	for _, upTo := range []float64{0.1, 0.4, 4, 10} {
		if units.Above(units.AsPrinted(s.PressureMPa), upTo) {
			byPressure++
		}
	}
	return [3]int{byPressure, commonTable, typeTables[s.Type]}
}

// rows are the tables' rows on each side of the bore, or its own row twice.
func (s Seat) rows() (lower, upper int) {
	upper, exact := slices.BinarySearch(Bores[:], s.DNMM)
	if exact {
		return upper, upper
	}
	return upper - 1, upper
}

// LastCycles is where the first of the seat's three tables ends.
func (s Seat) LastCycles() int {
	lower, upper := s.rows()
	columns := math.MaxInt
	for _, number := range s.tableNumbers() {
		columns = min(columns, len(tables[number][lower]), len(tables[number][upper]))
	}
	return columns * ColumnCycles
}

// Factor is a figure from one table.
type Factor struct {
	Table int
	Value float64
}

// factor interpolates between columns, and between rows. Below the first column
// it takes that column.
func (s Seat) factor(number, cycles int) Factor {
	position := float64(max(cycles, ColumnCycles))/ColumnCycles - 1
	left, right := int(position), int(math.Ceil(position))
	along := func(row int) float64 {
		cells := tables[number][row]
		return cells[left] + (cells[right]-cells[left])*(position-float64(left))
	}
	lower, upper := s.rows()
	value := along(lower)
	if upper != lower {
		value += (along(upper) - value) * (s.DNMM - Bores[lower]) / (Bores[upper] - Bores[lower])
	}
	return Factor{number, value}
}

// Wear is a seat's state after so many cycles.
type Wear struct {
	Seat   Seat
	Cycles int
	// ByPressure, Common and ByType are K_ni, K_n and K_T.
	ByPressure, Common, ByType Factor
	K                          float64
	// Roots are the three cube roots whose sum, cubed, is the leak.
	Roots      [3]float64
	LeakCM3Min float64
}

// After gives the expected leak, or false beyond LastCycles.
//
//	K = K_ni / K_n · K_T                     (cl. 4)
//	Q = (∛Q₀ + ∛((Kᵐ − 1)·Q₀) + ∛Q₂)³        (cl. 3)
//
// Clause 3 prints the first root as a square root; the worked example has the
// cube root. The middle term is negative while the seat beds in, with K < 1.
func (s Seat) After(cycles int) (Wear, bool) {
	if cycles > s.LastCycles() {
		return Wear{}, false
	}
	n := s.tableNumbers()
	w := Wear{Seat: s, Cycles: cycles, ByPressure: s.factor(n[0], cycles), Common: s.factor(n[1], cycles), ByType: s.factor(n[2], cycles)}
	w.K = w.ByPressure.Value / w.Common.Value * w.ByType.Value
	w.Roots = [3]float64{
		math.Cbrt(s.AcceptedCM3Min), math.Cbrt((math.Pow(w.K, s.Exponent) - 1) * s.AcceptedCM3Min), math.Cbrt(s.AbrasiveCM3Min),
	}
	sum := w.Roots[0] + w.Roots[1] + w.Roots[2]
	w.LeakCM3Min = sum * sum * sum
	return w, true
}

// Reaches returns the first count of cycles, at or after from, at which the
// expected leak is at the limit or above it. It is false if the tables end first.
// The curve dips in places, so it is walked and not bisected.
func (s Seat) Reaches(limitCM3Min float64, from int) (int, bool) {
	const stride = 20 // divides ColumnCycles, so no corner of the curve is stepped over
	reached := func(cycles int) bool {
		w, _ := s.After(cycles)
		return !units.Below(w.LeakCM3Min, limitCM3Min)
	}
	below := from - 1
	for next := from; next <= s.LastCycles(); next += stride - next%stride {
		if reached(next) {
			for !reached(below + 1) {
				below++
			}
			return below + 1, true
		}
		below = next
	}
	return 0, false
}

// IsRead reports whether one of w's factors is not simply a printed cell: it is
// interpolated, or it is the misprint at DN 32 and 6000 cycles, or table 7's at
// DN 50 and 9000.
func (w Wear) IsRead(f Factor) bool {
	lower, upper := w.Seat.rows()
	return lower != upper || w.Cycles%ColumnCycles != 0 || w.Cycles == 0 ||
		tables[f.Table] == &common && w.Seat.DNMM == 32 && w.Cycles == 6000 ||
		f.Table == 7 && w.Seat.DNMM == 50 && w.Cycles == 9000
}
