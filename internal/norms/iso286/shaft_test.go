package iso286_test

import (
	"math"
	"os"
	"testing"

	"salnik/internal/norms/iso286"
	"salnik/internal/norms/normstest"
)

func TestAShaftToD11AtBothEndsOfEveryBand(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "iso-286.csv", 13) {
		for _, size := range []float64{row.Number(t, "over_mm") + 0.5, row.Number(t, "up_to_mm")} {
			top := size + row.Number(t, "d_upper_um")/1000
			least, most, ok := iso286.ShaftDMM(iso286.IT11, size)
			if !ok || math.Abs(most-top) > 1e-9 || math.Abs(top-least-row.Number(t, "it11_um")/1000) > 1e-9 {
				t.Errorf("%v d11 = %v to %v, %v", size, least, most, ok)
			}
		}
	}
	if _, _, ok := iso286.ShaftDMM(iso286.IT11, 501); ok {
		t.Error("501 mm has a fit")
	}
}
