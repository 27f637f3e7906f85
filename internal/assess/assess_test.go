package assess_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/assess"
)

func TestVerdictIsTheStrongestAction(t *testing.T) {
	bent, partial := measured(0, "bend_total_mm=1"), packed(0, "partial=yes")
	for i, c := range []struct {
		history records
		verdict assess.Verdict
		urgency assess.Urgency
	}{
		{nil, "unknown", ""},
		{records{packed(0, "")}, "unknown", ""},
		{records{voided(seen(1, "state=dry"))}, "unknown", ""},
		{records{seen(1, "state=dry")}, "ok", ""},
		{records{seen(1, "state=damp")}, "watch", ""},
		{records{packed(0, "rings=5"), seen(1, "leak=4")}, "retighten", "soon"},
		{records{partial, seen(1, "state=jet")}, "replace", "now"},
		{records{bent, partial}, "repair", "outage"},
	} {
		if a := judge(t, "", 9, c.history...); a.Verdict != c.verdict || a.Urgency() != c.urgency {
			t.Errorf("case %d: %s %s, want %s %s", i, a.Verdict, a.Urgency(), c.verdict, c.urgency)
		}
	}
}

func TestTasksComeMostUrgentFirstThenStrongest(t *testing.T) {
	a := judge(t, "", 9, packed(0, "partial=yes rings=7"), measured(0, "bend_total_mm=1"), seen(1, "state=jet"))
	var got []string
	tasks := a.Tasks()
	for _, task := range tasks {
		got = append(got, string(task.Action)+" "+string(task.Urgency))
	}
	if want := []string{"retighten now", "repair outage", "replace outage"}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	if tasks[0].Priority() >= tasks[1].Priority() || tasks[1].Priority() >= tasks[2].Priority() || len(tasks[2].Findings) != 2 {
		t.Errorf("got %+v", tasks)
	}
	if remarks := a.Remarks(); len(remarks) != 1 || remarks[0].Code != "packing.warranty" {
		t.Errorf("remarks: %+v", remarks)
	}
}

func TestOneInstantRunsAsARepairDoes(t *testing.T) {
	want := records{seen(0, "state=jet"), measured(0, "bend_total_mm=0"), packed(0, ""), tightened(0, ""), seen(0, "state=dry")}
	reversed := slices.Clone(want)
	slices.Reverse(reversed)
	for i, r := range assess.Chronological(reversed) {
		if r.Fact != want[i].Fact {
			t.Errorf("place %d holds %+v, want %+v", i, r.Fact, want[i].Fact)
		}
	}
	run(t, []scenario{
		{"leak, then re-tightened", "", records{tightened(0, ""), seen(0, "state=jet")}, 0, "leak.recheck"},
		{"leak, then repacked", "", records{packed(0, ""), seen(0, "state=jet")}, 0, ""},
		{"re-tightened, then dry", "", records{seen(0, "state=dry"), tightened(0, "")}, 0, ""},
		{"the larger rate", "", records{seen(0, "state=damp leak=10"), seen(0, "leak=2")}, 0, "leak.over_norm"},
		{"the unmeasured drip", "", records{seen(0, "state=dripping"), seen(0, "leak=2")}, 0, "leak.unmeasured"},
		{"the worse state", "", records{seen(0, "state=jet leak=1"), seen(0, "leak=9")}, 0, "leak.jet"},
	})
}

func TestVoidAndLaterRecordsDoNotCount(t *testing.T) {
	jet := seen(1, "state=jet")
	run(t, []scenario{
		{"void inspection", "", records{jet, voided(seen(2, "state=dry"))}, 9, "leak.jet"},
		{"void tightening", "", records{jet, voided(tightened(2, ""))}, 9, "leak.jet"},
		{"void set", "", records{jet, voided(packed(2, ""))}, 9, "leak.jet"},
		{"void measurement", "", records{voided(measured(2, "cracked=stem"))}, 9, ""},
		{"void reading", "", records{packed(0, "life_cycles=9"), counted(0, "cycles=0"), voided(counted(1, "cycles=9"))}, 9, ""},
		{"not yet", "", records{jet}, 1 - second, ""},
	})
}

