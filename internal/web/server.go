// Package web is the routes of the pages. A handler binds its input, calls one
// use case and renders; permissions and rules are the use case's job.
package web

import (
	"context"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/alexedwards/scs/v2"
	"github.com/labstack/echo/v4"

	"salnik/internal/tracker"
	"salnik/views"
)

// Config is what the pages stand on.
type Config struct {
	Tracker  *tracker.Tracker
	Sessions scs.Store
	Log      *slog.Logger
	// BaseURL is the address that goes on labels and documents, with no slash at
	// its end. If empty, it is the one that the request came to.
	BaseURL string
	// TrustedProxies are the networks whose forwarded headers are believed.
	TrustedProxies []*net.IPNet
	// Demo says on every page that the data is made up.
	Demo bool
}

type server struct {
	Config
	sessions *scs.SessionManager
}

// New returns the application.
func New(config Config) *echo.Echo {
	s := &server{Config: config, sessions: newSessions(config)}
	e := echo.New()
	e.HTTPErrorHandler = s.showError
	trustOnly(e, config.TrustedProxies)
	e.Use(s.everyRequest()...)
	e.Match([]string{http.MethodGet, http.MethodHead}, "/healthz", s.health)
	e.GET("/static/*", static)

	open := s.routes(e, s.openPage()...)
	open.form("/login", signIn)
	open.form("/setup/:token", setup)
	open.post("/logout", signOut)
	open.get("/lang/:lang", switchLanguage)

	pages := s.routes(e, s.signedInPage(maxFormKB)...)
	pages.get("/", worklist)
	pages.get("/valves", register)
	pages.form("/valves/new", newValve)
	pages.post("/valves/catalogue", catalogue)
	pages.get("/valves/:id", showValve)
	pages.form("/valves/:id/edit", editValve)
	pages.post("/valves/:id/retire", retireValve)
	pages.form("/valves/:id/new/:kind", newRecord)
	pages.get("/records/:id", showRecord)
	pages.form("/records/:id/correct", correctRecord)
	pages.form("/records/:id/void", voidRecord)
	pages.get("/calc", listCalculators)
	pages.get("/calc/:name", calculate)
	pages.form("/account", changePassword)
	pages.get("/plants", listPlants)
	pages.form("/plants/new", newPlant)
	pages.form("/plants/:id", editPlant)
	pages.form("/plants/:id/units/new", newUnit)
	pages.form("/units/:id", editUnit)
	pages.get("/users", listUsers)
	pages.form("/users/new", newUser)
	pages.form("/users/:id", editUser)
	for _, add := range []func(routes){
		orderRoutes, outageRoutes, materialRoutes, documentRoutes, inboxRoutes, roundRoutes, photoRoutes, labelRoutes,
		offlineRoutes, dashboardRoutes, reliabilityRoutes, importRoutes, exportRoutes, tokenRoutes, backupRoutes, auditRoutes, helpRoutes,
	} {
		add(pages)
	}
	return e
}

// routes registers handlers behind one list of middleware. Echo's own groups
// would each claim every unknown address as well.
type routes struct {
	e          *echo.Echo
	server     *server
	middleware []echo.MiddlewareFunc
}

func (s *server) routes(e *echo.Echo, middleware ...echo.MiddlewareFunc) routes {
	return routes{e: e, server: s, middleware: middleware}
}

func (r routes) add(method, path string, h func(*request) error) {
	r.e.Add(method, path, func(c echo.Context) error { return h(r.server.request(c)) }, r.middleware...)
}

// upTo is for signed-in pages that take more than a form.
func (r routes) upTo(limitKB int) routes {
	return r.server.routes(r.e, r.server.signedInPage(limitKB)...)
}

// get answers HEAD too, which is how monitors ask whether a page is up.
func (r routes) get(path string, h func(*request) error) {
	r.add(http.MethodGet, path, h)
	r.add(http.MethodHead, path, h)
}

func (r routes) post(path string, h func(*request) error) { r.add(http.MethodPost, path, h) }

// form registers a page that is sent back to its own address.
func (r routes) form(path string, h func(*request) error) {
	r.get(path, h)
	r.post(path, h)
}

func (s *server) health(c echo.Context) error {
	ctx, cancel := context.WithTimeout(c.Request().Context(), 3*time.Second)
	defer cancel()
	if err := s.Tracker.Ping(ctx); err != nil {
		s.Log.Error("the database does not answer", "error", err)
		return c.String(http.StatusServiceUnavailable, "database unavailable\n")
	}
	return c.String(http.StatusOK, "ok\n")
}

// static serves the embedded files. Pages ask for them by their content's hash,
// so a browser may keep them for good.
func static(c echo.Context) error {
	file, ok := views.FindAsset(c.Param("*"))
	if !ok {
		return echo.ErrNotFound
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "public, max-age=31536000, immutable")
	return c.Blob(http.StatusOK, file.Type, file.Content)
}
