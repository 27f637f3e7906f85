package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"
)

const (
	clients   = 8
	pageTime  = time.Second
	writeTime = 3 * time.Second
)

// visitor is an administrator's browser, signed in to a running server.
type visitor struct {
	http.Client
	base, csrf string
	serverPID  int
}

// serving runs f while a server runs.
func (s *site) serving(ctx context.Context, f func(*visitor) error) (err error) {
	login := uuid.NewString()
	password, err := s.command(ctx, s.name, "user", "add", login, "--role", "admin").Output()
	if err != nil {
		return err
	}
	server := s.command(ctx, s.name, "serve", "--listen", "127.0.0.1:0")
	said, err := server.StdoutPipe()
	if err != nil {
		return err
	}
	if err := server.Start(); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Process.Signal(os.Interrupt), server.Wait()) }()
	v := &visitor{serverPID: server.Process.Pid}
	for lines := bufio.NewScanner(said); v.base == "" && lines.Scan(); {
		v.base = regexp.MustCompile(`http://[\d.]+:\d+`).FindString(lines.Text())
	}
	v.Jar, _ = cookiejar.New(nil) // it never fails
	v.Transport = &http.Transport{MaxIdleConnsPerHost: clients, DisableCompression: true}
	v.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	if err := v.get(ctx, "/login"); err != nil {
		return err
	}
	home, _ := url.Parse(v.base) // it has just been fetched
	v.csrf = v.Jar.Cookies(home)[0].Value
	if err := v.post(ctx, "/login", url.Values{"login": {login}, "password": {strings.TrimSpace(string(password))}}); err != nil {
		return err
	}
	return f(v)
}

// send copies the body of the answer, still compressed, to w.
func (v *visitor) send(ctx context.Context, method, path, body string, want int, w io.Writer) error {
	request, err := http.NewRequestWithContext(ctx, method, v.base+path, strings.NewReader(body))
	if err != nil {
		return err
	}
	request.Header = http.Header{"Accept-Encoding": {"gzip"}, "Accept-Language": {"ru"}, "Content-Type": {"application/x-www-form-urlencoded"}}
	response, err := v.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if _, err = io.Copy(w, response.Body); err == nil && response.StatusCode != want {
		err = fmt.Errorf("%s %s: %s", method, path, response.Status)
	}
	return err
}

func (v *visitor) get(ctx context.Context, path string) error {
	return v.send(ctx, http.MethodGet, path, "", http.StatusOK, io.Discard)
}

func (v *visitor) post(ctx context.Context, path string, form url.Values) error {
	form.Set("csrf", v.csrf)
	return v.send(ctx, http.MethodPost, path, form.Encode(), http.StatusSeeOther, io.Discard)
}

func (v *visitor) serverMB() (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", v.serverPID))
	if err != nil {
		return 0, err
	}
	kb, err := strconv.ParseFloat(string(regexp.MustCompile(`VmRSS:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kb / 1000, err
}

// hammer has each client repeat a request, without a pause, until ctx ends. It
// returns how many milliseconds each took.
func hammer(ctx context.Context, clients int, request func() error) (samples, error) {
	var group errgroup.Group
	times := make([]samples, clients)
	for i := range clients {
		group.Go(func() error {
			for again := true; again; again = ctx.Err() == nil {
				began := time.Now()
				if err := request(); err != nil {
					return err
				}
				times[i] = append(times[i], time.Since(began).Seconds()*1000)
			}
			return nil
		})
	}
	err := group.Wait()
	return slices.Concat(times...), err
}

func hammerFor(ctx context.Context, d time.Duration, request func() error) (samples, error) {
	ctx, cancel := context.WithTimeout(ctx, d)
	defer cancel()
	return hammer(ctx, clients, request)
}
