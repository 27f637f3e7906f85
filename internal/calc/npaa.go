package calc

import (
	"salnik/internal/assess"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// npaaPressure is a pressure within the standard's scope (1.1).
func npaaPressure(ptr **float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.MPa, Min: 0, Max: npaa007.MaxPNMPa}
}

// npaaTemperature is a temperature within the standard's scope (1.1).
func npaaTemperature(ptr **float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.Celsius, Min: npaa007.MinC, Max: npaa007.MaxC}
}

// installedPack is the material and height of a valve's set, as far as they are known.
func installedPack(v *plant.Valve, a *assess.Assessment) (material plant.Material, heightMM *float64) {
	set := a.Set
	if set == nil {
		return "", nil
	}
	if set.PackHeightMM == nil && set.Rings != nil && v.StemMM != nil && v.ChamberMM != nil {
		return set.Material, new(float64(*set.Rings) * rd153.SealWidthMM(*v.ChamberMM, *v.StemMM))
	}
	return set.Material, set.PackHeightMM
}
