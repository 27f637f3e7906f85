package work_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// deskWalk takes random steps at one valve's desk, as the use cases would.
type deskWalk struct {
	*rand.Rand
	work.Desk
}

func newDeskWalk(seed uint64) *deskWalk {
	p := plant.NewPlant("ГРЭС")
	w := &deskWalk{Rand: rand.New(rand.NewPCG(seed, 4))}
	w.Plant, w.By.At = &p, time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)
	w.Valve = &plant.Valve{
		ID: plant.NewID(), PlantID: p.ID, Tag: "ВП-1", Unit: "Блок 1", Series: "880-100-Э", Seals: plant.SealData{Gasket: true},
		Medium: plant.Water, PressureMPa: new(18.0), TemperatureC: new(230.0), BoltMM: new(16.0),
	}
	for _, days := range []int{20, 200} {
		w.Outages = append(w.Outages, work.Outage{ID: plant.NewID(), PlantID: p.ID, Unit: "Блок 1", StartsOn: w.day(days), EndsOn: w.day(days + 10)})
	}
	w.assess()
	return w
}

func (w *deskWalk) day(ahead int) *time.Time { return new(w.Plant.DayOf(w.By.At).AddDate(0, 0, ahead)) }

func (w *deskWalk) assess() { w.Assessment = new(assess.Assess(w.Valve, w.Records, w.Plant, w.By.At)) }

func (w *deskWalk) add(seal plant.Seal, fact plant.Fact) plant.Record {
	r := plant.Record{ID: plant.NewID(), ValveID: w.Valve.ID, Seal: seal, At: w.By.At, Fact: fact}
	w.Records = append(w.Records, r)
	return r
}

func (w *deskWalk) work() plant.Fact {
	return []plant.Fact{
		&plant.Tightening{Purpose: plant.Retightening}, &plant.GlandSet{Material: plant.TRGRings}, &plant.Measurement{StemMM: new(35.6)},
	}[w.IntN(3)]
}

// happen changes the records, the valve or the outages.
func (w *deskWalk) happen(seal plant.Seal) {
	switch n := w.IntN(20); {
	case n < 11:
		w.add(seal, &plant.Inspection{State: []plant.LeakState{plant.Dry, plant.Damp, plant.Dripping, plant.Jet}[w.IntN(4)]})
	case n < 12:
		w.add(seal, w.work())
	case n < 16 && len(w.Records) > 0:
		if r := &w.Records[w.IntN(len(w.Records))]; r.Void == nil {
			r.Void = &plant.Void{Stamp: w.By, Reason: "ошибка"}
		}
	case n < 19:
		w.Valve.OutOfService = !w.Valve.OutOfService
	default:
		w.Outages[0].Cancelled = !w.Outages[0].Cancelled
	}
	w.assess()
}

// decide is a planner's step. A refusal is as good a step as any.
func (w *deskWalk) decide(seal plant.Seal) {
	w.assess()
	o, outage := w.Pending(seal), w.Outages[w.IntN(2)].ID
	switch n := w.IntN(12); {
	case o == nil || n < 1:
		w.Raise(seal)
	case n < 3:
		_ = w.Assign(o, work.Plan{PlannedOn: w.day(w.IntN(9)), DueOn: w.day(w.IntN(30))}, "")
	case n < 6:
		_ = w.Defer(o, outage, work.Deferral{Reason: "причина", ApprovedBy: "главный инженер"})
	case n < 7:
		_ = w.Include(o, outage)
	case n < 8:
		w.Exclude(o)
	case n < 9:
		_ = w.Cancel(o, "причина")
	default:
		r := w.add(seal, w.work())
		w.assess()
		w.Complete(o, work.Report{At: &r.At, Permit: "1", Isolated: true, RecordIDs: []uuid.UUID{r.ID}})
	}
}

func (w *deskWalk) snapshot() []work.Order {
	orders := make([]work.Order, len(w.Orders))
	for i, o := range w.Orders {
		orders[i] = *o
	}
	return orders
}

// broken names a promise that the seal's orders do not keep.
func (w *deskWalk) broken(seal plant.Seal) string {
	pending := slices.DeleteFunc(w.snapshot(), func(o work.Order) bool { return o.Seal != seal || !o.IsPending() })
	if len(pending) == 0 {
		return ""
	}
	o := &pending[0]
	tasks := slices.DeleteFunc(w.Assessment.Tasks(), func(t assess.Task) bool { return t.Seal != seal })
	urgent := len(tasks) > 0 && tasks[0].Urgency == assess.Now
	switch {
	case len(pending) > 1:
		return "two pending orders"
	case len(tasks) > 0 && (o.Lapse != "" || !reflect.DeepEqual(o.Tasks, tasks)):
		return "a finding is missing from the order"
	case len(tasks) == 0 && o.Lapse == "":
		return "the order does not say that its finding has gone"
	case o.IsDeferred() && (o.OutageID == nil || o.DueOn == nil):
		return "deferred for ever"
	case urgent && (!o.IsDeferred() || !w.Valve.OutOfService) && o.DueOn.After(*w.day(0)):
		return "work needed now is put off"
	}
	return ""
}

func TestOrdersKeepTheirPromisesAfterAnySteps(t *testing.T) {
	t.Parallel()
	seals, reached := []plant.Seal{plant.StemGland, plant.GasketSeal}, map[string]bool{}
	for seed := range uint64(150) {
		w := newDeskWalk(seed)
		for step := range 60 {
			where := fmt.Sprintf("seed %d, step %d", seed, step)
			w.By.At = w.By.At.Add(time.Duration(1+w.IntN(40)) * time.Hour)
			[]func(plant.Seal){w.happen, w.decide}[w.IntN(2)](seals[w.IntN(4)/3])
			w.Follow()
			for _, seal := range seals {
				if promise := w.broken(seal); promise != "" {
					t.Fatalf("%s: %s", where, promise)
				}
			}
			before, logged := w.snapshot(), len(w.Events)
			if w.Follow(); len(w.Events) != logged || !reflect.DeepEqual(before, w.snapshot()) {
				t.Fatalf("%s: following again changed something: %v", where, w.Events[logged:])
			}
		}
		for _, e := range w.Events {
			reached[e.Message.ID] = true
		}
	}
	for _, event := range []string{"deferral_in_service", "deferral_outgrown", "outage_gone", "after_leak", "remainder", "check_voided", "work_voided_merged"} {
		if !reached["event."+event] {
			t.Errorf("no walk reached %s", event)
		}
	}
}

func TestPreventiveWorkOnASeatEndsWhenItIsRestored(t *testing.T) {
	t.Parallel()
	w := newDeskWalk(0)
	o := w.Raise(plant.ValveSeat, assess.Task{Seal: plant.ValveSeat, Action: assess.Repair, Urgency: assess.Outage})
	r := w.add(plant.StemGland, &plant.SeatTest{LeakCM3Min: new(0.1), Restored: true})
	w.assess()
	if w.Complete(o, work.Report{At: &r.At, RecordIDs: []uuid.UUID{r.ID}}); o.State != work.Verified || len(w.Orders) != 1 {
		t.Errorf("%s, with %d orders", o.State, len(w.Orders))
	}
}
