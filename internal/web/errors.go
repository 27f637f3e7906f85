package web

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

var (
	errBadRequest  = message.Fail("error.bad_request")
	errFormExpired = message.Fail("error.form_expired")
	errSignedOut   = message.Fail("error.signed_out")
)

const tooLargeID = "error.too_large"

var statuses = map[*message.Error]int{
	errFormExpired:             http.StatusForbidden,
	errSignedOut:               http.StatusUnauthorized,
	work.ErrClosed:             http.StatusConflict,
	tracker.ErrForbidden:       http.StatusForbidden,
	tracker.ErrNotFound:        http.StatusNotFound,
	tracker.ErrSetupLink:       http.StatusNotFound,
	tracker.ErrEditedMeanwhile: http.StatusConflict,
	tracker.ErrFormUsed:        http.StatusConflict,
	tracker.ErrWrongLogin:      http.StatusUnauthorized,
	tracker.ErrTooManyTries:    http.StatusTooManyRequests,
	tracker.ErrUnavailable:     http.StatusServiceUnavailable,
	tracker.ErrNoDirectory:     http.StatusServiceUnavailable,
}

// explain turns any error into a status and a message that is safe to show.
func explain(err error) (int, message.Message) {
	if known, ok := errors.AsType[*message.Error](err); ok {
		if status, ok := statuses[known]; ok {
			return status, known.Message
		}
		if known.ID == tooLargeID {
			return http.StatusRequestEntityTooLarge, known.Message
		}
		return http.StatusBadRequest, known.Message
	}
	if problems, ok := errors.AsType[plant.Problems](err); ok {
		return http.StatusUnprocessableEntity, problems[0].Message
	}
	if routing, ok := errors.AsType[*echo.HTTPError](err); ok && routing.Code < http.StatusInternalServerError {
		if routing.Code == http.StatusNotFound {
			return routing.Code, tracker.ErrNotFound.Message
		}
		return routing.Code, errBadRequest.Message
	}
	return http.StatusInternalServerError, message.New("error.internal")
}

// recognise finds the reader of an address that has no route, and so has passed
// no page's middleware. If that fails, they are shown what a stranger is.
func (s *server) recognise(c echo.Context) {
	if c.Get(actorKey) != nil || c.Request().Method != http.MethodGet {
		return
	}
	if s.loadSession(func(c echo.Context) error {
		if !s.request(c).actor.Can(tracker.View) {
			return nil
		}
		// The header's sign-out form needs its token.
		return refuseCrossSite(csrf()(func(echo.Context) error { return nil }))(c)
	})(c) != nil {
		c.Set(actorKey, nil)
	}
}

func (s *server) showError(err error, c echo.Context) {
	if errors.Is(err, echo.ErrNotFound) || errors.Is(err, echo.ErrMethodNotAllowed) {
		s.recognise(c)
	}
	r := s.request(c)
	status, why := explain(err)
	if status >= http.StatusInternalServerError && r.ctx.Err() == nil {
		// The route, not the address, which may hold the one-time token.
		s.Log.ErrorContext(r.ctx, "a request failed", "method", c.Request().Method, "route", c.Path(), "error", err)
	}
	if c.Response().Committed {
		return
	}
	if status == http.StatusServiceUnavailable {
		c.Response().Header().Set(echo.HeaderRetryAfter, "5")
		c.Set(actorKey, nil) // the session cannot be saved either
	}
	if err := r.render(status, views.Error(r.page(), status, why)); err != nil && r.ctx.Err() == nil {
		s.Log.Error("the error page failed", "error", err)
		c.Response().WriteHeader(http.StatusInternalServerError)
	}
}
