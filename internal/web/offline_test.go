package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"salnik/internal/i18n"
	"salnik/internal/photo/phototest"
	"salnik/internal/plant"
	"salnik/internal/webtest"
	"salnik/views"
)

func TestALostReplyStoresNothingTwice(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	lose := func(what string) {
		t.Helper()
		phone.WaitText("No network", "Waiting: 1")
		if phone.LostReplies.Swap(0) == 0 {
			t.Fatalf("the %s did not reach the server", what)
		}
	}
	phone.LoseReplies.Store(true)
	tapResult(phone, "damp")
	lose("entry")
	wantInspected(t, app, "В-3", plant.Damp, 0)
	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("All sent")
	wantInspected(t, app, "В-3", plant.Damp, 0)

	phone.Click("#position")
	phone.ClickText("В-3")
	atStop(phone, "В-3")
	phone.LoseReplies.Store(true)
	phone.Attach("#camera", phototest.JPEG(t, 640, 320, 1))
	phone.ClickText("Add to the entry already made")
	lose("photo")
	phone.Reconnect()
	phone.WaitText("All sent")
	if n := photosOfThird(t, app); n != 1 {
		t.Errorf("%d photos, want 1", n)
	}
}

func TestARoundOutlivesARestartAndAnExpiredSignIn(t *testing.T) {
	app, phone, path := roundOnPhone(t, i18n.English)
	phone.Disconnect()
	phone.Attach("#camera", phototest.JPEG(t, 640, 320, 1))
	tapResult(phone, "dry")
	phone.WaitText("Waiting: 2", "2 of 3")

	phone.Restart()
	phone.Go("/rounds") // where the installed app starts
	phone.WaitText("Waiting: 2", "The inspector")
	phone.ClickText("Котёл")
	phone.WaitText("1 of 3", "Dry not sent yet")
	phone.Go(path + "/stops/2")
	atStop(phone, "В-1")
	phone.Go(plant.LabelPath + app.Valve("П-1").Valve.ID.String())
	phone.WaitText("That page is not on this phone")
	phone.Go(plant.LabelPath + app.Valve("В-2").Valve.ID.String())
	atStop(phone, "В-2")

	_, err := chromedp.Call(phone.Ctx, network.ClearBrowserCookies, struct{}{})
	app.Must(err)
	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("Sign in to send your entries")
	phone.ClickText("Skip this valve")
	tapResult(phone, "unsafe")
	phone.WaitText("Waiting: 3")
	phone.Screenshot("signed-out")
	phone.Advance(time.Hour)
	phone.ClickText("Sign in to send")
	phone.Fill("login", "inspector")
	phone.Fill("password", webtest.Password)
	phone.Click("main form button")
	phone.WaitText("All sent")
	wantInspected(t, app, "В-3", plant.Dry, 0)
	app.As(t, plant.Manager).Get(path).Want("Skipped: Unsafe The inspector, 1 Jun 2026 13:00", "Inspected: 1")
	if n := photosOfThird(t, app); n != 1 {
		t.Errorf("%d photos, want 1", n)
	}
}

func TestEntriesKeepTheirAuthorOnASharedPhone(t *testing.T) {
	app, phone, path := roundOnPhone(t, i18n.English)
	phone.Disconnect()
	tapResult(phone, "damp")
	phone.WaitText("Waiting: 1", "No network")
	_, err := chromedp.Call(phone.Ctx, network.ClearBrowserCookies, struct{}{})
	app.Must(err)
	phone.Reconnect()

	phone.SignIn(plant.Planner)
	phone.Go(path)
	phone.WaitText("works with no network", "not yet sent from this device: 1")
	phone.Screenshot("round-page")
	phone.ClickText("В-1")
	atStop(phone, "В-1")
	tapResult(phone, "dry")
	phone.Wait(`!!document.querySelector("#previous:not(.provisional):not([hidden])")`)
	phone.ClickText("Waiting: 1")
	phone.WaitText("The inspector: 1. They are sent when their author signs in")
	if said := phone.Text("main"); strings.Contains(said, "Damp") || strings.Contains(said, "Discard") {
		t.Errorf("another's entry is within reach: %s", said)
	}
	if theirs, own := app.Valve("В-3").History, app.Valve("В-1").History; len(theirs) != 0 || own[0].Entered.UserName != "The planner" {
		t.Fatalf("stored %+v and %+v", theirs, own)
	}

	// After signing out, nobody's rounds are open to whoever picks the phone up.
	phone.Go("/rounds")
	phone.ClickText("Sign out")
	phone.WaitText("not yet sent from this device: 1")
	phone.Go("/walk")
	phone.WaitText("None yet.", "Waiting: 1")

	phone.Advance(time.Hour)
	phone.SignIn(plant.Inspector)
	phone.Go("/walk")
	phone.WaitText("All sent")
	wantInspected(t, app, "В-3", plant.Damp, 0)
}

