package observe_test

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"salnik/internal/observe"
)

func TestARequestIsLoggedAndCountedByItsRoute(t *testing.T) {
	var lines bytes.Buffer
	log := slog.New(observe.WithRequestIDs(slog.NewTextHandler(&lines, nil)))
	metrics := observe.NewMetrics("1.2", func(context.Context) error { return errors.New("down") })
	e := echo.New()
	e.Pre(observe.Requests(log, metrics))
	e.GET("/setup/:token", func(c echo.Context) error {
		log.With("part", "setup").ErrorContext(c.Request().Context(), "failed")
		return echo.ErrForbidden
	})
	send := func(h http.Handler, method, path string) *httptest.ResponseRecorder {
		request, answer := httptest.NewRequest(method, path, nil), httptest.NewRecorder()
		request.Header.Set(echo.HeaderXRequestID, "chosen")
		h.ServeHTTP(answer, request)
		return answer
	}

	id := send(e, http.MethodGet, "/setup/secret").Header().Get(echo.HeaderXRequestID)
	if got := lines.String(); id == "chosen" || strings.Count(got, "request_id="+id+"\n") != 2 || strings.Contains(got, "secret") {
		t.Errorf("id %q, log:\n%s", id, got)
	}
	send(e, http.MethodGet, "/nowhere")
	send(e, "BREW", "/setup/secret")

	page := send(metrics.Handler(), http.MethodGet, "/metrics").Body.String()
	for _, want := range []string{
		`salnik_http_requests_total{method="GET",route="/setup/:token",status="403"} 1`,
		`salnik_http_requests_total{method="other",route="other",status="404"} 1`,
		`salnik_http_requests_total{method="other",route="other",status="405"} 1`,
		`salnik_database_up 0`, `salnik_build_info{version="1.2"} 1`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the metrics lack %s", want)
		}
	}
}
