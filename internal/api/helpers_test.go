package api_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/api"
	"salnik/internal/i18n"
	"salnik/internal/pgtest"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

const v1 = "/api/v1"

func mounted() *echo.Echo {
	e := echo.New()
	api.Mount(e, api.Config{})
	return e
}

// served is the document as a client gets it, but with answers closed to any
// field that it does not describe.
var served = sync.OnceValues(func() (*openapi3.T, error) {
	answer := httptest.NewRecorder()
	mounted().ServeHTTP(answer, httptest.NewRequest(http.MethodGet, v1+"/openapi.json", nil))
	doc, err := openapi3.NewLoader().LoadFromData(answer.Body.Bytes())
	if err != nil {
		return nil, err
	}
	for _, s := range doc.Components.Schemas {
		closeSchema(s)
	}
	return doc, nil
})

func closeSchema(ref *openapi3.SchemaRef) {
	if ref == nil {
		return
	}
	s := ref.Value
	if len(s.Properties) > 0 && s.AdditionalProperties.Has == nil {
		s.AdditionalProperties.Has = new(false)
	}
	closeSchema(s.Items)
	for _, property := range s.Properties {
		closeSchema(property)
	}
}

func document(t testing.TB) *openapi3.T {
	t.Helper()
	doc, err := served()
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// twoPlants has the valves ВП-1 and ВП-2 at ТЭЦ-1, and ТАЙНА-1 at ГРЭС-9. Their
// 52×36 glands may leak 3 cm³/min (OST 2010, table 2); ВП-2 and ТАЙНА-1 leak 5.
func twoPlants(t *testing.T) *webtest.App {
	t.Helper()
	app := webtest.New(t)
	app.Import(`plant,unit,tag,series,pressure_mpa,temperature_c,medium,bolt_mm
ТЭЦ-1,Блок 1,ВП-1,880-100-Э,18.1,215,water,16
ТЭЦ-1,Блок 1,ВП-2,880-100-Э,18.1,215,water,16
ГРЭС-9,Блок 9,ТАЙНА-1,880-100-Э,18.1,215,water,16
`, `plant,tag,installed_at,material
ТЭЦ-1,ВП-2,2026-03-01,trg_rings
ГРЭС-9,ТАЙНА-1,2026-03-01,trg_rings
`, `plant,tag,inspected_at,state,leak,leak_unit
ТЭЦ-1,ВП-2,2026-05-31,dripping,5,cm3_min
ГРЭС-9,ТАЙНА-1,2026-05-31,dripping,5,cm3_min
`)
	return app
}

// client is a program with a token. It holds every exchange to the document.
type client struct {
	t      testing.TB
	url    string
	header http.Header
	token  plant.Token
}

func newClient(t testing.TB, app *webtest.App, owner tracker.Actor, role plant.Role, plants ...uuid.UUID) *client {
	t.Helper()
	k := plant.Token{ID: plant.NewID(), Name: "ERP", Role: role, PlantIDs: plants}
	secret, err := app.Tracker.CreateToken(t.Context(), owner, k)
	app.Must(err)
	return &client{t, app.URL, http.Header{"Authorization": {"Bearer " + secret}, "Content-Type": {"application/json"}}, k}
}

// as has a token of the user with this role, with all of their rights.
func as(t testing.TB, app *webtest.App, role plant.Role) *client {
	t.Helper()
	return newClient(t, app, app.User(role), role)
}

// with is c with one more header, or with none of that name if there is no value.
func (c *client) with(name string, value ...string) *client {
	other := *c
	other.header = c.header.Clone()
	other.header[name] = value
	return &other
}

type answer struct {
	t      testing.TB
	what   string
	status int
	header http.Header
	body   string
}

func (c *client) get(path string) *answer {
	c.t.Helper()
	return c.do(http.MethodGet, path, "")
}

func (c *client) post(path, body string) *answer {
	c.t.Helper()
	return c.do(http.MethodPost, path, body)
}

func (c *client) patch(path, body string) *answer {
	c.t.Helper()
	return c.do(http.MethodPatch, path, body)
}

func (c *client) do(method, path, body string) *answer {
	c.t.Helper()
	build := func() *http.Request {
		request, err := http.NewRequestWithContext(c.t.Context(), method, c.url+v1+path, strings.NewReader(body))
		if err != nil {
			c.t.Fatal(err)
		}
		request.Header = c.header.Clone()
		return request
	}
	response, err := http.DefaultClient.Do(build())
	if err != nil {
		c.t.Fatal(err)
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		c.t.Fatal(err)
	}
	a := &answer{c.t, method + " " + path, response.StatusCode, response.Header, string(text)}
	if strings.Contains(a.body, i18n.Missing) || strings.Contains(a.body, "no value") {
		c.t.Errorf("%s lacks a text: %s", a.what, a.body)
	}
	if err := conform(document(c.t), build(), a); err != nil {
		c.t.Errorf("%s: %.1500s", a.what, err)
	}
	return a
}

// conform holds an answer to the document, and the request too if it was accepted.
func conform(doc *openapi3.T, request *http.Request, a *answer) error {
	parts, ids := strings.Split(request.URL.Path, "/"), map[string]string{}
	if len(parts) > 4 && parts[3] != "calculators" {
		ids["id"], parts[4] = parts[4], "{id}"
	}
	route := &routers.Route{Spec: doc, Path: strings.Join(parts, "/"), Method: request.Method}
	if route.PathItem = doc.Paths.Value(route.Path); route.PathItem != nil {
		route.Operation = route.PathItem.GetOperation(request.Method)
	}
	if route.Operation == nil {
		var problem any
		if err := json.Unmarshal([]byte(a.body), &problem); err != nil || a.header.Get("Content-Type") != "application/problem+json" {
			return fmt.Errorf("it is not in the document, and answers %d %s", a.status, a.body)
		}
		return doc.Components.Schemas["Problem"].Value.VisitJSON(problem)
	}
	options := &openapi3filter.Options{IncludeResponseStatus: true, AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}
	sent := &openapi3filter.RequestValidationInput{Request: request, PathParams: ids, Route: route, Options: options}
	if a.status < http.StatusBadRequest {
		if err := openapi3filter.ValidateRequest(request.Context(), sent); err != nil {
			return err
		}
	}
	return openapi3filter.ValidateResponse(request.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: sent, Status: a.status, Header: a.header, Body: io.NopCloser(strings.NewReader(a.body)), Options: options,
	})
}

