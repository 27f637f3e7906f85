package webtest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"salnik/internal/plant"
)

// quote writes a text as a JavaScript literal.
func quote(text string) string {
	literal, _ := json.Marshal(text) // a string always can be
	return string(literal)
}

// visible is an expression for the elements that a selector picks and a user can see.
func visible(selector string) string {
	return `[...document.querySelectorAll(` + quote(selector) + `)].filter(e => e.checkVisibility())`
}

func named(name string) string { return `main [name=` + quote(name) + `]` }

// settle waits for what the last step set off: a new page, or htmx's request.
func (b *Browser) settle() {
	b.t.Helper()
	// A form is sent in a task of its own, after the click. The page may go meanwhile.
	_, _ = run(b, chromedp.Evaluate[bool](`new Promise(done => setTimeout(done, 0, true))`, chromedp.EvalAwaitPromise))
	b.await("the page to load", `document.readyState == "complete" && !document.querySelector(".htmx-request, .htmx-settling")`)
	if html, err := run(b, chromedp.Evaluate[string](`document.documentElement.outerHTML`)); err == nil {
		checkWording(b.t, "the browser's page", html)
	}
}

// Go opens a path.
func (b *Browser) Go(path string) {
	b.t.Helper()
	Run(b, chromedp.Navigate(b.base+path))
	b.settle()
}

// SignIn signs in as the user with this role.
func (b *Browser) SignIn(role plant.Role) {
	b.t.Helper()
	b.SignInAs(string(role))
}

// SignInAs signs in with a login, and the Password.
func (b *Browser) SignInAs(login string) {
	b.t.Helper()
	b.Go("/login")
	b.Fill("login", login)
	b.Fill("password", Password)
	b.Click("main form button")
	b.Wait(`location.pathname != "/login"`)
}

// Fill types over what the visible input with this name holds.
func (b *Browser) Fill(name, text string) {
	b.t.Helper()
	b.await("the input "+name, `(e => !!e && (e.focus(), e.select(), true))(`+visible(named(name))+`[0])`)
	// How a date is typed depends on the machine's locale.
	if text == "" || Eval[bool](b, `/date|time/.test(document.activeElement.type)`) {
		b.setValue(`document.activeElement`, text)
		return
	}
	if _, err := chromedp.Call(b.Ctx, input.InsertText, input.InsertTextParams{Text: text}); err != nil {
		b.t.Fatal("webtest:", err)
	}
}

func (b *Browser) setValue(element, value string) {
	b.t.Helper()
	b.await("a control that takes "+quote(value), fmt.Sprintf(`((e, value) => {
		e.value = value;
		if (e.value != value) return false;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));
		return true;
	})(%s, %s)`, element, quote(value)))
	b.settle()
}

// Choose picks a value of the list, radio buttons or checkboxes with this name.
func (b *Browser) Choose(name, value string) {
	b.t.Helper()
	control := `document.querySelector(` + quote(named(name)) + `)`
	b.await("the control "+name, `!!`+control)
	if Eval[bool](b, control+`.tagName == "SELECT"`) {
		b.setValue(visible(named(name))+`[0]`, value)
		return
	}
	b.click(name+"="+value, `(e => e?.labels[0] ?? e)(document.querySelector(`+quote(named(name)+`[value=`+quote(value)+`]`)+`))`)
}

// Click clicks the first visible element that a CSS selector picks.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	b.click(selector, visible(selector)+`[0]`)
}

// ClickText clicks the link, button, label or summary with exactly this text,
// or else the first that holds it.
func (b *Browser) ClickText(text string) {
	b.t.Helper()
	b.click(quote(text), fmt.Sprintf(`((all, text) => {
		const said = e => e.textContent.replace(/\s+/g, " ").trim();
		return all.find(e => said(e) == text) ?? all.find(e => said(e).includes(text));
	})(%s, %s)`, visible("a, button, label, summary"), quote(plain(text))))
}

// click uses the mouse, so it cannot reach what is hidden or covered.
func (b *Browser) click(what, element string) {
	b.t.Helper()
	b.await(what+" to be within reach", `(e => {
		if (!e) return false;
		e.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		window.clickAt = [box.x + box.width / 2, box.y + box.height / 2];
		return e.contains(document.elementFromPoint(...window.clickAt));
	})(`+element+`)`)
	at := Eval[[]float64](b, `window.clickAt`)
	Run(b, chromedp.MouseClickXY(at[0], at[1]))
	b.settle()
}

// Text is what the visible elements that a selector picks say, with ordinary
// spaces. It waits for there to be one.
func (b *Browser) Text(selector string) string {
	b.t.Helper()
	b.await(selector, visible(selector)+`.length > 0`)
	return plain(Eval[string](b, visible(selector)+`.map(e => e.innerText).join(" ")`))
}

// Value is what the control with this name holds.
func (b *Browser) Value(name string) string {
	b.t.Helper()
	return Eval[string](b, `document.querySelector(`+quote(named(name))+`).value`)
}

// WaitText waits until the page shows each of these texts.
func (b *Browser) WaitText(texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		b.await(quote(text), `document.body.innerText.replace(/\s+/g, " ").includes(`+quote(plain(text))+`)`)
	}
}

// Wait waits until a JavaScript expression, or its promise, is true.
func (b *Browser) Wait(expression string) {
	b.t.Helper()
	b.await(expression, `Promise.resolve(`+expression+`).then(Boolean)`)
}

// Viewport sets the size of the screen, in CSS pixels.
func (b *Browser) Viewport(width, height int64) {
	b.t.Helper()
	Run(b, chromedp.EmulateViewport(width, height))
}

// SlowLink makes each request take a second or more.
func (b *Browser) SlowLink() {
	b.t.Helper()
	slow := []*network.Conditions{{Latency: 1000, DownloadThroughput: -1, UploadThroughput: -1}}
	if _, err := chromedp.Call(b.Ctx, network.EmulateNetworkConditionsByRule, network.EmulateNetworkConditionsByRuleParams{MatchedNetworkConditions: slow}); err != nil {
		b.t.Fatal("webtest:", err)
	}
}

// WantFits fails the test if the page scrolls sideways.
func (b *Browser) WantFits() {
	b.t.Helper()
	if over := Eval[int](b, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); over > 0 {
		b.t.Errorf("%s is %d px wider than the screen", Eval[string](b, `location.pathname`), over)
	}
}

// Screenshot saves the whole page as NAME.png among the test's artifacts, which
// go test -artifacts keeps.
func (b *Browser) Screenshot(name string) {
	b.t.Helper()
	image := Run(b, chromedp.FullScreenshot(100))
	if err := os.WriteFile(filepath.Join(b.t.ArtifactDir(), name+".png"), image, 0o600); err != nil {
		b.t.Fatal("webtest:", err)
	}
}
