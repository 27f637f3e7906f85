package assess_test

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// TestMain seeds the properties. The -rapid.* flags still override these.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "153", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// pick draws one value for each "name=a|b|c".
func pick(t *rapid.T, choices string) string {
	var spec []string
	for choice := range strings.FieldsSeq(choices) {
		name, values, _ := strings.Cut(choice, "=")
		spec = append(spec, name+"="+rapid.SampledFrom(strings.Split(values, "|")).Draw(t, name))
	}
	return strings.Join(spec, " ")
}

func anyValve(t *rapid.T) *plant.Valve {
	return valve(pick(t, `medium=water|steam|air|oil|other_gas| leak_off=|yes viscosity_upa_s=|20 leak_limit_cm3_min=|||5
		pn_mpa=16|1.6|32| pressure_mpa=13.7|1|25| temperature_c=250|545|-5| kind=gate|control
		stem_mm=36|36|39|6| chamber_mm=52|52|48| bolt_mm=16|16| bolt_count=|4
		bonnet_bore_mm=|200|420 bonnet_cover_mm=|170 piston_liner_mm=||210 has_gasket=|yes`))
}

// anyHistory crowds its records onto a few days, so that many share an instant.
func anyHistory(t *rapid.T) records {
	var history records
	for range rapid.IntRange(0, 16).Draw(t, "records") {
		on := rapid.SampledFrom([]float64{0, 1, 20, 40, 60, 400}).Draw(t, "day")
		var r plant.Record
		switch rapid.IntRange(0, 6).Draw(t, "kind") {
		case 0, 1:
			r = seen(on, pick(t, "state=dripping|damp leak=0.5|1|2|2.9|4|40 no_travel=|||yes"))
		case 2:
			r = seen(on, pick(t, "state=dry|damp|dripping|jet|steaming"))
		case 3:
			r = packed(on, pick(t, `material=trg_rings|trg_braided|trg_braided_pressed|aft|fum rings=6|4|7| closing_rings=2|0|
				pack_height_mm=|40|60 density_g_cm3=1.5|1.1| torque_nm=|40|63 supplier_torque_nm=||50 life_years=|0.5 life_cycles=|500`))
		case 4:
			r = tightened(on, pick(t, "purpose=retightening|check|settling torque_nm=|40|70|200 no_travel=|||yes"))
		case 5:
			r = measured(on, pick(t, `stem_measured_mm=35.9|35.7|37 follower_bore_mm=|36.1|36.4 chamber_measured_mm=|52.3|53
				cracked=||stem replaced=||stem|follower as_built=||yes`))
		default:
			r = counted(on, pick(t, "hours=0|500|30000 cycles=|0|100|7000"))
		}
		if rapid.IntRange(0, 3).Draw(t, "other seal") == 3 {
			r = anySealRecord(t, on)
		}
		if rapid.IntRange(0, 9).Draw(t, "void") == 9 {
			r = voided(r)
		}
		history = append(history, r)
	}
	return history
}

func anySealRecord(t *rapid.T, on float64) plant.Record {
	switch rapid.IntRange(0, 5).Draw(t, "kind") {
	case 0:
		return seen(on, pick(t, "seal=bonnet|piston|gasket state=dry|damp|dripping|jet|steaming"))
	case 1:
		return tightened(on, pick(t, "seal=bonnet|piston|gasket purpose=retightening|settling torque_nm=|40|200"))
	case 2:
		return packed(on, pick(t, "seal=bonnet|piston material=trg_rings|trg_braided|agi rings=2|3| closing_rings=0|1| life_years=|0.5"))
	case 3:
		return record(plant.KindSet, on, pick(t, "seal=gasket material=gasket_sheet|gasket_limiter|paronite supplier_torque_nm=|150"))
	case 4:
		return measured(on, pick(t, `seal=bonnet bonnet_bore_measured_mm=200.1|200.4|201 bonnet_collar_mm=|199|202
			bonnet_ovality_mm=|0.9 bonnet_cover_measured_mm=|169|172 replaced=||cover`))
	default:
		return measured(on, pick(t, "seal=piston piston_liner_measured_mm=210.1|210.5 piston_head_mm=|209.5 piston_ring_bore_mm=|190 cracked=|liner"))
	}
}

