package rd153_test

import (
	"math"
	"testing"

	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
)

func TestGasketForce(t *testing.T) {
	// π × 150 × 4 = 1884.96, times 12 × 2.5, 12 × 1.6, 5 × 12 + 3 × 4, and 3 × 12 + 1.6 × 4.
	for _, c := range []struct {
		limiter float64
		steam   bool
		want    float64
	}{{0, true, 56.549}, {0, false, 36.191}, {4, true, 135.717}, {4, false, 79.922}} {
		g := rd153.Gasket{MeanMM: 150, WidthMM: 12, LimiterMM: c.limiter, PressureMPa: 4, Steam: c.steam}
		if math.Abs(g.ForceKN()-c.want) > 1e-3 {
			t.Errorf("%+v: %v kN, want %v", g, g.ForceKN(), c.want)
		}
	}
}

func TestGasketType(t *testing.T) {
	for _, c := range []struct {
		p, pn    float64
		serrated bool
		basis    norms.Basis
	}{{6.3, 8.9, false, norms.Printed}, {6.4, 8.9, true, norms.Policy}, {4, 9, true, norms.Printed}} {
		if serrated, source := rd153.GasketSerrated(c.p, c.pn); serrated != c.serrated || source.Basis != c.basis {
			t.Errorf("%+v: %v, %v", c, serrated, source)
		}
	}
}
