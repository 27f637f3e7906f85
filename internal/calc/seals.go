package calc

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var sealCalculators = []Calculator{
	{
		Name: "bonnet-seal", Standard: norms.RD153, New: func() Input { return &bonnetSeal{} },
		Example: `{"bore_mm": 200, "cover_mm": 170, "pressure_mpa": 13.7}`,
	},
	{
		Name: "piston-seal", Standard: norms.RD153, New: func() Input { return &pistonSeal{} },
		Example: `{"liner_mm": 210, "pressure_mpa": 13.7, "temperature_c": 545}`,
	},
	{
		Name: "gasket", Standard: norms.RD153, New: func() Input { return &flangeGasket{} },
		Example: `{"mean_diameter_mm": 150, "width_mm": 12, "pressure_mpa": 4, "medium": "steam"}`,
	},
}

func sealDiameter(ptr **float64) plant.Number {
	return plant.Number{Ptr: ptr, Unit: units.MM, Min: 10, Max: 2000}
}

// sealMedium offers the two media that RD 153 covers.
func sealMedium(ptr *plant.Medium) plant.Choice {
	return plant.Choice{Ptr: (*string)(ptr), Options: plant.Options{Group: "medium", Codes: []string{string(plant.Water), string(plant.Steam)}}}
}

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
