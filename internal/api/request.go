package api

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

const (
	keyHeader      = "Idempotency-Key"
	replayedHeader = "Idempotent-Replayed"
)

// request is one request, with who sent it.
type request struct {
	*tracker.Tracker
	ctx     context.Context
	actor   tracker.Actor
	token   plant.Token
	printer i18n.Printer
	// id is the one in the path, if it has one.
	id    uuid.UUID
	query query
	body  json.RawMessage
	// location is the path of what the request created.
	location string
}

func printerFor(c echo.Context) i18n.Printer {
	return i18n.For(i18n.Match(c.Request().Header.Get("Accept-Language")))
}

func (s *server) serve(c echo.Context, e *endpoint) error {
	r, err := s.admit(c, e)
	if err != nil {
		return err
	}
	run := func(ctx context.Context) (tracker.Answer, error) {
		r.ctx = ctx
		result, err := e.handle(r)
		if err != nil {
			return tracker.Answer{}, err
		}
		body, err := json.Marshal(result)
		return tracker.Answer{Status: e.status(), Location: r.location, Body: append(body, '\n')}, err
	}
	var answer tracker.Answer
	if e.writes {
		answer, err = r.once(c, run)
	} else {
		answer, err = run(r.ctx)
	}
	if err != nil {
		return err
	}
	header := c.Response().Header()
	if answer.Location != "" {
		header.Set(echo.HeaderLocation, prefix+answer.Location)
	}
	header.Set(echo.HeaderCacheControl, "no-store")
	return c.Blob(answer.Status, echo.MIMEApplicationJSON, answer.Body)
}

// admit checks what every request must get right. A stranger's body is refused unread.
func (s *server) admit(c echo.Context, e *endpoint) (*request, error) {
	sent := c.Request()
	r := &request{Tracker: s.Tracker, ctx: sent.Context(), printer: printerFor(c)}
	scheme, secret, _ := strings.Cut(sent.Header.Get(echo.HeaderAuthorization), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return nil, errNoToken
	}
	var err error
	if r.actor, r.token, err = r.Authenticate(r.ctx, strings.TrimSpace(secret)); err != nil {
		return nil, err
	}
	if !s.rate.Try(r.token.ID.String(), r.Now()) {
		return nil, errTooFast
	}
	if !r.actor.Can(e.right) {
		return nil, tracker.ErrForbidden
	}
	if strings.Contains(e.path, "{id}") {
		if r.id, err = uuid.Parse(c.Param("id")); err != nil {
			return nil, tracker.ErrNotFound
		}
	}
	if r.query, err = readQuery(sent.URL, e.parameters); err != nil {
		return nil, err
	}
	if e.body != nil {
		r.body, err = readBody(c)
	}
	return r, err
}

func readBody(c echo.Context) (json.RawMessage, error) {
	const limit = maxBodyKB << 10
	sent := c.Request()
	if sent.ContentLength > limit {
		return nil, errTooLarge
	}
	if kind, _, _ := mime.ParseMediaType(sent.Header.Get(echo.HeaderContentType)); kind != echo.MIMEApplicationJSON && kind != "application/merge-patch+json" {
		return nil, errNotJSON
	}
	body, err := io.ReadAll(http.MaxBytesReader(c.Response(), sent.Body, limit))
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return nil, errTooLarge
	} else if err != nil {
		return nil, badJSON(err)
	}
	// The decoder would turn each Windows-1251 letter into U+FFFD without a word.
	if !utf8.Valid(body) {
		return nil, errNotUTF8
	}
	var compact bytes.Buffer
	if err := json.Compact(&compact, bytes.TrimPrefix(body, []byte("\ufeff"))); err != nil {
		return nil, badJSON(err)
	}
	return compact.Bytes(), nil
}

// once runs a write as one transaction, unless its key says that it has been run.
func (r *request) once(c echo.Context, run func(context.Context) (tracker.Answer, error)) (tracker.Answer, error) {
	sent := c.Request()
	keys := sent.Header.Values(keyHeader)
	attempt := tracker.Attempt{TokenID: r.token.ID}
	if len(keys) > 0 {
		attempt.Key = keys[0]
		unprintable := func(c rune) bool { return c < ' ' || c > '~' }
		if len(keys) > 1 || attempt.Key == "" || len(attempt.Key) > maxKeyLength || strings.ContainsFunc(attempt.Key, unprintable) {
			return tracker.Answer{}, errBadKey
		}
		hash := sha256.Sum256(append([]byte(sent.Method+" "+sent.URL.Path+" "), r.body...))
		attempt.RequestHash = hash[:]
	}
	answer, replayed, err := r.Once(r.ctx, attempt, run)
	if replayed && err == nil {
		c.Response().Header().Set(replayedHeader, "true")
	}
	return answer, err
}

// mayAt tells a token that sees a plant why it cannot write there. The use case
// would answer that there is no such thing.
func (r *request) mayAt(plantID uuid.UUID, right tracker.Right) error {
	if !r.actor.At(plantID).Can(right) {
		return tracker.ErrForbidden
	}
	return nil
}

// change runs try, which reads something, reads the body over it and saves it.
// If the body names no version, it is meant for whichever is the latest. Then a
// try that lost to another writer is made again, now under the lock that it took.
func (r *request) change(try func() error) error {
	err := try()
	if !errors.Is(err, tracker.ErrEditedMeanwhile) {
		return err
	}
	if sent, _ := split(r.body); sent.find(versionName) != nil {
		return err
	}
	return try()
}
