package iso286

import "salnik/internal/units"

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
