package assess

import (
	"math"
	"slices"
	"testing"

	"salnik/internal/plant"
)

func TestFrictionAtTheNextTightening(t *testing.T) {
	trg := plant.GlandSet{Material: plant.TRGRings, Rings: new(6)}
	agi := plant.GlandSet{Material: plant.AGI, PackHeightMM: new(48.0), SupplierTorqueNM: new(80.0)}
	for name, c := range map[string]struct {
		set     plant.GlandSet
		used    int
		celsius *float64
		want    float64
		missing []input
	}{
		// π × 36 × 48 × 27.4 × 0.4 × 0.12 = 7139.8 N at the design load.
		"the first of three":  {trg, 0, nil, 8329.8, nil},
		"none left":           {trg, 3, nil, 7139.8, nil},
		"a supplier's torque": {agi, 0, new(90.0), 11498.6, nil},
		"below table 21":      {agi, 0, new(10.0), 0, nil},
		"no temperature":      {agi, 0, nil, 0, []input{{"temperature_c", false}}},
		"no height":           {plant.GlandSet{Material: plant.TRGRings}, 0, nil, 0, []input{{"pack_height_mm", false}}},
		"only an estimate":    {plant.GlandSet{Material: plant.AGI, Rings: new(6)}, 0, new(90.0), 0, []input{{"supplier_torque_nm", false}}},
	} {
		v := &plant.Valve{StemMM: new(36.0), ChamberMM: new(52.0), BoltMM: new(16.0), PressureMPa: new(13.7), TemperatureC: c.celsius}
		r := &review{valve: v, gland: v.Gland(), history: history{set: &dated[plant.GlandSet]{fact: &c.set}}}
		r.out.Retightenings = Retightenings{Used: c.used, Allowed: 3}
		got, _, missing, ok := r.nextFriction()
		if math.Abs(got-c.want) > 0.1 || ok != (c.want > 0) || !slices.Equal(missing, c.missing) || len(r.out.Findings) > 0 {
			t.Errorf("%s: %v N, %v, missing %v, findings %v", name, got, ok, missing, r.out.Findings)
		}
	}
}
