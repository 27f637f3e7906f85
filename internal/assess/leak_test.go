package assess_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/norms"
	"salnik/internal/norms/normstest"
	"salnik/internal/plant"
)

func TestEveryPrintedLimitOnBothSides(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("../norms/ost2010/testdata"), "gland-leak-norms.csv", 240) {
		v := valve(fmt.Sprintf("medium=%s stem_mm=%s chamber_mm=130 pn_mpa=%s pressure_mpa=1", row["medium"], row["stem_mm"], row["pn_up_to_mpa"]))
		limit := row.Number(t, "limit_cm3_min")
		for rate, code := range map[float64]string{limit: "leak.within_norm", limit + 0.001: "leak.over_norm"} {
			a := assess.Assess(v, records{seen(0, fmt.Sprint("leak=", rate))}, &station, day(0))
			if f := find(t, a, code); f.Limit.Value != limit || f.Value.Value != rate || f.Source.Basis != norms.Printed {
				t.Errorf("%v: got %+v", row, f)
			}
		}
	}
}

func TestWhichLimitApplies(t *testing.T) {
	for _, c := range []struct {
		valve string
		kind  assess.LimitKind
		limit float64
	}{
		{"", assess.FromTable, 3},
		{"leak_limit_cm3_min=7", assess.OwnLimit, 7},
		{"leak_limit_cm3_min=7 pressure_mpa=25", assess.OwnLimit, 7},
		{"leak_limit_cm3_min=7 medium=oil leak_off=yes", assess.OwnLimit, 7},
		{"pressure_mpa=20.04", assess.FromTable, 3},
		{"pressure_mpa=20.05", assess.OutOfScope, 0},
		{"temperature_c=450", assess.FromTable, 3},
		{"temperature_c=450.1", assess.OutOfScope, 0},
		{"stem_mm=7", assess.FromTable, 0.7},
		{"stem_mm=6.9", assess.OutOfScope, 0},
		{"stem_mm=100 chamber_mm=130", assess.FromTable, 8.5},
		{"stem_mm=100.1 chamber_mm=130", assess.OutOfScope, 0},
		{"stem_mm=39", assess.FromTable, 3},
		{"stem_mm= chamber_mm= series=881-100-Э", assess.FromTable, 3.7},
		{"pn_mpa=25", assess.FromTable, 3},
		{"pn_mpa=6.4 pressure_mpa=5", assess.FromTable, 0.9},
		{"pn_mpa=6.5 pressure_mpa=5", assess.FromTable, 1.8},
		{"pn_mpa= pressure_mpa=4.04", assess.FromTable, 0.6},
		{"pn_mpa= pressure_mpa=4.05", assess.FromTable, 0.9},
		{"pn_mpa=20 pressure_mpa=", assess.FromTable, 3},
		{"pn_mpa=20.1 pressure_mpa=", assess.LimitBlank, 0},
		{"temperature_c= viscosity_upa_s=100", assess.FromTable, 3},
		{"medium=air temperature_c=400", assess.FromTable, 18},
		{"medium=other_liquid viscosity_upa_s=4000", assess.FromTable, 0.75},
		{"medium=oil leak_off=yes viscosity_upa_s=30000", assess.FromTable, 0.1},
		{"medium=hydrogen leak_off=yes viscosity_upa_s=9.05", assess.FromTable, 36},
		{"medium=other_gas", assess.LimitBlank, 0},
		// At the critical temperature η = 100/4.2771914, so 18 × 18.1/η = 13.935.
		{"medium=steam temperature_c=373.946", assess.FromTable, 13.935},
		{"medium=steam viscosity_upa_s=36.2", assess.FromTable, 9},
		{"medium=steam temperature_c=", assess.LimitBlank, 0},
		{"medium=steam temperature_c=-5", assess.OutOfScope, 0},
	} {
		got := judge(t, c.valve, 0).Limit
		if got.Kind != c.kind {
			t.Errorf("%s: %s, want %s", c.valve, got.Kind, c.kind)
		}
		near(t, c.valve, got.CM3Min, c.limit)
	}
}

func TestHazardousMediaAllowNoLeakWhateverTheirOwnLimit(t *testing.T) {
	for spec := range strings.FieldsSeq("medium=oil medium=fuel_oil medium=fuel_gas medium=hydrogen medium=acid hazardous=yes") {
		if got := judge(t, spec+" leak_limit_cm3_min=7 pressure_mpa=25", 0).Limit; got.Kind != assess.Class1 || *got.CM3Min != 0 {
			t.Errorf("%s: got %+v", spec, got)
		}
	}
}

func TestALimitThatRestsOnAReadingSaysSo(t *testing.T) {
	for _, spec := range []string{"stem_mm=39", "pn_mpa=25", "pn_mpa="} {
		if f := find(t, judge(t, spec, 0, seen(0, "leak=4")), "leak.over_norm"); f.Source.Basis != norms.Reading {
			t.Errorf("%s: got %+v", spec, f.Source)
		}
	}
}

