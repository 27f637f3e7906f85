package assess_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// allSeals has a bonnet with S = 15 mm, where IT11 is 0.29 on the bore and 0.25 on the cover.
const allSeals = "medium=steam bonnet_bore_mm=200 bonnet_cover_mm=170 piston_liner_mm=210 gasket_mean_mm=150 gasket_width_mm=12 "

func bonnetRings(spec string) plant.Record {
	return packed(0, "seal=bonnet rings=2 closing_rings=1 density_g_cm3=1.7 "+spec)
}

func gasketOf(spec string) plant.Record {
	return record(plant.KindSet, 0, "seal=gasket material="+spec)
}

// wantSealCodes compares the other seals' findings that are not gaps, and checks
// that the manual gives each its action, urgency and clause.
func wantSealCodes(t *testing.T, valveSpec, want string, history ...plant.Record) {
	t.Helper()
	var got []string
	for _, f := range judge(t, allSeals+valveSpec, 400, history...).Findings {
		if f.Seal != plant.StemGland && !f.IsGap() {
			got = append(got, f.Code)
			wantInSealsManual(t, f)
		}
	}
	if slices.Sort(got); strings.Join(got, " ") != want {
		t.Errorf("%s, %v: got %q, want %q", valveSpec, history[len(history)-1].Fact, got, want)
	}
}

func wantInSealsManual(t *testing.T, f assess.Finding) {
	t.Helper()
	for _, name := range []string{"../../docs/seals.md", "../../docs/ru/seals.md"} {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		_, row, found := strings.Cut(string(text), "\n| `"+f.Code+"` |")
		if !found {
			_, row, _ = strings.Cut(string(text), "\n| `*"+strings.TrimPrefix(f.Code, f.Seal.Code())+"` |")
		}
		row, _, _ = strings.Cut(row, "\n")
		escalated := f.Action == assess.Replace && strings.Contains(row, "| retighten |")
		if !escalated && !strings.Contains(row, fmt.Sprintf("| %s | %s", f.Action, f.Urgency)) || !strings.Contains(row, f.Source.Number) {
			t.Errorf("%s: the row for %s is %q", name, f.Code, row)
		}
	}
}

func TestSealLeaks(t *testing.T) {
	for spec, want := range map[string]string{
		"state=dry": "", "state=damp": "gasket.damp", "state=damp leak=0.01": "gasket.leak", "state=dripping": "gasket.leak",
		"state=jet": "gasket.jet", "state=steaming": "gasket.steaming",
	} {
		wantSealCodes(t, "", want, seen(1, "seal=gasket "+spec))
	}
	wantSealCodes(t, "medium=oil leak_off=yes", "gasket.class1", seen(1, "seal=gasket state=damp"))
	again := func(on float64) plant.Record { return tightened(on, "seal=bonnet") }
	drip := seen(9, "seal=bonnet state=dripping")
	wantSealCodes(t, "", "bonnet.recheck", drip, again(10))
	wantSealCodes(t, "", "bonnet.leak bonnet.warranty", bonnetRings(""), again(1), again(2), drip)
	wantSealCodes(t, "", "bonnet.leak bonnet.retightenings_used", again(1), again(2), again(3), drip)
	wantSealCodes(t, "bonnet_bore_mm= bonnet_cover_mm=", "bonnet.leak", drip)
}

func TestEachSealHasItsOwnTaskAndTorque(t *testing.T) {
	a := judge(t, allSeals+"medium=water", 9, packed(0, "torque_nm=63"), gasketOf("gasket_serrated supplier_torque_nm=180"),
		seen(1, "state=jet"), seen(1, "seal=bonnet state=jet"), seen(1, "seal=piston state=jet"), seen(1, "seal=gasket state=jet"))
	var got []string
	for _, task := range a.Tasks() {
		got = append(got, task.Seal.Code()+": "+english(task.Instruction()))
	}
	want := []string{
		"piston: Replace the piston's rings",
		"stem: Re-tighten the stem gland to 73 N·m", // 63.024 × (1 + 0.5/3)
		"bonnet: Re-tighten the bonnet's studs as the valve's maker directs",
		"gasket: Re-tighten the cover flange crosswise to 180 N·m",
	}
	if !slices.Equal(got, want) || a.Verdict != assess.Verdict(assess.Replace) {
		t.Errorf("%s: %q", a.Verdict, got)
	}
}

