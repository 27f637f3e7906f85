package rd153

import (
	"salnik/internal/norms"
	"salnik/internal/norms/iso286"
	"salnik/internal/units"
)

// The servo piston of a main safety valve (5.3.2, 5.3.3), and its rating in
// steam (table 4.1).
const (
	PistonWidthMM        = 10
	PistonMaxClearanceMM = 0.2
	PistonMaxMPa         = 25
	PistonMaxC           = 570
)

// PistonSet is a row of table А.3.
type PistonSet struct {
	LinerMM float64
	// LinerGrade is that of the liner's H field.
	LinerGrade iso286.Grade
	PistonMM   float64
	// PistonGrade is 11 for the field d11, and 9 for f9.
	PistonGrade iso286.Grade
	// PistonUnderMM is that field's fundamental deviation, from ISO 286-1.
	PistonUnderMM float64

	DepthMM, FollowerMM, GraphiteGrams float64
}

// PistonSets is table А.3.
var PistonSets = []PistonSet{
	{110, 11, 90, 11, 0.120, 50, 20, 162},
	{120, 11, 100, 11, 0.120, 50, 20, 159},
	{130, 11, 110, 11, 0.120, 50, 15, 196},
	{170, 11, 150, 11, 0.145, 70, 20, 420},
	{185, 9, 165, 11, 0.145, 48, 15, 268},
	{210, 11, 190, 9, 0.050, 75, 25, 420},
	{235, 11, 215, 9, 0.050, 50, 20, 410},
	{240, 11, 220, 9, 0.050, 50, 17.5, 345},
	{340, 11, 308, 9, 0.056, 63.5, 20, 1102},
}

// PistonSetOf returns table А.3's row for a liner and, if it is known, a piston.
func PistonSetOf(linerMM float64, pistonMM *float64) (PistonSet, bool) {
	for _, set := range PistonSets {
		if units.Equal(set.LinerMM, linerMM) && (pistonMM == nil || units.Equal(set.PistonMM, *pistonMM)) {
			return set, true
		}
	}
	return PistonSet{}, false
}

// LinerMaxMM is the widest liner within its field.
func (s PistonSet) LinerMaxMM() float64 {
	width, _ := iso286.ToleranceMM(s.LinerGrade, s.LinerMM)
	return s.LinerMM + width
}

// PistonLimitsMM are the ends of the piston's field.
func (s PistonSet) PistonLimitsMM() (least, most float64) {
	width, _ := iso286.ToleranceMM(s.PistonGrade, s.PistonMM)
	return s.PistonMM - s.PistonUnderMM - width, s.PistonMM - s.PistonUnderMM
}

// PistonAssembly is the order of assembly (6.4).
func PistonAssembly() []norms.Instruction {
	return sealSteps("piston", "9.3", "5.3.3", "6.4.1", "6.4.2", "6.4.3")
}
