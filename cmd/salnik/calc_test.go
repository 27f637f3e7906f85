package main

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"salnik/internal/calc"
	"salnik/internal/i18n"
)

func TestCalculatorsGiveTheWorkedCases(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("../../testdata/calculators.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Calculator string
		Input      json.RawMessage
		Expected   map[string]float64
	}
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal("no cases:", err)
	}
	for _, c := range cases {
		var answer map[string]json.RawMessage
		sh := &shell{t: t, stdin: string(c.Input)}
		if err := json.Unmarshal([]byte(sh.ok("calc", c.Calculator)), &answer); err != nil {
			t.Fatal(err)
		}
		for name, want := range c.Expected {
			var got float64
			if err := json.Unmarshal(answer[name], &got); err != nil || math.Abs(got-want) > 5e-4*want {
				t.Errorf("%s: %s = %s, want %v", c.Calculator, name, answer[name], want)
			}
		}
	}
}

func TestEveryExampleRunsInBothLanguages(t *testing.T) {
	t.Parallel()
	for _, c := range calc.All {
		for _, lang := range []string{"ru", "en"} {
			sh := &shell{t: t}
			sh.stdin = sh.ok("calc", c.Name, "--example")
			out := sh.ok("calc", c.Name, "--lang", lang)
			words := out + sh.ok("calc", c.Name, "--inputs", "--lang", lang) + sh.ok("calc", "--lang", lang)
			if !json.Valid([]byte(out)) || !strings.Contains(out, `"clause"`) || strings.Contains(words, i18n.Missing) || strings.Contains(words, "<no value>") {
				t.Errorf("%s in %s:\n%s", c.Name, lang, words)
			}
		}
	}
}

func TestCalcRefusesBadInputByName(t *testing.T) {
	t.Parallel()
	for input, want := range map[string]string{
		`{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 40, "bolt_mm": 20}`: "pressure_mpa: 40 is outside the possible range, 0 to 37.3",
		`{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 4}`:                 "bolt_mm: A value is needed",
		`{"bolts": 4}`:             "bolts: There is no such input",
		`chamber_mm=64`:            "not one JSON object",
		strings.Repeat(" ", 70000): "larger than 64 KB",
	} {
		r := (&shell{t: t, stdin: input}).run("calc", "tightening")
		if r.code != exitFailed || r.out != "" || !strings.Contains(r.log, want) {
			t.Errorf("%.40s: exit %d, out %q, log %q, want %q", input, r.code, r.out, r.log, want)
		}
	}
}
