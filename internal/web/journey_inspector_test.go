package web_test

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"salnik/internal/i18n"
	"salnik/internal/photo/phototest"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// roundOnPhone has the inspector open the round of roundStarted, В-3, В-1, В-2,
// and go to its first stop. Each valve may leak 3 cm³/min, or 60 drops.
func roundOnPhone(t *testing.T, lang i18n.Lang) (app *webtest.App, phone *webtest.Phone, path string) {
	t.Helper()
	app, started := roundStarted(t)
	phone, say := app.Phone(t, lang), i18n.For(lang)
	phone.SignIn(plant.Inspector)
	phone.Go(started.URL.Path)
	phone.WaitText(say.T("offline.kept"))
	phone.ClickText(say.T("stop.next"))
	atStop(phone, "В-3")
	return app, phone, started.URL.Path
}

func atStop(phone *webtest.Phone, tag string) {
	phone.Wait(`(e => e?.checkVisibility() && e.textContent == "` + tag + `")(document.getElementById("tag"))`)
}

func tapResult(phone *webtest.Phone, result string) { phone.Click(`button[value="` + result + `"]`) }

// wantInspected fails unless the valve's only record, void or not, is the
// inspector's, made this long after the start.
func wantInspected(t *testing.T, app *webtest.App, tag string, state plant.LeakState, after time.Duration) plant.Record {
	t.Helper()
	history := app.Valve(tag).History
	if len(history) != 1 {
		t.Fatalf("%s has %d records, want 1", tag, len(history))
	}
	r := history[0]
	if seen, ok := r.Fact.(*plant.Inspection); !ok || seen.State != state || !r.At.Equal(webtest.Start.Add(after)) || r.Entered.UserName != "The inspector" {
		t.Errorf("%s has %+v at %v by %s, want %s after %v", tag, r.Fact, r.At, r.Entered.UserName, state, after)
	}
	return r
}

func photosOfThird(t *testing.T, app *webtest.App) int {
	t.Helper()
	return app.As(t, plant.Manager).Get(app.ValvePath("В-3")).Doc.Find("#history .thumbnails a").Length()
}

func TestJourneyInspector(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.Russian)
	phone.Disconnect()
	phone.WaitText("Ось 3", "3 см³/мин", "60 кап/мин", "1 из 3")
	phone.Advance(10 * time.Minute)
	tapResult(phone, "dry")

	atStop(phone, "В-1")
	phone.Advance(10 * time.Minute)
	phone.Attach("#camera", phototest.JPEG(t, 2000, 1000, 6))
	phone.WaitText("Убрать фото", "В очереди: 2")
	phone.Fill("leak", "61,5")
	phone.WantFits()
	phone.Screenshot("stop")
	tapResult(phone, "dripping")

	atStop(phone, "В-2")
	phone.WaitText("Предварительно: выше нормы 60 кап/мин")
	phone.Screenshot("provisional")
	phone.Advance(10 * time.Minute)
	tapResult(phone, "steaming")
	phone.WaitText("Не приближайтесь к сальнику", "3 из 3", "В очереди: 4")

	phone.Reload()
	phone.WaitText("3 из 3", "В очереди: 4", "Нет сети", "Капельная течь, 61,5 кап/мин")
	phone.WantFits()
	phone.Screenshot("round")
	if n := len(app.Valve("В-3").History); n != 0 {
		t.Fatalf("%d records came through with no network", n)
	}

	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("Всё отправлено", "В-1: Капельная течь, 3,075 см³/мин (61,5 кап/мин) Подтянуть")
	phone.Screenshot("sent")
	wantInspected(t, app, "В-3", plant.Dry, 10*time.Minute)
	wantInspected(t, app, "В-2", plant.Steaming, 30*time.Minute)
	leak := wantInspected(t, app, "В-1", plant.Dripping, 20*time.Minute)
	if !leak.Entered.At.Equal(webtest.Start.Add(90*time.Minute)) || leak.Note != "" {
		t.Errorf("entered at %v, with the note %q", leak.Entered.At, leak.Note)
	}
	manager := app.As(t, plant.Manager)
	photos := manager.Get(app.ValvePath("В-1")).Doc.Find("#history .thumbnails a")
	if photos.Length() != 1 {
		t.Fatalf("%d photos, want 1", photos.Length())
	}
	phototest.Want(t, []byte(manager.Get(photos.AttrOr("href", "")).Body), 800, 1600, "CADB")

	phone.ClickText("Завершить обход")
	phone.WaitText("Обход завершён.", "Осмотрено: 3")
	unmet, err := chromedp.Call(phone.Ctx, page.GetInstallabilityErrors, struct{}{})
	if app.Must(err); len(unmet.InstallabilityErrors) > 0 {
		t.Errorf("the app cannot be installed: %+v", unmet.InstallabilityErrors[0])
	}
}

