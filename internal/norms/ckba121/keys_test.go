package ckba121

import "testing"

func TestKeyFactorsAreThoseOfTheClauses(t *testing.T) {
	// x, x₂; then x₁, x′₁ and x′₃ for a positive force; then the same for zero.
	for keys, want := range map[Keys][8]float64{
		NoKeys:      {1, 1, 1, 1, 1, 1, 1, 1},
		CouplingKey: {1, 1.1, 0.9, 1.1, 1, 1, 1, 1.1},
		StemKey:     {1.1, 1.1, 0.9, 1.1, 0.9, 1.1, 0.9, 1.1},
	} {
		got := [8]float64{keys.x(), keys.x2(), keys.x1(1), keys.x1Opening(1), keys.x3Opening(1), keys.x1(0), keys.x1Opening(0), keys.x3Opening(0)}
		if got != want {
			t.Errorf("%s: got %v, want %v", keys, got, want)
		}
	}
}
