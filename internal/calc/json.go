package calc

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// Decode reads one JSON object into the input. It refuses a name that it does
// not know, since a misspelt input would silently take its default.
func Decode(data []byte, in Input) plant.Problems {
	var object map[string]json.RawMessage
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &object); err != nil || object == nil {
		cause := "null"
		if err != nil {
			cause = err.Error()
		}
		return plant.Refuse("", "calc.bad_json", message.Text("cause", cause))
	}
	fields := Fields(in)
	var problems plant.Problems
	for _, name := range slices.Sorted(maps.Keys(object)) {
		at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name })
		if at < 0 {
			problems.Add(name, message.New("calc.unknown_input", message.Text("names", names(fields))))
		} else if err := fields[at].Value.Set(asTyped(object[name])); err != nil {
			problems.Add(name, err.Message)
		}
	}
	return problems
}

// asTyped writes a JSON value as a form would send it.
func asTyped(raw json.RawMessage) string {
	var text string
	switch {
	case json.Unmarshal(raw, &text) == nil: // a string or null
		return text
	case string(raw) == "true":
		return "yes"
	case string(raw) == "false":
		return "no"
	default:
		return string(raw)
	}
}

func names(fields []plant.Field) string {
	all := make([]string, len(fields))
	for i, f := range fields {
		all[i] = f.Name
	}
	return strings.Join(all, ", ")
}
