package calc_test

import (
	"strings"
	"testing"

	"salnik/internal/calc"
)

// seatCase is the standard's example, with some inputs added or replaced.
func seatCase(more string) string {
	return `{"seat_type": "III", "dn_mm": 50, "cycles": 1000, "pressure_mpa": 4, "accepted_leak_cm3_min": 1.5,
		"temperature_exponent": 1.05, ` + more + `}`
}

func TestSeatLeak(t *testing.T) {
	r := run(t, "seat-leak", seatCase(`"abrasive_leak_cm3_min": 0.63, "seat_limit_cm3_min": 20`))
	wantNumber(t, r, "k", 0.7998)
	wantNumber(t, r, "leak_cm3_min", 2.313)
	wantNumber(t, r, "limit_cycles", 3134)
}

func TestSeatLeakWithAbrasiveWear(t *testing.T) {
	c, _ := calc.Find("seat-leak")
	r := run(t, c.Name, c.Example)
	wantNumber(t, r, "gap_um", 0.4985)
	wantNumber(t, r, "abrasive_leak_cm3_min", 0.6346)
	byClause := strings.Replace(c.Example, `"wear_length_mm": 700, "gravity_m_s2": 10`, `"particle_um": 40`, 1)
	wantNumber(t, run(t, c.Name, byClause), "gap_um", 0.1140)
	refused(t, c.Name, strings.Replace(c.Example, `"flow_speed_m_s": 1,`, `"flow_speed_m_s": 50,`, 1), "")
}

func TestSeatLeakNamesItsRange(t *testing.T) {
	for _, c := range []struct{ input, field, want string }{
		{`"dn_mm": 250`, "dn_mm", "min=6 max=200"},
		{`"dn_mm": 5`, "dn_mm", "min=6 max=200"},
		{`"pressure_mpa": 20.1`, "pressure_mpa", "min=0.1 max=20"},
		{`"cycles": 4001`, "cycles", "max=4000"},
		{`"temperature_c": 501`, "temperature_c", "max=500"},
		{`"particle_um": 41`, "particle_um", "max=40"},
		{`"accepted_leak_cm3_min": 0`, "accepted_leak_cm3_min", "accepted"},
		{`"open_h": 100`, "hardness_hb", "needed"},
		{`"open_h": 100, "abrasive_leak_cm3_min": 1`, "abrasive_leak_cm3_min", "both"},
	} {
		if got := refused(t, "seat-leak", seatCase(c.input), c.field); !strings.Contains(got, c.want) {
			t.Errorf("%s: %s, want %s", c.input, got, c.want)
		}
	}
}
