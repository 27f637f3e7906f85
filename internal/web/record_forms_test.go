package web_test

import (
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/webtest"
	"salnik/views"
)

var recordForms = []struct {
	kind plant.RecordKind
	// fields are those of a stem gland.
	fields []string
	// good has a decimal comma in its first value, which is stored as stored.
	good    []string
	stored  string
	verdict assess.Verdict
}{
	{
		plant.KindInspection, []string{"inspected_at", "state", "leak", "leak_unit", "no_travel"},
		[]string{"leak", "3,1", "leak_unit", "cm3_min", "state", "dripping", "no_travel", "yes"}, "3.1", "replace",
	},
	{
		plant.KindTightening, []string{"tightened_at", "purpose", "torque_nm", "handwheel_force_n", "no_travel"},
		[]string{"torque_nm", "97,5", "purpose", "retightening"}, "97.5", "watch",
	},
	{
		plant.KindSet, []string{
			"installed_at", "material", "grade", "rings", "closing_rings", "pack_height_mm", "density_g_cm3", "partial", "torque_nm",
			"supplier", "batch", "supplier_torque_nm", "life_years", "life_hours", "life_cycles", "carbon_pct", "sulphur_pct", "chloride_ppm",
		},
		[]string{"density_g_cm3", "1,5", "material", "trg_rings", "rings", "7"}, "1.5", "replace",
	},
	{
		plant.KindMeasurement, []string{
			"measured_at", "stem_measured_mm", "stem_coating_lost_pct", "stem_roughness_um", "bend_working_mm", "bend_total_mm",
			"chamber_measured_mm", "chamber_roughness_um", "follower_bore_mm", "follower_outside_mm", "spacer_bore_mm", "spacer_outside_mm",
			"cracked", "replaced", "as_built",
		},
		[]string{"stem_measured_mm", "35,83", "replaced", "follower"}, "35.83", "repair",
	},
	{plant.KindCounter, []string{"read_at", "hours", "cycles"}, []string{"hours", "1200,5", "cycles", "40"}, "1200.5", "unknown"},
}

func TestEveryRecordForm(t *testing.T) {
	t.Parallel()
	for _, s := range recordForms {
		t.Run(string(s.kind), func(t *testing.T) {
			app := oneValve(t)
			c := app.As(t, plant.Planner)
			form := c.Get(app.ValvePath("ВП-1") + "/new/" + string(s.kind)).Form()
			for _, name := range s.fields {
				if !form.Has(name) {
					t.Errorf("the form lacks %s", name)
				}
			}
			number := s.good[0]
			form.Set(s.good...).Set("note", "две\nстроки", s.fields[0], "2026-05-20T09:00")
			for _, bad := range []string{"много", "-1", "NaN"} {
				form = wantRefused(t, form.Set(number, bad), number)
				wantValues(t, form, slices.Concat(s.good[2:], []string{number, bad, "note", "две\nстроки", s.fields[0], "2026-05-20T09:00"})...)
			}

			saved := form.Set(s.good...).Submit().Want("The record is saved.")
			form.Submit().WantPath(saved.URL.Path)
			file := app.Valve("ВП-1")
			if len(file.History) != 1 {
				t.Fatalf("%d records are stored, want 1", len(file.History))
			}
			record := file.History[0]
			if got := views.Pick(record.Fields(), number)[0].Value.String(); got != s.stored || file.Assessment.Verdict != s.verdict {
				t.Errorf("stored %s with verdict %s, want %s and %s", got, file.Assessment.Verdict, s.stored, s.verdict)
			}

			// A correction that changes nothing must lose nothing.
			saved.Follow("Correct").Form().Set("reason", "проверка").Submit().Want("this one takes its place")
			if now := app.Valve("ВП-1").Recent; len(now) != 1 || !now[0].At.Equal(record.At) || !plant.SameValues(now[0].Fields(), record.Fields()) {
				t.Errorf("the correction changed %+v into %+v", record, now)
			}
		})
	}
}