func TestARefusedEntryStaysWithItsReason(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	phone.Disconnect()
	phone.Attach("#camera", phototest.JPEG(t, 640, 320, 1))
	phone.Fill("leak", "2000000")
	tapResult(phone, "dripping")
	atStop(phone, "В-1")
	tapResult(phone, "dry")
	atStop(phone, "В-2")
	phone.Fill("leak", "3000000")
	tapResult(phone, "dripping")
	phone.WaitText("Waiting: 4")
	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("Refused by the server: 2", "Waiting: 3", "1 of 3")
	wantInspected(t, app, "В-1", plant.Dry, 0)

	phone.Reload()
	phone.ClickText("Refused by the server")
	phone.WaitText("Waiting to be sent", "В-3: Dripping, 2000000 drops/min", "outside the possible range")
	phone.WantFits()
	phone.Screenshot("refused")
	phone.ClickText("Enter again")
	atStop(phone, "В-3")
	phone.Fill("leak", "20")
	tapResult(phone, "dripping")
	phone.ClickText("Waiting: 1")
	phone.ClickText("Discard")
	phone.ClickText("Discard for good")
	phone.WaitText("All sent")
	wantInspected(t, app, "В-3", plant.Dripping, 0)
	if photos, discarded := photosOfThird(t, app), len(app.Valve("В-2").History); photos != 1 || discarded != 0 {
		t.Errorf("%d photos and %d discarded records, want 1 and 0", photos, discarded)
	}
}

func TestAMistakeIsCorrectedBeforeAndAfterItIsSent(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	correct := func(result string) {
		atStop(phone, "В-1")
		phone.Advance(time.Minute)
		phone.ClickText("Correct")
		atStop(phone, "В-3")
		tapResult(phone, result)
		atStop(phone, "В-1")
		phone.Reconnect()
		phone.WaitText("All sent")
	}
	phone.Disconnect()
	tapResult(phone, "jet")
	correct("damp")
	wantInspected(t, app, "В-3", plant.Damp, 0)

	phone.Disconnect()
	correct("dry")
	valve := app.Valve("В-3")
	if last := valve.Assessment.LastInspection; len(valve.History) != 2 || len(valve.Recent) != 1 || last.State != plant.Dry || !last.At.Equal(webtest.Start) {
		t.Errorf("%d records, of which %d stand; the last is %+v", len(valve.History), len(valve.Recent), last)
	}
}

// These are items of format 1, as they lie on phones. Never edit them: a
// later format gets samples of its own. The entry was made at 09:20 UTC.
const (
	queuedEntryV1 = `{"v":1,"kind":"entry","id":"019e827b-9a00-7abc-8def-0123456789ab","author":"$AUTHOR","authorName":"The inspector",
		"lang":"ru","round":"$ROUND","stop":1,"valve":"$VALVE","tag":"В-3","at":1780305600000,
		"before":{"phone":1780304400000,"server":1780304400000},"after":{"phone":1780308000000,"server":1780308000000},
		"result":"dripping","leak":"2,5","unit":"cm3_min","noTravel":true,"note":"у маховика","seq":1}`
	queuedPhotoV1 = `{"v":1,"kind":"photo","id":"019e827b-9a00-7abc-8def-0123456789ac","author":"$AUTHOR","authorName":"The inspector",
		"lang":"ru","round":"$ROUND","stop":1,"valve":"$VALVE","tag":"В-3","at":1780305590000,
		"entry":"019e827b-9a00-7abc-8def-0123456789ab","seq":2}`
)

