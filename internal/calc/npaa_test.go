package calc_test

import (
	"fmt"
	"strings"
	"testing"

	"salnik/internal/calc"
)

const asbestosGland = `"material": "agi", "stem_mm": 20, "chamber_mm": 32, "pack_height_mm": 36, "pressure_mpa": 1.6, "medium": "water", `

func TestFriction(t *testing.T) {
	r := run(t, "friction", `{"material": "trg_rings", "stem_mm": 20, "pack_height_mm": 36, "pressure_mpa": 13.7, "temperature_c": 200}`)
	wantNumber(t, r, "axial_pressure_mpa", 27.4)
	wantNumber(t, r, "friction_n", 2975)
	r = run(t, "friction", `{`+asbestosGland+`"leak_cm3_min": 0.17, "temperature_c": 90}`)
	wantNumber(t, r, "friction_n", 2886.4)
	if !*output(t, r, "estimate").Yes {
		t.Error("an estimate passes for a design figure")
	}
	const ptfe = `{"material": "ptfe", "stem_mm": 20, "pack_height_mm": 36`
	wantNumber(t, run(t, "friction", ptfe+`, "axial_pressure_mpa": 10, "temperature_c": 250}`), "friction_n", 370.96)
	refused(t, "friction", ptfe+`, "pressure_mpa": 1}`, "temperature_c")
	refused(t, "friction", ptfe+`, "temperature_c": 20}`, "pressure_mpa")
	if why := refused(t, "friction", ptfe+`, "pressure_mpa": 1, "temperature_c": 251}`, "temperature_c"); !strings.Contains(why, "250") {
		t.Errorf("the range is not named: %s", why)
	}
}

func TestPackingLoad(t *testing.T) {
	const gland = `"chamber_mm": 32, "stem_mm": 20, "pressure_mpa": 4, "bolt_mm": 12}`
	r := run(t, "packing-load", `{"material": "ptfe", `+gland)
	wantNumber(t, r, "axial_pressure_mpa", 14.4)
	wantNumber(t, r, "force_kn", 7.057)
	wantNumber(t, r, "torque_nm", 11.009)
	wantNumber(t, run(t, "packing-load", `{"material": "trg_rings", `+gland), "axial_pressure_mpa", 8)
	r = run(t, "packing-load", `{`+asbestosGland+`"bolt_mm": 12, "leak_cm3_min": 0.17}`)
	wantNumber(t, r, "torque_nm", 18.69)
	if !*output(t, r, "estimate").Yes || !r.Notes[0].Warning {
		t.Error("an estimate passes for a design figure")
	}
	for _, field := range []string{"medium", "leak_cm3_min", "pack_height_mm"} {
		refused(t, "packing-load", `{"material": "agi", `+gland, field)
	}
	for _, leak := range []string{"0", "3.4"} {
		refused(t, "packing-load", `{`+asbestosGland+`"bolt_mm": 12, "leak_cm3_min": `+leak+`}`, "leak_cm3_min")
	}
}

func TestPackingRating(t *testing.T) {
	const trg = "trg_rings trg_braided trg_braided_pressed"
	for duty, want := range map[string]string{
		`"air", "pressure_mpa": 20, "temperature_c": 260`:                 trg + " agi af1 pfs ptfe_f4k20 ptfe_f4k15m5",
		`"air", "pressure_mpa": 20.1, "temperature_c": 260`:               trg + " agi ptfe_f4k20 ptfe_f4k15m5",
		`"air", "pressure_mpa": 25, "temperature_c": 351`:                 "agi",
		`"air", "pressure_mpa": 25.1, "temperature_c": 351`:               "none",
		`"steam", "pressure_mpa": 4, "temperature_c": 440, "pn_mpa": 6.3`: trg + " agi",
		`"steam", "pressure_mpa": 4, "temperature_c": 440, "pn_mpa": 10`:  "trg_rings trg_braided_pressed", // RD 4.5 and 5.1.11
	} {
		if got := output(t, run(t, "packing-rating", `{"medium": `+duty+`}`), "suitable").Code; got != want {
			t.Errorf("%s: %s, want %s", duty, got, want)
		}
	}
	const aft = `{"medium": "water", "pressure_mpa": 4, "temperature_c": 220, "material": "aft"`
	r := run(t, "packing-rating", aft+`}`)
	wantNumber(t, r, "life_years", 3)
	wantNumber(t, r, "life_cycles", 6000)
	refused(t, "packing-rating", aft+`, "grade": "fum_o"}`, "grade")
}

func glandInput(design string, stem, pn, celsius float64, more string) string {
	return fmt.Sprintf(`{"material": "ptfe", "gland_type": %q, "stem_mm": %v, "pn_mpa": %v, "temperature_c": %v%s}`, design, stem, pn, celsius, more)
}

func TestGlandDesignSizes(t *testing.T) {
	r := run(t, "gland-design", glandInput("", 20, 4, 150, `, "execution": 2`))
	for name, want := range map[string]float64{
		"chamber_mm": 32, "ring_height_mm": 6, "bottom_bore_mm": 28, "bolt_mm": 12, "stem_upper_um": -65, "stem_lower_um": -117, "stem_ra_um": 0.2,
	} {
		wantNumber(t, r, name, want)
	}
	if got := output(t, run(t, "gland-design", glandInput("I", 20, 4, 150, "")), "nut_thread").Code; got != "M48×2" {
		t.Errorf("the nut is %s", got)
	}
	wantNumber(t, run(t, "gland-design", glandInput("IV", 38, 1.6, 200, "")), "gasket_outside_mm", 45)
	for entry, want := range map[string]bool{"1.9": false, "2": true, "6": true, "6.1": false} {
		r := run(t, "gland-design", glandInput("", 20, 4, 150, `, "follower_height_mm": 20, "entry_mm": `+entry))
		if *output(t, r, "entry_ok").Yes != want {
			t.Errorf("an entry of %s mm", entry)
		}
	}
}

func TestGlandDesignLimits(t *testing.T) {
	for _, c := range []struct{ within, beyond, field string }{
		{glandInput("I", 28, 40, 20, ""), glandInput("I", 30, 40, 20, ""), "stem_mm"},
		{glandInput("II", 20, 40, 20, ""), glandInput("II", 21, 40, 20, ""), "stem_mm"},
		{glandInput("II_swing", 20, 6.3, 20, ""), glandInput("II_swing", 20, 6.5, 20, ""), "pn_mpa"},
		{glandInput("III", 20, 1.6, 20, ""), glandInput("III", 20, 1.7, 20, ""), "pn_mpa"},
		{glandInput("II", 20, 1, 260, ""), glandInput("II", 20, 1, 261, ""), "temperature_c"},
		{glandInput("IV", 20, 1, -60, ""), glandInput("IV", 20, 1, -61, ""), "temperature_c"},
		{glandInput("I", 20, 1, 20, `, "execution": 2`), glandInput("I", 20, 1, 20, `, "execution": 3`), "execution"},
		{glandInput("IV", 20, 1, 20, ""), strings.Replace(glandInput("IV", 20, 1, 20, ""), "ptfe", "agi", 1), "material"},
	} {
		run(t, "gland-design", c.within)
		refused(t, "gland-design", c.beyond, c.field)
	}
}

func TestAGasketsMaterialIsNoPacking(t *testing.T) {
	for _, name := range []string{"gland-design", "packing-load", "packing-rating", "friction"} {
		c, _ := calc.Find(name)
		refused(t, name, strings.TrimSuffix(c.Example, "}")+`, "material": "paronite"}`, "material")
	}
}
