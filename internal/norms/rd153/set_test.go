package rd153_test

import (
	"testing"

	"salnik/internal/norms/rd153"
)

func TestRingCount(t *testing.T) {
	for pn, want := range map[float64]int{6.29: 3, 6.3: 4, 8.99: 4, 9: 5, 13.99: 5, 14: 6, 40: 6} {
		if got := rd153.RingCount(pn); got != want {
			t.Errorf("PN %v: %d rings, want %d", pn, got, want)
		}
	}
}

func TestDensityBand(t *testing.T) {
	for pn, want := range map[float64][2]float64{
		6.3: {1.1, 1.3}, 6.31: {1.3, 1.4}, 10: {1.3, 1.4}, 10.01: {1.4, 1.6}, 30: {1.4, 1.6}, 30.01: {},
	} {
		if low, high, ok := rd153.DensityBand(pn); [2]float64{low, high} != want || ok != (want[0] > 0) {
			t.Errorf("PN %v: %v–%v, %v; want %v", pn, low, high, ok, want)
		}
	}
}

func TestTable41(t *testing.T) {
	for _, c := range []struct {
		product                   rd153.Product
		steam                     bool
		maxMPa, maxC, closingOver float64
	}{
		{rd153.Rings, true, 37.3, 570, 9.8}, {rd153.Rings, false, 37.3, 570, 9.8},
		{rd153.Braid, true, 6.3, 570, 0}, {rd153.Braid, false, 6.3, 570, 0},
		{rd153.PressedBraid, true, 25, 570, 6.3}, {rd153.PressedBraid, false, 37.3, 330, 6.3},
	} {
		p, celsius := rd153.Rating(c.product, c.steam)
		over, needed := rd153.ClosingRingsAboveMPa(c.product)
		if p != c.maxMPa || celsius != c.maxC || over != c.closingOver || needed != (c.closingOver > 0) {
			t.Errorf("%+v: got %v MPa, %v °C, closing rings above %v", c, p, celsius, over)
		}
	}
}
