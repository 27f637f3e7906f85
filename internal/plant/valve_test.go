package plant_test

import (
	"fmt"
	"testing"
	"time"

	"salnik/internal/plant"
)

func TestOnlyAnImpossibleValveIsRefused(t *testing.T) {
	for spec, want := range map[string]string{
		"":                                  "",
		"tag=":                              "tag:required",
		"pressure_mpa=255 medium=milk":      "pressure_mpa:range medium:choice",
		"stem_mm=36 chamber_mm=36.1":        "",
		"stem_mm=36 chamber_mm=36":          "stem_mm:stem_wider",
		"series=880-100 stem_mm=52":         "stem_mm:stem_wider",
		"series=880-100 chamber_mm=30":      "chamber_mm:stem_wider",
		"series=882-250":                    "series:series_ambiguous",
		"series=882-250 chamber_depth_mm=9": "series:series_ambiguous",
		"series=882-250 stem_mm=44":         "",
		"series=30с41нж":                    "",
	} {
		v := plant.Valve{Tag: "1"}
		problems := fill(t, v.Fields(), spec)
		problems.Merge(v.Validate())
		refused(t, spec, problems, want)
	}
}

func TestGlandTakesFromTheCatalogueOnlyWhatIsNotEntered(t *testing.T) {
	show := func(mm *float64) any {
		if mm == nil {
			return "?"
		}
		return *mm
	}
	for spec, want := range map[string]string{
		"series=880-100-Э":                         "52×36×105 gate",
		"series=880-100-Э stem_mm=35 kind=control": "52×35×105 control",
		"series=882-250":                           "?×?×? ",
		"series=882-250 stem_mm=44":                "64×44×110 gate",
		"series=882-250 chamber_mm=86":             "86×60×155 gate",
		"series=882-250 stem_mm=50":                "?×50×? ",
		"series=999-999":                           "?×?×? ",
	} {
		var v plant.Valve
		refused(t, spec, fill(t, v.Fields(), spec), "")
		before := v
		g := v.Gland()
		if got := fmt.Sprintf("%v×%v×%v %s", show(g.ChamberMM), show(g.StemMM), show(g.DepthMM), g.Kind); got != want || v != before {
			t.Errorf("%s: got %q, want %q and the valve unchanged", spec, got, want)
		}
	}
}

func TestInService(t *testing.T) {
	retired := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	v := plant.Valve{RetiredAt: &retired}
	if !v.InService(retired.Add(-time.Second)) || v.InService(retired) || !new(plant.Valve).InService(retired) {
		t.Error("a valve serves up to the moment of its retirement")
	}
}

func TestPlantSettings(t *testing.T) {
	for spec, want := range map[string]string{
		"retightenings_allowed=2 time_zone=Asia/Yekaterinburg": "",
		"retightenings_allowed=4":                              "",
		"retightenings_allowed=1":                              "retightenings_allowed:range",
		"retightenings_allowed=5":                              "retightenings_allowed:range",
		"drop_cm3= name=":                                      "name:required drop_cm3:required",
		"time_zone=Moscow":                                     "time_zone:time_zone",
		"time_zone=Local":                                      "time_zone:time_zone",
	} {
		p := plant.NewPlant("Test")
		problems := fill(t, p.Fields(), spec)
		problems.Merge(p.Validate())
		refused(t, spec, problems, want)
	}
}

func TestLogins(t *testing.T) {
	u := plant.User{Login: " Иванов.П ", Name: "Иванов", Role: plant.Inspector}
	if problems := u.Prepare(); problems != nil || u.Login != "иванов.п" {
		t.Errorf("got %q, %v", u.Login, problems)
	}
	u.Login, u.Role = "two words", "chief"
	refused(t, u.Login, u.Prepare(), "role:choice login:login")
}

func TestAnyOneOfItsFieldsGivesAValveASeal(t *testing.T) {
	for _, seal := range plant.OtherSeals {
		for i := range new(plant.SealData).FieldsOf(seal) {
			var d plant.SealData
			f, text := d.FieldsOf(seal)[i], "20"
			if i == 0 {
				text = "yes"
			}
			refused(t, f.Name, fill(t, d.Fields(), f.Name+"="+text), "")
			for _, other := range plant.OtherSeals {
				if d.Has(other) != (other == seal) {
					t.Errorf("with %s, having a %s is %v", f.Name, other, d.Has(other))
				}
			}
		}
	}
}
