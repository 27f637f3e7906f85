package round_test

import (
	"slices"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/round"
)

// march is noon in Moscow on a day of March 2026.
func march(day int, fact plant.Fact) plant.Record {
	return plant.Record{ID: plant.NewID(), At: time.Date(2026, 3, day, 9, 0, 0, 0, time.UTC), Fact: fact}
}

func TestTheNextInspectionFollowsTheLastOneMade(t *testing.T) {
	dry, damp := &plant.Inspection{State: plant.Dry}, &plant.Inspection{State: plant.Damp}
	tightened := &plant.Tightening{Purpose: plant.Retightening}
	void, bonnet, night := march(9, dry), march(2, damp), march(1, dry)
	void.Void, bonnet.Seal, night.At = &plant.Void{}, plant.OtherSeals[0], night.At.Add(12*time.Hour)
	type history = []plant.Record
	for name, c := range map[string]struct {
		criticality plant.Criticality
		records     history
		on          string
		cause       round.Cause
	}{
		"never":                       {"", nil, "", round.NeverInspected},
		"work is no inspection":       {"", history{march(1, tightened)}, "", round.NeverInspected},
		"unset is normal":             {"", history{march(1, dry)}, "2026-04-01", round.Routine},
		"high":                        {plant.HighCriticality, history{march(1, dry)}, "2026-03-15", round.Routine},
		"low":                         {plant.LowCriticality, history{march(1, dry)}, "2026-06-01", round.Routine},
		"the plant's midnight":        {"", history{night}, "2026-04-02", round.Routine},
		"void":                        {"", history{march(1, dry), void}, "2026-04-01", round.Routine},
		"leak":                        {"", history{march(1, damp)}, "2026-03-08", round.AfterLeak},
		"dry once":                    {"", history{march(1, damp), march(2, dry)}, "2026-03-09", round.AfterLeak},
		"dry twice on one day":        {"", history{march(1, damp), march(2, dry), march(2, dry)}, "2026-03-09", round.AfterLeak},
		"dry twice, in any order":     {"", history{march(3, dry), march(1, damp), march(2, dry)}, "2026-04-03", round.Routine},
		"not running":                 {"", history{march(1, dry), march(2, damp), march(3, dry)}, "2026-03-10", round.AfterLeak},
		"re-tightened":                {"", history{march(1, dry), march(5, tightened)}, "2026-03-12", round.AfterTightened},
		"re-tightened, then dry once": {"", history{march(1, dry), march(5, tightened), march(6, dry)}, "2026-03-13", round.AfterTightened},
		"work never postpones":        {"", history{march(1, damp), march(5, tightened)}, "2026-03-08", round.AfterLeak},
		"a check is no re-tightening": {"", history{march(1, dry), march(5, &plant.Tightening{Purpose: plant.LoadCheck})}, "2026-04-01", round.Routine},
		"a dry gland clears no seal":  {"", history{bonnet, march(3, dry), march(4, dry)}, "2026-03-09", round.OtherSeal},
	} {
		v := plant.Valve{Criticality: c.criticality, Seals: plant.SealData{BonnetBoreMM: new(120.0)}}
		due := round.NextInspection(&v, c.records, new(plant.NewPlant("")))
		if on := (plant.Day{Ptr: &due.On}).String(); on != c.on || due.Cause != c.cause {
			t.Errorf("%s: due %q for %q, want %q for %q", name, on, due.Cause, c.on, c.cause)
		}
	}
}

func TestAnInspectionIsOnTimeUpToItsDay(t *testing.T) {
	damp := &plant.Inspection{State: plant.Damp}
	var late []bool
	for _, timing := range round.Timings(&plant.Valve{}, []plant.Record{march(1, damp), march(8, damp), march(16, damp)}, new(plant.NewPlant(""))) {
		late = append(late, timing.Late)
	}
	if !slices.Equal(late, []bool{false, false, true}) {
		t.Errorf("late: %v", late)
	}
}

func TestALeakNeverLengthensTheInterval(t *testing.T) {
	p := plant.NewPlant("")
	p.InspectHighDays = new(3)
	due := round.NextInspection(&plant.Valve{Criticality: plant.HighCriticality}, []plant.Record{march(1, &plant.Inspection{State: plant.Jet})}, &p)
	if due.Days != 3 {
		t.Errorf("every %d days, want 3", due.Days)
	}
}

func TestARouteHoldsUpToItsLimit(t *testing.T) {
	r := round.Route{Name: "A", IntervalDays: new(7)}
	for range round.MaxStops {
		r.Add(plant.NewID())
	}
	if r.Add(r.Stops[0]); r.Validate() != nil {
		t.Errorf("a full route is refused: %v", r.Validate())
	}
	if r.Add(plant.NewID()); r.Validate() == nil {
		t.Error("one stop too many is accepted")
	}
}
