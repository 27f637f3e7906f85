package web_test

import (
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/labstack/echo/v4"

	"salnik/internal/plant"
	"salnik/internal/web"
	"salnik/internal/webtest"
)

func TestForwardedHeadersAreBelievedOnlyFromAProxy(t *testing.T) {
	t.Parallel()
	app := webtest.Empty(t)
	for _, c := range []struct{ name, trusted, peer, hops, want string }{
		{"no proxy is set", "", "10.0.0.5", "192.0.2.7", "http 10.0.0.5"},
		{"not from the proxy", "10.0.0.0/24", "10.0.1.5", "192.0.2.7", "http 10.0.1.5"},
		{"from the proxy", "10.0.0.0/24", "10.0.0.5", "192.0.2.7", "https 192.0.2.7"},
		{"the client names another", "10.0.0.0/24", "10.0.0.5", "198.51.100.1, 192.0.2.7, 10.0.0.6", "https 192.0.2.7"},
		{"the proxy names nobody", "10.0.0.0/24", "10.0.0.5", "unknown", "https 10.0.0.5"},
	} {
		config := web.Config{Tracker: app.Tracker, Sessions: app.DB.Sessions(), Log: slog.New(slog.DiscardHandler)}
		if _, network, err := net.ParseCIDR(c.trusted); err == nil {
			config.TrustedProxies = []*net.IPNet{network}
		}
		handler := web.New(config)
		handler.GET("/seen", func(c echo.Context) error { return c.String(http.StatusOK, c.Scheme()+" "+c.RealIP()) })
		get := func(path string) *httptest.ResponseRecorder {
			request, answer := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil), httptest.NewRecorder()
			request.RemoteAddr = c.peer + ":1234"
			request.Header = http.Header{"X-Forwarded-For": {c.hops}, "X-Forwarded-Proto": {"https"}, "X-Forwarded-Ssl": {"on"}}
			handler.ServeHTTP(answer, request)
			return answer
		}
		if got := get("/seen").Body.String(); got != c.want {
			t.Errorf("%s: %s, want %s", c.name, got, c.want)
		}
		if cookie := get("/login").Header().Get("Set-Cookie"); cookie == "" || strings.Contains(cookie, "; Secure") != strings.HasPrefix(c.want, "https") {
			t.Errorf("%s: the cookie is %q", c.name, cookie)
		}
	}
}

func TestPagesSay503WhileTheDatabaseIsAway(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.ExpectErrors.Store(true)
	inspector := app.As(t, plant.Inspector)
	form := inspector.Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("state", "dry")

	config, err := pgx.ParseConfig(app.DatabaseURL)
	app.Must(err)
	name := config.Database
	config.Database = "postgres"
	conn, err := pgx.ConnectConfig(t.Context(), config)
	app.Must(err)
	defer conn.Close(t.Context())
	run := func(sql string, args ...any) {
		_, err := conn.Exec(t.Context(), sql, args...)
		app.Must(err)
	}
	run(`ALTER DATABASE ` + pgx.Identifier{name}.Sanitize() + ` ALLOW_CONNECTIONS false`)
	run(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = $1`, name)
	for _, page := range []*webtest.Page{form.Submit(), inspector.Get("/")} {
		if page.Status != http.StatusServiceUnavailable || page.Header.Get("Retry-After") == "" || !strings.Contains(page.Body, "The database does not answer") {
			t.Errorf("%s: status %d", page.URL.Path, page.Status)
		}
	}
	run(`ALTER DATABASE ` + pgx.Identifier{name}.Sanitize() + ` ALLOW_CONNECTIONS true`)
	form.Submit().WantStatus(http.StatusOK)
	if got := len(app.Valve("ВП-1").History); got != 1 {
		t.Errorf("%d records, want 1", got)
	}
}

func TestAPhonesBackgroundCallCannotSpoilTheSignInForm(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	if cookie := app.Visitor(t).Get("/walk/session").WantStatus(http.StatusOK).Header.Get("Set-Cookie"); cookie != "" {
		t.Errorf("a stranger is given %s", cookie)
	}
}
