package web

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"salnik/views"
)

// maxFormKB is several times the largest form with every text at its limit.
const maxFormKB = 128

// everyRequest is the middleware of every address, outermost first.
func (s *server) everyRequest() []echo.MiddlewareFunc {
	return []echo.MiddlewareFunc{
		middleware.RecoverWithConfig(middleware.RecoverConfig{
			DisableStackAll: true,
			LogErrorFunc: func(_ echo.Context, err error, stack []byte) error {
				s.Log.Error("a handler panicked", "error", err, "stack", string(stack))
				return err
			},
		}),
		middleware.SecureWithConfig(middleware.SecureConfig{
			ContentTypeNosniff:    "nosniff",
			XFrameOptions:         "DENY",
			ReferrerPolicy:        "same-origin",
			ContentSecurityPolicy: "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'",
		}),
		middleware.GzipWithConfig(middleware.GzipConfig{MinLength: 1024}),
	}
}

// everyPage is the further middleware of pages, outermost first.
func (s *server) everyPage() []echo.MiddlewareFunc {
	return []echo.MiddlewareFunc{
		readForm,
		s.loadSession,
		refuseCrossSite,
		middleware.CSRFWithConfig(middleware.CSRFConfig{
			TokenLookup: "form:" + views.CSRFField, ContextKey: csrfKey,
			CookieName: "salnik_csrf", CookiePath: "/", CookieMaxAge: int(sessionLifetime.Seconds()),
			CookieHTTPOnly: true, CookieSameSite: http.SameSiteLaxMode,
			ErrorHandler: func(error, echo.Context) error { return errFormExpired },
		}),
	}
}

// readForm parses the body, so that one too large or malformed is refused as
// such, and not later for lacking its CSRF token.
func readForm(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		const limit = maxFormKB << 10
		r := c.Request()
		if r.ContentLength > limit {
			return errTooLarge
		}
		r.Body = http.MaxBytesReader(c.Response(), r.Body, limit)
		if _, err := c.FormParams(); err != nil {
			if _, large := errors.AsType[*http.MaxBytesError](err); large {
				return errTooLarge
			}
			return errBadRequest
		}
		return next(c)
	}
}

// refuseCrossSite trusts the browser's word only to refuse. Echo would also
// take it in place of the token, which is why the header goes no further.
func refuseCrossSite(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		if site := r.Header.Get(echo.HeaderSecFetchSite); r.Method == http.MethodPost && (site == "cross-site" || site == "same-site") {
			return errFormExpired
		}
		r.Header.Del(echo.HeaderSecFetchSite)
		return next(c)
	}
}
