package api

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// entered are the inputs for fields. One that is left out keeps its value, so
// it is required only if it has none.
func entered(fields []plant.Field) inputs { return enteredIn("", fields) }

func enteredIn(scope string, fields []plant.Field) inputs {
	in := make(inputs, len(fields))
	for i, f := range fields {
		in[i] = input{
			name: f.Name, required: f.Required && f.Value.String() == "",
			describe: func() *schema { return fieldSchema(f, scope) },
			read:     func(raw json.RawMessage) plant.Problems { return readField(f, raw) },
		}
	}
	return in
}

// optional is in for a change, which need name no field.
func (in inputs) optional() inputs {
	for i := range in {
		in[i].required = false
	}
	return in
}

func readField(f plant.Field, raw json.RawMessage) plant.Problems {
	text, err := asEntered(f.Value, raw)
	if err == nil {
		err = f.Value.Set(text)
	}
	if err != nil {
		return plant.Problems{{Message: err.Message}}
	}
	if problems := plant.Check([]plant.Field{f}); problems != nil {
		return plant.Problems{{Message: problems[0].Message}}
	}
	return nil
}

// asEntered writes a JSON value as a form would send it. Its type must be the
// field's own, and null clears the field.
func asEntered(value plant.Value, raw json.RawMessage) (string, *message.Error) {
	if string(raw) == "null" {
		return "", nil
	}
	switch v := value.(type) {
	case plant.Number, plant.Count:
		var number float64
		if json.Unmarshal(raw, &number) != nil {
			return "", message.Fail("api.want_number")
		}
		if _, count := v.(plant.Count); count && number != math.Trunc(number) {
			return "", message.Fail("invalid.whole_number", message.Text("text", string(raw)))
		}
		return strconv.FormatFloat(number, 'f', -1, 64), nil
	case plant.Flag:
		var yes bool
		if json.Unmarshal(raw, &yes) != nil {
			return "", message.Fail("api.want_boolean")
		}
		return plant.Flag{Ptr: &yes}.String(), nil
	case plant.Choices:
		var codes []string
		if json.Unmarshal(raw, &codes) != nil {
			return "", message.Fail("api.want_codes")
		}
		if at := slices.IndexFunc(codes, func(code string) bool { return !slices.Contains(v.Codes, code) }); at >= 0 {
			return "", v.Refuse(codes[at])
		}
		return strings.Join(codes, " "), nil
	}
	var text string
	if json.Unmarshal(raw, &text) != nil {
		return "", message.Fail("api.want_string")
	}
	if _, isDay := value.(plant.Day); isDay {
		if _, err := time.Parse(time.DateOnly, text); err != nil {
			return "", message.Fail("api.want_day")
		}
	}
	return text, nil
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