func TestNextChange(t *testing.T) {
	for _, c := range []struct {
		history records
		on      float64
		want    time.Time
	}{
		{records{seen(0, "state=dry")}, 1, time.Time{}},
		{records{seen(5, "state=dry")}, 1, day(5)},
		{records{packed(0, "material=ptfe")}, 0, day(0.25)},
		{records{packed(0, "")}, 1, day(1646)},
		{records{packed(0, "")}, 1646, day(1826)},
		{records{packed(0, "")}, 1826, time.Time{}},
	} {
		if got := judge(t, "", c.on, c.history...).NextChange; !got.Equal(c.want) {
			t.Errorf("on day %v: %v, want %v", c.on, got, c.want)
		}
	}
}

func TestGapsNameWhatIsMissing(t *testing.T) {
	dry := seen(1, "state=dry")
	with := func(set string, more ...records) records {
		return append(records{packed(0, "torque_nm=63 "+set), dry}, slices.Concat(more...)...)
	}
	const agi = "material=agi supplier_torque_nm=63"
	counters := records{counted(0, "hours=0 cycles=0"), counted(1, "hours=9 cycles=9")}
	for _, c := range []struct {
		valve   string
		history records
		want    string
	}{
		{"", with(""), ""},
		{"", nil, "never_inspected no_set"},
		{"", records{dry, packed(2, "torque_nm=63")}, "set_not_inspected"},
		{"pressure_mpa=25", with(""), "no_norm:leak_limit_cm3_min"},
		{"medium=", with(""), "leak_limit:medium rating:medium"},
		{"medium= leak_limit_cm3_min=1", with(""), "class:medium rating:medium"},
		{"medium= pressure_mpa=25", with(""), "class:medium no_norm:leak_limit_cm3_min rating:medium"},
		{"medium=other_gas", with(""), "leak_limit:viscosity_upa_s"},
		{"temperature_c=", with(""), "rating:temperature_c"},
		{"temperature_c= medium=steam", with(""), "leak_limit:temperature_c rating:temperature_c"},
		{"stem_mm= bolt_mm=", with(""), "leak_limit:stem_mm torque:stem_mm,bolt_mm"},
		{"pn_mpa= pressure_mpa=", with(""), "density:pn_mpa leak_limit:pressure_mpa rating:pressure_mpa ring_count:pn_mpa torque:pressure_mpa"},
		{"", with("torque_nm="), "torque_applied:torque_nm"},
		{"", with("rings= closing_rings= density_g_cm3="), "closing_rings:closing_rings density:density_g_cm3 ring_count:rings"},
		{"", with("material=trg_braided_pressed"), "ring_count:pack_height_mm"},
		{"pn_mpa=32", with(""), "density"},
		{"", with("carbon_pct= chloride_ppm="), "certificate:carbon_pct,chloride_ppm"},
		{"", with("material=agi", counters), "torque:supplier_torque_nm"},
		{"medium=", with(agi, counters), "leak_limit:medium trg_required:medium"},
		{"", with(agi), "life:cycles life:hours"},
		{"", with("life_cycles=99", counters[1:]), "life"},
		{"", with("life_cycles=99", records{counted(-5, "cycles=7")}), "life:cycles"},
		{"", with("life_cycles=99", counters, records{counted(2, "cycles=1")}), "counter_fell"},
		{"", with("", records{measured(1, "stem_measured_mm=38")}), "parts"},
		{"chamber_mm=501", with("", records{measured(1, "chamber_measured_mm=501")}), "parts"},
		{"chamber_mm=", with("", records{measured(1, "stem_measured_mm=36 follower_bore_mm=36 chamber_measured_mm=52")}),
			"clearance:chamber_mm parts:chamber_mm torque:chamber_mm"},
	} {
		var got []string
		a := judge(t, c.valve, 9, c.history...)
		for _, f := range a.Gaps() {
			got = append(got, strings.TrimSuffix(strings.TrimPrefix(f.Code, "data.")+":"+strings.Join(f.Missing, ","), ":"))
			if f.Action != assess.NoAction || f.Urgency != assess.Whenever {
				t.Errorf("%s asks for %s %s", f.Code, f.Action, f.Urgency)
			}
		}
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%q: got %v, want %s", c.valve, got, c.want)
		}
	}
}
