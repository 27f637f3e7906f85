package calc_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/assess"
	"salnik/internal/calc"
	"salnik/internal/i18n"
	"salnik/internal/message"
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
	checkWording(t, name, result)
	return result
}

// checkWording checks that all of an answer has words in each language.
func checkWording(t *testing.T, name string, r calc.Result) {
	t.Helper()
	var all []message.Message
	for _, o := range r.Outputs {
		all = append(all, message.New("calc."+name+".out."+o.Name), o.Words)
	}
	for _, n := range r.Notes {
		all = append(all, n.Message)
	}
	for _, s := range r.Steps {
		all = append(all, s.Title, s.Working)
	}
	for _, list := range r.Lists {
		all = append(all, list.Title)
		for _, item := range list.Items {
			all = append(all, item.Text)
		}
	}
	for _, m := range slices.DeleteFunc(all, message.Message.IsZero) {
		for _, lang := range i18n.Langs {
			if text := i18n.For(lang).Say(m); strings.Contains(text, i18n.Missing) || strings.Contains(text, "no value") || strings.Contains(text, "NaN") {
				t.Errorf("%v in %s: %q", m, lang, text)
			}
		}
	}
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

func TestACalculatorTakesThePlantsSettingsWithTheValve(t *testing.T) {
	p := plant.NewPlant("Test")
	p.DropCM3, p.Retightenings = new(0.1), new(2)
	v := plant.Valve{Series: "880-100", Medium: plant.Water, PressureMPa: new(13.7), BoltMM: new(16.0)}
	a := assess.Assess(&v, nil, &p, time.Now())
	filled := func(name string) calc.Result {
		c, _ := calc.Find(name)
		r, problems := calc.Run(c.ForValve(&v, &a, &p))
		if problems != nil || !c.BearsOn(&v, &a) {
			t.Fatalf("%s: %v", name, problems)
		}
		return r
	}
	wantNumber(t, filled("gland-leak"), "limit_drops_min", 30)      // 3 cm³/min over 0.1 cm³
	wantNumber(t, filled("tightening"), "retightening_1_nm", 78.78) // 63.024 × (1 + 0.5/2)
}
