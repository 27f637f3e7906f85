package calc_test

import "testing"

func TestGasket(t *testing.T) {
	r := run(t, "gasket", `{"mean_diameter_mm": 150, "width_mm": 12, "pressure_mpa": 4, "medium": "steam", "stud_count": 8}`)
	for name, want := range map[string]float64{
		"force_kn": 56.55, "first_pass_kn": 28.27, "second_pass_kn": 45.24, "stud_force_kn": 7.069, "end_force_kn": 70.69,
	} {
		wantNumber(t, r, name, want)
	}
	if got := output(t, r, "type").Code; got != "gasket_sheet" {
		t.Errorf("type = %s", got)
	}
	wantNumber(t, run(t, "gasket", `{"mean_diameter_mm": 150, "width_mm": 12, "limiter_width_mm": 4, "pressure_mpa": 4, "medium": "water"}`), "force_kn", 79.92)
	refused(t, "gasket", `{"mean_diameter_mm": 150, "width_mm": 12, "pressure_mpa": 4, "medium": "oil"}`, "medium")
	refused(t, "gasket", `{"mean_diameter_mm": 12, "width_mm": 12, "pressure_mpa": 4, "medium": "water"}`, "width_mm")
}

func TestBonnetSeal(t *testing.T) {
	r := run(t, "bonnet-seal", `{"bore_mm": 200, "cover_mm": 170, "pressure_mpa": 25.01, "medium": "steam"}`)
	wantNumber(t, r, "max_clearance_mm", 0.3)
	wantNumber(t, r, "pressure_ratio", 3.604)
	if got := output(t, r, "ring").Code; got != "200x170x15" {
		t.Errorf("ring = %s", got)
	}
	// √100 = 10 is more than 0.09175 × 100, and √400 = 20 is less than 0.09175 × 400.
	wantNumber(t, run(t, "bonnet-seal", `{"bore_mm": 100}`), "width_mm", 10)
	wantNumber(t, run(t, "bonnet-seal", `{"bore_mm": 400}`), "width_mm", 36.70)
	refused(t, "bonnet-seal", `{"bore_mm": 200, "cover_mm": 200}`, "cover_mm")
	refused(t, "bonnet-seal", `{"bore_mm": 200, "medium": "steam", "pressure_mpa": 25.1}`, "pressure_mpa")
	refused(t, "bonnet-seal", `{"bore_mm": 200, "medium": "water", "temperature_c": 331}`, "temperature_c")
}

func TestPistonSeal(t *testing.T) {
	r := run(t, "piston-seal", `{"liner_mm": 340}`)
	wantNumber(t, r, "width_mm", 16)
	wantNumber(t, r, "graphite_g", 1102)
	r = run(t, "piston-seal", `{"liner_mm": 200}`)
	if wantNumber(t, r, "piston_mm", 180); output(t, r, "depth_mm").Quantity != nil {
		t.Error("a set that is not listed has a depth")
	}
	refused(t, "piston-seal", `{"liner_mm": 210, "pressure_mpa": 25.1}`, "pressure_mpa")
}
