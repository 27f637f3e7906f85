package calc

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

func sealTemperature(ptr **float64, mostC float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.Celsius, Min: 0, Max: mostC}
}

// sealPressure refuses a working pressure that, as printed, is past a rating.
func sealPressure(pressureMPa *float64, mostMPa float64) plant.Problems {
	if pressureMPa == nil || !units.Above(units.AsPrinted(*pressureMPa), mostMPa) {
		return nil
	}
	return plant.Refuse("pressure_mpa", "calc.seal.rated", message.Exact("limit", mostMPa, units.MPa))
}

func sealAssembly(steps []norms.Instruction) []List {
	return []List{{Title: message.New("seal.assembly"), Items: steps}}
}
