package calc_test

import (
	"math"
	"slices"
	"testing"

	"salnik/internal/calc"
	"salnik/internal/plant"
)

// try runs a calculator on a JSON object of inputs.
func try(t *testing.T, name, input string) (calc.Result, plant.Problems) {
	t.Helper()
	c, ok := calc.Find(name)
	if !ok {
		t.Fatalf("there is no calculator %s", name)
	}
	in := c.New()
	if problems := calc.Decode([]byte(input), in); problems != nil {
		return calc.Result{}, problems
	}
	return calc.Run(in)
}

// run is try for an input that must be accepted.
func run(t *testing.T, name, input string) calc.Result {
	t.Helper()
	result, problems := try(t, name, input)
	if problems != nil {
		t.Fatalf("%s refused %s: %v", name, input, problems)
	}
	return result
}

// refused returns why a field of the input was refused.
func refused(t *testing.T, name, input, field string) string {
	t.Helper()
	_, problems := try(t, name, input)
	at := slices.IndexFunc(problems, func(p plant.Problem) bool { return p.Field == field })
	if at < 0 {
		t.Fatalf("%s did not refuse %q in %s: %v", name, field, input, problems)
	}
	return problems[at].Message.String()
}

func output(t *testing.T, r calc.Result, name string) calc.Output {
	t.Helper()
	at := slices.IndexFunc(r.Outputs, func(o calc.Output) bool { return o.Name == name })
	if at < 0 {
		t.Fatalf("there is no output %s", name)
	}
	return r.Outputs[at]
}

// wantNumber compares an output with a figure given to four digits.
func wantNumber(t *testing.T, r calc.Result, name string, want float64) {
	t.Helper()
	got := output(t, r, name).Quantity
	if got == nil || math.Abs(got.Value-want) > 5e-4*math.Abs(want) {
		t.Errorf("%s = %v, want %v", name, got, want)
	}
}

func TestDecodeRefusesWhatItCannotRead(t *testing.T) {
	for input, field := range map[string]string{
		`[1]`: "", `null`: "", `{"stem_mm": 44} {}`: "", ``: "",
		`{"stem": 44}`: "stem", `{"stem_mm": "wide"}`: "stem_mm", `{"stem_mm": [44]}`: "stem_mm", `{"bolt_count": 2.5}`: "bolt_count",
		`{"stem_mm": null}`: "stem_mm",
	} {
		refused(t, "tightening", input, field)
	}
}
