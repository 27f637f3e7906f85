package assess_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// defectLine is "code day-found day-ended day-checked", with ! after a failed check.
func defectLine(d assess.Defect) string {
	on := func(r *plant.Record) string {
		if r == nil {
			return "-"
		}
		return fmt.Sprint(r.At.Sub(day(0)).Hours() / 24)
	}
	line := fmt.Sprint(d.Last[0].Code, " ", d.At.Sub(day(0)).Hours()/24, " ", on(d.Ended), " ", on(d.Check))
	if d.CheckFailed {
		line += "!"
	}
	return line
}

func TestDefectsAreSpellsOfOneCause(t *testing.T) {
	for want, history := range map[string]records{
		"":                                      {seen(1, "leak=3"), voided(seen(2, "state=jet"))},
		"leak.jet 1 - -":                        {seen(1, "leak=3.1"), seen(2, "leak=4"), seen(3, "state=jet")},
		"leak.over_norm 1 2 2":                  {seen(1, "leak=4"), seen(2, "state=dry")},
		"leak.steaming 1 1 1":                   {seen(1, "state=dry"), tightened(1, ""), seen(1, "state=steaming")},
		"stem.worn 5 5 -":                       {measured(5, "stem_measured_mm=35.8 replaced=stem")},
		"part.cracked 5 - -|part.cracked 5 6 -": {measured(5, "cracked=stem+follower"), measured(6, "replaced=follower")},
		// Five years from 1 January 2021 are 1826 days.
		"packing.life_used 1826 1900 -":              {packed(0, ""), seen(9, "state=dry"), packed(1900, "")},
		"leak.over_norm 1 2 3!|leak.over_norm 3 4 5": {seen(1, "leak=4"), tightened(2, ""), seen(3, "leak=5"), packed(4, ""), seen(5, "leak=1")},
	} {
		now := day(10)
		if strings.HasPrefix(want, "packing") {
			now = day(2000)
		}
		var got []string
		for _, d := range assess.Defects(valve(""), history, &station, now) {
			got = append(got, defectLine(d))
		}
		if strings.Join(got, "|") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestClaimsLastFourYearsAndOutliveTheSet(t *testing.T) {
	for name, c := range map[string]struct {
		history records
		length  int
	}{
		"last moment":  {records{packed(0, ""), seen(1461, "leak=4")}, 2},
		"too late":     {records{packed(0, ""), seen(1461+second, "leak=4")}, 0},
		"within norm":  {records{packed(0, ""), seen(1, "leak=3")}, 0},
		"not graphite": {records{packed(0, "material=agi"), seen(1, "leak=4")}, 0},
		"voided":       {records{packed(0, ""), voided(seen(1, "leak=4"))}, 0},
		"replaced":     {records{packed(0, ""), seen(1, "leak=4"), tightened(2, ""), packed(3, ""), seen(4, "state=dry")}, 4},
	} {
		length := 0
		for _, claim := range assess.Claims(valve(""), c.history, &station, day(1500)) {
			length += len(claim.History)
		}
		if length != c.length {
			t.Errorf("%s: %d records are claimed on, want %d", name, length, c.length)
		}
	}
}

func TestProcedureForARepairIsForTheNewSet(t *testing.T) {
	a := judge(t, "", 9, packed(0, "supplier_torque_nm=200"), measured(0, "chamber_measured_mm=52.1 as_built=yes"),
		measured(1, "stem_measured_mm=35.8"), seen(2, "state=jet"))
	p := assess.Proceed(valve(""), &a, plant.StemGland, a.Tasks())
	if len(p.Tasks) != 1 || p.Tasks[0].Action != assess.Repair || p.Tasks[0].Urgency != assess.Now || len(p.Tasks[0].Findings) != 2 {
		t.Fatalf("tasks = %+v", p.Tasks)
	}
	near(t, "torque", &p.Load.TorqueNM, 63.024)
	// 48·√13.7/(10·ρ³) at 1.4, 1.5 and 1.6.
	for i, want := range []float64{6.4747, 5.2641, 4.3375} {
		near(t, "compression", &p.Compressions[i].MM, want)
	}
	// IT11 is 0.16 at 36 and 0.19 at 52, where IT13 is 0.46.
	for field, want := range map[string]float64{"stem_measured_mm": 35.84, "chamber_measured_mm": 52.29, "follower_outside_mm": 51.54, "bend_total_mm": 0.5} {
		at := slices.IndexFunc(p.Sizes, func(s assess.SizeToTake) bool { return s.Field == field })
		near(t, field, &p.Sizes[at].Band.Limit, want)
	}
	if p := assess.Proceed(valve("bolt_mm="), &a, plant.StemGland, a.Tasks()); p.Load != nil || p.NoLoad.IsZero() {
		t.Errorf("with no bolt, load = %v, why = %v", p.Load, p.NoLoad)
	}
}
