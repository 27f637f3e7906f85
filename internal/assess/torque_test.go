package assess_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/norms/normstest"
	"salnik/internal/plant"
)

func TestDesignTorque(t *testing.T) {
	for _, c := range []struct {
		valve, set string
		want       float64
	}{
		{"", "", 63.024},
		{"bolt_count=4", "", 31.512},
		{"stem_mm= chamber_mm= series=880-100", "", 63.024},
		{"pressure_mpa=4.1", "", 18.861}, // 63.024 × 4.1/13.7
		{"pressure_mpa=4", "", 18.401},
		{"pressure_mpa=0.6", "", 18.401},
		{"", "supplier_torque_nm=80", 80},
		{"", "material=agi supplier_torque_nm=80", 80},
		{"", "material=agi", 0},
		{lowPressure, "material=ptfe", 25.532}, // 11.1 MPa × 1105.8 mm² × 0.26 × 16 / 2
		{lowPressure, "material=pfs", 25.532},
		{lowPressure, "material=fum", 0},
		{"bolt_mm=", "material=ptfe", 0},
		{"bolt_mm=", "", 0},
		{"pressure_mpa=", "", 0},
	} {
		near(t, c.valve+" "+c.set, judge(t, c.valve, 0, packed(0, c.set)).Torque.DesignNM, c.want)
	}
}

func TestDesignTorqueMatchesTableV1(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("../norms/rd153/testdata"), "tightening.csv", 32) {
		spec := fmt.Sprintf("bolt_mm=%s chamber_mm=%s stem_mm=%s pressure_mpa=%s", row["bolt_mm"], row["chamber_mm"], row["stem_mm"], row["pressure_mpa"])
		ratio := *judge(t, spec, 0, packed(0, "")).Torque.DesignNM / row.Number(t, "printed_torque_nm")
		if agrees := ratio > 0.99 && ratio < 1.01; agrees != (row["note"] == "") {
			t.Errorf("%v: the design torque is %v of the printed one", row, ratio)
		}
	}
}

func TestWithNoSetTheTRGFigureIsOnlyOffered(t *testing.T) {
	a := judge(t, "", 0, seen(0, "leak=4"))
	near(t, "design", a.Torque.DesignNM, 0)
	near(t, "instruction", find(t, a, "leak.over_norm").TorqueNM, 0)
	near(t, "offered", &a.Torque.Load.TorqueNM, 63.024)
}

func TestRetighteningsClimbToOneAndAHalfTimesTheDesign(t *testing.T) {
	for allowed, steps := range map[int][]float64{
		2: {78.780, 94.536, 0},
		3: {73.528, 84.032, 94.536, 0},
		4: {70.902, 78.780, 86.658, 94.536, 0},
	} {
		p := plant.NewPlant("Test")
		p.Retightenings = &allowed
		history := records{packed(0, ""), seen(9, "leak=4")}
		for used, want := range steps {
			f := find(t, assess.Assess(valve(""), history, &p, day(9)), "leak.over_norm")
			near(t, fmt.Sprintf("after %d of %d", used, allowed), f.TorqueNM, want)
			if (f.Action == assess.Replace) != (used == allowed) {
				t.Errorf("after %d of %d: %s", used, allowed, f.Action)
			}
			history = append(history, tightened(float64(used+1), ""))
		}
	}
}

// The steps are set as 73 and 84 N·m, and 1.5 × 63.024 as 94.
func TestAStepThatTheNutsHavePassedComesWithAWarning(t *testing.T) {
	for name, c := range map[string]struct {
		history records
		step    float64
		applied string
	}{
		"below the step":     {records{packed(0, "torque_nm=72.9")}, 73.528, ""},
		"at the step":        {records{packed(0, "torque_nm=73")}, 73.528, "73"},
		"past the next step": {records{packed(0, "torque_nm=63"), tightened(1, "torque_nm=90")}, 84.032, "90"},
		"past the ceiling":   {records{packed(0, "torque_nm=120")}, 73.528, "120"},
		"as instructed":      {records{packed(0, "torque_nm=63"), tightened(1, "torque_nm=73")}, 84.032, ""},
		"the old set's":      {records{packed(0, "torque_nm=90"), packed(1, "")}, 73.528, ""},
	} {
		f := find(t, judge(t, "", 9, append(c.history, seen(5, "leak=4"))...), "leak.over_norm")
		near(t, name, f.TorqueNM, c.step)
		if f.Remedy.IsZero() != (c.applied == "") || c.applied != "" && f.Remedy.String() != "remedy.already_tighter applied="+c.applied+" most=94" {
			t.Errorf("%s: the remedy is %q", name, f.Remedy)
		}
	}
}

