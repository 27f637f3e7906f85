package units_test

import (
	"math"
	"testing"

	"salnik/internal/units"
)

func TestALimitIsInclusiveWhateverFloatingPointSays(t *testing.T) {
	nominal, worn, drop := 36.0, 35.84, 0.05
	for _, c := range []struct {
		value, limit float64
		above, below bool
	}{
		{nominal - worn, 0.16, false, false}, {6 * drop, 0.3, false, false}, {0, 0, false, false}, {-2, -2, false, false},
		{0.160001, 0.16, true, false}, {0.159999, 0.16, false, true}, {1e-12, 0, true, false},
		{-1.999, -2, true, false}, {-2.001, -2, false, true},
	} {
		if units.Above(c.value, c.limit) != c.above || units.Below(c.value, c.limit) != c.below || units.Equal(c.value, c.limit) != (c.above == c.below) {
			t.Errorf("%+v", c)
		}
	}
}

func TestWorkingPressuresComeOutAsTheStandardPrintsThem(t *testing.T) {
	for kgf, want := range map[float64]float64{64: 6.3, 100: 9.8, 140: 13.7, 240: 23.5, 255: 25, 380: 37.3} {
		if got := units.AsPrinted(units.WorkingMPa(kgf)); got != want {
			t.Errorf("%v kgf/cm² = %v MPa, want %v", kgf, got, want)
		}
	}
	for mpa, want := range map[float64]float64{9.849: 9.8, 9.85: 9.9, 4.05: 4.1, 0: 0} {
		if got := units.AsPrinted(mpa); got != want {
			t.Errorf("AsPrinted(%v) = %v, want %v", mpa, got, want)
		}
	}
}

func TestNominalPressure(t *testing.T) {
	for kgf, want := range map[float64]float64{16: 1.6, 63: 6.3, 64: 6.3, 65: 6.5, 100: 10} {
		if got := units.NominalMPa(kgf); got != want {
			t.Errorf("Ру %v = PN %v, want %v", kgf, got, want)
		}
	}
}

func TestLeakRates(t *testing.T) {
	for _, rate := range []units.Quantity{units.CM3Min.Of(3), units.LitresHour.Of(0.18), units.DropsMin.Of(30)} {
		if got := units.LeakCM3Min(rate, 0.1); math.Abs(got-3) > 1e-12 {
			t.Errorf("%v = %v cm³/min, want 3", rate, got)
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"3.1": 3.1, " 3,1 ": 3.1, ",5": 0.5, "5.": 5, "+5": 5, "−60": -60, "–2": -2, "-0": 0,
		"120 000": 120000, "1\u00a0234,5": 1234.5, "1\u202f000": 1000, "1,5E-2": 0.015, "1,250": 1.25,
	} {
		if got, ok := units.ParseNumber(text); !ok || got != want || math.Signbit(got) != math.Signbit(want) {
			t.Errorf("%q = %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "-", ".", "1 5", "12 34", "1,234.5", "1.2.3", "3 mm", "NaN", "Inf", "1e999", "0x10", "1_000", "3-4"} {
		if got, ok := units.ParseNumber(text); ok {
			t.Errorf("%q read as %v", text, got)
		}
	}
}

func TestSignificantDigits(t *testing.T) {
	for value, want := range map[float64]float64{0: 0, 63.024: 63, 0.059449: 0.0594, -1.236: -1.24, 9.996: 10, 12345.6: 12346} {
		if got := units.Significant(value, 3); got != want {
			t.Errorf("%v = %v, want %v", value, got, want)
		}
	}
}

func TestPlainHasNoNoiseAndNoExponent(t *testing.T) {
	for value, want := range map[float64]string{0.30000000000000004: "0.3", 1e9: "1000000000", 1e-7: "0.0000001", -2.5: "-2.5"} {
		if got := units.Plain(value); got != want {
			t.Errorf("%v = %q, want %q", value, got, want)
		}
	}
}
