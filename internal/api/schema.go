package api

import (
	"encoding/json"
	"reflect"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/work"
)

// schema is a Schema Object of OpenAPI 3.0.
type schema struct {
	Ref         string     `json:"$ref,omitempty"`
	Type        string     `json:"type,omitempty"`
	Format      string     `json:"format,omitempty"`
	Description string     `json:"description,omitempty"`
	Nullable    bool       `json:"nullable,omitempty"`
	Enum        []*string  `json:"enum,omitempty"`
	Minimum     *float64   `json:"minimum,omitempty"`
	Maximum     *float64   `json:"maximum,omitempty"`
	MaxLength   int        `json:"maxLength,omitempty"`
	MaxItems    int        `json:"maxItems,omitempty"`
	Items       *schema    `json:"items,omitempty"`
	Required    []string   `json:"required,omitempty"`
	Properties  properties `json:"properties,omitempty"`
	// Additional is false in what is sent. It is left open in answers, which may grow.
	Additional    *bool           `json:"additionalProperties,omitempty"`
	OneOf         []*schema       `json:"oneOf,omitempty"`
	Discriminator *discriminator  `json:"discriminator,omitempty"`
	Example       json.RawMessage `json:"example,omitempty"`

	// target is what Ref points at, for the document to gather.
	target *schema
}

type property struct {
	name   string
	schema *schema
}

// properties are those of an object, in the order of its members.
type properties []property

// MarshalJSON writes them as one object.
func (all properties) MarshalJSON() ([]byte, error) {
	var ordered report.JSONObject
	for _, p := range all {
		ordered.Add(p.name, p.schema)
	}
	return ordered.MarshalJSON()
}

type discriminator struct {
	PropertyName string            `json:"propertyName"`
	Mapping      map[string]string `json:"mapping"`
}

const componentPrefix = "#/components/schemas/"

// named makes s a component of the document, and so a type in generated clients.
func (s *schema) named(name string) *schema { return &schema{Ref: componentPrefix + name, target: s} }

// orNull lets s be null, which OpenAPI 3.0 wants listed among any codes too.
func (s *schema) orNull() *schema {
	if s.Nullable = true; s.Enum != nil {
		s.Enum = append(s.Enum, nil)
	}
	return s
}

func (s *schema) about(description string) *schema {
	s.Description = description
	return s
}

func arrayOf(item *schema) *schema { return &schema{Type: "array", Items: item} }

func enumOf[T ~string](codes ...T) *schema {
	s := &schema{Type: "string"}
	for _, code := range codes {
		s.Enum = append(s.Enum, new(string(code)))
	}
	return s
}

// byKind is one of several named schemas, told apart by their field "kind".
func byKind(kinds []plant.RecordKind, suffix string, of func(plant.RecordKind) *schema) *schema {
	s := &schema{Discriminator: &discriminator{PropertyName: "kind", Mapping: map[string]string{}}}
	for _, kind := range kinds {
		one := of(kind).named(pascal(string(kind)) + suffix)
		s.OneOf, s.Discriminator.Mapping[string(kind)] = append(s.OneOf, one), one.Ref
	}
	return s
}

// pascal writes gland_set or gland-set as GlandSet.
func pascal(name string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(c rune) bool { return c == '_' || c == '-' }) {
		b.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return b.String()
}

// day is a calendar day, as 2026-12-31.
type day string

func dayOrNull(at *time.Time) *day {
	if at == nil {
		return nil
	}
	return new(day(at.Format(time.DateOnly)))
}

// orNull is nil for the zero value.
func orNull[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

func schemaFor[T any]() *schema { return schemaOf(reflect.TypeFor[T]()) }

// schemaOf describes what encoding/json makes of a type. A struct field's tag
// "about" is its description.
func schemaOf(t reflect.Type) *schema {
	switch t {
	case reflect.TypeFor[time.Time]():
		return &schema{Type: "string", Format: "date-time"}
	case reflect.TypeFor[day]():
		return &schema{Type: "string", Format: "date"}
	case reflect.TypeFor[uuid.UUID]():
		return &schema{Type: "string", Format: "uuid"}
	case reflect.TypeFor[assess.Verdict]():
		return enumOf(assess.Verdicts...)
	case reflect.TypeFor[assess.Urgency]():
		return enumOf(assess.Urgencies...)
	case reflect.TypeFor[assess.Action]():
		return enumOf(append([]assess.Action{assess.NoAction, assess.Watch}, assess.Work...)...)
	case reflect.TypeFor[work.State]():
		return enumOf(work.States...)
	case reflect.TypeFor[work.Lapse]():
		return enumOf(work.RecordVoided, work.FindingCleared)
	case reflect.TypeFor[plant.Role]():
		return enumOf(plant.Roles...)
	}
	switch t.Kind() {
	case reflect.Pointer:
		return schemaOf(t.Elem()).orNull()
	case reflect.Slice:
		return arrayOf(schemaOf(t.Elem()))
	case reflect.Struct:
		return structSchema(t)
	case reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.Int:
		return &schema{Type: "integer"}
	case reflect.Float64:
		return &schema{Type: "number", Format: "double"}
	default:
		return &schema{Type: "string"}
	}
}

func structSchema(t reflect.Type) *schema {
	s := &schema{Type: "object"}
	for _, f := range reflect.VisibleFields(t) {
		if f.Anonymous {
			continue
		}
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		s.Properties = append(s.Properties, property{name, schemaOf(f.Type).about(f.Tag.Get("about"))})
		if options == "" {
			s.Required = append(s.Required, name)
		}
	}
	return s
}
