package tracker_test

import (
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

func (b *orderBench) editValve(edit func(*plant.Valve)) {
	b.t.Helper()
	v := b.assessed(b.v.ID).Valve
	edit(&v)
	b.must(b.SaveValve(b.ctx, b.planner, v))
}

func TestADeferralNeedsAReasonAnApproverAndAnOutageOfTheUnitAhead(t *testing.T) {
	b := newOrderBench(t)
	over, endingToday := b.outage("2026-05-01", "2026-05-31"), b.outage("2026-06-01", "2026-06-01")
	o := b.raiseFor(leaking(5))
	b.v = b.packed("2ВП-1", func(v *plant.Valve) { v.Unit = "Блок 2" })
	for _, outage := range []*work.Outage{over, b.outage("2026-07-01", "2026-07-20"), {ID: plant.NewID()}} {
		b.wantProblem(b.DeferOrder(b.ctx, b.planner, b.ref(o), outage.ID, orderDeferral(), false), "outage", "order.outage_not_ahead")
	}
	err := b.DeferOrder(b.ctx, b.planner, b.ref(o), endingToday.ID, work.Deferral{}, false)
	b.wantProblem(err, "deferral_reason", "invalid.required")
	b.wantProblem(err, "approved_by", "invalid.required")

	ref := b.ref(o)
	for range 2 {
		b.must(b.DeferOrder(b.ctx, b.planner, ref, endingToday.ID, orderDeferral(), false))
	}
	b.must(b.ReleaseOrder(b.ctx, b.planner, b.ref(o)))
	b.wantLog(b.want(o, work.Open, "2026-06-06"), "raised", "deferred", "excluded")
}

func TestWorkNeededNowWaitsOnlyWhileTheValveIsOutOfService(t *testing.T) {
	b := newOrderBench(t)
	outage := b.outage("2026-07-01", "2026-07-20")
	o := b.raiseFor(orderJet())
	b.wantProblem(b.DeferOrder(b.ctx, b.planner, b.ref(o), outage.ID, orderDeferral(), false), "out_of_service", "order.defer_in_service")
	err := b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{PlannedOn: b.date("2026-06-02"), DueOn: b.date("2026-06-02")})
	b.wantProblem(err, "planned_on", "order.now_cannot_wait")
	b.wantProblem(err, "agreed_due_on", "order.now_cannot_wait")

	ref := b.ref(o)
	for range 2 {
		b.must(b.DeferOrder(b.ctx, b.planner, ref, outage.ID, orderDeferral(), true))
	}
	b.want(o, work.Scheduled, "2026-07-20")
	if a := b.assessed(b.v.ID); !a.Valve.OutOfService || a.Assessment.Urgency() != assess.Now {
		t.Errorf("out of service: %v; urgency %q", a.Valve.OutOfService, a.Assessment.Urgency())
	}

	b.clock.Advance(day)
	b.editValve(func(v *plant.Valve) { v.OutOfService = false })
	if o = b.want(o, work.Open, "2026-06-01"); o.IsDeferred() || !o.IsOverdue(b.Now()) {
		t.Errorf("back in service, the order is %+v", o)
	}
	b.wantLog(o, "raised", "deferred", "deferral_in_service", "due")
}

func TestCompletingDeferredWorkReturnsTheValveToService(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(orderJet())
	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), b.outage("2026-07-01", "2026-07-20").ID, orderDeferral(), true))
	b.clock.Advance(day)
	c := orderCompletion(orderRepacking())
	c.BackInService = true
	b.must(b.CompleteOrder(b.ctx, b.planner, b.ref(o), c))
	if b.want(o, work.Done, "2026-07-20"); b.assessed(b.v.ID).Valve.OutOfService {
		t.Error("still out of service")
	}
}

func TestADeferralDoesNotCoverAWorseLeak(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), b.outage("2026-07-01", "2026-07-20").ID, orderDeferral(), false))
	b.clock.Advance(9 * day)
	b.see(orderJet())
	b.wantLog(b.want(o, work.Open, "2026-06-10"), "raised", "deferred", "worse", "deferral_outgrown", "due")
}

func TestNoDateLeftFromEarlierPutsOffWorkNeededNow(t *testing.T) {
	late := func(b *orderBench, o work.Order) {
		b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{PlannedOn: b.date("2026-07-05"), DueOn: b.date("2026-07-10")}))
		b.want(o, work.Scheduled, "2026-07-10")
	}
	t.Run("its outage is gone", func(t *testing.T) {
		b := newOrderBench(t)
		o := b.raiseFor(orderJet())
		b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), b.outage("2026-07-01", "2026-07-20").ID, orderDeferral(), true))
		late(b, o)
		b.editValve(func(v *plant.Valve) { v.Unit = "Блок 2" })
		b.want(o, work.Open, "2026-06-01")
	})
	t.Run("its finding is back", func(t *testing.T) {
		b := newOrderBench(t)
		o := b.raiseFor(orderJet())
		b.see(dry())
		late(b, o)
		b.see(orderJet())
		b.want(o, work.Open, "2026-06-01")
	})
}

func TestADeferredValveStaysOnTheWorklist(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(orderJet())
	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), b.outage("2026-07-01", "2026-07-20").ID, orderDeferral(), true))
	papers, err := b.JobPapers(b.ctx, b.planner, tracker.Selection{})
	all := papers.Jobs
	b.must(err)
	if len(all.Jobs) != 1 || all.Jobs[0].Order.ID != o.ID || all.Jobs[0].Tasks[0].Urgency != assess.Now {
		t.Errorf("the work is %+v", all.Jobs)
	}
}
