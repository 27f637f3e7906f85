package calc_test

import (
	"slices"
	"strings"
	"testing"

	"salnik/internal/calc"
	"salnik/internal/norms"
)

// globe is the calculator's example with some inputs added or replaced.
func globe(changes string) string {
	c, _ := calc.Find("operating-force")
	if changes == "" {
		return c.Example
	}
	return strings.TrimSuffix(c.Example, "}") + ", " + changes + "}"
}

type forces = map[string]float64

// The figures come from a separate calculation of table А.1, made in Python.
var globeCases = []struct {
	name, changes string
	want          forces
}{
	{
		"flat seat, flow under the disc", ``,
		forces{"stem_force_n": 4138.7, "closing_torque_nm": 9.8729, "opening_torque_nm": 6.4586, "closing_handwheel_force_n": 98.729},
	},
	{
		"conical seat", `"seat_form": "cone", "seat_angle_deg": 30, "seat_height_mm": 2, "seat_mu": 0.3, "handle_max_torque_nm": 40`,
		forces{"stem_force_n": 3525.9, "closing_torque_nm": 8.4111, "opening_torque_nm": 5.5024, "closing_handwheel_force_n": 84.111, "max_stem_force_n": 18174, "seat_load_mpa": 141.21},
	},
	{
		"line seat", `"seat_form": "line", "seat_angle_deg": 30, "seat_line_load": 30, "seat_mu": 0.3, "handle_max_torque_nm": 40`,
		forces{"stem_force_n": 2988.8, "closing_torque_nm": 7.1299, "opening_torque_nm": 4.6642, "closing_handwheel_force_n": 71.299, "max_stem_force_n": 18025, "seat_load_n_per_mm": 344.95},
	},
	{
		"type I by its effective area", `"valve_type": "I", "bellows_area_mm2": 600`,
		forces{"stem_force_n": 4718.2, "closing_torque_nm": 11.255, "opening_torque_nm": 7.3629, "closing_handwheel_force_n": 112.55},
	},
	{
		"type II by its diameters", `"valve_type": "II", "bellows_outer_mm": 38, "bellows_inner_mm": 26`,
		forces{"stem_force_n": 5835.2, "closing_torque_nm": 13.92, "opening_torque_nm": 9.106, "closing_handwheel_force_n": 139.2},
	},
	{
		"key in the stem, and a heel of its own", `"stem_keys": "stem", "heel_y": 0.1`,
		forces{"stem_force_n": 4552.6, "closing_torque_nm": 10.388, "opening_torque_nm": 6.4907, "closing_handwheel_force_n": 103.88},
	},
	{
		"balanced disc", `"disc_balanced": true`,
		forces{"stem_force_n": 3233.9, "closing_torque_nm": 7.7146, "opening_torque_nm": 5.0467, "closing_handwheel_force_n": 77.146},
	},
	{
		"difference under the disc", `"difference_mpa": 1`,
		forces{"stem_force_n": 2532.9, "closing_torque_nm": 6.0421, "opening_torque_nm": 3.9526, "closing_handwheel_force_n": 60.421},
	},
	{
		"difference under the disc, the open stem governs", `"difference_mpa": 0.5, "above_disc_mpa": 0.5`,
		forces{"stem_force_n": 2152.1, "closing_torque_nm": 5.1339, "opening_torque_nm": 3.3585, "closing_handwheel_force_n": 51.339},
	},
	{
		"lever and gearbox", `"handle": "one_arm_lever", "gear_ratio": 3, "gear_efficiency": 0.8, "handle_max_torque_nm": 40`,
		forces{"stem_force_n": 4138.7, "closing_torque_nm": 9.8729, "opening_torque_nm": 6.4586, "closing_handwheel_force_n": 20.569, "max_stem_force_n": 41764, "seat_load_mpa": 288.96},
	},
	{
		"actuator under the disc", `"sleeve_mm": 30, "actuator_torque_nm": 20`,
		forces{"stem_force_n": 4138.7, "closing_torque_nm": 9.8729, "opening_torque_nm": 6.4586, "closing_handwheel_force_n": 98.729, "actuator_closing_torque_nm": 13.215, "actuator_opening_torque_nm": 5.8367, "max_stem_force_n": 9904.5, "seat_load_mpa": 58.482},
	},
	{
		"back seat that the stem seals", `"collar_mm": 18, "stem_keys": "coupling", "back_seat_inner_mm": 16, "back_seat_outer_mm": 20`,
		forces{"stem_force_n": 4138.7, "closing_torque_nm": 9.8729, "opening_torque_nm": 6.4586, "closing_handwheel_force_n": 98.729, "back_seat_force_n": 2416.4, "back_seat_torque_nm": 13.711},
	},
	{
		"back seat that the medium seals", `"collar_mm": 18, "pressure_mpa": 20, "back_seat_inner_mm": 30, "back_seat_outer_mm": 34`,
		forces{"stem_force_n": 15166, "closing_torque_nm": 36.179, "opening_torque_nm": 23.668, "closing_handwheel_force_n": 361.79, "back_seat_force_n": 1873.6, "back_seat_torque_nm": 10.631},
	},
	{
		"over the disc, the stem seals", `"flow": "over_disc", "collar_mm": 18`,
		forces{"stem_force_n": 3233.9, "closing_torque_nm": 7.7146, "opening_torque_nm": 6.8363, "closing_handwheel_force_n": 77.146},
	},
	{
		"over the disc, the medium seals", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "sleeve_mm": 30, "actuator_torque_nm": 200`,
		forces{"stem_force_n": 20808, "closing_torque_nm": 88.177, "opening_torque_nm": 118.07, "closing_handwheel_force_n": 881.77, "actuator_closing_torque_nm": 98.759, "actuator_opening_torque_nm": 122.39, "max_stem_force_n": 83840, "seat_load_mpa": 201.95},
	},
	{
		"over a rigid disc", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "disc_rigid": true`,
		forces{"stem_force_n": 20808, "closing_torque_nm": 88.177, "opening_torque_nm": 118.07, "closing_handwheel_force_n": 881.77},
	},
	{
		"over a line seat", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "seat_form": "line", "seat_angle_deg": 30, "seat_line_load": 30, "seat_mu": 0.3`,
		forces{"stem_force_n": 19790, "closing_torque_nm": 83.735, "opening_torque_nm": 112.3, "closing_handwheel_force_n": 837.35},
	},
	{
		"over the disc, key in the coupling", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "stem_keys": "coupling"`,
		forces{"stem_force_n": 22889, "closing_torque_nm": 79.359, "opening_torque_nm": 129.88, "closing_handwheel_force_n": 793.59},
	},
	{
		"over the disc, key in the stem", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "stem_keys": "stem"`,
		forces{"stem_force_n": 22889, "closing_torque_nm": 79.359, "opening_torque_nm": 129.88, "closing_handwheel_force_n": 793.59},
	},
	{
		"over a balanced disc", `"flow": "over_disc", "collar_mm": 18, "disc_balanced": true, "stem_keys": "stem", "handle_max_torque_nm": 40`,
		forces{"stem_force_n": 3557.3, "closing_torque_nm": 8.486, "opening_torque_nm": 5.5514, "closing_handwheel_force_n": 84.86, "max_stem_force_n": 17384, "seat_load_mpa": 119.13},
	},
	{
		"opening only at a difference", `"flow": "over_disc", "collar_mm": 18, "seat_inner_mm": 80, "seat_outer_mm": 84, "difference_mpa": 2, "above_disc_mpa": 3, "difference_opening_only": true`,
		forces{"stem_force_n": 20208, "closing_torque_nm": 88.177, "opening_torque_nm": 59.014, "closing_handwheel_force_n": 881.77},
	},
	{
		"difference over the disc, pushed open", `"flow": "over_disc", "collar_mm": 18, "pressure_mpa": 40, "difference_mpa": 1, "above_disc_mpa": 1, "stem_keys": "stem", "sleeve_mm": 30`,
		forces{"stem_force_n": 7103.3, "closing_torque_nm": 16.945, "opening_torque_nm": 4.628, "closing_handwheel_force_n": 169.45, "actuator_closing_torque_nm": 16.945, "actuator_opening_torque_nm": 4.628},
	},
	{
		"difference over the disc, pulled open", `"flow": "over_disc", "collar_mm": 18, "friction_n": 9000, "difference_mpa": 0.2, "stem_keys": "coupling"`,
		forces{"stem_force_n": 10759, "closing_torque_nm": 25.667, "opening_torque_nm": 52.807, "closing_handwheel_force_n": 256.67},
	},
}

func TestOperatingForceFollowsEachBranchOfTheTable(t *testing.T) {
	for _, c := range globeCases {
		t.Run(c.name, func(t *testing.T) {
			r := run(t, "operating-force", globe(c.changes))
			for name, want := range c.want {
				wantNumber(t, r, name, want)
			}
		})
	}
}

func TestOperatingForceSaysWhatItAssumedAndWhatIsWrong(t *testing.T) {
	for changes, notes := range map[string]string{
		``:                                       "no_keys flat.main full_pressure heel no_gearbox handwheel no_greatest_torque",
		`"flow": "over_disc"`:                    "no_collar",
		`"actuator_torque_nm": 5`:                "no_sleeve weak actuator_only one_setting no_allowed_load",
		`"difference_mpa": 1`:                    "above_disc",
		`"friction_n": 13000`:                    "heavy",
		`"thread_lead_mm": 8, "thread_mu": 0.08`: "not_self_locking thread_range",
		`"back_seat_inner_mm": 16, "back_seat_outer_mm": 24, "collar_mm": 30`: "back_material back_heavier collar_mu flat.back_seat",
	} {
		r := run(t, "operating-force", globe(changes))
		for id := range strings.FieldsSeq(notes) {
			if !slices.ContainsFunc(r.Notes, func(n norms.Note) bool { return n.Message.ID == "drive.note."+id }) {
				t.Errorf("{%s} lacks the note %s", changes, id)
			}
		}
	}
}

// At 40 N·m the seat bears (40000/(1.15 × 2.0744) − 300)/(π × 22 × 2) = 119.13 MPa.
// With a sleeve, closing takes 9.873 + 0.4139 × (2.0744 + 6) = 13.215 N·m, and opening 5.837.
func TestOperatingForceJudgesOnBothSidesOfItsLimits(t *testing.T) {
	for _, c := range []struct {
		changes, output string
		want            bool
	}{
		{`"handle_max_torque_nm": 40, "seat_allowed_mpa": 119.2`, "seat_holds", true},
		{`"handle_max_torque_nm": 40, "seat_allowed_mpa": 119.1`, "seat_holds", false},
		{`"handle_max_torque_nm": 40, "actuator_torque_nm": 41, "seat_allowed_mpa": 119.2`, "seat_holds", false},
		{`"sleeve_mm": 30, "actuator_torque_nm": 13.22`, "actuator_suffices", true},
		{`"sleeve_mm": 30, "actuator_torque_nm": 13.21`, "actuator_suffices", false},
		{`"sleeve_mm": 30, "actuator_torque_nm": 20, "actuator_opening_nm": 5.84`, "actuator_suffices", true},
		{`"sleeve_mm": 30, "actuator_torque_nm": 20, "actuator_opening_nm": 5.83`, "actuator_suffices", false},
	} {
		r := run(t, "operating-force", globe(c.changes))
		if got := output(t, r, c.output).Yes; got == nil || *got != c.want {
			t.Errorf("{%s}: %s is not %v", c.changes, c.output, c.want)
		}
	}
	if output(t, run(t, "operating-force", globe(`"actuator_torque_nm": 20`)), "actuator_suffices").Yes != nil {
		t.Error("an actuator was passed on a lower bound")
	}
}

func TestOperatingForceRefusesWhatItCannotCalculate(t *testing.T) {
	for changes, field := range map[string]string{
		`"seat_outer_mm": 20`: "seat_outer_mm", `"seat_outer_mm": null`: "seat_outer_mm", `"valve_type": "IV"`: "valve_type",
		`"thread_mu": 0.61`: "thread_mu", `"thread_lead_mm": 14`: "thread_mean_mm", `"friction_n": null`: "friction_n",
		`"stem_mm": null`: "stem_mm", `"valve_type": "II"`: "bellows_outer_mm", `"seat_angle_deg": 30`: "seat_form",
		`"seat_form": "cone"`: "seat_mu", `"seat_form": "cone", "seat_angle_deg": 86`: "seat_angle_deg", `"seat_form": "line"`: "seat_line_load",
		`"difference_mpa": 4.1`: "difference_mpa", `"above_disc_mpa": 1`: "difference_mpa", `"gear_ratio": 3`: "gear_efficiency",
		`"difference_mpa": 1, "difference_opening_only": true`: "difference_opening_only", `"back_seal_c": 35`: "back_seat_inner_mm",
		`"flow": "over_disc", "difference_mpa": 2, "above_disc_mpa": 1`: "difference_mpa", `"actuator_opening_nm": 9`: "actuator_torque_nm",
	} {
		refused(t, "operating-force", globe(changes), field)
	}
}

// Tables Б.1 and Б.2 print 0.208 and 0.115 cm for this thread.
func TestThreadArm(t *testing.T) {
	r := run(t, "thread-arm", `{"thread_mean_mm": 14, "thread_lead_mm": 4, "thread_mu": 0.2}`)
	wantNumber(t, r, "closing_arm_mm", 2.0744)
	wantNumber(t, r, "opening_arm_mm", 1.156)
	wantNumber(t, r, "lead_angle_deg", 5.197)
	if *output(t, run(t, "thread-arm", `{"thread_mean_mm": 14, "thread_lead_mm": 8, "thread_mu": 0.1}`), "self_locking").Yes {
		t.Error("a thread with a dash in table Б.2 locks itself")
	}
}
