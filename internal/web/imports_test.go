package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/units"
	"salnik/internal/webtest"
)

func TestImportPreviewsCommitsAndReverts(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	files := []string{
		"log.csv", "tag,inspected_at,state\nВП-1,2026-05-20 09:00,jet\n",
		"valves.csv", "tag,pressure_mpa\nВП-1,13.7\nВП-2,4\n",
	}
	preview := wantFates(t, u.upload(files...), "0 1 2 0").Want("ready to import", "18.1 MPa → 13.7 MPa")
	preview.Follow("New").Want("ВП-2", "09:00", "log.csv, line 2")
	if v := app.Valve("ВП-1"); *v.Valve.PressureMPa != 18.1 || len(v.History) != 0 {
		t.Fatal("the preview stored something")
	}

	done := u.commit(preview)
	u.commit(preview) // sent twice
	if v := app.Valve("ВП-1"); *v.Valve.PressureMPa != 13.7 || *v.Valve.TemperatureC != 215 || v.Valve.Series != "880-100-Э" || len(v.History) != 1 {
		t.Fatalf("stored %+v and %d records", v.Valve, len(v.History))
	}
	again := wantFates(t, u.upload(files...), "0 0 0 3").Want("nothing new")
	if again.Doc.Find("[value=commit]").Length() > 0 {
		t.Error("an import of nothing is offered")
	}

	past := done.Follow("Details, and reverting").Want("The planner", "valves.csv")
	wantRefused(t, past.Form(), "reason")
	past.Form().Set("reason", "last year's file").Submit().Want("The import is reverted.", "last year's file", "Records voided: 1", "Valves retired: 1")
	if v := app.Valve("ВП-1"); *v.Valve.PressureMPa != 18.1 || v.History[0].Void == nil || valvesInService(t, app) != 1 {
		t.Fatalf("after the revert: %+v", v.Valve)
	}
	u.Get(done.URL.Path).Want("The import is reverted.").WantNot("Every row is in.")
	if rows := u.Get("/imports").Texts("#imports tbody tr"); len(rows) != 2 || !strings.Contains(rows[0], "Reverted") {
		t.Errorf("past imports: %q", rows)
	}
	u.commit(wantFates(t, u.upload(files...), "0 1 2 0"))
	if valvesInService(t, app) != 2 {
		t.Error("the reverted valve did not come back")
	}
}

func TestRevertLeavesWhatOthersBuiltOn(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	done := u.commit(u.upload("a.csv", "tag,pressure_mpa,temperature_c\nВП-1,13.7,200\nВП-2,4,100\n"))
	app.Import("tag,pressure_mpa\nВП-1,10\n", "tag,inspected_at,state\nВП-2,2026-05-20,dry\n")
	done.Follow("Details").Form().Set("reason", "wrong").Submit().Want("ВП-1: edited since", "ВП-2: stays in service")
	if v := app.Valve("ВП-1").Valve; *v.PressureMPa != 10 || *v.TemperatureC != 215 || valvesInService(t, app) != 2 {
		t.Errorf("after the revert: %+v", v)
	}
}

func TestRevertLeavesOldValuesThatNoLongerFit(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("tag,stem_mm,chamber_mm\nВП-1,36,52\n")
	u := importAs(t, app, plant.Planner)
	done := u.commit(u.upload("a.csv", "tag,chamber_mm\nВП-1,86\n"))
	app.Import("tag,stem_mm\nВП-1,60\n") // wider than the old chamber
	done.Follow("Details").Form().Set("reason", "wrong").Submit().Want("ВП-1: edited since", "Chamber diameter")
	if v := app.Valve("ВП-1").Valve; *v.StemMM != 60 || *v.ChamberMM != 86 {
		t.Errorf("after the revert the gland is %v × %v, want 86 × 60", *v.ChamberMM, *v.StemMM)
	}
}

