package web_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestJourneyThroughAnImport(t *testing.T) {
	app := webtest.New(t)
	b := app.Browser(t, i18n.Russian)
	b.SignIn(plant.Admin)
	look := func(name string, texts ...string) {
		t.Helper()
		b.WaitText(texts...)
		b.Viewport(360, 740)
		b.WantFits()
		b.Screenshot(name + "-phone")
		b.Viewport(1280, 800)
		b.Screenshot(name)
	}
	send := func(paths ...string) {
		t.Helper()
		b.Go("/imports")
		webtest.Run(b, chromedp.SetUploadFiles("#f-files", paths))
		b.ClickText("Отправить и проверить")
	}
	folder, err := filepath.Abs("../../testdata/plant-as-saved")
	app.Must(err)
	saved, err := filepath.Glob(filepath.Join(folder, "*.csv"))
	app.Must(err)

	send(saved...)
	b.WaitText("Файлы готовы к загрузке.", "Новая станция: Учебная ТЭЦ")
	b.ClickText("measurements.csv")
	look("1-preview")
	b.Click("[value=commit]")
	look("2-done", "Все строки загружены.")
	sample := webtest.Sample(t)
	for _, tag := range []string{"ВП-1", "ВП-3", "ВП-4", "ВП-8"} {
		if got, want := app.Valve(tag).Assessment.Verdict, sample.Valve(tag).Assessment.Verdict; got != want {
			t.Errorf("%s: %s, but %s from the plain files", tag, got, want)
		}
	}

	register, log := filepath.Join(t.TempDir(), "Реестр.csv"), filepath.Join(t.TempDir(), "Обход.csv")
	app.Must(os.WriteFile(register, []byte("Поз.;Марка;Давление;Инв. №\nВП-1;880-100-Э;137;1\nН-1;882-250;137;2\n"), 0o600))
	app.Must(os.WriteFile(log, []byte("Поз.;Дата осмотра;Состояние\nВП-2;28.05.2026;парние\nВП3;28.05.2026;сухо\n"), 0o600))
	send(register, log)
	look("3-questions", "В каких единицах этот столбец?")
	b.Choose("answer-0", "bar")
	b.ClickText("Применить и проверить")
	b.WaitText("Реестр.csv, строка 3 · Н-1", "Изменённые: 1")
	b.ClickText("Изменённые 1")
	look("4-changed", "18,1 МПа → 13,7 МПа")
	b.Choose("partial", "yes")
	b.Click("[value=commit]")
	look("5-partly", "Не загружены 3 строки")
	b.ClickText("Подробности и отмена")
	look("6-import", "Отмена загрузки")
	b.Fill("reason", "Не тот файл")
	b.ClickText("Отменить всю загрузку")
	look("7-reverted", "Загрузка отменена.")
	if got := *app.Valve("ВП-1").Valve.PressureMPa; got != 18.1 {
		t.Errorf("after the revert the pressure is %v", got)
	}
	b.Go("/imports")
	look("8-list", "Отменена")
}
