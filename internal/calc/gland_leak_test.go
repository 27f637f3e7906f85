package calc_test

import "testing"

func TestGlandLeak(t *testing.T) {
	input := func(rest string) string { return `{"stem_mm": 36, "pn_mpa": 16, ` + rest + `}` }
	// The tables print 3 for water and 18 for air.
	for rest, want := range map[string]float64{
		`"medium": "water", "pressure_mpa": 20, "temperature_c": 450`:      3,
		`"medium": "air", "viscosity_upa_s": 30`:                           18,
		`"medium": "other_gas", "viscosity_upa_s": 9.05`:                   36,
		`"medium": "steam", "temperature_c": 400, "viscosity_upa_s": 36.2`: 9,
		`"medium": "oil", "leak_off": true, "viscosity_upa_s": 30000`:      0.1,
		`"medium": "oil", "pressure_mpa": 25`:                              0,
		`"medium": "water", "pressure_mpa": 25, "leak_limit_cm3_min": 5`:   5,
	} {
		wantNumber(t, run(t, "gland-leak", input(rest)), "limit_cm3_min", want)
	}
	for leak, within := range map[string]bool{"3": true, "3.01": false} {
		r := run(t, "gland-leak", input(`"medium": "water", "leak_cm3_min": `+leak))
		wantNumber(t, r, "limit_drops_min", 60)
		wantNumber(t, r, "limit_l_h", 0.18)
		if *output(t, r, "within_limit").Yes != within {
			t.Errorf("a leak of %s: want within = %v", leak, within)
		}
	}
	for rest, field := range map[string]string{
		`"medium": "water", "pressure_mpa": 20.1`: "", `"medium": "water", "temperature_c": 451`: "",
		`"medium": "steam"`: "temperature_c", `"medium": "other_liquid"`: "viscosity_upa_s",
	} {
		refused(t, "gland-leak", input(rest), field)
	}
}
