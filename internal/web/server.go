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
	"golang.org/x/sync/semaphore"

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

// So many large files are made at once, which keeps them from taking every core,
// every connection and all the memory. Further requests wait their turn.
const documentsAtOnce, exportsAtOnce = 2, 2

type server struct {
	Config
	sessions           *scs.SessionManager
	documents, exports *semaphore.Weighted
}

// New returns the application.
func New(config Config) *echo.Echo {
	s := &server{
		Config: config, sessions: newSessions(config),
		documents: semaphore.NewWeighted(documentsAtOnce), exports: semaphore.NewWeighted(exportsAtOnce),
	}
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

func (s *server) health(c echo.Context) error {
	ctx, cancel := context.WithTimeout(c.Request().Context(), 3*time.Second)
	defer cancel()
	if err := s.Tracker.Ping(ctx); err != nil {
		s.Log.Error("the database does not answer", "error", err)
		return c.String(http.StatusServiceUnavailable, "database unavailable\n")
	}
	return c.String(http.StatusOK, "ok\n")
}

// keptForGood suits a file whose address changes with its content.
const keptForGood = "public, max-age=31536000, immutable"

// static serves the embedded files, which pages ask for by their content's hash.
func static(c echo.Context) error {
	file, ok := views.FindAsset(c.Param("*"))
	if !ok {
		return echo.ErrNotFound
	}
	c.Response().Header().Set(echo.HeaderCacheControl, keptForGood)
	return c.Blob(http.StatusOK, file.Type, file.Content)
}