func TestTheLeaksTorqueLeadsATaskThatAlsoRestoresTheLoad(t *testing.T) {
	a := judge(t, "", 1, packed(0, "torque_nm=40"), seen(1, "leak=4"))
	near(t, "torque.under", find(t, a, "torque.under").TorqueNM, 63.024)
	if tasks := a.Tasks(); len(tasks) != 1 || english(tasks[0].Instruction()) != "Re-tighten to 73 N·m" {
		t.Errorf("got %+v", tasks)
	}
}

func TestAnInstructionIsRoundedDown(t *testing.T) {
	for torque, want := range map[float64]float64{94.99: 94, 20.9: 20, 19.99: 19.9, 2.09: 2, 1.499: 1.49, 89.99999999999: 90} {
		if got := assess.WrenchNM(torque); got != want {
			t.Errorf("%v N·m is set as %v, want %v", torque, got, want)
		}
	}
}

func TestObeyingAnInstructionRaisesNoTorqueFinding(t *testing.T) {
	for torque := 0.2; torque < 3000; torque *= 1.003 {
		if got := assess.WrenchNM(torque); got < 0.95*torque || got > torque*(1+1e-9) {
			t.Fatalf("%v N·m is set as %v", torque, got)
		}
	}
}

func TestTorqueFindings(t *testing.T) {
	const hundred = "supplier_torque_nm=100 "
	check := func(on float64, torque string) plant.Record { return tightened(on, "purpose=check torque_nm="+torque) }
	ptfe := packed(0, "material=ptfe")
	run(t, []scenario{
		{"at 95%", "", records{packed(0, hundred+"torque_nm=95")}, 9, ""},
		{"below 95%", "", records{packed(0, hundred+"torque_nm=94.99")}, 9, "torque.under"},
		{"above 59.873", "", records{packed(0, "torque_nm=59.88")}, 9, ""},
		{"below 59.873", "", records{packed(0, "torque_nm=59.87")}, 9, "torque.under"},
		{"load restored", "", records{packed(0, "torque_nm=40"), check(1, "63")}, 9, ""},
		{"a blank torque restores nothing", "", records{packed(0, "torque_nm=40"), check(1, "")}, 9, "torque.under"},
		{"slackened", "", records{packed(0, "torque_nm=63"), check(1, "40")}, 9, "torque.under"},
		{"the lower at one instant", "", records{packed(0, ""), check(1, "40"), check(1, "63")}, 9, "torque.under"},
		{"at 150%", "", records{packed(0, hundred), check(1, "150")}, 9, ""},
		{"above 150%", "", records{packed(0, hundred), check(1, "150.01")}, 9, "torque.over"},
		{"overtightened at assembly", "", records{packed(0, "torque_nm=94.54"), check(1, "63")}, 9, "torque.over"},
		{"the old set's torques", "", records{packed(0, "torque_nm=200"), check(1, "10"), packed(2, "")}, 9, ""},
		{"no set, no design", "", records{check(1, "1")}, 9, ""},

		{"before six hours", lowPressure, records{ptfe}, 0.25 - second, ""},
		{"PTFE at six hours", lowPressure, records{ptfe}, 0.25, "torque.settling"},
		{"FUM", lowPressure, records{packed(0, "material=fum")}, 1, "torque.settling"},
		{"PFS", lowPressure, records{packed(0, "material=pfs")}, 1, "torque.settling"},
		{"AFT", lowPressure, records{packed(0, "material=aft")}, 1, ""},
		{"settled", lowPressure, records{ptfe, tightened(1, "purpose=settling")}, 9, ""},
		{"found dry", lowPressure, records{ptfe, seen(1, "state=dry")}, 9, ""},
		{"found dry at assembly", lowPressure, records{ptfe, seen(0, "state=dry")}, 9, "torque.settling"},
		{"found dry before six hours", lowPressure, records{ptfe, seen(0.25-second, "state=dry")}, 9, "torque.settling"},
		{"found dry at six hours", lowPressure, records{ptfe, seen(0.25, "state=dry")}, 9, ""},
		{"settled, in a log with no times", lowPressure, records{ptfe, tightened(0, "purpose=settling")}, 9, ""},
		{"found damp", lowPressure, records{ptfe, seen(1, "state=damp")}, 9, "torque.settling leak.damp"},

		{"first year", "kind=control", records{packed(0, "")}, 365 - second, "torque.first_year"},
		{"second year", "kind=control", records{packed(0, "")}, 365, ""},
		{"control by its series", "kind= series=1085-100", records{packed(0, "")}, 9, "torque.first_year"},
		{"checked", "kind=control", records{packed(0, ""), check(1, "")}, 9, ""},
		{"only re-tightened", "kind=control", records{packed(0, ""), tightened(1, ""), seen(2, "state=dry")}, 9, "torque.first_year"},
		{"control on asbestos", "kind=control " + lowPressure, records{packed(0, "material=agi")}, 9, ""},
	})
}

