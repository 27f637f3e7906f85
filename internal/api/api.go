// Package api is the JSON API, under /api/v1. Each endpoint is declared once,
// and both its route and its part of the OpenAPI document are made from that.
// Paths and field names are a promise: add to them, but never rename or remove one.
package api

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"

	"salnik/internal/auth"
	"salnik/internal/tracker"
)

const (
	prefix       = "/api/v1"
	documentPath = "/openapi.json"
)

// The limits that the document and the manual state.
const (
	maxBodyKB         = 1024
	defaultPageSize   = 100
	maxPageSize       = 500
	maxKeyLength      = 255
	maxProblems       = 100
	requestsPerMinute = 1200
)

// Config is what the API stands on.
type Config struct {
	Tracker *tracker.Tracker
	Log     *slog.Logger
}

type server struct {
	Config
	rate auth.Throttle
}

// endpoint is one method at one path.
type endpoint struct {
	method string
	// path is as OpenAPI writes it, without the prefix.
	path string
	// id is the operation's name in generated clients.
	id, summary string
	// right is the least that the token must have at some plant.
	right      tracker.Right
	parameters []parameter
	// body is a named schema, or nil if there is none.
	body *schema
	// writes makes it one transaction, which takes an Idempotency-Key.
	writes  bool
	creates bool
	answer  *schema
	handle  func(*request) (json.Marshaler, error)
}

func (e *endpoint) status() int {
	if e.creates {
		return http.StatusCreated
	}
	return http.StatusOK
}

var endpoints = sync.OnceValue(func() []endpoint {
	return slices.Concat(plantEndpoints(), valveEndpoints(), recordEndpoints(), findingEndpoints(), orderEndpoints(), calculatorEndpoints())
})

// Mount adds the API's routes to the application, and answers every failure
// under /api as a problem document.
func Mount(e *echo.Echo, config Config) {
	s := &server{Config: config, rate: auth.Throttle{Tries: requestsPerMinute, Window: time.Minute}}
	showPage := e.HTTPErrorHandler
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if strings.HasPrefix(c.Request().URL.Path+"/", "/api/") {
			s.showProblem(err, c)
		} else {
			showPage(err, c)
		}
	}
	e.GET(prefix+documentPath, serveDocument)
	for _, one := range endpoints() {
		e.Add(one.method, prefix+strings.ReplaceAll(one.path, "{id}", ":id"), func(c echo.Context) error { return s.serve(c, &one) })
	}
}
