package calc

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/norms/npaa007"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var npaaCalculators = []Calculator{glandDesignCalculator, packingLoadCalculator, packingRatingCalculator, frictionCalculator}

// npaaChoice offers the options that the field of this name has on a set or a valve.
func npaaChoice(name string, ptr *string) plant.Value {
	fields := slices.Concat(new(plant.GlandSet).Fields(), new(plant.Valve).OwnFields())
	at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name })
	return plant.Choice{Ptr: ptr, Options: fields[at].Value.(plant.Choice).Options}
}

// npaaPressure is a pressure within the standard's scope (1.1).
func npaaPressure(ptr **float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.MPa, Min: 0, Max: npaa007.MaxPNMPa}
}

// npaaTemperature is a temperature within the standard's scope (1.1).
func npaaTemperature(ptr **float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.Celsius, Min: npaa007.MinC, Max: npaa007.MaxC}
}

// npaaLength is a size of the gland, up to most.
func npaaLength(ptr **float64, most float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.MM, Min: 1, Max: most}
}

// installedPack is the material and height of a valve's set, as far as they are known.
func installedPack(v *plant.Valve, a *assess.Assessment) (material string, heightMM *float64) {
	set := a.Set
	if set == nil {
		return "", nil
	}
	if set.PackHeightMM == nil && set.Rings != nil && v.StemMM != nil && v.ChamberMM != nil {
		return string(set.Material), new(float64(*set.Rings) * (*v.ChamberMM - *v.StemMM) / 2)
	}
	return string(set.Material), set.PackHeightMM
}
