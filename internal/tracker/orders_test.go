package tracker_test

import (
	"testing"

	"salnik/internal/assess"
	"salnik/internal/work"
)

func TestAnOrderGoesFromALeakToVerifiedWork(t *testing.T) {
	b := newOrderBench(t)
	outage := b.outage("2026-07-01", "2026-07-20")
	o := b.want(b.raiseFor(leaking(5)), work.Open, "2026-06-06")

	b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{AssigneeID: &b.planner.ID, PlannedOn: b.date("2026-06-03")}))
	b.want(o, work.Scheduled, "2026-06-06")

	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(o), outage.ID, orderDeferral(), false))
	b.want(o, work.Scheduled, "2026-07-20")
	b.wantVerdict(b.v, assess.Verdict(assess.Retighten))

	b.clock.Advance(35 * day)
	b.want(b.complete(o, orderTightening()), work.Done, "2026-07-20")
	b.wantVerdict(b.v, assess.Verdict(assess.Watch))

	check := b.see(dry())
	if o = b.want(o, work.Verified, "2026-07-20"); o.Number != 1 || *o.Check.RecordID != check.ID || len(b.orders()) != 1 {
		t.Errorf("the order ended as %+v", o)
	}
	b.wantVerdict(b.v, assess.OK)
	b.wantLog(o, "raised", "assigned", "field_set", "deferred", "done", "verified")
}
