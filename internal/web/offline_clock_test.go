package web_test

import (
	"strings"
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestAWrongClockIsFlagged(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	if strings.Contains(phone.Text("main"), "clock is wrong") {
		t.Error("a right clock is flagged")
	}
	phone.Disconnect()
	phone.SetClockAhead(-48 * time.Hour)
	phone.Advance(20 * time.Minute)
	tapResult(phone, "dry")
	phone.WaitText("Waiting: 1", "This phone's clock is wrong", "No network")
	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("All sent", "This phone's clock is wrong")
	if note := wantInspected(t, app, "В-3", plant.Dry, 20*time.Minute).Note; !strings.Contains(strings.Join(strings.Fields(note), " "), "It showed 30 May 2026 12:20") {
		t.Errorf("the note is %q", note)
	}
}

// holdContact makes the next exchange of clocks that gets through stop until goOn()
// is called: before the server has read its own, or after.
const holdContact = `(serverFirst => {
	const send = fetch;
	window.fetch = async (path, options) => {
		if (path != "/walk/session") return send(path, options);
		const answer = await send(path, options); // it fails while there is no network
		window.fetch = send;
		await new Promise((done) => (window.goOn = done));
		return serverFirst ? answer : send(path, options);
	};
	return true;
})`

func TestAPhoneThatSleepsWhileAskingTheTimeAsksAgain(t *testing.T) {
	for name, serverFirst := range map[string]string{"before the server answers": "false", "after the server answers": "true"} {
		t.Run(name, func(t *testing.T) {
			app, phone, _ := roundOnPhone(t, i18n.English)
			phone.Disconnect()
			phone.SetClockAhead(-48 * time.Hour)
			phone.Advance(20 * time.Minute)
			tapResult(phone, "dry")
			phone.WaitText("Waiting: 1", "No network")
			phone.Advance(2 * time.Hour)
			webtest.Eval[bool](phone.Browser, holdContact+"("+serverFirst+")")
			phone.Reconnect()
			phone.Wait(`window.goOn`)
			phone.Advance(time.Hour)
			phone.Wait(`(goOn(), true)`)
			phone.WaitText("All sent")
			wantInspected(t, app, "В-3", plant.Dry, 20*time.Minute)
		})
	}
}

func TestAnEntryHasTheTimeOfItsTap(t *testing.T) {
	app, phone, _ := roundOnPhone(t, i18n.English)
	phone.Disconnect()
	// The phone goes into a pocket, and wakes an hour later to store the entry.
	webtest.Eval[bool](phone.Browser, `document.addEventListener("submit", () => {
		const woken = Date.now() + 3600_000;
		Date.now = () => woken;
	}); true`)
	tapResult(phone, "dry")
	phone.WaitText("Waiting: 1")
	phone.Advance(time.Hour)
	phone.Reconnect()
	phone.WaitText("All sent")
	wantInspected(t, app, "В-3", plant.Dry, 0)
}
