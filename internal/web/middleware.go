package web

import (
	"compress/gzip"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"salnik/internal/message"
	"salnik/views"
)

// maxFormKB is several times the largest form with every text at its limit.
const maxFormKB = 128

// everyRequest is the middleware of every address, outermost first.
func (s *server) everyRequest() []echo.MiddlewareFunc {
	return []echo.MiddlewareFunc{
		s.secureCookies,
		limitTime,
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
		middleware.GzipWithConfig(middleware.GzipConfig{MinLength: 1024, Level: gzip.BestSpeed}),
	}
}

// openPage is the further middleware of the pages that anyone may open.
func (s *server) openPage() []echo.MiddlewareFunc {
	return append([]echo.MiddlewareFunc{s.loadSession}, forms(maxFormKB)...)
}

// signedInPage is that of the rest. A stranger's upload is refused unread.
func (s *server) signedInPage(limitKB int) []echo.MiddlewareFunc {
	return append([]echo.MiddlewareFunc{s.loadSession, s.requireSignIn}, forms(limitKB)...)
}

func forms(limitKB int) []echo.MiddlewareFunc {
	return []echo.MiddlewareFunc{readForm(limitKB), refuseCrossSite, csrf()}
}

func csrf() echo.MiddlewareFunc {
	return middleware.CSRFWithConfig(middleware.CSRFConfig{
		TokenLookup: "header:X-CSRF-Token,form:" + views.CSRFField, ContextKey: csrfKey,
		CookieName: "salnik_csrf", CookiePath: "/", CookieMaxAge: int(sessionLifetime.Seconds()),
		CookieHTTPOnly: true, CookieSameSite: http.SameSiteLaxMode,
		ErrorHandler: func(error, echo.Context) error { return errFormExpired },
	})
}

// readForm parses the body, so that one too large or malformed is refused as
// such, and not later for lacking its CSRF token.
func readForm(limitKB int) echo.MiddlewareFunc {
	limit, tooLarge := int64(limitKB)<<10, message.Fail(tooLargeID, message.Count("kb", limitKB))
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r := c.Request()
			if r.ContentLength > limit {
				return tooLarge
			}
			r.Body = http.MaxBytesReader(c.Response(), r.Body, limit)
			_, err := c.FormParams()
			if r.MultipartForm != nil {
				// The server would clean up only the request that it made, and this is a copy.
				defer func() { _ = r.MultipartForm.RemoveAll() }()
			}
			if _, large := errors.AsType[*http.MaxBytesError](err); large {
				return tooLarge
			} else if err != nil {
				return errBadRequest
			}
			return next(c)
		}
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
