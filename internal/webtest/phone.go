package webtest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"salnik/internal/i18n"
)

// Phone is a Browser 360 px wide that keeps its data through a restart. It has a
// clock of its own, and reaches the application through a link that a test can
// cut, for its service worker too.
type Phone struct {
	*Browser
	// LoseReplies lets each POST reach the application, and drops the answer.
	LoseReplies atomic.Bool
	// LostReplies counts the answers with status 200 that were dropped.
	LostReplies atomic.Int32

	app   *App
	start func() *Browser
	cut   atomic.Bool
	ahead time.Duration
}

// Phone starts one whose clock agrees with the application's.
func (a *App) Phone(t testing.TB, lang i18n.Lang) *Phone {
	t.Helper()
	target, err := url.Parse(a.URL)
	a.Must(err)
	p, proxy := &Phone{app: a}, httputil.NewSingleHostReverseProxy(target)
	proxy.ErrorHandler = func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) }
	link := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { p.carry(proxy, w, r) }))
	t.Cleanup(link.Close)
	// Not t.TempDir, which fails a test if Chromium's last processes are still writing.
	profile, err := os.MkdirTemp("", "salnik-phone") //nolint:usetesting // see above
	a.Must(err)
	t.Cleanup(func() { _ = os.RemoveAll(profile) })
	p.start = func() *Browser { return startBrowser(t, link.URL, lang, chromedp.UserDataDir(profile)) }
	p.switchOn()
	return p
}

func (p *Phone) carry(proxy http.Handler, w http.ResponseWriter, r *http.Request) {
	switch {
	case p.cut.Load():
	case r.Method == http.MethodPost && p.LoseReplies.Load():
		lost := httptest.NewRecorder()
		if proxy.ServeHTTP(lost, r); lost.Code == http.StatusOK {
			p.LostReplies.Add(1)
		}
	default:
		proxy.ServeHTTP(w, r)
		return
	}
	panic(http.ErrAbortHandler)
}

func (p *Phone) switchOn() {
	p.Browser = p.start()
	p.Offline.Store(true)
	p.Viewport(360, 740)
	p.showTime()
}

// showTime stops the clock of this page, and of those to come, at the phone's time.
func (p *Phone) showTime() {
	p.t.Helper()
	script := fmt.Sprintf(`Date.now = () => %d; true`, p.app.Now().Add(p.ahead).UnixMilli())
	_, err := chromedp.Call(p.Ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	p.app.Must(err)
	Eval[bool](p.Browser, script)
}

// Advance moves the application's clock and the phone's.
func (p *Phone) Advance(by time.Duration) {
	p.t.Helper()
	p.app.Advance(by)
	p.showTime()
}

// SetClockAhead makes the phone's clock wrong by this much.
func (p *Phone) SetClockAhead(by time.Duration) {
	p.t.Helper()
	p.ahead = by
	p.showTime()
}

// Disconnect makes every request fail.
func (p *Phone) Disconnect() { p.cut.Store(true) }

// Reconnect mends the link, and tells the page as a browser does.
func (p *Phone) Reconnect() {
	p.t.Helper()
	p.cut.Store(false)
	p.LoseReplies.Store(false)
	Eval[bool](p.Browser, `dispatchEvent(new Event("online"))`)
}

// Restart quits the browser and starts it again on a blank page.
func (p *Phone) Restart() {
	p.t.Helper()
	p.app.Must(chromedp.Cancel(p.Ctx))
	p.switchOn()
}
