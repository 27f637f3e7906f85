package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"salnik/internal/lifetime"
)

type fitInJSON struct {
	Shape   *float64 `json:"weibull_shape"`
	Scale   *float64 `json:"weibull_scale_days"`
	B10     *float64 `json:"b10_days"`
	Weibull *lifetime.Weibull
}

type lifeInJSON struct {
	Life struct {
		fitInJSON
		Sets, Failures int
		MTBF           *float64 `json:"mtbf_days"`
		Curve          lifetime.Curve
	} `json:"service_life"`
	Leak fitInJSON `json:"first_leak"`
}

func (s *shell) life(flags ...string) (life lifeInJSON) {
	s.t.Helper()
	text := s.ok(append([]string{"reliability", "--format", "json"}, flags...)...)
	if err := json.Unmarshal([]byte(text), &life); err != nil {
		s.t.Fatal(err)
	}
	return life
}

// lifeLog is the files of a plant in Moscow, whose clocks have changed often.
type lifeLog struct{ valves, sets, inspections []string }

var lifeLogEnds = time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)

func beforeTheEnd(by time.Duration) string { return lifeLogEnds.Add(-by).Format(time.DateTime) }

// add installs a set so long before the log ends, in a valve of its own.
func (l *lifeLog) add(age time.Duration) (tag string) {
	tag = fmt.Sprint("V-", len(l.valves))
	l.valves = append(l.valves, "P,"+tag+",880-100-Э,18.1,215,water")
	l.sets = append(l.sets, tag+","+beforeTheEnd(age)+",trg_rings,")
	return tag
}

func (l *lifeLog) load(t *testing.T) *shell {
	t.Helper()
	s, args := newShell(t), []string{"import"}
	for header, rows := range map[string][]string{
		"plant,tag,series,pressure_mpa,temperature_c,medium": l.valves,
		"tag,installed_at,material,removal_reason":           l.sets,
		"tag,inspected_at,state":                             l.inspections,
	} {
		if len(rows) > 0 {
			args = append(args, writeSheet(t, header+"\n"+strings.Join(rows, "\n")))
		}
	}
	s.ok(args...)
	return s
}

func TestReliabilityCountsTheSurvivor(t *testing.T) {
	t.Parallel()
	var none struct {
		Life map[string]any `json:"service_life"`
	}
	if err := json.Unmarshal([]byte(newShell(t).ok("reliability", "--format", "json")), &none); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]any{"sets": 0.0, "failures": 0.0, "mtbf_days": nil, "weibull_shape": nil, "weibull_scale_days": nil} {
		if got, ok := none.Life[name]; !ok || !reflect.DeepEqual(got, want) {
			t.Errorf("with no data, %s is %v, want %v", name, got, want)
		}
	}

	const day = 24 * time.Hour
	var log lifeLog
	tag := log.add(1000 * day)
	log.inspections = []string{tag + "," + beforeTheEnd(901*day) + ",jet"}
	log.sets = append(log.sets, tag+","+beforeTheEnd(900*day)+",trg_rings,")
	s := log.load(t)
	if life := s.life("--as-of", "2026-06-01").Life; life.Sets != 2 || life.Failures != 1 || *life.MTBF != 1000 || life.Shape != nil || life.Scale != nil {
		t.Errorf("got %+v with an MTBF of %v, want 2 sets, 1 failure, 1000 days and no fit", life, *life.MTBF)
	}
	if life := s.life("--as-of", "2023-12-13").Life; life.Sets != 1 || life.Failures != 0 || life.MTBF != nil {
		t.Errorf("on day 99: %+v", life)
	}
	// 1000 days ÷ 4.744, which is half of χ² at 95% on 4 degrees of freedom.
	for lang, want := range map[string]string{"en": "at least 211\u00a0days", "ru": "не менее 211\u00a0сут"} {
		if table := s.ok("reliability", "--as-of", "2026-06-01", "--lang", lang); !strings.Contains(table, want) {
			t.Errorf("the table lacks %q:\n%s", want, table)
		}
	}
	for _, flag := range []string{"--as-of=soon", "--until=2000-01-01", "--by=colour", "--format=xml"} {
		if r := s.run("reliability", flag); r.code == 0 || r.out != "" || r.log == "" {
			t.Errorf("%s gave %+v", flag, r)
		}
	}
}

