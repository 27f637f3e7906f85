package webtest

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"salnik/internal/i18n"
	"salnik/internal/plant"
)

// Client is a browser without JavaScript. It keeps cookies and follows redirects.
type Client struct {
	// Header goes with every request. At first it asks for English.
	Header http.Header
	Jar    http.CookieJar

	t    testing.TB
	base string
}

// NewClient is a visitor to the server at base, who has not signed in.
func NewClient(t testing.TB, base string) *Client {
	jar, _ := cookiejar.New(nil) // it never fails
	return &Client{t: t, base: base, Jar: jar, Header: http.Header{"Accept-Language": {"en"}}}
}

// Visitor has not signed in.
func (a *App) Visitor(t testing.TB) *Client { return NewClient(t, a.URL) }

// As is a client signed in as the user with this role.
func (a *App) As(t testing.TB, role plant.Role) *Client {
	t.Helper()
	c := a.Visitor(t)
	c.SignIn(string(role), Password).WantPath("/")
	return c
}

// SignIn sends the sign-in form.
func (c *Client) SignIn(login, password string) *Page {
	c.t.Helper()
	return c.Get("/login").Form().Set("login", login, "password", password).Submit()
}

// Get fetches a path.
func (c *Client) Get(path string) *Page {
	c.t.Helper()
	return c.Do(http.MethodGet, path, "", nil)
}

// Post sends exactly these values, so it adds no CSRF token.
func (c *Client) Post(path string, values url.Values) *Page {
	c.t.Helper()
	return c.Do(http.MethodPost, path, "application/x-www-form-urlencoded", strings.NewReader(values.Encode()))
}

// Do sends any request. It never follows a redirect to another site.
func (c *Client) Do(method, path, contentType string, body io.Reader) *Page {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.base+path, body)
	if err != nil {
		c.t.Fatal(err)
	}
	if request.Header = c.Header.Clone(); contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	client := http.Client{Jar: c.Jar, CheckRedirect: func(next *http.Request, via []*http.Request) error {
		if next.URL.Host != request.URL.Host || len(via) > 5 {
			c.t.Errorf("%s %s leads away to %s", method, path, next.URL)
			return http.ErrUseLastResponse
		}
		return nil
	}}
	response, err := client.Do(request)
	if err != nil {
		c.t.Fatal(err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		c.t.Fatal(err)
	}
	p := &Page{client: c, Status: response.StatusCode, Header: response.Header, URL: response.Request.URL, Body: string(content)}
	var html string
	if strings.HasPrefix(p.Header.Get("Content-Type"), "text/html") {
		html = p.Body
	}
	if p.Doc, err = goquery.NewDocumentFromReader(strings.NewReader(html)); err != nil {
		c.t.Fatal(err)
	}
	checkWording(c.t, p.URL.Path, html)
	return p
}

// checkWording fails a page on which a message, or a value in one, is missing.
func checkWording(t testing.TB, where, html string) {
	t.Helper()
	for _, mark := range []string{i18n.Missing, "<no value>", "&lt;no value&gt;"} {
		if at := strings.Index(html, mark); at >= 0 {
			t.Errorf("%s lacks a text: …%s…", where, html[max(0, at-80):min(len(html), at+80)])
		}
	}
}

// plain makes every run of spaces, of whatever kind, one ordinary space.
func plain(text string) string { return strings.Join(strings.Fields(text), " ") }