func queueSample(app *webtest.App, roundPath, sample string) string {
	return strings.NewReplacer("$AUTHOR", app.User(plant.Inspector).ID.String(), "$ROUND", strings.TrimPrefix(roundPath, "/rounds/"),
		"$VALVE", app.Valve("В-3").Valve.ID.String()).Replace(sample)
}

func TestAQueueOfFormat1IsStillSent(t *testing.T) {
	app, started := roundStarted(t)
	app.Advance(2 * time.Hour)
	phone := app.Phone(t, i18n.English)
	phone.Go("/login") // on a new phone it opens no database, so this script makes it
	phone.Wait(`new Promise(async (done) => {
		const canvas = new OffscreenCanvas(64, 48);
		canvas.getContext("2d");
		const bytes = await (await canvas.convertToBlob({ type: "image/jpeg" })).arrayBuffer(), opening = indexedDB.open("salnik", 1);
		opening.onupgradeneeded = ({ target: { result: db } }) => {
			const queue = db.createObjectStore("queue", { keyPath: "seq", autoIncrement: true });
			for (const item of [` + queueSample(app, started.URL.Path, queuedEntryV1+","+queuedPhotoV1) + `]) queue.add(item);
			db.createObjectStore("files").add(bytes, "019e827b-9a00-7abc-8def-0123456789ac");
			db.createObjectStore("rounds", { keyPath: ["user", "id"] });
		};
		opening.onsuccess = () => done((opening.result.close(), true));
	})`)
	phone.SignIn(plant.Inspector)
	phone.Go("/walk")
	phone.WaitText("All sent")
	r := wantInspected(t, app, "В-3", plant.Dripping, 20*time.Minute)
	if seen, _ := r.Fact.(*plant.Inspection); *seen.LeakCM3Min != 2.5 || !seen.NoTravel || r.Note != "у маховика" || photosOfThird(t, app) != 1 {
		t.Errorf("stored %+v with the note %q, or lost its photo", seen, r.Note)
	}
}

func TestTheServerTakesAQueuedEntryOnlyFromItsAuthor(t *testing.T) {
	t.Parallel()
	app, started := roundStarted(t)
	app.Advance(2 * time.Hour)
	sample := queueSample(app, started.URL.Path, queuedEntryV1)
	inspector := app.As(t, plant.Inspector)
	send := func(c *webtest.Client, status int, says string, changes ...string) {
		t.Helper()
		token := c.Get("/account").Form().Values[views.CSRFField]
		answer := c.Post("/walk/entries", url.Values{views.CSRFField: token, "item": {strings.NewReplacer(changes...).Replace(sample)}})
		if answer.Status != status || !strings.Contains(answer.Body, says) {
			t.Errorf("with %q: %d %.300s; want %d %q", changes, answer.Status, answer.Body, status, says)
		}
	}
	send(app.As(t, plant.Planner), http.StatusConflict, "Someone else")
	send(app.As(t, plant.Manager), refused, "Your role", app.User(plant.Inspector).ID.String(), app.User(plant.Manager).ID.String())
	send(inspector, refused, "format 2", `"v":1`, `"v":2`)
	send(inspector, refused, "not a stop", `"stop":1`, `"stop":2`)
	send(inspector, refused, "not a number", `"2,5"`, `"two"`)
	send(inspector, refused, "not one of", `"dripping"`, `"wet"`)
	send(inspector, refused, "not understood", `"after"`, `"later"`)
	send(inspector, http.StatusBadRequest, "not understood", `{`, `[`)
	app.Visitor(t).Post("/walk/entries", url.Values{"item": {sample}}).WantStatus(http.StatusUnauthorized)
	app.Visitor(t).Get("/walk" + started.URL.Path).WantPath("/login")
	app.As(t, plant.Manager).Get("/walk" + started.URL.Path).WantStatus(http.StatusForbidden)
	inspector.Get("/walk").WantNot("The inspector", "Котёл")
	if n := len(app.Valve("В-3").History); n != 0 {
		t.Fatalf("%d records were stored", n)
	}
	send(inspector, http.StatusOK, "019e827b-9a00-7abc-8def-0123456789ab")
	send(inspector, http.StatusOK, "019e827b-9a00-7abc-8def-0123456789ab")
	send(inspector, refused, "other values", `"2,5"`, `"7"`)
	wantInspected(t, app, "В-3", plant.Dripping, 20*time.Minute)
}