func TestSealSets(t *testing.T) {
	dry := seen(1, "seal=bonnet state=dry")
	wantSealCodes(t, "", "bonnet.settling", bonnetRings(""))
	wantSealCodes(t, "", "", bonnetRings(""), tightened(1, "seal=bonnet purpose=settling"))
	for spec, want := range map[string]string{
		"density_g_cm3=1.6": "", "density_g_cm3=1.8": "", "density_g_cm3=1.59": "bonnet.density", "density_g_cm3=1.81": "bonnet.density",
		"rings=3": "bonnet.ring_count", "closing_rings=0": "bonnet.no_obturator", "chloride_ppm=31": "bonnet.impure",
		"material=agi": "bonnet.not_trg", "material=trg_braided": "bonnet.not_rings",
		"life_years=1": "bonnet.life_used", "life_years=1.5": "bonnet.life_ending", "life_years=2": "",
		"supplier_torque_nm=100 torque_nm=95": "", "supplier_torque_nm=100 torque_nm=94": "bonnet.under_torque",
	} {
		wantSealCodes(t, "", want, dry, bonnetRings(spec))
	}
	for duty, want := range map[string]string{
		"pressure_mpa=25 temperature_c=570": "", "pressure_mpa=25.1": "bonnet.out_of_rating", "temperature_c=571": "bonnet.out_of_rating",
		"medium=water pressure_mpa=37.3 temperature_c=330": "", "medium=water temperature_c=331": "bonnet.out_of_rating",
	} {
		wantSealCodes(t, duty, want, dry, bonnetRings(""))
	}
	wantSealCodes(t, "pressure_mpa=25.1", "piston.no_closing_rings piston.out_of_rating", packed(0, "seal=piston closing_rings=0"))
	wantSealCodes(t, "pn_mpa=8 pressure_mpa=6.3", "", gasketOf("gasket_sheet"))
	wantSealCodes(t, "pn_mpa=8 pressure_mpa=6.4", "gasket.out_of_rating", gasketOf("gasket_sheet"))
	wantSealCodes(t, "pn_mpa=9 pressure_mpa=4", "gasket.type", gasketOf("paronite"))
}

func TestSealParts(t *testing.T) {
	for spec, want := range map[string]string{
		"bonnet_ovality_mm=0.5": "", "bonnet_ovality_mm=0.51": "bonnet.oval",
		"bonnet_bore_pitting_mm=0.51 bonnet_cover_pitting_mm=0.51": "bonnet.bore_pitted bonnet.cover_pitted",
		"bonnet_bore_measured_mm=200.29":                           "", "bonnet_bore_measured_mm=200.3": "bonnet.bore_corroded",
		"bonnet_bore_measured_mm=200.5": "bonnet.bore_corroded", "bonnet_bore_measured_mm=200.51": "bonnet.bore_oversize",
		"bonnet_cover_measured_mm=169.75": "", "bonnet_cover_measured_mm=169.5": "bonnet.cover_corroded",
		"bonnet_cover_measured_mm=169.49":                          "bonnet.cover_undersize",
		"bonnet_ring_bore_mm=170.63 bonnet_ring_outside_mm=199.28": "",
		"bonnet_ring_bore_mm=170.64 bonnet_ring_outside_mm=199.27": "bonnet.ring_bore_worn bonnet.ring_outside_worn",
		"bonnet_bore_measured_mm=200.1 bonnet_collar_mm=199.5":     "",
		"bonnet_bore_measured_mm=200.1 bonnet_collar_mm=199.49":    "bonnet.clearance",
		"cracked=cover": "bonnet.cracked", "bonnet_ovality_mm=2 replaced=body_bore": "",
	} {
		wantSealCodes(t, "", want, measured(1, "seal=bonnet "+spec))
	}
	for spec, want := range map[string]string{
		"piston_liner_measured_mm=210.29 piston_measured_mm=189.835":  "",
		"piston_liner_measured_mm=210.3 piston_measured_mm=189.83":    "piston.liner_worn piston.worn",
		"piston_liner_measured_mm=210.1 piston_head_mm=209.7":         "",
		"piston_liner_measured_mm=210.1 piston_head_mm=209.69":        "piston.clearance",
		"piston_liner_measured_mm=210.1 piston_ring_outside_mm=209.6": "piston.clearance",
		"piston_measured_mm=189.9 piston_ring_bore_mm=190.31":         "piston.clearance",
	} {
		wantSealCodes(t, "", want, measured(1, "seal=piston "+spec))
	}
}

