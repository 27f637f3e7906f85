package plant_test

import (
	"testing"

	"salnik/internal/plant"
)

func TestKey(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"ВП-1", "вп-1", true}, {" ВП \u00a0 1 ", "ВП 1", true}, {"ВП–1", "ВП−1", true}, {"\ufeffВП\u200b-1", "ВП-1", true},
		{"АВЕКМНОРСТУХ", "ABEKMHOPCTYX", true}, {"Котёл", "котел", true}, {"и\u0306", "й", true},
		{"00123", "123", false}, {"ВП-1", "ВП1", false}, {"ВП 1", "ВП1", false}, {"О1", "01", false}, {"й", "и", false},
	} {
		if a, b := plant.Key(c.a), plant.Key(c.b); (a == b) != c.same || plant.Key(a) != a {
			t.Errorf("%q and %q have the keys %q and %q", c.a, c.b, a, b)
		}
	}
}

func TestFieldsReadWhatIsTyped(t *testing.T) {
	text := plant.Text{Ptr: new(string), Max: 5}
	note := plant.Text{Ptr: new(string), Max: 5, Multiline: true}
	number := plant.Number{Ptr: new(*float64), Min: 1, Max: 10}
	count := plant.Count{Ptr: new(*int), Min: 0, Max: 20000}
	flag := plant.Flag{Ptr: new(bool)}
	choice := plant.Choice{Ptr: new(string), Options: plant.Parts}
	choices := plant.Choices{Ptr: new([]string), Options: plant.Parts}
	for _, c := range []struct {
		value              plant.Value
		typed, kept, cause string
	}{
		{text, " а \n бвг ", "а бвг", ""}, {text, "\u200b", "", ""}, {text, "абвгде", "", "too_long"},
		{text, "a\x00", "", "characters"}, {text, "a\xff", "", "characters"}, {note, "a\r\nb\n", "a\nb", ""},

		{number, "1", "1", ""}, {number, "10,0", "10", ""}, {number, " ", "", ""},
		{number, "0.99", "", "range"}, {number, "10.01", "", "range"}, {number, "five", "", "number"},

		{count, "0", "0", ""}, {count, "20 000", "20000", ""}, {count, "6,0", "6", ""}, {count, "", "", ""},
		{count, "20001", "", "range"}, {count, "-1", "", "range"}, {count, "1e300", "", "range"}, {count, "2.5", "", "whole_number"},
		{count, "12,000", "", "thousands"}, {count, "12.000", "", "thousands"}, {count, "12,500", "", "thousands"},

		{flag, "yes", "yes", ""}, {flag, "no", "", ""}, {flag, "maybe", "", "flag"},
		{choice, "stem", "stem", ""}, {choice, "", "", ""}, {choice, "disc", "", "choice"},
		{choices, "stem chamber stem", "chamber stem", ""}, {choices, "", "", ""}, {choices, "stem disc", "", "choice"},
	} {
		var problems plant.Problems
		if err := c.value.Set(c.typed); err != nil {
			problems.Add("f", err.Message)
		}
		problems.Merge(plant.Check([]plant.Field{{Name: "f", Value: c.value, Required: c.cause != ""}}))
		if c.cause != "" {
			refused(t, c.typed, problems, "f:"+c.cause)
		} else if problems != nil || c.value.String() != c.kept {
			t.Errorf("%q is kept as %q with %v, want %q", c.typed, c.value, problems, c.kept)
		}
	}
}

func TestSameValues(t *testing.T) {
	a, b, c := plant.Valve{StemMM: new(36.0)}, plant.Valve{StemMM: new(36.0), Version: 2}, plant.Valve{}
	if !plant.SameValues(a.Fields(), b.Fields()) || plant.SameValues(a.Fields(), c.Fields()) {
		t.Error("only entered values tell two valves apart")
	}
}
