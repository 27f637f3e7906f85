package api

import (
	"bytes"
	"encoding/json"
	"fmt"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/units"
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

// toldFields are the members for entered fields. A value that is not known is null.
func toldFields(fields []plant.Field) object {
	members := make(object, len(fields))
	for i, f := range fields {
		members[i] = member{f.Name, fieldValue(f.Value), func() *schema { return fieldSchema(f, "") }}
	}
	return members
}

func fieldValue(value plant.Value) any {
	switch v := value.(type) {
	case plant.Number:
		return *v.Ptr
	case plant.Count:
		return *v.Ptr
	case plant.Flag:
		return *v.Ptr
	case plant.Choices:
		return append([]string{}, *v.Ptr...)
	default:
		return orNull(value.String())
	}
}

// fieldSchema describes a field by its range and its English label, as scope words that.
func fieldSchema(f plant.Field, scope string) *schema {
	var s *schema
	var unit units.Unit
	switch v := f.Value.(type) {
	case plant.Number:
		s, unit = &schema{Type: "number", Format: "double", Minimum: &v.Min, Maximum: &v.Max}, v.Unit
	case plant.Count:
		s, unit = &schema{Type: "integer", Minimum: new(float64(v.Min)), Maximum: new(float64(v.Max))}, v.Unit
	case plant.Flag:
		s = schemaFor[bool]()
	case plant.Day:
		s = schemaFor[day]()
	case plant.Choice:
		s = enumOf(v.Codes...)
	case plant.Choices:
		s = arrayOf(enumOf(v.Codes...))
	case plant.Text:
		s = &schema{Type: "string", MaxLength: v.Max}
	}
	english := i18n.For(i18n.English)
	if s.Description = english.Scoped(scope, f.Label().ID); unit != units.None {
		s.Description += ", " + english.Unit(unit)
	}
	if f.Required || s.Type == "boolean" || s.Type == "array" {
		return s
	}
	return s.orNull()
}

// MarshalJSON writes the members in order.
func (o object) MarshalJSON() ([]byte, error) {
	text := bytes.NewBufferString("{")
	for i, m := range o {
		value, err := json.Marshal(m.value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
		if i > 0 {
			text.WriteByte(',')
		}
		text.WriteString(`"` + m.name + `":`) // names are the program's own, and need no escaping
		text.Write(value)
	}
	text.WriteByte('}')
	return text.Bytes(), nil
}

// schema describes every object that is made as o was. Each member is always there.
func (o object) schema() *schema {
	s := &schema{Type: "object"}
	for _, m := range o {
		s.Required, s.Properties = append(s.Required, m.name), append(s.Properties, member{name: m.name, value: m.describe()})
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