func TestALeakIsMeasuredOnThePhone(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	phone.Disconnect()
	phone.ClickText("Count drops")
	// Five drops, 1.5 s apart, are four intervals in 6 s: 40 a minute.
	webtest.Eval[bool](phone.Browser, `{
		const start = performance.now();
		for (let i = 0; i < 5; i++) {
			const tap = Object.defineProperty(new MouseEvent("click"), "timeStamp", { value: start + 1500 * i });
			document.querySelector("[data-drop]").dispatchEvent(tap);
		}
		true;
	}`)
	if got := phone.Value("leak") + " " + phone.Value("leak_unit"); got != "40 drops_min" {
		t.Errorf("the counter gave %s", got)
	}
	phone.WantFits()
	phone.Screenshot("measure")
	tapResult(phone, "dry")
	phone.WaitText("A dry gland cannot have a leak rate")
	tapResult(phone, "dripping")
	phone.WaitText("Provisional: within the limit of 60 drops/min", "2 of 3")

	// 4.5 cm³ in 90 s is the limit itself.
	phone.ClickText("Count drops")
	phone.WaitText("Drops: 0")
	phone.Fill("collected_cm3", "4,5")
	phone.Fill("collected_s", "90.0")
	tapResult(phone, "dripping")
	phone.WaitText("Provisional: within the limit of 3 cm³/min", "3 of 3")

	phone.Fill("leak", "1,2,3")
	tapResult(phone, "dripping")
	phone.WaitText("“1,2,3” is not a number")
	phone.Fill("leak", "1")
	tapResult(phone, "jet")
	phone.WaitText("Keep clear")
	if said := phone.Text("#previous"); strings.Contains(said, "within") {
		t.Errorf("a jet is said to be within its limit: %s", said)
	}
	phone.Reconnect()
	phone.WaitText("All sent", "2 cm³/min", "Dripping, 3 cm³/min")

	// A label leads to the valve's own form, which has the same tools.
	phone.Go(app.ValvePath("В-1") + "/new/inspection")
	if strings.Contains(phone.Text("form.form"), "Keep clear") {
		t.Error("the safety instruction is shown with no cause")
	}
	phone.Choose("state", "steaming")
	phone.WaitText("Keep clear", "Count drops")
	phone.ClickText("Count drops")
	phone.ClickText("Start the stopwatch")
	phone.ClickText("Stop the stopwatch")
	if phone.Value("collected_s") == "" || phone.Value("leak") != "" {
		t.Errorf("the stopwatch gave %q s and a rate of %q", phone.Value("collected_s"), phone.Value("leak"))
	}
	phone.WantFits()
	phone.Screenshot("form")
}

func TestARoundSheetIsTypedInByKeyboardAlone(t *testing.T) {
	app, started := roundStarted(t)
	b := app.Browser(t, i18n.English)
	b.SignIn(plant.Inspector)
	b.Go(started.URL.Path + "/grid")
	b.Press("Enter", "1", "3", "1", "2", ",", "5", "Enter", "9", "Ctrl+Enter")
	b.WaitText("Rows to mend: 1")
	b.Wait(`document.activeElement.name == "key-3"`)
	b.Press("ArrowUp", "ArrowDown", "6", "Enter")
	b.WaitText("The sheet is saved.", "Inspected: 2", "Skipped: No access", "0.625 cm³/min")
	wantInspected(t, app, "В-3", plant.Dry, 0)
	wantInspected(t, app, "В-1", plant.Dripping, 0)
}