func TestJudgingAnInspection(t *testing.T) {
	var scenarios []scenario
	for _, c := range [][3]string{
		{"", "state=dry", ""},
		{"", "leak=0", ""},
		{"medium=oil", "state=dry", ""},
		{"medium=oil", "state=damp", "leak.class1"},
		{"medium=oil", "state=steaming", "leak.class1"},
		{"medium=oil", "leak=0.001", "leak.class1"},
		{"medium=oil leak_off=yes", "state=damp", "leak.damp"},
		{"", "state=steaming leak=0.1", "leak.steaming"},
		{"", "state=jet leak=0.1", "leak.jet"},
		{"", "state=damp", "leak.damp"},
		{"", "state=damp leak=3.1", "leak.over_norm"},
		{"", "state=dripping", "leak.unmeasured"},
		{"pressure_mpa=25", "leak=0.01", "leak.no_norm"},
		{"stem_mm=", "leak=0.01", "leak.no_norm"},
		{"", "leak=60 leak_unit=drops_min", "leak.within_norm"},
		{"", "leak=61 leak_unit=drops_min", "leak.over_norm"},
		{"pn_mpa=1.6", "leak=6 leak_unit=drops_min", "leak.within_norm"},
		{"", "leak=0.18 leak_unit=l_h", "leak.within_norm"},
		{"", "leak=0.181 leak_unit=l_h", "leak.over_norm"},
		{"leak_limit_cm3_min=7", "leak=7", "leak.within_norm"},
		{"leak_limit_cm3_min=7", "leak=7.01", "leak.over_norm"},
		{"leak_limit_cm3_min=0", "leak=0.01", "leak.over_norm"},
		{"", "leak=4 no_travel=yes", "leak.over_norm/replace packing.no_travel"},
		{"", "leak=3 no_travel=yes", "leak.within_norm"},
	} {
		scenarios = append(scenarios, scenario{c[0] + " " + c[1], c[0], records{seen(0, c[1])}, 0, c[2]})
	}
	run(t, scenarios)
}

func TestALeakJustOverItsLimitIsNotRoundedToIt(t *testing.T) {
	got := english(find(t, judge(t, "", 0, seen(0, "leak=3.00002")), "leak.over_norm").Message)
	if want := "Leak 3.00002 cm³/min, above the limit of 3 cm³/min."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLeakHistory(t *testing.T) {
	twice := func(more ...plant.Record) records {
		return append(records{tightened(1, ""), tightened(2, "")}, more...)
	}
	run(t, []scenario{
		{"the latest counts", "", records{seen(2, "state=dry"), seen(1, "state=jet")}, 9, ""},
		{"re-tightened", "", records{seen(1, "state=jet"), tightened(2, "")}, 9, "leak.recheck"},
		{"a check hides no leak", "", records{seen(1, "state=jet"), tightened(2, "purpose=check")}, 9, "leak.jet"},
		{"one left", "", twice(seen(5, "leak=4")), 9, "leak.over_norm"},
		{"none left", "", twice(tightened(3, ""), seen(5, "leak=4")), 9, "leak.over_norm/replace packing.retightenings_used"},
		{"none left, jet", "", twice(tightened(3, ""), seen(5, "state=jet")), 9, "leak.jet/replace packing.retightenings_used/now"},
		{"none left, within norm", "", twice(tightened(3, ""), seen(5, "leak=3")), 9, "leak.within_norm"},
		{"settling and checks are free", "", twice(tightened(3, "purpose=check"), tightened(4, "purpose=settling"), seen(5, "leak=4")), 9, "leak.over_norm"},
		{"bottomed out earlier", "", records{tightened(1, "no_travel=yes"), seen(2, "leak=4")}, 9, "leak.over_norm/replace packing.no_travel"},
		{"a new set starts afresh", "", twice(tightened(3, "no_travel=yes"), packed(4, ""), seen(5, "leak=4")), 9, "leak.over_norm packing.warranty"},
		{"the old set's leak", "", records{seen(1, "state=jet"), packed(2, "")}, 9, ""},
		{"last moment of the warranty", "", records{packed(0, ""), seen(1461, "leak=4")}, 1470, "leak.over_norm packing.warranty"},
		{"after the warranty", "", records{packed(0, ""), seen(1461+second, "leak=4")}, 1470, "leak.over_norm"},
		{"no claim within the norm", "", records{packed(0, ""), seen(1, "leak=3")}, 9, "leak.within_norm"},
		{"no warranty on asbestos", lowPressure, records{packed(0, "material=agi"), seen(1, "leak=4")}, 9, "leak.over_norm"},
	})
}

func TestRisingLeak(t *testing.T) {
	// 0.02 a day reaches 3 on day 100.
	steady := records{seen(0, "leak=1"), seen(10, "leak=1.2"), seen(20, "leak=1.4")}
	// Mean 1.3 on day 10 and slope 0.02, so day 95; the last two alone are falling.
	scattered := records{seen(0, "leak=1"), seen(10, "leak=1.5"), seen(20, "leak=1.4")}
	run(t, []scenario{
		{"30 days ahead", "", steady, 70, "leak.within_norm leak.rising"},
		{"further ahead", "", steady, 70 - second, "leak.within_norm"},
		{"least squares", "", scattered, 65, "leak.within_norm leak.rising"},
		{"least squares, further ahead", "", scattered, 65 - second, "leak.within_norm"},
		{"two rates", "", steady[1:], 90, "leak.within_norm"},
		{"tightened between", "", append(records{tightened(5, "")}, steady...), 90, "leak.within_norm"},
		{"flat at the limit", "", records{seen(0, "leak=3"), seen(7, "leak=3"), seen(20, "leak=3")}, 20, "leak.within_norm"},
		{"falling", "", records{seen(0, "leak=3"), seen(7, "leak=2.9"), seen(20, "leak=2.8")}, 20, "leak.within_norm"},
		{"centuries away", "", records{seen(0, "leak=1"), seen(10, "leak=1"), seen(20, "leak=1.0001")}, 20, "leak.within_norm"},
		{"one instant", "", records{seen(0, "leak=1"), seen(0, "leak=2"), seen(0, "leak=3")}, 0, "leak.within_norm"},
		{"already over", "", append(records{seen(30, "leak=4")}, steady...), 30, "leak.over_norm"},
	})
	if got := english(find(t, judge(t, "", 70, steady...), "leak.rising").Message); !strings.Contains(got, "11 Apr 2021") {
		t.Errorf("day 100 is 11 April, got %q", got)
	}
}
