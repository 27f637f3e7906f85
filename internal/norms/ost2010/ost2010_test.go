package ost2010_test

import (
	"math"
	"os"
	"testing"

	"salnik/internal/norms/normstest"
	"salnik/internal/norms/ost2010"
)

func TestEveryCellAtBothEndsOfItsColumn(t *testing.T) {
	over := map[float64]float64{1.6: 0, 4: 1.6, 6.3: 4, 10: 6.3, 20: 10}
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "gland-leak-norms.csv", 240) {
		upTo := row.Number(t, "pn_up_to_mpa")
		want := ost2010.Cell{
			Gas: row["medium"] == "air", RowStemMM: row.Number(t, "stem_mm"),
			OverMPa: over[upTo], UpToMPa: upTo, CM3Min: row.Number(t, "limit_cm3_min"),
		}
		for _, pn := range []float64{want.OverMPa + 0.01, upTo} {
			if got, ok := ost2010.Lookup(want.Gas, want.RowStemMM, pn); !ok || got != want {
				t.Errorf("PN %v: got %+v, want %+v", pn, got, want)
			}
		}
	}
}

func TestRowOfAStem(t *testing.T) {
	for _, c := range []struct {
		stem, row float64
		between   bool
	}{
		{6.99, 0, false}, {7, 8, false}, {7.5, 8, true}, {9, 10, false}, {9.5, 8, true}, {11, 12, false},
		{13, 12, true}, {35.99, 32, true}, {52, 50, true}, {72, 70, true}, {100, 100, false}, {100.01, 0, false},
	} {
		got, ok := ost2010.Lookup(false, c.stem, 10)
		if ok != (c.row != 0) || got.RowStemMM != c.row || got.BetweenRows != c.between {
			t.Errorf("stem %v: got %+v, %v; want row %v", c.stem, got, ok, c.row)
		}
	}
}

func TestPNAbove20TakesTheLastColumn(t *testing.T) {
	if got, _ := ost2010.Lookup(false, 36, 25); got.CM3Min != 3 || got.UpToMPa != 20 {
		t.Errorf("got %+v", got)
	}
}

func TestOtherMediaScaleByViscosity(t *testing.T) {
	if got := (ost2010.Cell{CM3Min: 3}).ForViscosity(20000); math.Abs(got-0.15) > 1e-12 {
		t.Errorf("liquid: 3 × 1000/20000 = %v", got)
	}
	if got := (ost2010.Cell{Gas: true, CM3Min: 18}).ForViscosity(9.05); math.Abs(got-36) > 1e-12 {
		t.Errorf("gas: 18 × 18.1/9.05 = %v", got)
	}
}

func TestSteamViscosity(t *testing.T) {
	// At the critical temperature t is 1, and η is 100 over the sum of the coefficients.
	for celsius, want := range map[float64]float64{600: 32.60, 373.946: 100 / 4.2771914} {
		if got := ost2010.SteamViscosityUPaS(celsius); math.Abs(got-want) > 0.005 {
			t.Errorf("η(%v °C) = %v, want %v", celsius, got, want)
		}
	}
}
