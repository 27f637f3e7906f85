package calc_test

import (
	"fmt"
	"slices"
	"testing"

	"salnik/internal/norms"
)

func TestTightening(t *testing.T) {
	// F = π/4 × (64² − 44²) = 1696.5 mm²; Q = 2 × 23.5 × F; M = 0.26 × Q × 20 / 2.
	r := run(t, "tightening", `{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20}`)
	wantNumber(t, r, "force_kn", 79.73)
	wantNumber(t, r, "torque_nm", 207.3)
	refused(t, "tightening", `{"chamber_mm": 44, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20}`, "stem_mm")
}

func TestTighteningStepsAndCompression(t *testing.T) {
	const gland = `{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20, "pack_height_mm": 60`
	r := run(t, "tightening", gland+`, "density_g_cm3": 1.5, "retightenings_allowed": 4}`)
	wantNumber(t, r, "compression_mm", 8.618) // 60 × √23.5 / 33.75
	wantNumber(t, r, "retightening_1_nm", 233.2)
	wantNumber(t, r, "retightening_4_nm", 311.0)
	refused(t, "tightening", gland+`}`, "density_g_cm3")
}

func trgSetInput(rest string) string { return `{"chamber_mm": 64, "stem_mm": 44, ` + rest + `}` }

func TestTRGSet(t *testing.T) {
	r := run(t, "trg-set", trgSetInput(`"chamber_depth_mm": 110, "pressure_mpa": 25, "medium": "steam", "temperature_c": 545`))
	for name, want := range map[string]float64{
		"rings": 6, "closing_rings": 2, "pack_height_mm": 60, "spacer_height_mm": 47, "spacer_max_bore_mm": 44.4,
		"compression_min_mm": 7.324, "compression_max_mm": 10.93, // 60 × 5 / (10 × 1.6³), and 1.4³
	} {
		wantNumber(t, r, name, want)
	}
	if got := output(t, r, "ring_size").Code; got != "64x44x10" {
		t.Errorf("ring %s", got)
	}
}

func TestTRGSetWarns(t *testing.T) {
	for rest, id := range map[string]string{
		`"pressure_mpa": 25.1, "medium": "steam"`:                                     "trg.caution.reinforced",
		`"pressure_mpa": 37.3, "medium": "water", "kind": "control"`:                  "trg.caution.density",
		`"pressure_mpa": 20, "medium": "water", "chamber_depth_mm": 62`:               "trg.caution.shallow",
		`"pressure_mpa": 7, "pn_mpa": 6.3, "medium": "water", "chamber_depth_mm": 44`: "trg.caution.over_pn",
		`"pressure_mpa": 1, "pn_mpa": 16, "medium": "water", "density_g_cm3": 1.1`:    "trg.note.off_band",
		`"pressure_mpa": 6.3, "medium": "water", "material": "trg_braided"`:           "trg.caution.temperature_c",
		`"pressure_mpa": 10, "medium": "water", "material": "trg_braided_pressed"`:    "trg.note.pressed",
	} {
		r := run(t, "trg-set", trgSetInput(rest))
		if !slices.ContainsFunc(r.Notes, func(n norms.Note) bool { return n.Warning && n.Message.ID == id }) {
			t.Errorf("%s: no %s in %v", rest, id, r.Notes)
		}
	}
}

func TestTRGSetRanges(t *testing.T) {
	const pressed = `"material": "trg_braided_pressed", "pressure_mpa": 20, "medium": "water", `
	wantNumber(t, run(t, "trg-set", trgSetInput(pressed+`"temperature_c": 330, "pressed_ring_mm": 8`)), "rings", 7)
	for rest, field := range map[string]string{
		`"pressure_mpa": 37.4, "medium": "water"`:                                       "pressure_mpa",
		`"pressure_mpa": 10, "medium": "steam", "temperature_c": 571`:                   "temperature_c",
		`"pressure_mpa": 10, "medium": "oil"`:                                           "medium",
		`"pressure_mpa": 10, "medium": "water", "pressed_ring_mm": 8`:                   "pressed_ring_mm",
		`"pressure_mpa": 4, "pn_mpa": 10, "medium": "water", "material": "trg_braided"`: "pn_mpa",
		pressed + `"temperature_c": 331`:                                                "temperature_c",
		pressed + `"pressed_ring_mm": 10.1`:                                             "pressed_ring_mm",
	} {
		refused(t, "trg-set", trgSetInput(rest), field)
	}
}

func TestNewGland(t *testing.T) {
	input := func(stem float64) string {
		return fmt.Sprintf(`{"stem_mm": %v, "pressure_mpa": 14, "medium": "steam"}`, stem)
	}
	// The chamber is d + 2·S, and the depth 6·S + spacer + 3.
	for stem, want := range map[float64][2]float64{10: {17, 28}, 25: {35, 37}, 26: {38, 49}, 36: {48, 49}, 120: {142, 79}} {
		r := run(t, "new-gland", input(stem))
		wantNumber(t, r, "chamber_mm", want[0])
		wantNumber(t, r, "chamber_depth_mm", want[1])
	}
	refused(t, "new-gland", input(9.9), "stem_mm")
	refused(t, "new-gland", input(120.1), "stem_mm")
}

func TestCertificateAgainstBothRows(t *testing.T) {
	for figures, want := range map[[3]float64][2]bool{
		{99.85, 0.045, 20}: {true, true}, {99.84, 0.045, 20}: {true, false}, {99.85, 0.046, 20}: {true, false}, {99.85, 0.045, 21}: {true, false},
		{99.5, 0.07, 30}: {true, false}, {99.49, 0.07, 30}: {}, {99.5, 0.071, 30}: {}, {99.5, 0.07, 31}: {},
	} {
		r := run(t, "certificate", fmt.Sprintf(`{"carbon_pct": %v, "sulphur_pct": %v, "chloride_ppm": %v}`, figures[0], figures[1], figures[2]))
		if got := [2]bool{*output(t, r, "meets_general").Yes, *output(t, r, "meets_critical").Yes}; got != want {
			t.Errorf("%v: got %v", figures, got)
		}
	}
}
