package iso286_test

import (
	"fmt"
	"math"
	"os"
	"testing"

	"salnik/internal/norms/iso286"
	"salnik/internal/norms/normstest"
)

func TestEveryCellAtBothEndsOfItsBand(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "iso-286.csv", 13) {
		for _, grade := range []iso286.Grade{iso286.IT9, iso286.IT11, iso286.IT12, iso286.IT13} {
			want := row.Number(t, fmt.Sprintf("it%d_um", grade)) / 1000
			for _, size := range []float64{row.Number(t, "over_mm") + 0.001, row.Number(t, "up_to_mm")} {
				if got, ok := iso286.ToleranceMM(grade, size); !ok || got != want {
					t.Errorf("IT%d at %v mm = %v, %v; want %v", grade, size, got, ok, want)
				}
			}
		}
	}
}

func TestNoToleranceOutsideTheTable(t *testing.T) {
	for _, size := range []float64{-1, 0, 500.001} {
		if got, ok := iso286.ToleranceMM(iso286.IT11, size); ok {
			t.Errorf("IT11 at %v mm = %v", size, got)
		}
	}
	if got, ok := iso286.ToleranceMM(10, 36); ok {
		t.Errorf("IT10 = %v", got)
	}
}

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
