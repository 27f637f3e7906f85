package web

import (
	"net/http"
	"net/url"
	"time"

	"github.com/alexedwards/scs/v2"
	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/tracker"
)

const sessionLifetime = 14 * 24 * time.Hour

// The keys of a session, and of a request's context.
const (
	userKey  = "user"
	epochKey = "epoch"
	actorKey = "actor"
	csrfKey  = "csrf"
)

func newSessions(config Config) *scs.SessionManager {
	sessions := scs.New()
	sessions.Store, sessions.Lifetime, sessions.HashTokenInStore = config.Sessions, sessionLifetime, true
	// Cookies ignore ports, so a demo beside a real server needs a name of its own.
	if sessions.Cookie.Name = "salnik_session"; config.Demo {
		sessions.Cookie.Name = "salnik_demo_session"
	}
	return sessions
}

// loadSession finds the request's actor, with the role that they have now.
func (s *server) loadSession(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		var token string
		if cookie, err := c.Cookie(s.sessions.Cookie.Name); err == nil {
			token = cookie.Value
		}
		ctx, err := s.sessions.Load(c.Request().Context(), token)
		if err != nil {
			return err
		}
		c.SetRequest(c.Request().WithContext(ctx))
		var actor tracker.Actor
		if id, err := uuid.Parse(s.sessions.GetString(ctx, userKey)); err == nil {
			if actor, err = s.Tracker.Resume(ctx, id, s.sessions.GetInt(ctx, epochKey)); err != nil {
				return err
			}
		}
		c.Set(actorKey, actor)
		return next(c)
	}
}

// saveSession stores a changed session. It must come before the response.
func (r *request) saveSession() error {
	if _, loaded := r.Get(actorKey).(tracker.Actor); !loaded {
		return nil
	}
	switch r.sessions.Status(r.ctx) {
	case scs.Modified:
		token, expiry, err := r.sessions.Commit(r.ctx)
		if err != nil {
			return err
		}
		r.sessions.WriteSessionCookie(r.ctx, r.Response(), token, expiry)
	case scs.Destroyed:
		r.sessions.WriteSessionCookie(r.ctx, r.Response(), "", time.Time{})
	case scs.Unmodified:
	}
	return nil
}

// startSession signs actor in under a new session id.
func (r *request) startSession(actor tracker.Actor) error {
	if err := r.sessions.RenewToken(r.ctx); err != nil {
		return err
	}
	r.sessions.Put(r.ctx, userKey, actor.ID.String())
	r.sessions.Put(r.ctx, epochKey, actor.Epoch)
	return nil
}

func (s *server) requireSignIn(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := s.request(c)
		switch {
		case r.actor.Can(tracker.View):
			return next(c)
		case c.Request().Header.Get("HX-Request") != "":
			// Followed by htmx, a redirect would put the sign-in form inside the page.
			c.Response().Header().Set("HX-Refresh", "true")
			return c.NoContent(http.StatusUnauthorized)
		case r.posted():
			return errSignedOut
		case c.Request().URL.RequestURI() == "/":
			return r.redirect("/login")
		default:
			return r.redirect("/login?next=" + url.QueryEscape(c.Request().URL.RequestURI()))
		}
	}
}