func TestImportAsksWhatIsAmbiguous(t *testing.T) {
	t.Parallel()
	inspection := func(v *webtest.App) (plant.Record, *plant.Inspection) {
		r := v.Valve("ВП-1").History[0]
		fact, _ := r.Fact.(*plant.Inspection)
		return r, fact
	}
	for name, c := range map[string]struct {
		file, asks, input, answer string
		stored                    func(*webtest.App) bool
	}{
		"unit": {"tag;Давление\nВП-1;140\n", "Which unit", "answer-0", "bar", func(a *webtest.App) bool {
			return units.Equal(*a.Valve("ВП-1").Valve.PressureMPa, 14)
		}},
		"date order": {"tag,inspected_at,state\nВП-1,03/04/2024 12:00,dry\n", "the day or the month", "answer-0", "month_first", func(a *webtest.App) bool {
			r, _ := inspection(a)
			return r.At.Equal(time.Date(2024, 3, 4, 9, 0, 0, 0, time.UTC))
		}},
		"state": {"tag,inspected_at,state\nВП-1,2026-05-20,парние\n", "парние", "answer-0", "steaming", func(a *webtest.App) bool {
			_, fact := inspection(a)
			return fact.State == plant.Steaming
		}},
		"unknown valve": {"tag,inspected_at,state\nВП1,2026-05-20,dry\nВП1,2026-05-21,dry\n", "1 more row", "answer-0", "ВП-1", func(a *webtest.App) bool {
			return len(a.Valve("ВП-1").History) == 2
		}},
		"blank tag": {"tag,pressure_mpa\n,4\n", "tag is missing", "typed-0", "007", func(a *webtest.App) bool {
			return *a.Valve("007").Valve.PressureMPa == 4
		}},
		"tag twice": {"tag,pressure_mpa\nВП-2,4\nВП-2,5\n", "Which row is right", "answer-0", "1", func(a *webtest.App) bool {
			return *a.Valve("ВП-2").Valve.PressureMPa == 5
		}},
		// RD 153 App. Б has it with two glands, one of them in an 86 mm chamber.
		"series": {"tag,series\nВП-1,882-250\n", "two different glands", "answer-0", "60 mm", func(a *webtest.App) bool {
			v := a.Valve("ВП-1").Valve
			return v.Series == "882-250" && *v.Gland().ChamberMM == 86
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			app := oneValve(t)
			u := importAs(t, app, plant.Planner)
			page := u.upload("a.csv", c.file).Want(c.asks)
			if page = u.press(page, "apply").Want(c.asks); page.Doc.Find("[value=commit]").Length() > 0 {
				t.Fatal("with no answer, the rows can be imported")
			}
			u.commit(u.press(page, "apply", c.input, c.answer).Want("ready to import"))
			if !c.stored(app) {
				t.Error("something else was stored")
			}
		})
	}
}

func TestImportAsksForThePlant(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("plant,tag\nГРЭС,Д-1\n")
	u := importAs(t, app, plant.Admin)
	page := wantFates(t, u.upload("a.csv", "tag\nН-1\n"), "1 0 0 0").Want("Which are they for?")
	u.commit(u.press(page, "apply", "plant", "ГРЭС"))
	page = u.press(u.upload("a.csv", "tag\nН-2\n"), "apply", "new_plant", "ТЭЦ-9")
	u.commit(u.press(page, "apply", "time_zone", "Asia/Omsk").Want("New plant: ТЭЦ-9, time zone Omsk, UTC+6."))
	if old, added := app.Valve("Н-1").Plant, app.Valve("Н-2").Plant; old.Name != "ГРЭС" || added.Name != "ТЭЦ-9" || added.TimeZone != "Asia/Omsk" {
		t.Errorf("the plants are %+v and %+v", old, added)
	}
}

