package plant_test

import (
	"slices"
	"strings"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
)

// fill enters "name=value name=value" as a form would.
func fill(t *testing.T, fields []plant.Field, spec string) plant.Problems {
	t.Helper()
	var problems plant.Problems
	for pair := range strings.FieldsSeq(spec) {
		name, text, _ := strings.Cut(pair, "=")
		at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name })
		if at < 0 {
			t.Fatalf("no field %s", name)
		}
		if err := fields[at].Value.Set(text); err != nil {
			problems.Add(name, err.Message)
		}
	}
	return problems
}

// refused compares the problems with "field:cause field:cause", and checks that
// each can be worded.
func refused(t *testing.T, what string, problems plant.Problems, want string) {
	t.Helper()
	var got []string
	for _, p := range problems {
		got = append(got, p.Field+":"+strings.TrimPrefix(p.Message.ID, "invalid."))
		for _, lang := range i18n.Langs {
			if text := i18n.For(lang).Say(p.Message); strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
				t.Errorf("%s: %q", what, text)
			}
		}
	}
	if strings.Join(got, " ") != want || (problems.Err() == nil) != (want == "") {
		t.Errorf("%s: got %v, want %q", what, got, want)
	}
}
