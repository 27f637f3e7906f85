package api

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

const (
	problemMIME   = "application/problem+json"
	problemPrefix = "urn:salnik:problem:"
)

// problemType is a kind of failure that a client can act on. Its title is the
// catalogue's "api.problem." + name.
type problemType struct {
	name   string
	status int
}

var (
	badRequest      = problemType{"bad-request", http.StatusBadRequest}
	unauthorized    = problemType{"unauthorized", http.StatusUnauthorized}
	forbidden       = problemType{"forbidden", http.StatusForbidden}
	notFound        = problemType{"not-found", http.StatusNotFound}
	wrongMethod     = problemType{"method-not-allowed", http.StatusMethodNotAllowed}
	versionConflict = problemType{"version-conflict", http.StatusConflict}
	orderClosed     = problemType{"order-closed", http.StatusConflict}
	tooLarge        = problemType{"too-large", http.StatusRequestEntityTooLarge}
	wrongMediaType  = problemType{"unsupported-media-type", http.StatusUnsupportedMediaType}
	invalid         = problemType{"invalid", http.StatusUnprocessableEntity}
	keyReused       = problemType{"idempotency-key-reused", http.StatusUnprocessableEntity}
	rateLimited     = problemType{"rate-limited", http.StatusTooManyRequests}
	internal        = problemType{"internal", http.StatusInternalServerError}
	unavailable     = problemType{"unavailable", http.StatusServiceUnavailable}
)

// failure is an error as it is told to a client.
type failure struct {
	problemType
	detail message.Message
	fields plant.Problems
}

func (f *failure) Error() string { return f.name + ": " + f.detail.String() }

func (t problemType) because(detail message.Message) *failure {
	return &failure{problemType: t, detail: detail}
}

var (
	errNoToken  = unauthorized.because(message.New("api.no_token"))
	errTooFast  = rateLimited.because(message.New("api.too_fast", message.Count("max", requestsPerMinute)))
	errTooLarge = tooLarge.because(message.New("api.too_large", message.Count("kb", maxBodyKB)))
	errNotJSON  = wrongMediaType.because(message.New("api.not_json"))
	errNotUTF8  = badRequest.because(message.New("api.not_utf8"))
	errBadKey   = badRequest.because(message.New("api.bad_key", message.Count("max", maxKeyLength)))
)

func badJSON(cause error) error {
	return badRequest.because(message.New("api.bad_json", message.Text("cause", cause.Error())))
}

// failures rewords the use cases' errors, which speak of pages and forms.
var failures = map[*message.Error]*failure{
	tracker.ErrBadToken:        unauthorized.because(tracker.ErrBadToken.Message),
	tracker.ErrForbidden:       forbidden.because(message.New("api.forbidden")),
	tracker.ErrNotFound:        notFound.because(message.New("api.not_found")),
	tracker.ErrEditedMeanwhile: versionConflict.because(message.New("api.edited_meanwhile")),
	tracker.ErrKeyUsed:         keyReused.because(tracker.ErrKeyUsed.Message),
	tracker.ErrUnavailable:     unavailable.because(message.New("api.unavailable")),
	work.ErrClosed:             orderClosed.because(work.ErrClosed.Message),
}

func explain(err error) *failure {
	if f, ok := errors.AsType[*failure](err); ok {
		return f
	}
	if problems, ok := errors.AsType[plant.Problems](err); ok {
		return &failure{problemType: invalid, fields: problems}
	}
	if known, ok := errors.AsType[*message.Error](err); ok {
		if f := failures[known]; f != nil {
			return f
		}
		return invalid.because(known.Message)
	}
	if routing, ok := errors.AsType[*echo.HTTPError](err); ok {
		switch routing.Code {
		case http.StatusNotFound:
			return notFound.because(message.New("api.no_route", message.Text("document", prefix+documentPath)))
		case http.StatusMethodNotAllowed:
			return wrongMethod.because(message.New("api.wrong_method"))
		}
	}
	return internal.because(message.New("api.internal"))
}

// problem is an RFC 9457 document.
type problem struct {
	Type   string         `json:"type" about:"What a client should act on: urn:salnik:problem: and a name."`
	Title  string         `json:"title"`
	Status int            `json:"status"`
	Detail string         `json:"detail" about:"The cause, in the language of Accept-Language."`
	Errors []fieldProblem `json:"errors" about:"Each refused value, up to 100."`
}

type fieldProblem struct {
	Field  *string `json:"field" about:"A field such as readings[3].hours, a query parameter, or null for the request as a whole."`
	Detail string  `json:"detail"`
}

func (s *server) showProblem(err error, c echo.Context) {
	f, ctx, p := explain(err), c.Request().Context(), printerFor(c)
	if f.problemType == internal && ctx.Err() == nil {
		s.Log.ErrorContext(ctx, "a request failed", "method", c.Request().Method, "route", c.Path(), "error", err)
	}
	if c.Response().Committed {
		return
	}
	told := problem{Type: problemPrefix + f.name, Title: p.T("api.problem." + f.name), Status: f.status, Errors: []fieldProblem{}}
	for _, one := range f.fields[:min(len(f.fields), maxProblems)] {
		told.Errors = append(told.Errors, fieldProblem{Field: orNull(one.Field), Detail: p.Say(one.Message)})
	}
	switch {
	case len(f.fields) == 0:
		told.Detail = p.Say(f.detail)
	case f.fields[0].Field == "":
		told.Detail = told.Errors[0].Detail
	default:
		told.Detail = f.fields[0].Field + ": " + told.Errors[0].Detail
	}
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, problemMIME)
	header.Set("Content-Language", string(p.Lang))
	header.Set(echo.HeaderCacheControl, "no-store")
	switch f.problemType {
	case unauthorized:
		header.Set(echo.HeaderWWWAuthenticate, "Bearer")
	case rateLimited:
		header.Set(echo.HeaderRetryAfter, "60")
	case unavailable:
		header.Set(echo.HeaderRetryAfter, "5")
	}
	_ = c.JSON(f.status, told) // it fails only if the client has gone
}
