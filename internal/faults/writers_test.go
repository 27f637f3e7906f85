//go:build faults

package faults

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/PuerkitoBio/goquery"

	"salnik/internal/webtest"
)

const (
	writers = 6
	// Half of the writes contend for these few valves.
	busyValves = 4
)

// crew is inspectors who fill in the inspection form without a pause. Like a
// person, each sends the same form again until it is acknowledged.
type crew struct {
	*site
	valves []string
	// servers are the addresses in use; none while the application is being killed.
	servers  atomic.Pointer[[]string]
	stopping atomic.Bool
	working  sync.WaitGroup
	// acknowledged holds the note of each such write, which no other has.
	acknowledged sync.Map
	// count is of acknowledgements, refused of 503s, and cut of requests with no answer.
	count, refused, cut atomic.Int64
}

// hire signs the crew in at the first server, and sets them to work on all.
func (s *site) hire(password string, servers ...string) *crew {
	s.t.Helper()
	c := &crew{site: s, valves: s.column(`SELECT id FROM valves ORDER BY tag`)}
	c.use(servers...)
	s.t.Cleanup(c.working.Wait)
	for n := range writers {
		browser := webtest.NewClient(s.t, servers[0])
		browser.SignIn("chief", password).WantPath("/")
		client := &http.Client{Jar: browser.Jar, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
		c.working.Go(func() { c.work(s.t.Context(), client, n) })
	}
	return c
}

func (c *crew) use(servers ...string) { c.servers.Store(&servers) }

func (c *crew) work(ctx context.Context, client *http.Client, n int) {
	dice := rand.New(rand.NewPCG(uint64(n), 0))
	for i := 0; !c.stopping.Load(); i++ {
		among := []int{busyValves, len(c.valves)}[i%2]
		path := "/valves/" + c.valves[dice.IntN(among)] + "/new/inspection"
		page, ok := c.insist(ctx, client, path, nil)
		if !ok {
			return
		}
		document, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
		note := fmt.Sprintf("write %d-%d", n, i)
		form := url.Values{"note": {note}, "leak": {fmt.Sprint(1 + dice.IntN(9))}, "leak_unit": {"cm3_min"}}
		for _, input := range document.Find("main form input[type=hidden]").EachIter() {
			form.Set(input.AttrOr("name", ""), input.AttrOr("value", ""))
		}
		// Now and then somebody presses the button twice.
		for range 1 + dice.IntN(10)/9 {
			if _, ok := c.insist(ctx, client, path, form); !ok {
				return
			}
		}
		c.acknowledged.Store(note, true)
		c.count.Add(1)
	}
}

// insist gets a form, or posts one, until it succeeds. Any answer but success
// or a clear 503 fails the test.
func (c *crew) insist(ctx context.Context, client *http.Client, path string, form url.Values) (page string, ok bool) {
	for ; ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
		servers := *c.servers.Load()
		if len(servers) == 0 {
			continue
		}
		response, page, err := send(ctx, client, servers[rand.IntN(len(servers))]+path, form)
		switch {
		case err != nil:
			c.cut.Add(1)
		case form == nil && response.status == http.StatusOK,
			form != nil && response.status == http.StatusSeeOther && strings.HasPrefix(response.header.Get("Location"), "/records/"):
			return page, true
		case response.status == http.StatusServiceUnavailable && response.header.Get("Retry-After") != "" &&
			strings.Contains(page, "The database does not answer"):
			c.refused.Add(1)
		default:
			_, text, _ := strings.Cut(page, "<main")
			c.t.Errorf("%s %v: status %d %s\n%.1500s", path, form, response.status, response.header.Get("Location"), text)
			return "", false
		}
	}
	return "", false
}

type answer struct {
	status int
	header http.Header
}

func send(ctx context.Context, client *http.Client, address string, form url.Values) (answer, string, error) {
	method := http.MethodGet
	if form != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, address, strings.NewReader(form.Encode()))
	if err != nil {
		return answer{}, "", err
	}
	request.Header = http.Header{"Accept-Language": {"en"}, "Content-Type": {"application/x-www-form-urlencoded"}}
	response, err := client.Do(request)
	if err != nil {
		return answer{}, "", err
	}
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	return answer{response.StatusCode, response.Header}, string(page), err
}

// awaitWrites returns after so many more are acknowledged, with others in flight.
func (c *crew) awaitWrites(more int) {
	c.t.Helper()
	target := c.count.Load() + int64(more)
	await(c.t, "writes are acknowledged", func() bool { return c.count.Load() >= target })
}

// finish lets each writer finish the form in hand, and returns the acknowledged notes.
func (c *crew) finish(o *outcome) (notes []string) {
	c.t.Helper()
	c.stopping.Store(true)
	var done atomic.Bool
	go func() {
		c.working.Wait()
		done.Store(true)
	}()
	await(c.t, "the writers finish", done.Load)
	for note := range c.acknowledged.Range {
		notes = append(notes, note.(string))
	}
	o.refused = int(c.refused.Load())
	return notes
}

// wantAlwaysAnswered is for faults that the application itself must outlive.
func (c *crew) wantAlwaysAnswered() {
	c.t.Helper()
	if cut := c.cut.Load(); cut > 0 {
		c.t.Errorf("%d requests got no answer", cut)
	}
}