func (a *answer) want(status int) *answer {
	a.t.Helper()
	if a.status != status {
		a.t.Fatalf("%s: got %d, want %d: %.600s", a.what, a.status, status, a.body)
	}
	return a
}

// all are the values, as text, at a path such as items.*.tag or errors.0.field.
func (a *answer) all(path string) (texts []string) {
	a.t.Helper()
	values := []any{nil}
	decoder := json.NewDecoder(bytes.NewReader([]byte(a.body)))
	decoder.UseNumber()
	if err := decoder.Decode(&values[0]); err != nil {
		a.t.Fatalf("%s: %v", a.what, err)
	}
	for step := range strings.SplitSeq(path, ".") {
		var next []any
		for _, value := range values {
			members, _ := value.(map[string]any)
			items, _ := value.([]any)
			if member, ok := members[step]; ok {
				next = append(next, member)
			} else if at, err := strconv.Atoi(step); err == nil && at < len(items) {
				next = append(next, items[at])
			} else if step == "*" {
				next = append(next, items...)
			}
		}
		values = next
	}
	for _, value := range values {
		if value == nil {
			value = "null"
		}
		texts = append(texts, fmt.Sprint(value))
	}
	return texts
}

func (a *answer) at(path string) string { return strings.Join(a.all(path), " ") }

// has takes pairs of a path and its values, parted by spaces.
func (a *answer) has(pairs ...string) *answer {
	a.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if got := a.at(pair[0]); got != pair[1] {
			a.t.Errorf("%s: %s is %q, want %q, in %.400s", a.what, pair[0], got, pair[1], a.body)
		}
	}
	return a
}

// refuses wants the values of exactly these fields refused.
func (a *answer) refuses(fields string) *answer {
	a.t.Helper()
	return a.want(http.StatusUnprocessableEntity).has("type", "urn:salnik:problem:invalid", "errors.*.field", fields)
}

func valvePath(app *webtest.App, tag string) string {
	return "/valves/" + app.Valve(tag).Valve.ID.String()
}
