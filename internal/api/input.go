package api

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// input is one field of a body: how it is described, and how it is read.
type input struct {
	name     string
	required bool
	describe func() *schema
	// read names its problems' fields from within the value.
	read func(json.RawMessage) plant.Problems
}

// inputs are all that a JSON object may hold.
type inputs []input

func (in inputs) schema() *schema {
	s := &schema{Type: "object", Additional: new(false)}
	for _, one := range in {
		if s.Properties = append(s.Properties, property{one.name, one.describe()}); one.required {
			s.Required = append(s.Required, one.name)
		}
	}
	return s
}

type pair struct {
	name  string
	value json.RawMessage
}

// pairs are a JSON object as it was sent, repeated names and all.
type pairs []pair

// split reports false if valid JSON is not an object.
func split(raw json.RawMessage) (pairs, bool) {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	if start, err := decoder.Token(); err != nil || start != json.Delim('{') {
		return nil, false
	}
	var sent pairs
	for decoder.More() {
		var one pair
		name, err := decoder.Token()
		if err != nil || decoder.Decode(&one.value) != nil {
			return nil, false
		}
		one.name, _ = name.(string)
		sent = append(sent, one)
	}
	return sent, true
}

func (p pairs) find(name string) json.RawMessage {
	if at := slices.IndexFunc(p, func(one pair) bool { return one.name == name }); at >= 0 {
		return p[at].value
	}
	return nil
}

// read refuses a field that it does not know, since a misspelt one would be lost without a word.
func (in inputs) read(raw json.RawMessage) (problems plant.Problems) {
	sent, ok := split(raw)
	if !ok {
		return plant.Refuse("", "api.want_object")
	}
	seen := make([]bool, len(in))
	for _, one := range sent {
		switch at := slices.IndexFunc(in, func(known input) bool { return known.name == one.name }); {
		case len(problems) >= maxProblems:
			return problems
		case at < 0:
			problems.Add(one.name, message.New("api.unknown_field"))
		case seen[at]:
			problems.Add(one.name, message.New("api.repeated"))
		default:
			seen[at] = true
			problems = append(problems, inside(one.name, in[at].read(one.value))...)
		}
	}
	for at, known := range in {
		if known.required && !seen[at] {
			problems.Add(known.name, message.New("invalid.required"))
		}
	}
	return problems
}

// inside names problems' fields from one level further out.
func inside(outer string, problems plant.Problems) plant.Problems {
	placed := slices.Clone(problems)
	for i, p := range placed {
		if p.Field != "" && !strings.HasPrefix(p.Field, "[") {
			p.Field = "." + p.Field
		}
		placed[i].Field = outer + p.Field
	}
	return placed
}

// typed is an input that encoding/json reads into target, or else refuses with want.
func typed[T any](name string, target *T, want message.Message, about string) input {
	return input{name: name, describe: func() *schema { return schemaFor[T]().about(about) }, read: func(raw json.RawMessage) plant.Problems {
		if json.Unmarshal(raw, target) != nil {
			return plant.Problems{{Message: want}}
		}
		return nil
	}}
}

func idInput(name string, target **uuid.UUID, about string) input {
	return typed(name, target, message.New("api.want_id"), about)
}

func textInput(name string, target *string, about string) input {
	const longest = 200
	in := entered([]plant.Field{{Name: name, Value: plant.Text{Ptr: target, Max: longest}}})[0]
	in.describe = func() *schema { return &schema{Type: "string", Nullable: true, MaxLength: longest, Description: about} }
	return in
}

func flagInput(name string, target *bool, about string) input {
	return typed(name, target, message.New("api.want_boolean"), about)
}

const versionName = "version"

func versionInput(target *int) input {
	in := typed(versionName, target, message.New("api.want_version"), "The version that you read. If it is no longer the latest, the answer is 409.")
	return in.checked(func() bool { return *target > 0 }, message.New("api.want_version"))
}

// timeInput refuses the zero time, which the use cases take for now.
func timeInput(name string, target *time.Time, about string) input {
	want := message.New("api.want_time")
	return typed(name, target, want, about).checked(func() bool { return !target.IsZero() }, want)
}

func (in input) checked(ok func() bool, want message.Message) input {
	read := in.read
	in.read = func(raw json.RawMessage) plant.Problems {
		if read(raw) != nil || !ok() {
			return plant.Problems{{Message: want}}
		}
		return nil
	}
	return in
}

// listInput is a required array of up to most items.
func listInput(name string, most int, item func() *schema, read func(json.RawMessage) plant.Problems) input {
	describe := func() *schema { return &schema{Type: "array", Items: item(), MaxItems: most} }
	return input{name: name, required: true, describe: describe, read: func(raw json.RawMessage) (problems plant.Problems) {
		var items []json.RawMessage
		if json.Unmarshal(raw, &items) != nil || items == nil || len(items) > most {
			return plant.Refuse("", "api.want_list", message.Count("max", most))
		}
		for i := 0; i < len(items) && len(problems) < maxProblems; i++ {
			problems = append(problems, inside(fmt.Sprintf("[%d]", i), read(items[i]))...)
		}
		return problems
	}}
}
