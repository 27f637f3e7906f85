// Package api is the JSON API, under /api/v1.
package api

import (
	"log/slog"

	"github.com/labstack/echo/v4"

	"salnik/internal/tracker"
)

// Config is what the API stands on.
type Config struct {
	Tracker *tracker.Tracker
	Log     *slog.Logger
}

// Mount adds the API's routes to the application.
func Mount(*echo.Echo, Config) {}
