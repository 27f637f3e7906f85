package tracker_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

func orderJet() *plant.Inspection { return &plant.Inspection{State: plant.Jet} }

// orderWornStem is 0.4 mm under 36, where IT11 is 0.16: work for an outage.
func orderWornStem() *plant.Measurement { return &plant.Measurement{StemMM: new(35.6)} }

func TestThreeLeakingReadingsGiveOneOrder(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(4))
	for _, rate := range []float64{5, 6} {
		b.see(leaking(rate))
		raised, err := b.RaiseOrders(b.ctx, b.planner, []uuid.UUID{b.v.ID, b.v.ID}, &b.planner.ID)
		b.must(err)
		if len(raised.New) != 0 || !slices.Equal(raised.Existing, []uuid.UUID{o.ID}) {
			t.Errorf("raising again gave %+v", raised)
		}
	}
	all := b.orders()
	if len(all) != 1 || all[0].Plan.AssigneeID != nil || all[0].Version != o.Version || all[0].Tasks[0].Findings[0].Value.Value != 6 {
		t.Errorf("orders: %+v", all)
	}
}

func TestPlannersClickingTogetherGetOneOrderEachValveAndNoGaps(t *testing.T) {
	b := newOrderBench(t)
	other := b.plant("ТЭЦ")
	var ids []uuid.UUID
	for i := range 12 {
		v := b.valve([]plant.Plant{b.p, other}[i%2], fmt.Sprint("К-", i))
		b.record(v, start, leaking(5))
		ids = append(ids, v.ID)
	}
	// A refused request must not use up numbers.
	_, err := b.RaiseOrders(b.ctx, b.planner, ids, new(b.actor(plant.Manager).ID))
	b.wantProblem(err, "assignee", "order.bad_assignee")

	made := make([]int, 6)
	for _, err := range atOnce(len(made), func(i int) error {
		raised, err := b.RaiseOrders(b.ctx, b.planner, append([]uuid.UUID{b.v.ID}, ids[i%3*3:i%3*3+6]...), nil)
		made[i] = len(raised.New)
		return err
	}) {
		b.must(err)
	}
	numbers, total := map[uuid.UUID][]int{}, 0
	for _, n := range made {
		total += n
	}
	b.must(b.db.Read(b.ctx, func(tx store.Tx) error {
		all, err := tx.OrdersOfValves(b.ctx, append(ids, b.v.ID)...)
		for _, o := range all {
			numbers[o.PlantID] = append(numbers[o.PlantID], o.Number)
		}
		return err
	}))
	if want := []int{1, 2, 3, 4, 5, 6}; total != 12 || !slices.Equal(numbers[b.p.ID], want) || !slices.Equal(numbers[other.ID], want) {
		t.Errorf("made %v, numbered %v", made, numbers)
	}
}

func TestAtMostAThousandValvesAreRaisedAtOnce(t *testing.T) {
	b := newOrderBench(t)
	_, err := b.RaiseOrders(b.ctx, b.planner, make([]uuid.UUID, 1000), nil)
	b.must(err)
	if _, err = b.RaiseOrders(b.ctx, b.planner, make([]uuid.UUID, 1001), nil); err == nil {
		t.Error("1001 valves were accepted")
	}
}

func TestAnOrderIsDueByThePlantsDayAndSettings(t *testing.T) {
	b := newOrderBench(t)
	// Half past midnight on 2 June in Moscow.
	b.clock.Set(time.Date(2026, 6, 1, 21, 30, 0, 0, time.UTC))
	soon := b.want(b.raiseFor(leaking(5)), work.Open, "2026-06-07")
	b.v = b.packed("ВП-2")
	now := b.want(b.raiseFor(orderJet()), work.Open, "2026-06-02")
	if midnight := time.Date(2026, 6, 2, 21, 0, 0, 0, time.UTC); now.IsOverdue(midnight.Add(-time.Second)) || !now.IsOverdue(midnight) {
		t.Errorf("overdue from %v, want %v", now.OverdueAt, midnight)
	}

	b.clock.Advance(3 * day)
	b.p.DueNowDays, b.p.DueSoonDays = new(1), new(10)
	b.must(b.SavePlant(b.ctx, tracker.Operator, b.p))
	b.want(soon, work.Open, "2026-06-12")
	b.want(now, work.Open, "2026-06-03")
	b.wantLog(soon, "raised", "due")
}

