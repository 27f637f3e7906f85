package assess_test

import (
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
)

// Six 8 mm rings on a 36 mm stem, at 7/6 of 27.4 MPa, give T = 8329.754 N, and the
// thread's arm is 4.30476 mm. So a 300 mm wheel takes 274.908 N, and 314.181 N at 8/6.
// With the seat, M = 247.477 N·m; an actuator needs 268.997, and 283.994 with the sleeve.
const (
	wheeled  = "kind=globe thread_mean_mm=33 thread_lead_mm=6 thread_mu=0.2 handwheel_mm=300"
	drawn    = wheeled + " flow=under_disc seat_inner_mm=50 seat_outer_mm=54 seal_m=1 seal_c=35 seal_k=1"
	actuated = drawn + " sleeve_mm=30 sleeve_mu=0.2"
)

func TestTheLoadGivesTheFrictionAndTheFrictionTheTorque(t *testing.T) {
	spec := actuated + " actuator_torque_nm=300"
	a := judge(t, spec, 1, packed(0, ""))
	near(t, "friction", a.Drive.FrictionN, 8329.754)
	near(t, "force on the wheel", a.Drive.TravelN, 274.908)
	near(t, "torque", a.Drive.TorqueNM, 247.477)
	near(t, "actuator", &a.Drive.Actuator.NeededNM, 283.994)

	chain := a.DriveWorking(valve(spec))
	var text strings.Builder
	for _, step := range slices.Concat(chain.Friction, chain.Travel, chain.Torque) {
		text.WriteString(english(step.Working) + "\n")
	}
	for _, want := range []string{"= 8330 N", "= 274.91 N", "= 283 994 N·mm"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("the working lacks %q:\n%s", want, &text)
		}
	}
}

func TestWillItStillTurn(t *testing.T) {
	set, once := packed(0, ""), tightened(1, "")
	force := func(on float64, n string) records {
		return records{tightened(on, "purpose=check handwheel_force_n="+n)}
	}
	for _, c := range []struct {
		name, valve string
		history     records
		// codes are the drive's findings, answer the notice, and missing what its gap names.
		codes, answer, missing string
	}{
		{"no drive data", "kind=globe", records{set}, "", "", ""},
		{"light enough", drawn + " handwheel_mm=275", records{set}, "", "turns", ""},
		{"just too heavy", drawn + " handwheel_mm=274.9", records{set}, "drive.heavy", "heavy", ""},
		{"heavy at the second re-tightening", drawn, records{set, once}, "drive.heavy", "heavy", ""},
		{"none left, so the design load", drawn, records{set, once, tightened(2, ""), tightened(3, "")}, "", "turns", ""},
		{"measured at the limit", "", force(1, "300"), "", "", ""},
		{"measured above it, on a gate valve", "", force(1, "301"), "drive.heavy", "measured", ""},
		{"a tightening with no measurement clears nothing", "", append(force(1, "301"), tightened(2, "")), "drive.heavy", "measured", ""},
		{"a later measurement clears it", "", slices.Concat(force(1, "301"), force(2, "90")), "", "", ""},
		{"one at the same instant does not", "", slices.Concat(force(1, "301"), force(1, "90")), "drive.heavy", "measured", ""},
		{"a new set clears it", "", append(force(1, "301"), packed(2, "")), "", "", ""},
		{"measured and computed are one finding", drawn + " handwheel_mm=200", append(force(1, "400"), set), "drive.heavy", "measured", ""},
		{"strong enough", actuated + " actuator_torque_nm=284", records{set}, "", "turns", ""},
		{"just too weak", actuated + " actuator_torque_nm=283.9", records{set}, "drive.weak", "weak", ""},
		{"too weak to open", actuated + " actuator_torque_nm=300 actuator_opening_nm=100", records{set}, "drive.weak", "weak", ""},
		{"weak even without the sleeve", drawn + " actuator_torque_nm=268", records{set}, "drive.weak", "weak", "sleeve_mm"},
		{"not passed without the sleeve", drawn + " actuator_torque_nm=270", records{set}, "", "unsure", "sleeve_mm"},
		{"not passed without the collar", actuated + " flow=over_disc actuator_torque_nm=900", records{set}, "", "unsure", "collar_mm"},
		{"no setting", actuated, records{set}, "", "unsure", "actuator_torque_nm"},
		{"thread and wheel alone", wheeled, records{set}, "", "turns", "flow seat_inner_mm seat_outer_mm seal_c seal_k seal_m"},
		{"no set", drawn, nil, "", "unsure", "material"},
		{"a bellows needs no set", drawn + " stem_seal=I bellows_area_mm2=900", nil, "", "turns", ""},
		{"not a globe valve", drawn + " kind=gate", records{set}, "", "unsure", ""},
		{"kind unknown", drawn + " kind=", records{set}, "", "unsure", "kind"},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := judge(t, c.valve, 5, c.history...)
			var codes, missing []string
			for _, f := range a.Findings {
				if strings.HasPrefix(f.Code, "drive.") && f.Action == assess.Watch {
					codes = append(codes, f.Code)
				} else if f.Code == "data.drive" {
					missing = append(missing, f.Missing...)
				}
			}
			outlook, _ := a.DriveOutlook()
			got := [3]string{strings.Join(codes, " "), strings.TrimPrefix(outlook.Answer.ID, "drive.answer."), strings.Join(missing, " ")}
			if want := [3]string{c.codes, c.answer, c.missing}; got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}