// publicRows reads a public data set that is kept beside the repository, not in it.
func publicRows(t *testing.T, name, group string) (rows [][2]int) {
	t.Helper()
	text, err := os.ReadFile("../../../shared/public/" + name + ".csv")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the public data sets are not beside the repository")
	}
	records, parseErr := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err = errors.Join(err, parseErr); err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		age, ageErr := strconv.Atoi(record[0])
		count, countErr := strconv.Atoi(record[1])
		if err := errors.Join(ageErr, countErr); err != nil {
			t.Fatal(err)
		}
		if group == "" || record[2] == group {
			rows = append(rows, [2]int{age, count})
		}
	}
	return rows
}

// publicLives ends every life as the log does, so that successors have served no time.
// A set in service counts whole days, so with a shorter unit the survivors are removed.
func publicLives(t *testing.T, name, group string, unit time.Duration) lifeInJSON {
	t.Helper()
	var log lifeLog
	for _, row := range publicRows(t, name, group) {
		tag := log.add(time.Duration(row[0]) * unit)
		if row[1] == 1 || unit < 24*time.Hour {
			log.sets = append(log.sets, tag+","+beforeTheEnd(0)+",trg_rings,"+[]string{"overhaul", "leak"}[row[1]])
		}
	}
	return log.load(t).life("--as-of", "2026-06-01")
}

// The answers are those of R's survival package.
func TestReliabilityGivesThePublishedAnswers(t *testing.T) {
	t.Parallel()
	const day = 24 * time.Hour
	near := func(what string, got, want float64) {
		t.Helper()
		if math.Abs(got/want-1) > 2e-5 {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	fans := publicLives(t, "genfan", "", day).Life
	near("fans' shape", *fans.Shape, 1.058446)
	near("fans' scale", *fans.Scale, 26296.85)
	near("fans' log-likelihood", fans.Weibull.LogLikelihood, -135.15272)
	near("fans' B10", *fans.B10, 3137.24)

	// As days these would begin before any record may, so they are minutes.
	const perDay = 24 * 60.0
	parts := publicLives(t, "automotive", "", time.Minute).Life
	near("parts' shape", *parts.Shape, 1.154427)
	near("parts' scale", *parts.Scale*perDay, 134651.0)
	near("S(5248)", parts.Curve.At(5248.5/perDay).Survival, 0.964286)
	near("S(72280)", parts.Curve.At(72280.5/perDay).Survival, 0.539715)
	near("its error", parts.Curve.At(72280.5/perDay).StdErr, 0.121822)

	steps := publicLives(t, "aml", "Maintained", day).Life.Curve.Steps
	for i, want := range []float64{0.90909, 0.81818, 0.71591, 0.61364, 0.49091, 0.36818, 0.18409} {
		near("tied survival", steps[i].Survival, want)
	}

	var log lifeLog
	const lastRound = 1932
	inspect := func(tag string, age int, state string) {
		log.inspections = append(log.inspections, tag+","+beforeTheEnd(time.Duration(lastRound-age)*day)+","+state)
	}
	previous := 0
	for _, row := range publicRows(t, "cracks", "") {
		for range row[1] {
			tag := log.add(lastRound * day)
			inspect(tag, previous, "dry")
			inspect(tag, row[0], "jet")
		}
		previous = row[0]
	}
	for range 73 {
		inspect(log.add(lastRound*day), lastRound, "dry")
	}
	cracks := log.load(t).life().Leak
	near("cracks' shape", *cracks.Shape, 1.484768)
	near("cracks' scale", *cracks.Scale, 2182.004)
	near("cracks' B10", *cracks.B10, 479.317)
}
