package web

import (
	"net/http"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/i18n"
	"salnik/internal/photo"
	"salnik/internal/tracker"
	"salnik/views"
)

func offlineRoutes(pages routes) {
	// These are the same for everyone, so a phone may keep them.
	public := pages.server.routes(pages.e)
	public.get("/walk", walkShell)
	public.get("/sw.js", serviceWorker)
	public.get("/manifest.webmanifest", manifest)
	public.get("/app/:version/:name", appFile)

	pages.server.routes(pages.e, pages.server.loadSession, tokenIfSignedIn).get("/walk/session", phoneSession)
	pages.get("/walk/rounds/:id", packRound)
	pages.post("/walk/entries", func(r *request) error { return r.receive(r.storeQueuedEntry) })
	pages.upTo(photo.MaxBytes>>10+maxFormKB).post("/walk/photos", func(r *request) error { return r.receive(r.storeQueuedPhoto) })
}

// tokenIfSignedIn gives a stranger no CSRF cookie. A phone asks in the background,
// and a new cookie could replace the one that an open sign-in form depends on.
func tokenIfSignedIn(next echo.HandlerFunc) echo.HandlerFunc {
	withToken := refuseCrossSite(csrf()(next))
	return func(c echo.Context) error {
		if actor, _ := c.Get(actorKey).(tracker.Actor); actor.Can(tracker.View) {
			return withToken(c)
		}
		return next(c)
	}
}

// publicPage knows no user. Its language is the address's, if that names one.
func (r *request) publicPage() *views.Page {
	return &views.Page{Printer: i18n.For(r.linkedLang()), URL: r.Request().URL, Demo: r.Demo}
}

func walkShell(r *request) error { return r.show(views.Walk(r.publicPage())) }

func serviceWorker(r *request) error {
	script, err := views.ServiceWorker(r.ctx, r.publicPage())
	if err != nil {
		return err
	}
	r.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return r.Blob(http.StatusOK, "text/javascript; charset=utf-8", script)
}

func manifest(r *request) error {
	r.Response().Header().Set(echo.HeaderContentType, "application/manifest+json")
	r.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return r.JSON(http.StatusOK, views.NewManifest(r.publicPage()))
}

// appFile serves scripts that import each other. The version is in the path,
// where a relative import keeps it.
func appFile(r *request) error {
	file, ok := views.FindAsset(r.Param("name"))
	if !ok || r.Param("version") != views.AppVersion() {
		return echo.ErrNotFound
	}
	r.Response().Header().Set(echo.HeaderCacheControl, keptForGood)
	return r.Blob(http.StatusOK, file.Type, file.Content)
}

// phoneSession tells a phone who is signed in, if anyone is, and the time.
func phoneSession(r *request) error {
	session := struct {
		User uuid.UUID `json:"user,omitzero"`
		Name string    `json:"name,omitempty"`
		CSRF string    `json:"csrf"`
		Now  int64     `json:"now"`
	}{Now: r.Tracker.Now().UnixMilli()}
	session.CSRF, _ = r.Get(csrfKey).(string)
	if r.actor.Can(tracker.View) {
		session.User, session.Name = r.actor.ID, r.actor.Name
	}
	r.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return r.JSON(http.StatusOK, session)
}

func packRound(r *request) error {
	file, err := r.roundToWalk()
	if err != nil {
		return err
	}
	packed, err := views.PackRound(r.ctx, r.page(), &file)
	if err != nil {
		return err
	}
	r.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return r.JSON(http.StatusOK, packed)
}
