package calc_test

import "testing"

func TestTightening(t *testing.T) {
	// F = π/4 × (64² − 44²) = 1696.5 mm²; Q = 2 × 23.5 × F; M = 0.26 × Q × 20 / 2.
	r := run(t, "tightening", `{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20}`)
	wantNumber(t, r, "force_kn", 79.73)
	wantNumber(t, r, "torque_nm", 207.3)
	refused(t, "tightening", `{"chamber_mm": 44, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20}`, "stem_mm")
}
