package web

import (
	"context"
	"net"
	"time"

	"github.com/labstack/echo/v4"
)

// MaxRequestTime is how long a request may run. It allows for the largest export.
const MaxRequestTime = 5 * time.Minute

func limitTime(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, cancel := context.WithTimeout(c.Request().Context(), MaxRequestTime)
		defer cancel()
		runUnder(ctx, c, next)
		return nil
	}
}

// runUnder shows any failure itself, since the caller is about to cancel ctx.
func runUnder(ctx context.Context, c echo.Context, next echo.HandlerFunc) {
	c.SetRequest(c.Request().WithContext(ctx))
	if err := next(c); err != nil {
		c.Error(err)
	}
}

// trustOnly believes the forwarded headers of these networks alone. Left to
// itself, Echo would believe any private address, which at a plant is everybody.
func trustOnly(e *echo.Echo, proxies []*net.IPNet) {
	trusted := []echo.TrustOption{echo.TrustLoopback(false), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false)}
	for _, network := range proxies {
		trusted = append(trusted, echo.TrustIPRange(network))
	}
	e.IPExtractor, e.SchemeExtractor = echo.ExtractIPFromXFFHeader(trusted...), echo.ExtractSchemeFromHeaders(trusted...)
}

// secureCookies keeps every cookie that is set over HTTPS off plain HTTP.
func (s *server) secureCookies(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if c.Scheme() == "https" || s.BaseURL == "https://"+c.Request().Host {
			header := c.Response().Header()
			c.Response().Before(func() {
				for i := range header[echo.HeaderSetCookie] {
					header[echo.HeaderSetCookie][i] += "; Secure"
				}
			})
		}
		return next(c)
	}
}
