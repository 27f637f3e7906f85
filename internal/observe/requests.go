// Package observe is what a server tells its operators: logs and metrics.
package observe

import (
	"context"
	"crypto/rand"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

type requestIDKey struct{}

// RequestID is that of the request that ctx belongs to, or empty.
func RequestID(ctx context.Context) string {
	id, _ := ctx.Value(requestIDKey{}).(string)
	return id
}

// NewRequest makes ctx belong to a request or command with a new id, which is
// only letters and digits.
func NewRequest(ctx context.Context) context.Context {
	return context.WithValue(ctx, requestIDKey{}, strings.ToLower(rand.Text()[:16]))
}

// Requests gives each request an id, and logs and measures it. The id is always
// the server's own, since the audit log relies on it.
func Requests(log *slog.Logger, metrics *Metrics) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start, ctx := time.Now(), NewRequest(c.Request().Context())
			c.SetRequest(c.Request().WithContext(ctx))
			c.Response().Header().Set(echo.HeaderXRequestID, RequestID(ctx))
			if err := next(c); err != nil {
				c.Error(err)
			}
			// The route and not the address, which may hold a token or what was searched for.
			method, route, status, took := c.Request().Method, c.Path(), c.Response().Status, time.Since(start)
			if route == "" || status == http.StatusMethodNotAllowed || !knownMethods[method] {
				method, route = "other", "other" // strangers must not be able to add labels
			}
			metrics.observe(method, route, status, took)
			level := slog.LevelInfo
			if status < http.StatusBadRequest && (route == "/healthz" || route == "/static/*") {
				level = slog.LevelDebug
			}
			log.Log(ctx, level, "request", "method", method, "route", route, "status", status, "ms", took.Milliseconds(), "from", c.RealIP())
			return nil
		}
	}
}

var knownMethods = map[string]bool{
	http.MethodGet: true, http.MethodHead: true, http.MethodPost: true, http.MethodPut: true, http.MethodPatch: true, http.MethodDelete: true,
}

// WithRequestIDs adds to each line the id of the request that it is logged for.
func WithRequestIDs(h slog.Handler) slog.Handler { return idHandler{h} }

type idHandler struct{ slog.Handler }

func (h idHandler) Handle(ctx context.Context, r slog.Record) error {
	if id := RequestID(ctx); id != "" {
		r.AddAttrs(slog.String("request_id", id))
	}
	return h.Handler.Handle(ctx, r)
}

func (h idHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return idHandler{h.Handler.WithAttrs(attrs)}
}
func (h idHandler) WithGroup(name string) slog.Handler { return idHandler{h.Handler.WithGroup(name)} }