func TestTheArithmeticIsWrittenOut(t *testing.T) {
	a := judge(t, "bolt_count=2", 0, packed(0, "pack_height_mm=48"))
	var got []string
	for _, step := range append(a.Limit.Working(), a.TorqueWorking()...) {
		got = append(got, english(step.Working))
	}
	want := []string{
		"Stem 36 mm → row 36 mm; PN 16 MPa → column 10–20 MPa: 3 cm³/min",
		"F = π/4·(D² − d²) = π/4 × (52² − 36²) = 1105.8 mm²",
		"Q = 2·P·F = 2 × 13.7 × 1105.8 / 1000 = 30.3 kN",
		"M = 0.26·Q·d_bolt/n = 0.26 × 30.3 × 16 / 2 = 63.02 N·m",
		"M·(1 + 0.5·k/N) = 63.02 × (1 + 0.5 × 1/3) = 73.53 N·m",
		"1.5·M = 1.5 × 63.02 = 94.54 N·m",
		"ΔH = H·√P/(10·ρ³) = 48 × √13.7 / (10 × 1.5³) = 5.26 mm",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestAnEstimateIsShownButInstructsNothing(t *testing.T) {
	// V = 300 mm³/min, H = 6 × 8 mm: −8.1/0.43 × lg(300 × 48 × 0.001 / (7.3e-5 × 44 × 40000 × 1)).
	agi := packed(0, "material=agi torque_nm=1")
	a := judge(t, lowPressure, 1, agi, seen(1, "leak=4"))
	near(t, "axial pressure", &a.Torque.Estimate.AxialMPa, 17.904)
	near(t, "torque", &a.Torque.Estimate.Load.TorqueNM, 41.182)
	near(t, "instruction", find(t, a, "leak.over_norm").TorqueNM, 0)
	if a.Torque.DesignNM != nil || a.Torque.Load != nil || english(a.TorqueWorking()[0].Title) != "An estimate only" {
		t.Errorf("got %+v", a.Torque)
	}
	run(t, []scenario{{"far below the estimate", lowPressure, records{agi}, 9, ""}})
	for _, spec := range []string{"medium=oil", "medium=", "chamber_mm=", "pressure_mpa=0", "leak_limit_cm3_min=100"} {
		if e := judge(t, lowPressure+" "+spec, 1, agi).Torque.Estimate; e != nil {
			t.Errorf("%s: %+v", spec, e)
		}
	}
}

func TestWithNoTravelTheLoadMayBeOutOfReach(t *testing.T) {
	for spec, want := range map[string]bool{"state=damp": false, "state=damp no_travel=yes": true} {
		a := judge(t, lowPressure, 1, packed(0, "material=ptfe torque_nm=10"), seen(1, spec))
		for _, code := range []string{"torque.under", "torque.settling"} {
			if remedy := english(find(t, a, code).Remedy); strings.Contains(remedy, "needs replacing") != want {
				t.Errorf("%s, %s: %s", spec, code, remedy)
			}
		}
	}
}
