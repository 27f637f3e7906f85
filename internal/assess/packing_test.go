package assess_test

import (
	"fmt"
	"slices"
	"testing"

	"salnik/internal/assess"
)

func TestTheInstalledSet(t *testing.T) {
	const pressed = "material=trg_braided_pressed "
	var scenarios []scenario
	for _, c := range [][3]string{
		{"", "", ""},
		{"", "partial=yes", "packing.partial"},

		{"pn_mpa=6.3 pressure_mpa=5", "material=agi", ""},
		{"pn_mpa=6.4 pressure_mpa=5", "material=agi", ""},
		{"pn_mpa=6.31 pressure_mpa=5", "material=agi", "packing.not_trg"},
		{"pn_mpa= pressure_mpa=6.34", "material=agi", ""},
		{"pn_mpa= pressure_mpa=6.35 medium=steam", "material=agi", "packing.not_trg"},
		{"medium=air", "material=agi", ""},

		{"pressure_mpa=37.4", "", "packing.out_of_rating"},
		{"medium=air temperature_c=351", "", "packing.out_of_rating/npaa007:А"},
		{"medium=air temperature_c=-2", "material=af1", ""},
		{"medium=air temperature_c=-2.1", "material=af1", "packing.out_of_rating/npaa007:А"},
		{"medium= temperature_c=570 pressure_mpa=40", "", ""},
		{"medium= temperature_c=571", "", "packing.out_of_rating"},

		{"pressure_mpa=9.84", "closing_rings=0", ""},
		{"pressure_mpa=9.85", "closing_rings=0", "packing.no_closing_rings"},
		{"pressure_mpa=6.3", pressed + "closing_rings=0", ""},
		{"pressure_mpa=6.4", pressed + "closing_rings=0", "packing.no_closing_rings"},
		{"", "closing_rings=", ""},

		{"", "rings=7", "packing.too_many_rings"},
		{"pn_mpa= pressure_mpa=", "rings=7", "packing.too_many_rings"},
		{lowPressure, "material=agi rings=12", ""},
		{"pn_mpa=6.2", "rings=3 density_g_cm3=", ""},
		{"pn_mpa=6.3", "rings=3 density_g_cm3=", "packing.ring_count"},
		{"pn_mpa=8.9", "rings=4 density_g_cm3=", ""},
		{"pn_mpa=9", "rings=4 density_g_cm3=", "packing.ring_count"},
		{"pn_mpa=13.9", "rings=5", ""},
		{"pn_mpa=14", "rings=5", "packing.ring_count"},
		{"pn_mpa=", "rings=6", "packing.ring_count"},
		// S is 8 mm, so six full rings are 48 mm.
		{"", pressed + "rings=9 pack_height_mm=48", ""},
		{"", pressed + "pack_height_mm=48.1", "packing.too_many_rings/rd153:5.1.11"},
		{"", pressed + "pack_height_mm=44", ""},
		{"", pressed + "pack_height_mm=43.9", "packing.ring_count/rd153:5.1.11"},

		{"pn_mpa=6.3", "rings=4 density_g_cm3=1.09", "packing.density"},
		{"pn_mpa=6.3", "rings=4 density_g_cm3=1.1", ""},
		{"pn_mpa=6.3", "rings=4 density_g_cm3=1.3", ""},
		{"pn_mpa=6.3", "rings=4 density_g_cm3=1.31", "packing.density"},
		{"pn_mpa=10", "rings=5 density_g_cm3=1.29", "packing.density"},
		{"pn_mpa=10", "rings=5 density_g_cm3=1.3", ""},
		{"pn_mpa=10", "rings=5 density_g_cm3=1.4", ""},
		{"pn_mpa=10", "rings=5 density_g_cm3=1.41", "packing.density"},
		{"pn_mpa=30", "density_g_cm3=1.39", "packing.density"},
		{"pn_mpa=30", "density_g_cm3=1.4", ""},
		{"pn_mpa=30", "density_g_cm3=1.6", ""},
		{"pn_mpa=30", "density_g_cm3=1.61", "packing.density"},
		{"pn_mpa=30.1", "density_g_cm3=1.8", ""},

		{"", "carbon_pct=99.5 sulphur_pct=0.07 chloride_ppm=30", ""},
		{"", "carbon_pct=99.49", "packing.impure"},
		{"", "sulphur_pct=0.071", "packing.impure"},
		{"", "chloride_ppm=30.1", "packing.impure"},
	} {
		scenarios = append(scenarios, scenario{c[0] + " " + c[1], c[0], records{packed(0, c[1])}, 0, c[2]})
	}
	run(t, scenarios)
}

