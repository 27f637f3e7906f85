package tracker_test

import (
	"math"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func TestALeakAboveTheNormReachesTheWorklist(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v, sound := f.valve(p, "ВП-3"), f.valve(p, "ВП-4")
	f.wantVerdict(v, "unknown")
	f.record(v, start.Add(-100*day), trgSet())
	f.record(sound, start, dry())
	inspector := f.actor(plant.Inspector)
	f.must(f.AddRecord(f.ctx, inspector, newRecord(v, start, leaking(3.1))))

	list, err := f.ListValves(f.ctx, inspector, tracker.ValveFilter{Work: true}, tracker.Order{By: "urgency"}, 1)
	f.must(err)
	if len(list.Valves) != 1 || list.Valves[0].Valve.Tag != "ВП-3" || list.Valves[0].Valve.Unit != "Блок 1" {
		t.Fatalf("worklist = %+v", list.Valves)
	}
	if c := list.Counts; c.All() != 2 || c.Verdict("ok") != 1 || c.Work("retighten", "soon") != 1 {
		t.Errorf("counts = %+v", c)
	}
	// M = 0.26 · 2 · 18 · π/4 · (52² − 36²) / 1000 · 16 / 2 = 82.805; the first of three is 7/6 of it.
	if task := list.Valves[0].Assessment.Tasks()[0]; math.Abs(*task.TorqueNM-96.606) > 0.01 {
		t.Errorf("torque = %v, want 96.606", *task.TorqueNM)
	}

	file := f.file(v)
	if len(file.History) != 2 || len(file.Recent) != 2 || len(file.Revisions) != 1 {
		t.Fatalf("file = %+v", file)
	}
	latest := file.History[0]
	if *latest.Fact.(*plant.Inspection).LeakCM3Min != 3.1 || latest.Entered.UserName != inspector.Name || !latest.At.Equal(start) {
		t.Errorf("latest record = %+v", latest)
	}
}
