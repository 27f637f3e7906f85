package webtest

import (
	_ "embed" // for the scripts
	"errors"
	"sync"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

var (
	// axeScript is axe-core 4.14.1, as published.
	//go:embed testdata/axe-core/axe.min.js
	axeScript string
	//go:embed keyboard.js
	keyboardScript string
)

// dropRepeatedRows keeps two of each list's rows that have the same elements and
// classes. The rest would take most of the time, and show nothing new.
const dropRepeatedRows = `for (const list of document.querySelectorAll(".list > tbody, .round-sheet > tbody, .candidates")) {
	const seen = {};
	for (const row of [...list.children]) {
		const build = [...new Set([row, ...row.querySelectorAll("*")].map(e => e.tagName + e.getAttribute("class")))].join();
		if ((seen[build] = (seen[build] ?? 0) + 1) > 2) row.remove();
	}
}; true`

// ColourScheme makes the browser prefer "light" or "dark".
func (b *Browser) ColourScheme(scheme string) {
	b.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(b.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.t.Fatal("webtest:", err)
	}
}

// WantUsable fails the test if the page scrolls sideways, has a serious or
// critical violation of axe-core's rules, or cannot be worked by keyboard. It
// unfolds whatever is folded, and leaves long lists shorter.
func (b *Browser) WantUsable() {
	b.t.Helper()
	Eval[bool](b, `document.querySelectorAll("details").forEach(e => e.open = true); true`)
	b.WantFits()
	Eval[bool](b, dropRepeatedRows)
	for _, fault := range append(b.violations(), b.keyboardFaults()...) {
		b.t.Errorf("%s: %s", Eval[string](b, `location.pathname + location.search`), fault)
	}
}

func (b *Browser) violations() []string {
	b.t.Helper()
	return Eval[[]string](b, axeScript+`;
		var lesser = axe._audit.rules.filter(r => r.impact == "minor" || r.impact == "moderate").map(r => [r.id, {enabled: false}]);
		axe.run({resultTypes: ["violations"], preload: false, rules: Object.fromEntries(lesser)}).then(result => result.violations
			.filter(v => v.impact == "serious" || v.impact == "critical")
			.map(v => v.id + ": " + v.nodes[0].html.slice(0, 140) + " and " + (v.nodes.length - 1) + " more\n" + v.nodes[0].failureSummary))`)
}

// keyboardFaults presses Tab from the top of the page to its end.
func (b *Browser) keyboardFaults() []string {
	b.t.Helper()
	// A date and time has the most stops of any control.
	const stopsPerControl, pressesAtOnce = 8, 30
	tab := input.DispatchKeyEventParams{Type: "rawKeyDown", Key: "Tab", WindowsVirtualKeyCode: keyCodes["Tab"]}
	for left := stopsPerControl * Eval[int](b, keyboardScript); left > 0 && !Eval[bool](b, `tabWalk.ended()`); left -= pressesAtOnce {
		// Sent together, the presses spare Chromium a frame for each.
		var presses sync.WaitGroup
		errs := make([]error, pressesAtOnce)
		for i := range errs {
			presses.Go(func() { _, errs[i] = chromedp.Call(b.Ctx, input.DispatchKeyEvent, tab) })
		}
		presses.Wait()
		if err := errors.Join(errs...); err != nil {
			b.t.Fatal("webtest:", err)
		}
	}
	return Eval[[]string](b, `tabWalk.finish()`)
}
