package assess

import "salnik/internal/plant"

// purposes gives the findings that a tightening answers without using up a re-tightening.
var purposes = map[string]plant.Purpose{
	"torque.settling":     plant.Settling,
	"bonnet.settling":     plant.Settling,
	"bonnet.under_torque": plant.LoadCheck,
	"gasket.under_torque": plant.LoadCheck,
	"torque.under":        plant.LoadCheck,
	"torque.first_year":   plant.LoadCheck,
}

// NextPurposeOf is why a seal would be tightened now: the answer to the most
// urgent finding that asks for a tightening.
func (a *Assessment) NextPurposeOf(seal plant.Seal) plant.Purpose {
	for _, f := range a.FindingsOf(seal) {
		if purpose, ok := purposes[f.Code]; ok {
			return purpose
		}
		if f.Action == Retighten {
			break
		}
	}
	return plant.Retightening
}