func TestEveryMaterialAtItsRatingAndPastIt(t *testing.T) {
	for _, c := range []struct {
		medium, set string
		mpa, c      float64
		years       int
	}{
		{"steam", "trg_rings", 37.3, 570, 5}, {"water", "trg_rings", 37.3, 570, 5}, {"oil", "trg_rings", 40, 350, 5},
		{"steam", "trg_braided", 6.3, 570, 5}, {"water", "trg_braided", 6.3, 570, 5},
		{"steam", "trg_braided_pressed", 25, 570, 5}, {"water", "trg_braided_pressed", 37.3, 330, 5},
		{"air", "agi", 25, 565, 15}, {"air", "aft", 34, 250, 3}, {"air", "af1", 20, 260, 3}, {"air", "pfs", 20, 260, 3},
		{"air", "fum", 20, 150, 15}, {"air", "fum grade=fum_v", 20, 150, 15}, {"air", "fum grade=fum_o", 20, 200, 15},
		{"air", "ptfe", 40, 200, 15}, {"air", "ptfe grade=ptfe_ost", 40, 200, 15},
		{"air", "ptfe grade=ptfe_f4k20", 40, 260, 15}, {"air", "ptfe grade=ptfe_f4k15m5", 40, 260, 15},
	} {
		for duty, want := range map[[2]float64]bool{{c.mpa + 0.04, c.c}: false, {c.mpa + 0.1, c.c}: true, {c.mpa, c.c + 0.1}: true} {
			a := judge(t, fmt.Sprintf("medium=%s pressure_mpa=%v temperature_c=%v", c.medium, duty[0], duty[1]), 0, packed(0, "material="+c.set))
			if got := slices.ContainsFunc(a.Findings, func(f assess.Finding) bool { return f.Code == "packing.out_of_rating" }); got != want {
				t.Errorf("%s in %s at %v: out of rating is %v", c.set, c.medium, duty, got)
			}
			if !a.Set.LifeEnds.Equal(day(0).AddDate(c.years, 0, 0)) {
				t.Errorf("%s lasts to %v, want %d years", c.set, a.Set.LifeEnds, c.years)
			}
		}
	}
}

func TestLife(t *testing.T) {
	const used, ending = "packing.life_used", "packing.life_ending"
	trg, aft := packed(0, ""), packed(0, "material=aft")
	hours, cycles := packed(0, "life_hours=1000"), packed(0, "life_cycles=1000")
	run(t, []scenario{
		// Five years from 1 January 2021 are 1826 days.
		{"over 180 days left", "", records{trg}, 1646 - second, ""},
		{"180 days left", "", records{trg}, 1646, ending},
		{"a second left", "", records{trg}, 1826 - second, ending},
		{"five years", "", records{trg}, 1826, used},
		{"the supplier's longer life", "", records{packed(0, "life_years=8")}, 1826, ""},
		{"before a year and a half", "", records{packed(0, "life_years=1.5")}, 546 - second, ending},
		{"a year and a half", "", records{packed(0, "life_years=1.5")}, 546, used},

		{"TRG has no hours or cycles", "", records{trg, counted(0, "hours=0 cycles=0"), counted(900, "hours=20000 cycles=9000")}, 900, ""},
		{"AFT's cycles", lowPressure, records{aft, counted(0, "cycles=500"), counted(9, "cycles=6500")}, 9, used},
		{"a cycle short", lowPressure, records{aft, counted(0, "cycles=500"), counted(9, "cycles=6499")}, 9, ending},
		{"AFT's hours", lowPressure, records{aft, counted(0, "hours=0"), counted(1000, "hours=24000")}, 1000, used},
		{"an hour short", lowPressure, records{aft, counted(0, "hours=0"), counted(1000, "hours=23999")}, 1000, ending},

		{"from the last reading before", "", records{counted(-9, "cycles=0"), counted(-5, "cycles=900"), cycles, counted(900, "cycles=1000")}, 900, ""},
		{"from the first reading after", "", records{cycles, counted(1, "cycles=5000"), counted(9, "cycles=6000")}, 9, used},
		{"rises across a reset", "", records{cycles, counted(0, "cycles=0"), counted(1, "cycles=600"), counted(2, "cycles=0"), counted(3, "cycles=400")}, 9, used},
		{"no more hours than the calendar", "", records{counted(-900, "hours=0"), hours, counted(10, "hours=20000")}, 10, ending},
		// Two cycles a day reach 1000 on day 500.
		{"projected 180 days ahead", "", records{cycles, counted(0, "cycles=0"), counted(100, "cycles=200")}, 320, ending},
		{"projected further", "", records{cycles, counted(0, "cycles=0"), counted(100, "cycles=200")}, 320 - second, ""},
		{"a projection uses nothing up", "", records{cycles, counted(0, "cycles=0"), counted(100, "cycles=200")}, 600, ending},
	})
}
