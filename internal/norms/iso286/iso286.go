// Package iso286 gives the standard tolerance grades of ISO 286-1.
package iso286

import "salnik/internal/units"

// Grade is a tolerance grade.
type Grade int

// The grades that the valve standards use.
const (
	IT9  Grade = 9
	IT11 Grade = 11
	IT12 Grade = 12
	IT13 Grade = 13
)

// MaxSizeMM is the largest nominal size in the table.
const MaxSizeMM = 500

// band holds the tolerances in µm of the sizes over the band before, up to
// and including upToMM.
type band struct{ upToMM, it9, it11, it12, it13 float64 }

var bands = []band{
	{3, 25, 60, 100, 140},
	{6, 30, 75, 120, 180},
	{10, 36, 90, 150, 220},
	{18, 43, 110, 180, 270},
	{30, 52, 130, 210, 330},
	{50, 62, 160, 250, 390},
	{80, 74, 190, 300, 460},
	{120, 87, 220, 350, 540},
	{180, 100, 250, 400, 630},
	{250, 115, 290, 460, 720},
	{315, 130, 320, 520, 810},
	{400, 140, 360, 570, 890},
	{500, 155, 400, 630, 970},
}

// ToleranceMM is the width of grade for a nominal size over 0 and up to 500 mm.
func ToleranceMM(grade Grade, nominalMM float64) (float64, bool) {
	for _, b := range bands {
		if nominalMM <= 0 || units.Above(nominalMM, b.upToMM) {
			continue
		}
		switch grade {
		case IT9:
			return b.it9 / 1000, true
		case IT11:
			return b.it11 / 1000, true
		case IT12:
			return b.it12 / 1000, true
		case IT13:
			return b.it13 / 1000, true
		}
	}
	return 0, false
}

// dUpperUM is the upper deviation of a "d" shaft in each of the bands.
var dUpperUM = []float64{-20, -30, -40, -50, -65, -80, -100, -120, -145, -170, -190, -210, -230}

// ShaftDMM gives the least and greatest diameter of a shaft made to d9, d11 or d12.
func ShaftDMM(grade Grade, nominalMM float64) (least, most float64, ok bool) {
	width, ok := ToleranceMM(grade, nominalMM)
	if !ok {
		return 0, 0, false
	}
	at := 0
	for units.Above(nominalMM, bands[at].upToMM) {
		at++
	}
	most = nominalMM + dUpperUM[at]/1000
	return most - width, most, true
}