func TestOutageWorkIsDueAtItsOwnUnitsNextOutage(t *testing.T) {
	b := newOrderBench(t)
	b.outage("2026-05-01", "2026-05-31")
	b.outage("2027-05-01", "2027-05-20")
	b.outage("2026-09-01", "2026-09-20")
	b.want(b.raiseFor(orderWornStem()), work.Open, "2026-09-20")

	b.v = b.packed("2ВП-1", func(v *plant.Valve) { v.Unit = "Блок 2" })
	if o := b.want(b.raiseFor(orderWornStem()), work.Open, ""); o.IsOverdue(start.AddDate(9, 0, 0)) {
		t.Error("an order with no outage is overdue")
	}
}

func TestAnOrderShowsThatItsFindingGrewWorse(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{Crew: "Бригада 1", PlannedOn: b.date("2026-06-20"), DueOn: b.date("2026-06-25")}))
	if o = b.want(o, work.Scheduled, "2026-06-25"); o.HasWorsened() {
		t.Error("worse already")
	}
	b.clock.Advance(2 * day)
	b.see(&plant.Inspection{State: plant.Jet, NoTravel: true})
	o = b.want(o, work.Open, "2026-06-03")
	if !o.HasWorsened() || o.Need() != (work.Need{Action: assess.Replace, Urgency: assess.Now}) || o.Plan.Crew == "" {
		t.Errorf("the order is %+v", o)
	}
	b.wantLog(o, "raised", "field_set", "field_set", "field_set", "worse", "due")
}

func TestAnOrderSaysThatItsRecordWasVoided(t *testing.T) {
	b := newOrderBench(t)
	old, leak := b.see(dry()), b.see(leaking(5))
	o := b.raise()
	b.must(b.VoidRecord(b.ctx, b.planner, old.ID, "не тот день"))
	b.wantLog(o, "raised")

	b.clock.Advance(time.Minute)
	b.must(b.VoidRecord(b.ctx, b.planner, leak.ID, "не та арматура"))
	if o = b.want(o, work.Open, "2026-06-06"); o.Lapse != work.RecordVoided {
		t.Errorf("lapse %q", o.Lapse)
	}
	b.see(leaking(7))
	if o = b.order(o.ID); o.Lapse != "" {
		t.Errorf("lapse %q after a new leak", o.Lapse)
	}
	b.wantLog(o, "raised", "voided", "returned")
}

func TestAnOrderFollowsACorrectedRecord(t *testing.T) {
	b := newOrderBench(t)
	first := b.see(leaking(50))
	o := b.raise()
	second := newRecord(b.v, first.At, leaking(5))
	b.must(b.CorrectRecord(b.ctx, b.planner, first.ID, "запятая", second))
	if o = b.order(o.ID); o.Lapse != "" || o.Tasks[0].Findings[0].Value.Value != 5 {
		t.Errorf("still above the limit, the order is %+v", o)
	}
	b.clock.Advance(time.Minute)
	b.must(b.CorrectRecord(b.ctx, b.planner, second.ID, "запятая", newRecord(b.v, first.At, leaking(0.5))))
	if o = b.order(o.ID); o.Lapse != work.RecordVoided {
		t.Errorf("within the limit, the lapse is %q", o.Lapse)
	}
	b.wantLog(o, "raised", "voided", "voided")
}

func TestACancelledOrderLeavesItsFindingAndItsNumber(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	ref := b.ref(o)
	b.wantProblem(b.CancelOrder(b.ctx, b.planner, ref, ""), "reason", "invalid.required")
	b.must(b.CancelOrder(b.ctx, b.planner, ref, "по ошибке"))
	b.must(b.CancelOrder(b.ctx, b.planner, ref, "по ошибке"))
	b.wantError(b.CompleteOrder(b.ctx, b.planner, b.ref(o), orderCompletion(orderTightening())), work.ErrClosed)
	b.wantLog(o, "raised", "cancelled")
	b.wantVerdict(b.v, assess.Verdict(assess.Retighten))
	if next := b.raise(); next.Number != 2 {
		t.Errorf("the next order is number %d", next.Number)
	}
}