func TestNoSealAffectsAnother(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, history, now := anyValve(t), anyHistory(t), anyMoment(t)
		all := assess.Assess(v, history, &station, now)
		for _, seal := range append([]plant.Seal{plant.StemGland}, plant.OtherSeals...) {
			own := slices.DeleteFunc(slices.Clone(history), func(r plant.Record) bool { return r.Seal != seal })
			alone := assess.Assess(v, own, &station, now)
			if diff := cmp.Diff(all.FindingsOf(seal), alone.FindingsOf(seal)) + cmp.Diff(all.Seal(seal), alone.Seal(seal)); diff != "" {
				t.Fatalf("%s:\n%s", seal.Code(), diff)
			}
		}
	})
}

func anyMoment(t *rapid.T) time.Time { return day(float64(rapid.IntRange(0, 2000).Draw(t, "now"))) }

func same(t *rapid.T, a, b assess.Assessment) {
	if !reflect.DeepEqual(a, b) {
		t.Fatalf("the assessments differ:\n%s", cmp.Diff(a, b))
	}
}

func TestTheOrderOfEntryChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, history := anyValve(t), anyHistory(t)
		shuffled := rapid.Permutation(history).Draw(t, "order")
		same(t, assess.Assess(v, history, &station, day(500)), assess.Assess(v, shuffled, &station, day(500)))
	})
}

func TestAVoidRecordIsAsIfNeverEntered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, history, now := anyValve(t), anyHistory(t), anyMoment(t)
		standing := slices.DeleteFunc(slices.Clone(history), func(r plant.Record) bool { return r.Void != nil })
		same(t, assess.Assess(v, history, &station, now), assess.Assess(v, standing, &station, now))
	})
}

func TestALargerLeakIsNeverMilder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, history := anyValve(t), anyHistory(t)
		on := rapid.SampledFrom([]float64{20, 400, 450}).Draw(t, "day")
		state := pick(t, "state=dripping|damp|jet")
		var before assess.Assessment
		for i, rate := range []float64{0.01, 0.3, 0.31, 2.9, 3, 3.01, 5.5, 19, 1000} {
			a := assess.Assess(v, append(history, seen(on, fmt.Sprint(state, " leak=", rate))), &station, day(500))
			milder := slices.Index(assess.Verdicts, a.Verdict) > slices.Index(assess.Verdicts, before.Verdict)
			if i > 0 && (milder || a.Urgency().Order() > before.Urgency().Order()) {
				t.Fatalf("%v gives %s %s, and a smaller leak %s %s", rate, a.Verdict, a.Urgency(), before.Verdict, before.Urgency())
			}
			before = a
		}
	})
}

func TestNothingChangesBeforeNextChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, history, now := anyValve(t), anyHistory(t), anyMoment(t)
		for {
			a := assess.Assess(v, history, &station, now)
			if a.NextChange.IsZero() {
				same(t, a, assess.Assess(v, history, &station, now.AddDate(200, 0, 0)))
				return
			}
			if !a.NextChange.After(now) {
				t.Fatalf("at %v the next change is %v", now, a.NextChange)
			}
			same(t, a, assess.Assess(v, history, &station, a.NextChange.Add(-time.Nanosecond)))
			now = a.NextChange
		}
	})
}

func TestAnyAssessmentCanBeStoredAndWorded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := assess.Assess(anyValve(t), anyHistory(t), &station, anyMoment(t))
		checkJSON(t, a)
		checkWording(t, &a)
	})
}

func TestNoInstructionPassesOneAndAHalfTimesTheDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := assess.Assess(anyValve(t), anyHistory(t), &station, anyMoment(t))
		for _, f := range a.Findings {
			design := a.Seal(f.Seal).TorqueNM
			if f.TorqueNM != nil && (f.Action != assess.Retighten || *f.TorqueNM < *design || *f.TorqueNM > 1.5**design) {
				t.Fatalf("%s: %s to %v, with a design torque of %v", f.Code, f.Action, *f.TorqueNM, *design)
			}
		}
	})
}
