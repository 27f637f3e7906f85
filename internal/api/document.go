package api

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// The parts of OpenAPI 3.0 that the document uses.
type (
	openAPI struct {
		Version    string                          `json:"openapi"`
		Info       info                            `json:"info"`
		Paths      map[string]map[string]operation `json:"paths"`
		Components componentsObject                `json:"components"`
	}
	info struct {
		Title       string `json:"title"`
		Version     string `json:"version"`
		Description string `json:"description"`
	}
	componentsObject struct {
		SecuritySchemes map[string]securityScheme `json:"securitySchemes"`
		Schemas         components                `json:"schemas"`
	}
	securityScheme struct {
		Type   string `json:"type"`
		Scheme string `json:"scheme"`
	}
	operation struct {
		ID          string              `json:"operationId"`
		Tags        []string            `json:"tags"`
		Summary     string              `json:"summary"`
		Description string              `json:"description,omitempty"`
		Security    []requirement       `json:"security"`
		Parameters  []parameterObject   `json:"parameters,omitempty"`
		Body        *requestBody        `json:"requestBody,omitempty"`
		Responses   map[string]response `json:"responses"`
	}
	requirement     map[string][]string
	parameterObject struct {
		Name        string  `json:"name"`
		In          string  `json:"in"`
		Description string  `json:"description,omitempty"`
		Required    bool    `json:"required,omitempty"`
		Schema      *schema `json:"schema"`
	}
	requestBody struct {
		Required bool    `json:"required"`
		Content  content `json:"content"`
	}
	response struct {
		Description string            `json:"description"`
		Headers     map[string]holder `json:"headers,omitempty"`
		Content     content           `json:"content"`
	}
	content map[string]holder
	// holder is a Media Type Object or a Header Object.
	holder struct {
		Schema *schema `json:"schema"`
	}
)

func serveDocument(c echo.Context) error {
	text, err := document()
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, text)
}

var document = sync.OnceValues(func() ([]byte, error) {
	schemas := components{}
	refusal := schemas.gather(schemaFor[problem]().named("Problem"))
	paths := map[string]map[string]operation{prefix + documentPath: {"get": {
		ID: "getOpenAPI", Tags: []string{"openapi"}, Summary: "This document", Security: []requirement{},
		Responses: map[string]response{"200": {Description: "OK", Content: jsonOf(&schema{Type: "object", Additional: new(true)})}},
	}}}
	for _, e := range endpoints() {
		schemas.gather(e.body)
		schemas.gather(e.answer)
		if paths[prefix+e.path] == nil {
			paths[prefix+e.path] = map[string]operation{}
		}
		paths[prefix+e.path][strings.ToLower(e.method)] = e.operation(refusal)
	}
	about := fmt.Sprintf("Valves, their records, findings and work orders. Field names are those of the import columns, and end in their unit. "+
		"Unknown fields and parameters are refused; answers may gain fields and codes. Texts follow Accept-Language (ru or en). "+
		"A body may be %d KB, a page %d items, and a token may make %d requests a minute.", maxBodyKB, maxPageSize, requestsPerMinute)
	return json.Marshal(openAPI{
		Version: "3.0.3", Info: info{Title: "Salnik", Version: "1", Description: about}, Paths: paths,
		Components: componentsObject{SecuritySchemes: map[string]securityScheme{"token": {Type: "http", Scheme: "bearer"}}, Schemas: schemas},
	})
})

// components are the named schemas.
type components map[string]*schema

// gather adds those that s refers to, and returns s.
func (c components) gather(s *schema) *schema {
	if s == nil {
		return nil
	}
	if s.target != nil {
		c[strings.TrimPrefix(s.Ref, componentPrefix)] = c.gather(s.target)
	}
	c.gather(s.Items)
	for _, one := range s.OneOf {
		c.gather(one)
	}
	for _, p := range s.Properties {
		c.gather(p.schema)
	}
	return s
}

func jsonOf(s *schema) content { return content{echo.MIMEApplicationJSON: {s}} }

func (e *endpoint) operation(refusal *schema) operation {
	summary, more, _ := strings.Cut(e.summary, ". ")
	o := operation{
		ID: e.id, Tags: strings.Split(e.path, "/")[1:2], Summary: strings.TrimSuffix(summary, "."),
		Description: strings.TrimSpace(more + " " + e.roles()), Security: []requirement{{"token": {}}},
	}
	text := holder{schemaFor[string]()}
	success := response{Description: http.StatusText(e.status()), Headers: map[string]holder{}, Content: jsonOf(e.answer)}
	refusals := []problemType{badRequest, unauthorized, forbidden, rateLimited, internal, unavailable}
	if strings.Contains(e.path, "{id}") {
		o.Parameters = append(o.Parameters, parameterObject{Name: "id", In: "path", Required: true, Schema: schemaFor[uuid.UUID]()})
		refusals = append(refusals, notFound)
	}
	for _, p := range e.parameters {
		o.Parameters = append(o.Parameters, parameterObject{Name: p.name, In: "query", Description: p.about, Schema: p.schema})
	}
	if e.body != nil {
		o.Body, refusals = &requestBody{Required: true, Content: jsonOf(e.body)}, append(refusals, tooLarge, wrongMediaType, invalid)
		if slices.ContainsFunc(e.body.target.Properties, func(p property) bool { return p.name == versionName }) {
			refusals = append(refusals, versionConflict)
		}
	}
	if e.writes {
		success.Headers[replayedHeader] = text
		o.Parameters = append(o.Parameters, parameterObject{
			Name: keyHeader, In: "header", Schema: &schema{Type: "string", MaxLength: maxKeyLength},
			Description: fmt.Sprintf("For %.0f days, the same request with this key gets the first answer and writes nothing.", tracker.KeyLifetime.Hours()/24),
		})
	}
	if e.creates {
		success.Headers[echo.HeaderLocation] = text
	}
	o.Responses = map[string]response{strconv.Itoa(e.status()): success}
	for _, t := range refusals {
		r := response{Description: http.StatusText(t.status), Content: content{problemMIME: {refusal}}}
		if t == rateLimited || t == unavailable {
			r.Headers = map[string]holder{echo.HeaderRetryAfter: {schemaFor[int]()}}
		}
		o.Responses[strconv.Itoa(t.status)] = r
	}
	return o
}

func (e *endpoint) roles() string {
	var allowed []string
	for _, role := range plant.Roles {
		if (tracker.Actor{User: plant.User{Role: role}}).Can(e.right) {
			allowed = append(allowed, string(role))
		}
	}
	return "Roles: " + strings.Join(allowed, ", ") + "."
}
