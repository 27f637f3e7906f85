package assess_test

import (
	"slices"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

func TestRecommendSetNamesWhatIsMissing(t *testing.T) {
	c := assess.RecommendSet(&plant.Valve{StemMM: new(36.0)})
	if c.Set != nil || !slices.Equal(c.Missing, []string{"chamber_mm", "pressure_mpa", "medium"}) {
		t.Errorf("got %+v", c)
	}
	c = assess.RecommendSet(&plant.Valve{StemMM: new(36.0), ChamberMM: new(52.0), PressureMPa: new(25.0), Medium: plant.Steam})
	if c.Set == nil || c.Set.Spacer != nil || !slices.Equal(c.Missing, []string{"chamber_depth_mm", "temperature_c", "kind"}) || len(c.Cautions()) != 3 {
		t.Errorf("got %+v", c)
	}
	if c = assess.RecommendSet(&plant.Valve{Series: "880-100", PressureMPa: new(4.0), Medium: plant.Oil}); c.Set != nil || c.Beyond != "medium" {
		t.Errorf("got %+v", c)
	}
}

func TestInstalledSetAgainstTheRecommended(t *testing.T) {
	// App. Б, row 10: a 48 mm pack on a 54 mm spacer.
	c := assess.RecommendSet(&plant.Valve{Series: "880-100-Э", PressureMPa: new(23.5), TemperatureC: new(250.0), Medium: plant.Water})
	if c.Set.PackHeightMM() != 48 || c.Set.Spacer.HeightMM != 54 || c.Cautions() != nil {
		t.Fatalf("got %+v", c.Set)
	}
	for _, tc := range []struct {
		set                 assess.InstalledSet
		differs, unrecorded int
	}{
		{assess.InstalledSet{Material: plant.TRGRings, Rings: new(6), ClosingRings: new(2), PackHeightMM: new(48.0), DensityGCM3: new(1.6)}, 0, 0},
		{assess.InstalledSet{Material: plant.TRGRings, Rings: new(8), ClosingRings: new(0), DensityGCM3: new(1.61)}, 3, 1},
		{assess.InstalledSet{Material: plant.AGI, Rings: new(12)}, 1, 0},
	} {
		if differences, unrecorded := c.Differences(&tc.set); len(differences) != tc.differs || len(unrecorded) != tc.unrecorded {
			t.Errorf("%+v: got %v, %v", tc.set, differences, unrecorded)
		}
	}
}
