package assess_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
)

// The factories take fields as a form sends them, "rings=5 density_g_cm3=",
// over a healthy default, and panic on what a form would refuse.
const (
	// Its leak limit is 3 cm³/min. F = π/4·1408 = 1105.84 mm², Q = 30.300 kN,
	// and the design torque is 0.26 × 30.300 × 16 / 2 = 63.024 N·m.
	healthyValve = "tag=1 kind=gate medium=water pn_mpa=16 pressure_mpa=13.7 temperature_c=250 stem_mm=36 chamber_mm=52 bolt_mm=16"
	healthySet   = "material=trg_rings rings=6 closing_rings=2 density_g_cm3=1.5 carbon_pct=99.8 sulphur_pct=0.05 chloride_ppm=20"
	// lowPressure is a duty that every material is rated for.
	lowPressure = "pn_mpa=1.6 pressure_mpa=1 temperature_c=90"

	// second is one second, in days.
	second = 1.0 / 86400
)

var station = plant.NewPlant("Test")

// day is so many days after 1 January 2021, 12:00 at the plant.
func day(n float64) time.Time {
	return time.Date(2021, 1, 1, 9, 0, 0, 0, time.UTC).Add(time.Duration(math.Round(n*86400)) * time.Second)
}

func fill(fields []plant.Field, spec string) {
	for pair := range strings.FieldsSeq(spec) {
		name, text, _ := strings.Cut(pair, "=")
		at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name })
		if at < 0 || fields[at].Value.Set(strings.ReplaceAll(text, "+", " ")) != nil {
			panic("cannot enter " + pair)
		}
	}
}

func valve(spec string) *plant.Valve {
	var v plant.Valve
	fill(v.Fields(), healthyValve+" "+spec)
	if problems := v.Validate(); problems != nil {
		panic(problems)
	}
	return &v
}

func record(kind plant.RecordKind, on float64, spec string) plant.Record {
	r := plant.Record{At: day(on), Fact: kind.NewFact()}
	fill(r.Fields(), spec)
	if problems := r.Prepare(&plant.Valve{Seals: plant.EverySeal}, &station, r.At); problems != nil {
		panic(problems)
	}
	return r
}

func packed(on float64, spec string) plant.Record {
	return record(plant.KindSet, on, healthySet+" "+spec)
}

func seen(on float64, spec string) plant.Record {
	return record(plant.KindInspection, on, "leak_unit=cm3_min "+spec)
}

func tightened(on float64, spec string) plant.Record { return record(plant.KindTightening, on, spec) }
func measured(on float64, spec string) plant.Record  { return record(plant.KindMeasurement, on, spec) }
func counted(on float64, spec string) plant.Record   { return record(plant.KindCounter, on, spec) }

func voided(r plant.Record) plant.Record {
	r.Void = &plant.Void{Reason: "wrong valve"}
	return r
}

type records = []plant.Record

// judge assesses on a day, and checks that the answer can be worded and stored.
func judge(t *testing.T, valveSpec string, on float64, history ...plant.Record) assess.Assessment {
	t.Helper()
	a := assess.Assess(valve(valveSpec), history, &station, day(on))
	checkWording(t, &a)
	checkJSON(t, a)
	return a
}

// scenario is a valve, its records, the day of the assessment, and every finding
// that is not a gap, parted by spaces. A finding is its code, which stands for its
// line in rulebook. After slashes come the action, urgency or clause that differ.
type scenario struct {
	name, valve string
	history     records
	on          float64
	want        string
}

func run(t *testing.T, scenarios []scenario) {
	t.Helper()
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			t.Helper()
			var got, want []rule
			for _, f := range judge(t, s.valve, s.on, s.history...).Findings {
				if !f.IsGap() {
					got = append(got, rule{f.Code, f.Action, f.Urgency, clause(f.Source)})
				}
			}
			for text := range strings.FieldsSeq(s.want) {
				want = append(want, expected(text))
			}
			byCode := func(a, b rule) int { return strings.Compare(a.code, b.code) }
			slices.SortStableFunc(got, byCode)
			slices.SortStableFunc(want, byCode)
			if !slices.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func clause(s norms.Source) string {
	if s.Standard == "" {
		return string(s.Basis)
	}
	return fmt.Sprintf("%s:%s", s.Standard, s.Number)
}

func expected(text string) rule {
	parts := strings.Split(text, "/")
	r := rulebook[slices.IndexFunc(rulebook, func(r rule) bool { return r.code == parts[0] })]
	for _, part := range parts[1:] {
		switch {
		case strings.Contains(part, ":"):
			r.clause = part
		case assess.Action(part).IsWork():
			r.action = assess.Action(part)
		default:
			r.urgency = assess.Urgency(part)
		}
	}
	return r
}

func find(t *testing.T, a assess.Assessment, code string) assess.Finding {
	t.Helper()
	at := slices.IndexFunc(a.Findings, func(f assess.Finding) bool { return f.Code == code })
	if at < 0 {
		t.Fatalf("no %s in %+v", code, a.Findings)
	}
	return a.Findings[at]
}

// near checks a figure to three decimals; a want of 0 means that there is none.
func near(t *testing.T, what string, got *float64, want float64) {
	t.Helper()
	switch {
	case got == nil && want != 0:
		t.Errorf("%s: none, want %v", what, want)
	case got != nil && (want == 0 || math.Abs(*got-want) > 0.001):
		t.Errorf("%s = %v, want %v", what, *got, want)
	}
}

func english(m message.Message) string {
	return strings.ReplaceAll(i18n.For(i18n.English).Say(m), "\u00a0", " ")
}

// failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func checkWording(t failer, a *assess.Assessment) {
	t.Helper()
	all := []message.Message{message.New("verdict." + string(a.Verdict)), assess.IsolateFirst, a.Limit.Source().Citation()}
	for _, f := range a.Findings {
		if f.Message.IsZero() || f.Action.IsWork() == f.Instruction().IsZero() {
			t.Fatalf("%s has the message %v and the instruction %v", f.Code, f.Message, f.Instruction())
		}
		all = append(all, f.Message, f.Remedy, f.Instruction(), f.Source.Citation())
	}
	for _, step := range append(a.Limit.Working(), a.TorqueWorking()...) {
		all = append(all, step.Title, step.Working, step.Source.Citation())
	}
	for _, m := range slices.DeleteFunc(all, message.Message.IsZero) {
		for _, lang := range i18n.Langs {
			text := i18n.For(lang).Say(m)
			for _, fault := range []string{i18n.Missing, "<no value>", "{", "NaN", "Inf"} {
				if text == "" || strings.Contains(text, fault) {
					t.Fatalf("%v in %s: %q", m, lang, text)
				}
			}
		}
	}
}

func checkJSON(t failer, a assess.Assessment) {
	t.Helper()
	var back assess.Assessment
	stored, err := json.Marshal(a)
	if err == nil {
		err = json.Unmarshal(stored, &back)
	}
	if diff := cmp.Diff(a, back); err != nil || diff != "" {
		t.Fatalf("through JSON: %v\n%s", err, diff)
	}
}