func TestAUsedFormWithOtherValuesAsksFirst(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	form := app.As(t, plant.Inspector).Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("state", "dry")
	first := form.Submit()
	app.Advance(time.Minute)
	form.Submit().WantPath(first.URL.Path)
	form.Set("state", "jet").Submit().WantStatus(http.StatusConflict).Want("already saved with other values").
		Form().Submit().Want("The record is saved.", "Re-tighten")
	if n := len(app.Valve("ВП-1").History); n != 2 {
		t.Errorf("%d records are stored, want 2", n)
	}
}

func TestALeakInEachUnit(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Inspector)
	for _, s := range []struct {
		typed, unit, shown string
		cm3Min             float64
		verdict            assess.Verdict
	}{
		{"3", "cm3_min", "3 cm³/min", 3, "watch"},
		{"3,01", "cm3_min", "3.01 cm³/min", 3.01, "retighten"},
		{"60", "drops_min", "60 drops/min", 3, "watch"},
		{"61", "drops_min", "61 drops/min", 3.05, "retighten"},
		{"0,18", "l_h", "0.18 l/h", 3, "watch"},
		{"0.24", "l_h", "0.24 l/h", 4, "retighten"},
	} {
		app.Advance(time.Hour)
		c.Get(app.ValvePath("ВП-1")+"/new/inspection").Want("3 cm³/min").Form().Set("leak", s.typed, "leak_unit", s.unit).Submit().Want(s.shown)
		a := app.Valve("ВП-1").Assessment
		if got := *a.LastInspection.LeakCM3Min; math.Abs(got-s.cm3Min) > 1e-9 || a.Verdict != s.verdict {
			t.Errorf("%s is %v cm³/min and %s, want %v and %s", s.shown, got, a.Verdict, s.cm3Min, s.verdict)
		}
	}
	form := c.Get(app.ValvePath("ВП-1") + "/new/inspection").Form()
	wantRefused(t, form, "state")
	wantRefused(t, form.Set("state", "dripping", "leak", "40"), "leak_unit")
	wantRefused(t, form.Set("state", "dry", "leak", "2"), "leak")
}

func TestTimesAreThePlants(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Admin)
	c.Get("/plants").Follow("Edit").Form().Set("time_zone", "Asia/Vladivostok").Submit().WantPath("/plants")
	// The clock shows 09:00 UTC, which is 19:00 in Vladivostok.
	form := c.Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("state", "dry")
	wantRefused(t, form.Set("inspected_at", "2026-06-01T19:06"), "inspected_at")
	wantRefused(t, form.Set("inspected_at", "31.02.2026"), "inspected_at")
	form.Set("inspected_at", "2026-06-01T18:30").Submit().Want("18:30")
	if got, want := app.Valve("ВП-1").History[0].At, webtest.Start.Add(-30*time.Minute); !got.Equal(want) {
		t.Errorf("stored %v, want %v", got, want)
	}
}

func TestCorrectAndVoid(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Inspector)
	wantVerdict := func(want assess.Verdict, records int) {
		t.Helper()
		if file := app.Valve("ВП-1"); file.Assessment.Verdict != want || len(file.History) != records {
			t.Errorf("%s with %d records, want %s with %d", file.Assessment.Verdict, len(file.History), want, records)
		}
	}
	wrong := c.Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("leak", "25", "leak_unit", "cm3_min").Submit()
	form := wantRefused(t, wrong.Follow("Correct").Form().Set("leak", "2,5"), "reason")
	wantVerdict("retighten", 1)
	right := form.Set("reason", "Пропущена запятая").Submit().Want("2.5 cm³/min")
	form.Submit().WantPath(right.URL.Path)
	wantVerdict("watch", 2)
	if notice := c.Get(wrong.URL.Path).Want("25 cm³/min").Texts(".problem"); len(notice) != 1 || !strings.Contains(notice[0], "Пропущена запятая") {
		t.Errorf("a void record is marked with %q", notice)
	}
	c.Get(wrong.URL.Path + "/correct").Want("already been voided")

	void := wantRefused(t, right.Follow("Void").Form(), "reason").Set("reason", "Другая задвижка")
	void.Submit().Want("The record is voided.")
	void.Submit().WantPath(right.URL.Path)
	wantVerdict("unknown", 2)
	c.Get(app.ValvePath("ВП-1")).Want("Пропущена запятая", "Другая задвижка")
}