func TestARetiredValveNeedsNoWork(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	b.must(b.SetRetired(b.ctx, b.planner, b.v.ID, true))
	if o = b.order(o.ID); o.Lapse == "" {
		t.Error("the order still stands")
	}
	b.must(b.CancelOrder(b.ctx, b.planner, b.ref(o), "демонтирована"))
	b.wantLog(o, "raised", "retired", "cancelled")
	if raised, err := b.RaiseOrders(b.ctx, b.planner, []uuid.UUID{b.v.ID}, nil); err != nil || len(raised.New) > 0 {
		t.Errorf("raised %+v, %v", raised, err)
	}
}

func TestTwoPlannersNeverOverwriteEachOthersOrder(t *testing.T) {
	b := newOrderBench(t)
	outage := b.outage("2026-07-01", "2026-07-20")
	o := b.raiseFor(leaking(5))
	seen := b.ref(o)
	crews := []string{"Бригада 1", "Бригада 2"}
	errs := atOnce(2, func(i int) error { return b.PlanOrder(b.ctx, b.planner, seen, work.Plan{Crew: crews[i]}) })
	winner := slices.Index(crews, b.order(o.ID).Plan.Crew)
	b.must(errs[winner])
	b.wantError(errs[1-winner], tracker.ErrEditedMeanwhile)

	b.must(b.PlanOrder(b.ctx, b.planner, seen, work.Plan{Crew: crews[winner]})) // the same form again
	b.wantError(b.CancelOrder(b.ctx, b.planner, seen, "не нужно"), tracker.ErrEditedMeanwhile)
	b.wantError(b.DeferOrder(b.ctx, b.planner, seen, outage.ID, orderDeferral(), true), tracker.ErrEditedMeanwhile)
	b.wantError(b.CompleteOrder(b.ctx, b.planner, seen, orderCompletion(orderTightening())), tracker.ErrEditedMeanwhile)
	b.wantLog(o, "raised", "field_set")
	if b.assessed(b.v.ID).Valve.OutOfService {
		t.Error("a refused deferral took the valve out of service")
	}
}

func TestOnlyThePlantsOwnPlannersDecideOnItsOrders(t *testing.T) {
	b := newOrderBench(t)
	outage := b.outage("2026-07-01", "2026-07-20")
	o := b.raiseFor(leaking(5))
	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), outage.ID, orderDeferral(), false))
	ref, unordered := b.ref(o), b.packed("ВП-2")
	b.record(unordered, start, leaking(5))
	stranger := b.actor(plant.Planner)
	stranger.Role, stranger.Grants = "", []plant.Grant{{PlantID: b.plant("ТЭЦ").ID, Role: plant.Planner}}

	for _, c := range []struct {
		actor tracker.Actor
		want  error
	}{{b.actor(plant.Manager), tracker.ErrForbidden}, {b.actor(plant.Inspector), tracker.ErrForbidden}, {stranger, tracker.ErrNotFound}} {
		b.wantError(b.PlanOrder(b.ctx, c.actor, ref, work.Plan{Crew: "Бригада"}), c.want)
		b.wantError(b.DeferOrder(b.ctx, c.actor, ref, outage.ID, orderDeferral(), true), c.want)
		b.wantError(b.ReleaseOrder(b.ctx, c.actor, ref), c.want)
		b.wantError(b.CancelOrder(b.ctx, c.actor, ref, "не нужно"), c.want)
		b.wantError(b.CompleteOrder(b.ctx, c.actor, ref, orderCompletion(orderTightening())), c.want)
		if raised, _ := b.RaiseOrders(b.ctx, c.actor, []uuid.UUID{b.v.ID, unordered.ID}, nil); len(raised.New)+len(raised.Existing) > 0 {
			t.Errorf("%s raised %+v", c.actor.Name, raised)
		}
	}
	b.wantLog(o, "raised", "deferred")
}
