package web

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

// routes registers handlers behind one list of middleware. Echo's own groups
// would each claim every unknown address as well.
type routes struct {
	e          *echo.Echo
	server     *server
	middleware []echo.MiddlewareFunc
}

func (s *server) routes(e *echo.Echo, middleware ...echo.MiddlewareFunc) routes {
	return routes{e: e, server: s, middleware: middleware}
}

func (r routes) add(method, path string, h func(*request) error) {
	r.e.Add(method, path, func(c echo.Context) error { return h(r.server.request(c)) }, r.middleware...)
}

// upTo is for signed-in pages that take more than a form.
func (r routes) upTo(limitKB int) routes {
	return r.server.routes(r.e, r.server.signedInPage(limitKB)...)
}

// get answers HEAD too, which is how monitors ask whether a page is up.
func (r routes) get(path string, h func(*request) error) {
	r.add(http.MethodGet, path, h)
	r.add(http.MethodHead, path, h)
}

func (r routes) post(path string, h func(*request) error) { r.add(http.MethodPost, path, h) }

// form registers a page that is sent back to its own address.
func (r routes) form(path string, h func(*request) error) {
	r.get(path, h)
	r.post(path, h)
}
