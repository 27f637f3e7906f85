package assess

import "salnik/internal/plant"

// purposes gives the findings that a tightening answers without using up a re-tightening.
var purposes = map[string]plant.Purpose{
	"torque.settling":   plant.Settling,
	"torque.under":      plant.LoadCheck,
	"torque.first_year": plant.LoadCheck,
}

// NextPurpose is why the gland would be tightened now: the answer to the most
// urgent finding that asks for a tightening.
func (a *Assessment) NextPurpose() plant.Purpose {
	for _, f := range a.Findings {
		if purpose, ok := purposes[f.Code]; ok {
			return purpose
		}
		if f.Action == Retighten {
			break
		}
	}
	return plant.Retightening
}
