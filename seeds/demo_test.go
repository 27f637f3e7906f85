package seeds_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/units"
	"salnik/seeds"
)

// loadDates cover the seasons, a leap day, a weekend, and both ends of the plant's day.
var loadDates = []time.Time{
	time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC),
	time.Date(2026, 12, 31, 21, 0, 1, 0, time.UTC),
	time.Date(2027, 10, 17, 20, 59, 0, 0, time.UTC),
	time.Date(2028, 2, 29, 5, 45, 0, 0, time.UTC),
	time.Date(2041, 4, 10, 12, 30, 0, 0, time.UTC),
}

func onEachLoadDate(t *testing.T, test func(t *testing.T, now time.Time, data plant.Dataset)) {
	for _, now := range loadDates {
		t.Run(now.Format(time.DateOnly), func(t *testing.T) {
			t.Parallel()
			test(t, now, seeds.Demo(now))
		})
	}
}

func histories(data plant.Dataset) map[uuid.UUID][]plant.Record {
	byValve := map[uuid.UUID][]plant.Record{}
	for _, r := range data.Records {
		byValve[r.ValveID] = append(byValve[r.ValveID], r)
	}
	return byValve
}

func assessAll(data plant.Dataset, now time.Time) []assess.Assessment {
	records := histories(data)
	all := make([]assess.Assessment, len(data.Valves))
	for i, v := range data.Valves {
		all[i] = assess.Assess(&v, records[v.ID], &data.Plant, now)
	}
	return all
}

func between(t *testing.T, what string, got, low, high int) {
	t.Helper()
	if got < low || got > high {
		t.Errorf("%s: %d, want %d to %d", what, got, low, high)
	}
}

func TestTheSameMomentGivesTheSamePlant(t *testing.T) {
	t.Parallel()
	now := loadDates[0]
	if !reflect.DeepEqual(seeds.Demo(now), seeds.Demo(now.In(time.FixedZone("", -11*3600)))) {
		t.Error("two plants made for one moment differ")
	}
}

func TestTheRegisterIsBelievableAndSaysItIsMadeUp(t *testing.T) {
	t.Parallel()
	data := seeds.Demo(loadDates[0])
	if !strings.Contains(data.Plant.Name, "вымышлен") {
		t.Errorf("the plant is called %q", data.Plant.Name)
	}
	between(t, "valves", len(data.Valves), 400, 500)
	codes, catalogued := map[string]bool{}, 0
	for _, v := range data.Valves {
		if err := v.Validate().Err(); err != nil {
			t.Errorf("%s: %v", v.Tag, err)
		}
		if v.KKS != "" && codes[v.KKS] {
			t.Errorf("%s: KKS code %s is used twice", v.Tag, v.KKS)
		}
		codes[v.KKS] = true
		switch {
		case v.Gland().Catalogue != nil:
			catalogued++
		case v.PNMPa == nil || *v.PressureMPa > *v.PNMPa:
			t.Errorf("%s: %s is neither in the catalogue nor rated for %v MPa", v.Tag, v.Series, *v.PressureMPa)
		}
	}
	between(t, "valves of ЧЗЭМ series", catalogued, 150, 300)
	for _, r := range data.Records {
		if set, ok := r.Fact.(*plant.GlandSet); ok && !strings.Contains(set.Supplier, "вымышл") {
			t.Fatalf("a supplier is called %q", set.Supplier)
		}
	}
}

