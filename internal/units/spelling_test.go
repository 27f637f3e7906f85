package units

import (
	"strings"
	"testing"
)

func TestParseUnitAndConvert(t *testing.T) {
	for _, c := range []struct {
		text string
		to   Unit
		want float64
	}{
		{"МПа", MPa, 1},
		{"MПa", MPa, 1}, // typed on two keyboard layouts
		{"кПа", MPa, 0.001},
		{"бар", MPa, 0.1},
		{"кгс/см²", MPa, 0.0980665},
		{"Н·м", NM, 1},
		{"кгс*м", NM, 9.80665},
		{"°С", Celsius, 1},
		{"℃", Celsius, 1},
		{"см³/мин", CM3Min, 1},
		{"л/ч", CM3Min, 1000.0 / 60},
		{"капель в минуту", DropsMin, 1},
		{"мкм", MM, 0.001},
		{"сП", MicroPaS, 1000},
		{"%", PPM, 10000},
	} {
		one, known := ParseUnit(c.text)
		if got, ok := one.In(c.to); !known || !ok || !Equal(got, c.want) {
			t.Errorf("1 %s is %v %s (known %t, converted %t), want %v", c.text, got, c.to, known, ok, c.want)
		}
	}
}

func TestDoubtfulUnitsAreUnknown(t *testing.T) {
	for _, text := range []string{"", "атм", "ата", "psi", "°F", "кг", "м"} {
		if one, ok := ParseUnit(text); ok {
			t.Errorf("%q is read as %v", text, one)
		}
	}
}

func TestDropsConvertToNothing(t *testing.T) {
	if got, ok := DropsMin.Of(20).In(CM3Min); ok {
		t.Errorf("20 drops a minute became %v cm³/min with no drop size", got)
	}
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	meanings := map[string]Quantity{}
	for amount, list := range spellings {
		for spelling := range strings.SplitSeq(list, "|") {
			if other, taken := meanings[foldUnit(spelling)]; taken && other != amount {
				t.Errorf("%q is both %v and %v", spelling, amount, other)
			}
			meanings[foldUnit(spelling)] = amount
		}
	}
}

func TestANewtonIsNotAnHour(t *testing.T) {
	for text, want := range map[string]float64{"Н": 1, "N": 1, "кН": 1000, "кгс": 9.80665} {
		amount, _ := ParseUnit(text)
		if got, ok := amount.In(N); !ok || got != want {
			t.Errorf("%s is %v N, want %v", text, got, want)
		}
	}
}
