package seeds_test

import (
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/work"
	"salnik/seeds"
)

func paperwork(t *testing.T, data *plant.Dataset, now time.Time) ([]work.Outage, seeds.Paperwork) {
	t.Helper()
	var units []plant.Unit
	for _, v := range data.Valves {
		if !slices.ContainsFunc(units, func(u plant.Unit) bool { return u.Name == v.Unit }) {
			units = append(units, plant.Unit{ID: plant.NewID(), Name: v.Unit})
		}
	}
	outages := seeds.Outages(&data.Plant, units, now)
	staff := seeds.Staff{Planner: plant.User{ID: plant.NewID()}, Inspector: plant.User{ID: plant.NewID()}}
	papers, err := seeds.Orders(data, outages, staff, now)
	if err != nil {
		t.Fatal(err)
	}
	return outages, papers
}

func TestThereAreOrdersInEveryState(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		outages, papers := paperwork(t, &data, now)
		nearest := outages[slices.IndexFunc(outages, func(o work.Outage) bool { return o.EndsOn.After(now) })]
		between(t, "days to the next outage", int(nearest.StartsOn.Sub(now).Hours()/24), 21, 56)

		count, ordered := map[string]int{}, map[uuid.UUID]bool{}
		for i, o := range papers.Orders {
			if o.Number != i+1 || o.Raised.At.After(now) || i > 0 && o.Raised.At.Before(papers.Orders[i-1].Raised.At) {
				t.Fatalf("order %d of the list is number %d, raised at %v", i+1, o.Number, o.Raised.At)
			}
			ordered[o.ValveID] = ordered[o.ValveID] || o.IsPending()
			for what, is := range map[string]bool{
				string(o.State): true, "overdue": o.IsOverdue(now), "awaiting": o.AwaitsCheck(), "failed": o.Check.Failed,
				"deferred": o.IsPending() && o.IsDeferred(), "worse": o.IsPending() && o.HasWorsened(),
				"voided": o.IsPending() && o.Lapse == work.RecordVoided, "following": o.IsPending() && o.FollowsID != nil,
				"in the next outage": o.OutageID != nil && *o.OutageID == nearest.ID,
				"late":               o.Report.At != nil && o.Report.At.After(*o.OverdueAt),
			} {
				if is {
					count[what]++
				}
			}
		}
		for i, a := range assessAll(data, now) {
			if len(a.Tasks()) > 0 && !ordered[data.Valves[i].ID] {
				count["with no order"]++
			}
		}
		t.Log(count)
		between(t, "verified", count["verified"], 80, 600)
		between(t, "per cent late", 100*count["late"]/(count["verified"]+count["done"]), 5, 45)
		for _, what := range []string{"open", "scheduled", "failed", "in the next outage", "with no order"} {
			between(t, what, count[what], 5, 50)
		}
		for _, what := range []string{"cancelled", "overdue", "awaiting", "deferred", "worse", "voided", "following"} {
			between(t, what, count[what], 1, 20)
		}
	})
}

func TestPlannedRepackingFallsInOutagesAndMostlySaysWhy(t *testing.T) {
	t.Parallel()
	now := loadDates[0]
	data := seeds.Demo(now)
	outages, _ := paperwork(t, &data, now)
	reasons, sets := map[plant.Removal]int{}, 0
	for _, r := range data.Records {
		set, ok := r.Fact.(*plant.GlandSet)
		if !ok || r.Note == "" || r.Seal != plant.StemGland {
			continue
		}
		sets++
		reasons[set.Removal]++
		v, day := &data.Valves[slices.IndexFunc(data.Valves, func(v plant.Valve) bool { return v.ID == r.ValveID })], data.Plant.DayOf(r.At)
		if set.Removal == plant.RemovedAtLife && v.Unit != "" && !slices.ContainsFunc(outages, func(o work.Outage) bool {
			return o.Covers(v) && !day.Before(*o.StartsOn) && !day.After(*o.EndsOn)
		}) {
			t.Errorf("%s was repacked by plan on %v, in no outage", v.Tag, day)
		}
	}
	between(t, "per cent with no reason", 100*reasons[""]/sets, 3, 15)
	between(t, "reasons, counting none", len(reasons), 6, 7)
}

func TestAnEmptyPlantHasNoPaperwork(t *testing.T) {
	t.Parallel()
	outages, papers := paperwork(t, &plant.Dataset{Plant: plant.NewPlant("ТЭЦ")}, loadDates[0])
	between(t, "outages and orders", len(outages)+len(papers.Orders), 0, 0)
}
