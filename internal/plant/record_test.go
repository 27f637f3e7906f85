package plant_test

import (
	"math"
	"testing"
	"time"

	"salnik/internal/plant"
)

var (
	station = plant.NewPlant("Test")
	gate    = plant.Valve{Tag: "1", Series: "880-100"} // chamber 52, stem 36
	now     = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)
)

func TestOnlyAnImpossibleRecordIsRefused(t *testing.T) {
	for kind, cases := range map[plant.RecordKind]map[string]string{
		plant.KindInspection: {
			"":                                   "state:state_or_rate",
			"state=dry leak=1 leak_unit=cm3_min": "leak:dry_with_rate",
			"leak=1":                             "leak_unit:required",
			"leak=-1 leak_unit=cm3_min":          "leak:range",
			"leak=1 leak_unit=mm":                "leak_unit:choice",
			"state=jet leak=5000 leak_unit=l_h":  "",
		},
		plant.KindSet: {
			"": "material:required",
			"material=trg_rings rings=12 partial=yes":    "",
			"material=trg_rings rings=2 closing_rings=2": "",
			"material=trg_rings rings=2 closing_rings=3": "closing_rings:closing_rings",
			"material=fum grade=fum_o":                   "",
			"material=ptfe grade=fum_o":                  "grade:grade",
		},
		plant.KindTightening: {"": "", "torque_nm=0": "torque_nm:range", "purpose=fun": "purpose:choice"},
		plant.KindMeasurement: {
			"as_built=yes":                               ":nothing_measured",
			"bend_total_mm=0":                            "",
			"replaced=stem":                              "",
			"stem_measured_mm=30":                        "",
			"stem_measured_mm=52":                        "stem_measured_mm:stem_wider",
			"chamber_measured_mm=36":                     "chamber_measured_mm:stem_wider",
			"follower_bore_mm=52 follower_outside_mm=36": "follower_bore_mm:bore_wider",
			"spacer_bore_mm=36 spacer_outside_mm=36":     "spacer_bore_mm:bore_wider",
		},
		plant.KindCounter: {"": "hours:hours_or_cycles", "cycles=0": "", "hours=-1": "hours:range"},
	} {
		for spec, want := range cases {
			r := plant.Record{At: now, Fact: kind.NewFact()}
			problems := fill(t, r.Fields(), spec)
			problems.Merge(r.Prepare(&gate, &station, now))
			refused(t, string(r.Fact.Kind())+" "+spec, problems, want)
		}
	}
}

func TestAnInspectionIsCompletedAndKeepsWhatWasTyped(t *testing.T) {
	bigDrops := plant.NewPlant("Test")
	bigDrops.DropCM3 = new(0.1)
	for _, c := range []struct {
		spec          string
		plant         *plant.Plant
		state         plant.LeakState
		typed, cm3Min float64
	}{
		{"leak=20 leak_unit=drops_min", &station, plant.Dripping, 20, 1},
		{"leak=20 leak_unit=drops_min", &bigDrops, plant.Dripping, 20, 2},
		{"state=jet leak=6 leak_unit=l_h", &station, plant.Jet, 6, 100},
		{"leak=0", &station, plant.Dry, 0, 0},
		{"state=damp leak=0 leak_unit=l_h", &station, plant.Damp, 0, 0},
	} {
		seen := &plant.Inspection{}
		r := plant.Record{At: now, Fact: seen}
		refused(t, c.spec, append(fill(t, r.Fields(), c.spec), r.Prepare(&gate, c.plant, now)...), "")
		ok := seen.Leak == nil && seen.LeakCM3Min == nil && seen.LeakUnit == ""
		if c.typed != 0 {
			ok = *seen.Leak == c.typed && math.Abs(*seen.LeakCM3Min-c.cm3Min) < 1e-9
		}
		if !ok || seen.State != c.state {
			t.Errorf("%s: got %+v", c.spec, seen)
		}
	}
}

func TestWhenARecordMayBeDated(t *testing.T) {
	first := time.Date(1950, 1, 1, 0, 0, 0, 0, station.Zone())
	for _, c := range []struct {
		at, kept time.Time
		want     string
	}{
		{at: first, kept: first},
		{at: now.Add(5 * time.Minute), kept: now},
		{at: now.Add(5*time.Minute + time.Second), want: "tightened_at:future"},
		{at: first.Add(-time.Second), want: "tightened_at:too_early"},
		{want: "tightened_at:required"},
	} {
		r := plant.Record{At: c.at, Fact: &plant.Tightening{}}
		refused(t, c.at.String(), r.Prepare(&gate, &station, now), c.want)
		if c.want == "" && !r.At.Equal(c.kept) {
			t.Errorf("%v is kept as %v", c.at, r.At)
		}
	}
}
