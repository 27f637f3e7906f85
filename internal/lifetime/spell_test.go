package lifetime_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
)

var (
	station = plant.NewPlant("Test")
	gate    = plant.Valve{Tag: "1", Series: "880-100", Medium: plant.Water, LeakLimitCM3Min: new(3.0)} // chamber 52, stem 36
)

func set(on float64, why plant.Removal) plant.Record {
	return plant.Record{At: day(on), Fact: &plant.GlandSet{Material: plant.TRGRings, Removal: why}}
}

func seen(on float64, state plant.LeakState) plant.Record {
	return plant.Record{At: day(on), Fact: &plant.Inspection{State: state}}
}

func dripped(on, cm3Min float64) plant.Record {
	return plant.Record{At: day(on), Fact: &plant.Inspection{State: plant.Dripping, LeakCM3Min: &cm3Min}}
}

func inBonnet(r plant.Record) plant.Record { r.Seal = plant.BonnetSeal; return r }
func voided(r plant.Record) plant.Record   { r.Void = &plant.Void{}; return r }

// tell writes each spell as its outcome, days of service and (last acceptable, leak found].
func tell(spells []*lifetime.Spell) string {
	on := func(at *time.Time) string {
		if at == nil {
			return ""
		}
		return fmt.Sprint(at.Sub(day(0)).Hours() / 24)
	}
	var told []string
	for _, s := range spells {
		told = append(told, fmt.Sprintf("%s %s-%s (%s,%s]", s.Outcome, on(&s.Installed), on(s.Ended), on(s.LastAcceptable), on(s.LeakFound)))
	}
	return strings.Join(told, "; ")
}

func TestSpellsFromRecords(t *testing.T) {
	first := set(0, plant.RemovedLeaking)
	for want, records := range map[string][]plant.Record{
		"":                                      {seen(5, plant.Jet)},
		"running 0- (,]":                        {seen(0, plant.Jet), first, voided(set(50, "")), voided(seen(9, plant.Jet)), set(1001, "")},
		"running 0- (20,30]":                    {first, seen(10, plant.Damp), dripped(20, 3), dripped(30, 3.1), seen(40, plant.Dry), seen(50, plant.Jet)},
		"running 0- (10,20]":                    {first, seen(10, plant.Dry), seen(20, plant.Damp), seen(20, plant.Jet)},
		"failure 0-50 (10,50]; running 50- (,]": {first, seen(10, plant.Dry), set(50, plant.RemovedLeaking)},
		"failure 0-50 (10,]; running 50- (,]":   {first, seen(10, plant.Dry), set(50, plant.RemovedDamaged)},
		"failure 0-50 (,50]; running 50- (50,]": {first, seen(50, plant.Jet), set(50, ""), seen(50, plant.Dry)},
		"removed 0-50 (,10]; running 50- (,]":   {first, seen(10, plant.Jet), seen(20, plant.Dry), set(50, "")},
		"removed 0-50 (,40]; running 50- (,]":   {first, seen(40, plant.Jet), set(50, plant.RemovedAtOverhaul)},
		"removed 0-50 (,]; running 50- (,]":     {first, set(50, "")},
		"running 0- (,]; running 5- (,9]":       {first, inBonnet(set(5, plant.RemovedLeaking)), inBonnet(dripped(9, 0.1))},
	} {
		slices.Reverse(records)
		if got := tell(lifetime.Spells(&gate, records, &station, day(1000))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestARetiredValveCensors(t *testing.T) {
	retired, records := gate, []plant.Record{set(0, ""), seen(40, plant.Jet), set(70, "")}
	retired.RetiredAt = new(day(60))
	for now, want := range map[float64]string{59: "running 0- (,40]", 60: "retired 0-60 (,40]", 99: "retired 0-60 (,40]"} {
		if got := tell(lifetime.Spells(&retired, records, &station, day(now))); got != want {
			t.Errorf("on day %v got %q, want %q", now, got, want)
		}
	}
}

func TestASpellDescribesItsSet(t *testing.T) {
	own := inBonnet(plant.Record{At: day(366), Fact: &plant.GlandSet{Material: plant.TRGRings, Supplier: "S", Batch: "7", LifeYears: new(2.0)}})
	spells := lifetime.Spells(&gate, []plant.Record{set(0, ""), inBonnet(set(1, "")), own}, &station, day(1000))
	if s := spells[0]; lifetime.ByRingSize.Name(s) != "52×36" || !s.LifeEnds.Equal(day(0).AddDate(5, 0, 0)) || s.Series != "880-100" {
		t.Errorf("the gland's is %+v", s)
	}
	if s := spells[2]; spells[1].LifeEnds != nil || !s.LifeEnds.Equal(day(0).AddDate(3, 0, 0)) || lifetime.ByBatch.Name(s) != "S / 7" || s.RingOuterMM != 0 {
		t.Errorf("the bonnet's are %+v", spells[1:])
	}
}

func TestMTBFCountsTheSuccessorStillRunning(t *testing.T) {
	now := day(1000.99)
	records := []plant.Record{set(0, ""), seen(80, plant.Dry), set(100, plant.RemovedLeaking)}
	a := lifetime.Analyse(lifetime.Spells(&gate, records, &station, now), now)
	if life := a.ServiceLife; *life.MTBF.Days != 1000 || life.Sets != 2 || life.Failures != 1 || life.Running != 1 || life.Weibull != nil {
		t.Errorf("got %+v", life)
	}
	// χ² tables: 9.488 at 0.95 with 4 degrees.
	near(t, "the lower bound", *a.ServiceLife.MTBF.AtLeastDays, 2000/9.488, 1e-4)
	near(t, "the first leak's", *a.FirstLeak.AtLeastDays, 160/9.488, 1e-4)
	if leak := a.FirstLeak; leak.Sets != 1 || leak.Unseen != 1 || leak.Leaks != 1 || !slices.Equal(leak.Curve, []lifetime.Fall{{FromDays: 80, ToDays: 100}}) {
		t.Errorf("got %+v", leak)
	}
}