func TestWhatASealCannotBeJudgedOnIsAGap(t *testing.T) {
	find(t, judge(t, allSeals+"bonnet_bore_mm=410", 9, packed(0, ""), measured(1, "seal=bonnet bonnet_ovality_mm=3")), "data.parts")
	find(t, judge(t, "", 9, seen(1, "seal=gasket state=dry")), "data.seal_removed")
	lone := find(t, judge(t, allSeals, 9, measured(1, "seal=piston piston_head_mm=209")), "data.seal_clearance")
	if lone.Seal != plant.PistonSeal || !slices.Equal(lone.Missing, []string{"piston_liner_measured_mm"}) {
		t.Errorf("got %+v", lone)
	}
}

func TestAdviseSeal(t *testing.T) {
	for _, c := range []struct {
		seal       plant.Seal
		spec, want string
	}{
		{plant.BonnetSeal, "", "TRG ring 200 × 170 × 15 mm, 1.6–1.8 g/cm³; TRG ring with obturators 200 × 170 × 15 mm, 1.6–1.8 g/cm³"},
		{plant.BonnetSeal, "bonnet_cover_mm=", "Missing: Cover diameter under the rings."},
		{plant.BonnetSeal, "pressure_mpa=26", "TRG rings: rated to 25 MPa, but the working pressure is 26 MPa."},
		{plant.PistonSeal, "", "TRG piston set with closing rings, 210 × 190 mm, for a recess 75 mm deep"},
		{plant.PistonSeal, "medium=water", "The standard gives no figures for this seal in this medium."},
		{plant.GasketSeal, "", "Serrated gasket clad with TRG, mean diameter 150 mm, width 12 mm"},
		{plant.GasketSeal, "gasket_limiter_mm=4", "Clad serrated gasket with a limiter, mean diameter 150 mm, width 12 mm, limiter 4 mm"},
	} {
		advice := assess.AdviseSeal(valve(allSeals+c.spec), c.seal)
		var got []string
		for _, item := range advice.Items {
			got = append(got, english(item.Name))
		}
		if !advice.Unknown.IsZero() {
			got = append(got, english(advice.Unknown))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s %s: %q", c.seal, c.spec, got)
		}
		for _, step := range advice.Assembly {
			if strings.Contains(english(step.Text), step.Text.ID) {
				t.Errorf("%s is not worded", step.Text.ID)
			}
		}
	}
}

func TestAdviceForTheStemTotalsItsRings(t *testing.T) {
	rings := 0
	for _, item := range assess.AdviseSeal(valve(""), plant.StemGland).Items {
		if rings += item.Count; !strings.Contains(english(item.Name), "52") {
			t.Errorf("%q is not for a 52 mm chamber", english(item.Name))
		}
	}
	if rings != 6 { // RD 5.1.6, at PN 16
		t.Errorf("%d rings", rings)
	}
}
