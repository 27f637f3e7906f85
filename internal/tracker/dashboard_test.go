package tracker_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

func (f *fixture) dashboard(q tracker.DashboardQuery) tracker.Dashboard {
	f.t.Helper()
	d, err := f.Dashboard(f.ctx, tracker.Operator, q)
	f.must(err)
	return d
}

// churn enters records out of order and then in order, voids some, moves and
// retires valves, and sweeps now and then. It returns the records that stand.
func (f *fixture) churn(valves []plant.Valve) map[uuid.UUID][]plant.Record {
	random, kept := rand.New(rand.NewPCG(6, 6)), map[uuid.UUID][]plant.Record{}
	for step := range 280 {
		v := f.assessed(valves[random.IntN(len(valves))].ID).Valve
		at := start.Add(-time.Duration(random.IntN(150*4)) * 6 * time.Hour)
		if step >= 200 {
			f.clock.Advance(2 * time.Hour)
			at = f.Now()
		}
		if step%60 == 0 {
			_, err := f.Sweep(f.ctx)
			f.must(err)
		}
		facts := []plant.Fact{
			dry(), dry(), dry(), leaking(2), leaking(4.5), leaking(70), &plant.Tightening{}, &plant.Tightening{}, trgSet(), &plant.GlandSet{Material: plant.AGI},
		}
		switch n := random.IntN(len(facts) + 2); {
		case n < len(facts):
			kept[v.ID] = append(kept[v.ID], f.record(v, at, facts[n]))
		case n == len(facts) && len(kept[v.ID]) > 0:
			f.must(f.VoidRecord(f.ctx, tracker.Operator, kept[v.ID][0].ID, "a slip"))
			kept[v.ID] = kept[v.ID][1:]
		default:
			v.Unit = []string{"", "Блок 1", "Блок 2"}[random.IntN(3)]
			f.must(f.SaveValve(f.ctx, tracker.Operator, v))
		}
	}
	f.must(f.SetRetired(f.ctx, tracker.Operator, valves[0].ID, true))
	return kept
}

func (f *fixture) listFacts(q tracker.FactQuery) (all []string, litres float64) {
	f.t.Helper()
	for page := 1; ; page++ {
		list, err := f.ListFacts(f.ctx, tracker.Operator, q, page)
		f.must(err)
		for _, fact := range list.Facts {
			all, litres = append(all, fmt.Sprint(fact.Valve.Tag, fact.Fact)), litres+fact.Litres(list.Period, list.Now)
		}
		if page == list.Page.Last() {
			if len(all) != list.Page.Total {
				f.t.Errorf("%+v: %d rows under a total of %d", q, len(all), list.Page.Total)
			}
			return slices.Sorted(slices.Values(all)), litres
		}
	}
}

func selects(s overview.Selection, fact overview.Fact) bool {
	in := func(at time.Time, span overview.Span) bool { return !at.Before(span.From) && at.Before(span.Before) }
	return fact.Kind == s.Kind && in(fact.Began, s.Began) && in(fact.Ended, s.Ended) && (s.Classes == nil || slices.Contains(s.Classes, fact.Class))
}

func TestStoredFiguresAndTheirListsEqualFreshFacts(t *testing.T) {
	f := newFixture(t)
	plants := []plant.Plant{f.plant("ТЭЦ-1"), f.plant("ТЭЦ-2")}
	valves := make([]plant.Valve, 8)
	for i := range valves {
		valves[i] = f.valve(plants[i%2], fmt.Sprint("ВП-", i))
	}
	records := f.churn(valves)
	plants[1].TimeZone, plants[1].InspectLeakDays = "Asia/Vladivostok", new(3)
	f.must(f.SavePlant(f.ctx, tracker.Operator, plants[1]))
	f.clock.Advance(3 * day)
	for i := range valves {
		valves[i] = f.assessed(valves[i].ID).Valve
	}

	april, _ := overview.ParseMonth("2026-04")
	places := f.dashboard(tracker.DashboardQuery{}).Places
	unit := places.UnitsOf(plants[1].ID)[0]
	for q, here := range map[tracker.DashboardQuery]func(plant.Valve) bool{
		{}:                          func(plant.Valve) bool { return true },
		{Months: 2, Last: april}:    func(plant.Valve) bool { return true },
		{Place: plants[0].ID}:       func(v plant.Valve) bool { return v.PlantID == plants[0].ID },
		{Place: unit.ID, Months: 3}: func(v plant.Valve) bool { return v.PlantID == unit.PlantID && v.Unit == unit.Name },
	} {
		d := f.dashboard(q)
		for _, figure := range overview.Figures {
			for _, class := range append([]overview.Class{""}, figure.Classes()...) {
				pick := figure.Over(d.Period).Of(class)
				var fresh []string
				for _, v := range valves {
					for _, fact := range overview.Derive(&v, records[v.ID], places.Plant(v.PlantID), f.Now()) {
						if here(v) && selects(pick.Select(d.Now), fact) {
							fresh = append(fresh, fmt.Sprint(v.Tag, fact))
						}
					}
				}
				listed, litres := f.listFacts(tracker.FactQuery{DashboardQuery: q, Figure: figure, Class: class})
				if slices.Sort(fresh); !slices.Equal(listed, fresh) || q == (tracker.DashboardQuery{}) && class == "" && fresh == nil {
					t.Errorf("%+v, %+v: listed %v, derived %v", q, pick, listed, fresh)
				}
				shown, want := float64(d.Sums.Count(pick)), float64(len(listed))
				if figure == overview.Loss {
					shown, want = d.Sums.Litres(d.Period, d.Now), litres
				} else if figure == overview.Backlog && class != "" {
					shown = float64(d.Backlog[slices.Index(overview.Bands, class)])
				}
				if math.Abs(shown-want) > 1e-6 {
					t.Errorf("%+v, %+v: the figure is %v, and its list comes to %v", q, pick, shown, want)
				}
			}
		}
	}
}