func TestImportRemembersCorrectedColumns(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	const header = "Шильдик;Нагрузка сети;Температура, °С\n"
	page := u.upload("a.csv", header+"ВП-1;140;200\n").Want("could not be read")
	page = u.press(page, "apply", "field-0-0", "tag", "field-0-1", "pressure_mpa")
	page = wantFates(t, u.press(page, "apply", "unit-0-1", "bar"), "0 1 0 0").Want("215 °C → 200 °C")
	// A correction that has not been previewed is not committed.
	page = u.press(page, "commit", "field-0-2", "-").Want("Before importing", "Columns left out: Температура").WantNot("215 °C → 200 °C")
	u.commit(page)

	page = u.upload("b.csv", header+"ВП-1;150;100\n").Want("corrections that you made", "14 MPa → 15 MPa").WantNot("215 °C")
	importAs(t, app, plant.Admin).upload("b.csv", header+"ВП-1;150;100\n").Want("could not be read")
	u.press(page, "forget").Want("could not be read")
	u.upload("c.csv", header+"ВП-1;150;100\n").Want("could not be read")
}

func TestImportOfTheGoodRowsOnly(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	page := u.upload("a.csv", "tag,name,Давление,Температура °C,Примечание цеха\nВП-2,,40,1,\n00123,=1+1,много,2,x\nВП-4,,13,7,,\n")
	page = wantFates(t, u.press(page, "apply", "unit-0-2", "bar", "field-0-3", "-"), "2 0 1 0")
	u.press(page, "commit").WantStatus(refused).Want("Nothing was stored")
	if valvesInService(t, app) != 1 {
		t.Fatal("a part was stored unasked")
	}
	done := u.commit(page, "partial", "yes").Want("2 wrong rows are left out")
	if valvesInService(t, app) != 2 {
		t.Fatal("the good row was not stored")
	}

	u.Get("/imports").Want("with wrong rows to download")
	book := downloadedBook(t, app, done.Follow("Download the wrong rows"))
	name := book.GetSheetName(0)
	rows, err := book.GetRows(name)
	app.Must(err)
	if len(rows) != 3 || !strings.Contains(rows[1][0], "a.csv, line 3") || !slices.Equal(rows[1][1:], []string{"00123", "=1+1", "много", "2", "x"}) {
		t.Fatalf("the wrong rows: %q", rows)
	}
	if formula, err := book.GetCellFormula(name, "C2"); formula != "" || err != nil {
		t.Errorf("a text became the formula %q (%v)", formula, err)
	}
	// The row whose decimal comma shifted its cells stays wrong, and the choices
	// hold for someone who never made them.
	app.Must(book.SetCellStr(name, "D2", "25"))
	other := importAs(t, app, plant.Admin)
	other.commit(wantFates(t, other.upload("mended.xlsx", savedBook(app, book)), "1 0 1 0"), "partial", "yes")
	if v := app.Valve("00123").Valve; v.Name != "=1+1" || !units.Equal(*v.PressureMPa, 2.5) || v.TemperatureC != nil {
		t.Errorf("mended: %+v", v)
	}
}

func TestAnUnreadableFileMustBeLeftOut(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	page := u.upload("old.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "a.csv", "tag\nВП-2\n", "a.csv", "").Want("Save As", "a.csv (2)", "The file is empty.")
	form := page.Form()
	form.Values.Set("do", "commit")
	form.Submit().WantStatus(refused)
	u.commit(u.press(u.Get(page.URL.Path), "apply", "kind-0", "-", "kind-2", "-"))
	app.Valve("ВП-2")
}

func TestImportTemplatesComeBack(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	u := importAs(t, app, plant.Planner)
	for link, sheet := range map[string]string{"Template in Russian": "Арматура", "Template in English": "Valves"} {
		book := downloadedBook(t, app, u.Get("/imports").Follow(link))
		app.Must(book.SetSheetRow(sheet, "A2", &[]string{"ТЭЦ-1", link}))
		u.commit(wantFates(t, u.upload("filled.xlsx", savedBook(app, book)), "0 0 1 0"))
		app.Valve(link)
	}
	u.Get("/imports/template/de").WantStatus(http.StatusNotFound)
}
