package seeds_test

import (
	"testing"
	"time"

	"salnik/internal/plant"
)

func TestTheDemoShowsEachKindOfDesignTorque(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		var ptfe, supplier, estimated int
		for _, a := range assessAll(data, now) {
			switch {
			case a.Torque.Estimate != nil:
				estimated++
			case a.Torque.FromSupplier:
				supplier++
			case a.Torque.DesignNM != nil && a.Set.Material == plant.PTFE:
				ptfe++
			}
		}
		between(t, "PTFE sets with a design torque", ptfe, 1, 10)
		between(t, "sets with a supplier's torque", supplier, 1, 50)
		between(t, "asbestos sets with an estimate", estimated, 1, 80)
	})
}
