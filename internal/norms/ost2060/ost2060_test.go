package ost2060

import (
	"math"
	"os"
	"testing"

	"salnik/internal/norms/normstest"
)

var example = Seat{Type: "III", DNMM: 50, PressureMPa: 4, AcceptedCM3Min: 1.5, Exponent: 1.05, AbrasiveCM3Min: 0.63}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestEveryCellIsAsPrinted(t *testing.T) {
	misprints := map[string]float64{"6 32 6000": 1.1, "7 32 6000": 1.1, "7 50 9000": 1.819}
	cells := 0
	for _, rows := range tables {
		for _, row := range rows {
			cells += len(row)
		}
	}
	// The counts must agree too, so that no figure stands where a dash is printed.
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "seat-wear-factors.csv", cells) {
		cell := row["table"] + " " + row["dn"] + " " + row["cycles"]
		want, misprinted := misprints[cell]
		if !misprinted {
			want = row.Number(t, "printed_k")
		}
		got := Seat{DNMM: row.Number(t, "dn")}.factor(int(row.Number(t, "table")), int(row.Number(t, "cycles")))
		near(t, cell, got.Value, want, 0)
	}
}

func TestTheWorkedExample(t *testing.T) {
	a := Abrasion{
		DiameterM: 5e-2, WidthM: 5e-4, LengthM: 0.7, HardnessKgM2: 43e7, LifeCycles: 1000, SpeedMS: 1, OpenS: 31e6,
		DensityKgM3: 2.6e3, Share: 15e-10, GravityMS2: 10, PressurePa: 0.6e6, ViscosityPaS: 1.84e-4,
	}
	near(t, "3.1 h", a.GapM(), 0.499e-6, 0.001e-6)
	near(t, "3.2 Q₂", a.LeakCM3Min(), 10.59e-9*6e7, 0.002)
	w, _ := example.After(1000)
	if got, want := [3]Factor{w.ByPressure, w.Common, w.ByType}, [3]Factor{{3, 0.909}, {6, 0.907}, {9, 0.798}}; got != want {
		t.Errorf("3.3 factors = %v, want %v", got, want)
	}
	near(t, "3.3 K", w.K, 0.800, 0.0005)
	// The standard prints 2.24, which its own figures do not give.
	near(t, "3.5 Q", w.LeakCM3Min, 2.313, 0.0005)
}

func TestThePressureChoosesTheTable(t *testing.T) {
	for mpa, want := range map[float64]int{0.1: 1, 0.2: 2, 0.4: 2, 0.5: 3, 4: 3, 4.04: 3, 4.1: 4, 10: 4, 10.1: 5, 20: 5} {
		if got := (Seat{PressureMPa: mpa}).tableNumbers()[0]; got != want || !CoversPressure(mpa) {
			t.Errorf("%v MPa: table %d, want %d", mpa, got, want)
		}
	}
	if CoversPressure(0.09) || !CoversPressure(0.0980665) || CoversPressure(20.1) {
		t.Error("the range is not 1 kgf/cm² to 20 MPa")
	}
}

func TestBetweenAndBeyondTheCells(t *testing.T) {
	near(t, "below the first column", example.factor(9, 0).Value, 0.798, 0)
	near(t, "between columns", example.factor(9, 2250).Value, 0.852+(1.162-0.852)/4, 1e-12)
	near(t, "between rows", Seat{DNMM: 175}.factor(9, 3000).Value, (1.276+1.318)/2, 1e-12)
	for last, s := range map[int]Seat{
		4000: example, 9000: {Type: "I", DNMM: 6, PressureMPa: 1}, 7000: {Type: "I", DNMM: 200, PressureMPa: 20},
		3000: {Type: "III", DNMM: 175, PressureMPa: 1}, 6000: {Type: "IV", DNMM: 15, PressureMPa: 1},
	} {
		_, atEnd := s.After(last)
		if _, beyond := s.After(last + 1); !atEnd || beyond {
			t.Errorf("%+v does not end at %d cycles", s, last)
		}
	}
}

func TestReachesFindsTheFirstCycleAtTheLimit(t *testing.T) {
	for _, limit := range []float64{0, 2.5, 8, 20, 26, 1000} {
		for _, from := range []int{0, 2507, 4000, 4001} {
			want, wantOK := 0, false
			for cycles := 4000; cycles >= from; cycles-- {
				if w, _ := example.After(cycles); w.LeakCM3Min >= limit {
					want, wantOK = cycles, true
				}
			}
			if got, ok := example.Reaches(limit, from); got != want || ok != wantOK {
				t.Errorf("limit %v from %d: %d, %v; want %d, %v", limit, from, got, ok, want, wantOK)
			}
		}
	}
}
