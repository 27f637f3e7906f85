package webtest

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"salnik/internal/i18n"
)

// patience bounds each step. Only a failing test waits this long.
const patience = 45 * time.Second

// Browser is a tab of a real Chromium. An error in its console fails the test,
// and a step that cannot be taken ends it.
type Browser struct {
	// Ctx is for chromedp calls that have no verb here.
	Ctx context.Context
	// Offline stops requests that get no answer from failing the test. It does
	// not itself cut the network.
	Offline atomic.Bool
	// ExpectNotFound stops an answer with status 404 from failing the test.
	ExpectNotFound atomic.Bool

	t       testing.TB
	base    string
	loading atomic.Bool
}

// Browser starts a Chromium that prefers this language, at 1280 × 900.
func (a *App) Browser(t testing.TB, lang i18n.Lang) *Browser {
	t.Helper()
	return startBrowser(t, a.URL, lang)
}

func startBrowser(t testing.TB, base string, lang i18n.Lang, more ...chromedp.ExecAllocatorOption) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)), chromedp.WindowSize(1280, 900), chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // the sandbox refuses to run as root
		chromedp.Flag("accept-lang", string(lang)),
		// It is to contact nothing but the test's server, whose address needs no lookup.
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-domain-reliability", true),
		chromedp.Flag("no-pings", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)
	allocator, release := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	t.Cleanup(release)
	b := &Browser{t: t, base: base}
	var closeTab context.CancelFunc
	b.Ctx, closeTab = chromedp.NewContext(allocator, chromedp.WithListener(b.followLoading))
	t.Cleanup(closeTab)
	if err := chromedp.Do(b.Ctx); err != nil {
		t.Fatal("webtest: starting Chromium:", err)
	}
	b.watchConsole()
	return b
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("webtest: there is no Chromium on PATH; make test installs one")
	return ""
}

func (b *Browser) followLoading(event any) {
	switch e := event.(type) {
	case *page.EventFrameRequestedNavigation:
		b.loading.Store(e.Disposition == page.ClientNavigationDispositionCurrentTab)
	case *page.EventFrameStartedLoading:
		b.loading.Store(true)
	case *page.EventFrameStoppedLoading, *page.EventNavigatedWithinDocument:
		b.loading.Store(false)
	}
}

func (b *Browser) watchConsole() {
	ctx, cancel := context.WithCancel(b.Ctx)
	messages, done := chromedp.Console(ctx), make(chan struct{})
	b.t.Cleanup(func() {
		cancel()
		<-done
	})
	go func() {
		defer close(done)
		for m, err := range messages {
			if err != nil {
				return
			}
			if (m.Type == chromedp.ConsoleError || m.IsException()) && !b.expected(m) {
				b.t.Errorf("the browser's console, at %s: %s", m.URL, m)
			}
		}
	}()
}

// expected lets through a refused form, whose status Chromium logs as an error.
func (b *Browser) expected(m chromedp.ConsoleMessage) bool {
	return m.Source == "network" && (strings.Contains(m.Text, "status of 422") ||
		b.ExpectNotFound.Load() && strings.Contains(m.Text, "status of 404") ||
		b.Offline.Load() && strings.Contains(m.Text, "net::ERR_"))
}

func run[T any](b *Browser, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.Ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// Run runs any chromedp action, and ends the test if it fails.
func Run[T any](b *Browser, action chromedp.Action[T]) T {
	b.t.Helper()
	result, err := run(b, action)
	if err != nil {
		b.t.Fatal("webtest:", err)
	}
	return result
}

// Eval returns the value of a JavaScript expression, or of its promise.
func Eval[T any](b *Browser, expression string) T {
	b.t.Helper()
	return Run(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// await evaluates an expression until it is true, through any change of page.
func (b *Browser) await(what, expression string) {
	b.t.Helper()
	var err error
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if b.loading.Load() {
			continue
		}
		var done bool
		if done, err = run(b, chromedp.Evaluate[bool](expression, chromedp.EvalAwaitPromise)); done {
			return
		}
	}
	shown, _ := run(b, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText`))
	b.t.Fatalf("webtest: waited in vain for %s (last error: %v) at %.3000s", what, err, shown)
}
