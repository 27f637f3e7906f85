package rd153_test

import (
	"fmt"
	"testing"

	"salnik/internal/norms/iso286"
	"salnik/internal/norms/rd153"
)

func TestPistonSetsAreTableA3(t *testing.T) {
	// After each printed row come the limits of its two fields, by ISO 286-2.
	printed := []string{
		"110 H11 90 d11 50 20 162: 110.220 89.660 89.880",
		"120 H11 100 d11 50 20 159: 120.220 99.660 99.880",
		"130 H11 110 d11 50 15 196: 130.250 109.660 109.880",
		"170 H11 150 d11 70 20 420: 170.250 149.605 149.855",
		"185 H9 165 d11 48 15 268: 185.115 164.605 164.855",
		"210 H11 190 f9 75 25 420: 210.290 189.835 189.950",
		"235 H11 215 f9 50 20 410: 235.290 214.835 214.950",
		"240 H11 220 f9 50 17.5 345: 240.290 219.835 219.950",
		"340 H11 308 f9 63.5 20 1102: 340.360 307.814 307.944",
	}
	if len(rd153.PistonSets) != len(printed) {
		t.Fatalf("%d rows", len(rd153.PistonSets))
	}
	fields := map[iso286.Grade]string{iso286.IT11: "d11", iso286.IT9: "f9"}
	for i, s := range rd153.PistonSets {
		least, most := s.PistonLimitsMM()
		got := fmt.Sprintf("%v H%d %v %s %v %v %v: %.3f %.3f %.3f", s.LinerMM, s.LinerGrade, s.PistonMM, fields[s.PistonGrade],
			s.DepthMM, s.FollowerMM, s.GraphiteGrams, s.LinerMaxMM(), least, most)
		if got != printed[i] {
			t.Errorf("got %s, want %s", got, printed[i])
		}
	}
}