func TestTheHistoryIsSixYearsOfWorkingHours(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		between(t, "records", len(data.Records), 15000, 30000)
		first, last := now, time.Time{}
		kinds, rateUnits := map[plant.RecordKind]bool{}, map[units.Unit]bool{}
		var early, late struct{ sets, trg int }
		for _, r := range data.Records {
			if hour := r.At.In(data.Plant.Zone()).Hour(); hour < 8 || hour >= 18 || r.At.After(now) {
				t.Fatalf("a record is dated %v", r.At)
			}
			if r.At.Before(first) {
				first = r.At
			}
			if r.At.After(last) {
				last = r.At
			}
			kinds[r.Fact.Kind()] = true
			switch fact := r.Fact.(type) {
			case *plant.Inspection:
				if fact.Leak != nil {
					rateUnits[fact.LeakUnit] = true
				}
			case *plant.GlandSet:
				if r.Seal != plant.StemGland {
					continue
				}
				era := &late
				if r.At.Before(now.AddDate(-5, 0, 0)) {
					era = &early
				}
				era.sets++
				if fact.Material.IsTRG() {
					era.trg++
				}
			}
		}
		between(t, "days of history", int(now.Sub(first).Hours()/24), 2100, 2400)
		between(t, "hours since the last record", int(now.Sub(last).Hours()), 0, 40)
		between(t, "kinds of record", len(kinds), len(plant.RecordKinds), len(plant.RecordKinds))
		between(t, "units of leak rate", len(rateUnits), 3, 3)
		between(t, "per cent of TRG in the first year", 100*early.trg/early.sets, 10, 50)
		between(t, "per cent of TRG later", 100*late.trg/late.sets, 85, 100)
	})
}

func TestMostValvesAreHealthyAndTheWorklistHasEverything(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		verdicts, actions, urgencies := map[assess.Verdict]int{}, map[assess.Action]int{}, map[assess.Urgency]int{}
		codes := map[string]bool{}
		var withGaps, withWork int
		for i, a := range assessAll(data, now) {
			verdicts[a.Verdict]++
			withGaps += min(1, len(a.Gaps()))
			withWork += min(1, len(a.Tasks()))
			for _, task := range a.Tasks() {
				actions[task.Action]++
				urgencies[task.Urgency]++
			}
			for _, f := range a.Findings {
				if !f.IsGap() {
					codes[f.Code] = true
				}
			}
			if a.Urgency() == assess.Now && now.Sub(a.Seal(a.Findings[0].Seal).LastInspection.At) > 56*time.Hour {
				t.Errorf("%s: urgent, and left since %v", data.Valves[i].Tag, a.LastInspection.At)
			}
		}
		t.Log(len(data.Valves), "valves,", len(data.Records), "records:", verdicts, urgencies, withGaps, "with gaps,", slices.Sorted(maps.Keys(codes)))
		between(t, "per cent ok", 100*verdicts[assess.OK]/len(data.Valves), 70, 86)
		between(t, "never inspected", verdicts[assess.Unknown], 2, 15)
		between(t, "with gaps", withGaps, 5, len(data.Valves)/7)
		between(t, "on the worklist", withWork, 24, 80)
		for _, action := range assess.Work {
			between(t, string(action), actions[action], 5, 30)
		}
		between(t, "now", urgencies[assess.Now], 2, 7)
		between(t, "soon", urgencies[assess.Soon], 5, 25)
		between(t, "outage", urgencies[assess.Outage], 10, 65)
		between(t, "finding codes", len(codes), 28, 100)
	})
}

func TestEachSealIsMostlyHealthyAndSomewhereNeedsWork(t *testing.T) {
	t.Parallel()
	now := loadDates[0]
	data := seeds.Demo(now)
	valves := map[uuid.UUID]*plant.Valve{}
	for i := range data.Valves {
		valves[data.Valves[i].ID] = &data.Valves[i]
	}
	for _, r := range data.Records {
		if r.Seal == plant.StemGland {
			continue
		}
		if err := r.Prepare(valves[r.ValveID], &data.Plant, now).Err(); err != nil {
			t.Fatalf("%s: %v", valves[r.ValveID].Tag, err)
		}
	}
	all, healthy, work := map[plant.Seal]int{}, map[plant.Seal]int{}, map[plant.Seal]int{}
	for _, a := range assessAll(data, now) {
		for _, s := range a.Seals {
			all[s.Seal]++
			if len(a.FindingsOf(s.Seal)) == 0 {
				healthy[s.Seal]++
			} else if assess.Action(s.Verdict).IsWork() {
				work[s.Seal]++
			}
		}
	}
	for _, seal := range plant.OtherSeals {
		between(t, seal.Code()+" seals", all[seal], 6, 80)
		between(t, seal.Code()+" healthy", healthy[seal], all[seal]*3/4, all[seal]-1)
		between(t, seal.Code()+" with work", work[seal], 1, 3)
	}
}