func TestRunningCountsOfDueValvesEqualTheirLists(t *testing.T) {
	f := newFixture(t)
	plants := []plant.Plant{f.plant("ТЭЦ-1"), f.plant("ТЭЦ-2")}
	valves := make([]plant.Valve, 8)
	for i := range valves {
		valves[i] = f.valve(plants[i%2], fmt.Sprint("ВП-", i))
	}
	f.churn(valves)
	f.valve(plants[0], "ВП-новый")
	plants[1].TimeZone = "Asia/Vladivostok"
	f.must(f.SavePlant(f.ctx, tracker.Operator, plants[1]))
	places := []uuid.UUID{uuid.Nil, plants[0].ID, plants[1].ID, f.dashboard(tracker.DashboardQuery{}).Places.Units[0].ID}
	seen := map[int]bool{}
	for step := range 12 {
		f.clock.Advance(75 * time.Hour)
		if step == 6 {
			_, err := f.Sweep(f.ctx)
			f.must(err)
		}
		for _, place := range places {
			// A search, which every tag here matches, is counted valve by valve.
			want, err := f.ListDue(f.ctx, tracker.Operator, tracker.ValveFilter{Place: place, Search: "ВП", Due: round.Overdue}, 1)
			f.must(err)
			got, err := f.ListDue(f.ctx, tracker.Operator, tracker.ValveFilter{Place: place, Due: round.Overdue}, 1)
			f.must(err)
			if shown := f.dashboard(tracker.DashboardQuery{Place: place}).Overdue; !maps.Equal(got.Counts, want.Counts) || shown != len(want.Valves) {
				t.Errorf("step %d at %s: %v, and %d on the dashboard; want %v", step, place, got.Counts, shown, want.Counts)
			}
			seen[len(want.Valves)] = true
		}
	}
	if len(seen) < 4 {
		t.Errorf("the counts of overdue valves hardly varied: %v", seen)
	}
}

func TestTheSumsOfAllPlantsAreOfThoseThatTheReaderSees(t *testing.T) {
	f := newFixture(t)
	mine, other := f.plant("ТЭЦ-1"), f.plant("ТЭЦ-2")
	f.record(f.valve(mine, "ВП-1"), start, dry())
	f.record(f.valve(other, "ВП-2"), start, leaking(9))
	manager := tracker.Actor{User: plant.User{Grants: []plant.Grant{{PlantID: mine.ID, Role: plant.Manager}}}}
	for range 2 { // before and after they are summed up
		d, err := f.Dashboard(f.ctx, manager, tracker.DashboardQuery{})
		f.must(err)
		share := overview.LeakingShare(d.Period)
		if own, all := d.Sums.Share(share), f.dashboard(tracker.DashboardQuery{}).Sums.Share(share); own != (overview.Share{Whole: 1}) || all != (overview.Share{Part: 1, Whole: 2}) {
			t.Errorf("leaking: %+v at one plant and %+v at both, want 0 of 1 and 1 of 2", own, all)
		}
		_, err = f.Sweep(f.ctx)
		f.must(err)
	}
}

// The first inspection's transaction is still open when the second is logged.
func TestAnInspectorDoesNotWaitForAnothersSums(t *testing.T) {
	f := newFixture(t)
	p := f.plant("ТЭЦ-1")
	first, held, second := f.valve(p, "ВП-1"), f.valve(p, "ВП-2"), f.valve(p, "ВП-3")
	f.record(first, start, leaking(9))
	rollBack := errors.New("roll back")
	f.wantError(f.db.Write(f.ctx, func(tx store.Tx) error {
		f.must(f.AddRecord(tx.Join(f.ctx), tracker.Operator, newRecord(held, start, leaking(9))))
		_, err := tx.Valve(f.ctx, held.ID) // sends what waits
		f.must(err)
		ctx, cancel := context.WithTimeout(f.ctx, time.Minute)
		defer cancel()
		f.must(f.AddRecord(ctx, tracker.Operator, newRecord(second, start, leaking(9))))
		return rollBack
	}), rollBack)
	d := f.dashboard(tracker.DashboardQuery{})
	if got := d.Sums.Share(overview.LeakingShare(d.Period)); got != (overview.Share{Part: 2, Whole: 2}) {
		t.Errorf("leaking: %+v, want 2 of 2", got)
	}
}
