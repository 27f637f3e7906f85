package api

import (
	"salnik/internal/report"
)

// object is a JSON object of an answer. It keeps its members in order, and can
// describe itself, so that the document cannot drift from what is sent.
type object []member

type member struct {
	name     string
	value    any
	describe func() *schema
}

// told is a member that its Go type describes.
func told[T any](name string, value T, about string) member {
	return member{name, value, func() *schema { return schemaFor[T]().about(about) }}
}

// MarshalJSON writes the members in order.
func (o object) MarshalJSON() ([]byte, error) {
	var ordered report.JSONObject
	for _, m := range o {
		ordered.Add(m.name, m.value)
	}
	return ordered.MarshalJSON()
}

// schema describes every object that is made as o was. Each member is always there.
func (o object) schema() *schema {
	s := &schema{Type: "object"}
	for _, m := range o {
		s.Required, s.Properties = append(s.Required, m.name), append(s.Properties, property{m.name, m.describe()})
	}
	return s
}

// nested is a member that holds objects, whose schema is given apart.
func nested(name string, items []object, item *schema) member {
	return member{name, append([]object{}, items...), func() *schema { return arrayOf(item) }}
}

// whole is a list that is short enough to have no pages.
func whole(items []object) object { return object{nested("items", items, nil)} }

func wholeSchema(item *schema) *schema { return object{nested("items", nil, item)}.schema() }

func each[T any](items []T, tell func(*T) object) []object {
	objects := make([]object, len(items))
	for i := range items {
		objects[i] = tell(&items[i])
	}
	return objects
}
