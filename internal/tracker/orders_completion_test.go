package tracker_test

import (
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

func (b *orderBench) history() (records []plant.Record) {
	b.t.Helper()
	b.must(b.db.Read(b.ctx, func(tx store.Tx) error {
		all, err := tx.Histories(b.ctx, b.v.ID)
		records = assess.Chronological(all[b.v.ID])
		return err
	}))
	return records
}

func (b *orderBench) wantRecords(want int) {
	b.t.Helper()
	if got := len(b.history()); got != want {
		b.t.Errorf("%d records, want %d", got, want)
	}
}

// next returns the valve's last order, which must follow o.
func (b *orderBench) next(o work.Order, want work.Need) work.Order {
	b.t.Helper()
	all := b.orders()
	next := all[len(all)-1]
	if next.FollowsID == nil || *next.FollowsID != o.ID || next.Need() != want {
		b.t.Fatalf("after order %d comes %+v, want %v", o.Number, next, want)
	}
	return next
}

func (b *orderBench) void(id uuid.UUID) {
	b.t.Helper()
	b.clock.Advance(time.Minute)
	b.must(b.VoidRecord(b.ctx, b.planner, id, "ошибка"))
}

func TestCompletingAnOverdueOrderWritesItsRecords(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(&plant.Inspection{State: plant.Dripping, NoTravel: true})
	if b.clock.Advance(30 * day); !o.IsOverdue(b.Now()) {
		t.Error("not overdue after a month")
	}
	o = b.complete(o, orderRepacking(), &plant.Measurement{StemMM: new(35.6), Replaced: []string{plant.Stem}})
	if o.State != work.Done || o.IsOverdue(b.Now()) || o.Report.Permit != "17/26" || !o.Report.Isolated || len(b.orders()) != 1 {
		t.Errorf("the order is %+v", o)
	}
	written := b.history()[2:]
	if len(written) != 2 || written[1].Fact.(*plant.GlandSet).Removal != plant.RemovedLeaking {
		t.Fatalf("wrote %+v", written)
	}
	for _, r := range written {
		if !slices.Contains(o.Report.RecordIDs, r.ID) || !r.At.Equal(b.Now()) || *r.Entered.UserID != b.planner.ID {
			t.Errorf("wrote %+v", r)
		}
	}
}

func TestACompletionIsAllOrNothing(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	for _, c := range []struct {
		field, id string
		spoil     func(*tracker.Completion)
	}{
		{"isolated", "order.not_isolated", func(c *tracker.Completion) { c.Report.Isolated = false }},
		{"permit", "invalid.required", func(c *tracker.Completion) { c.Report.Permit = "" }},
		{"", "order.nothing_done", func(c *tracker.Completion) { c.Records = nil }},
		{"", "order.nothing_done", func(c *tracker.Completion) { c.Records[1].Fact = dry() }},
		{"material", "invalid.required", func(c *tracker.Completion) { c.Records[1].Fact = &plant.GlandSet{Removal: plant.RemovedLeaking} }},
		{"removal_reason", "invalid.required", func(c *tracker.Completion) { c.Records[1].Fact = trgSet() }},
		{"torque_nm", "invalid.required", func(c *tracker.Completion) { c.Records[1].Fact = &plant.Tightening{Purpose: plant.Retightening} }},
		{trgSet().TimeField(), "invalid.future", func(c *tracker.Completion) { c.Report.At = new(b.Now().Add(day)) }},
	} {
		completion := orderCompletion(orderWornStem(), orderRepacking())
		c.spoil(&completion)
		b.wantProblem(b.CompleteOrder(b.ctx, b.planner, b.ref(o), completion), c.field, c.id)
	}
	b.wantRecords(2)
	b.wantLog(o, "raised")
}

func TestACompletionSentTwiceIsStoredOnce(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	ref, form := b.ref(o), plant.NewID()
	send := func(edit func(*tracker.Completion)) error {
		c := orderCompletion(orderTightening())
		c.Report.ID = &form
		edit(&c)
		return b.CompleteOrder(b.ctx, b.planner, ref, c)
	}
	b.clock.Advance(time.Hour)
	for _, err := range atOnce(3, func(int) error { return send(func(*tracker.Completion) {}) }) {
		b.must(err)
	}
	for _, edit := range []func(*tracker.Completion){
		func(c *tracker.Completion) { c.Report.ID = new(plant.NewID()) },
		func(c *tracker.Completion) { c.Report.Permit = "18/26" },
		func(c *tracker.Completion) { c.Report.At = new(b.Now().Add(-time.Minute)) },
		func(c *tracker.Completion) { c.Records[0].Note = "с удлинителем" },
		func(c *tracker.Completion) { c.Records[0].Fact.(*plant.Tightening).TorqueNM = new(99.0) },
		func(c *tracker.Completion) { c.Records[0].Fact = orderRepacking() },
	} {
		b.wantError(send(edit), work.ErrClosed)
	}
	b.wantRecords(3)
	b.wantLog(o, "raised", "done")
}

func TestAnInspectorCompletesOnlyTheirOwnOrder(t *testing.T) {
	b := newOrderBench(t)
	own, other := b.actor(plant.Inspector), b.actor(plant.Inspector)
	o := b.raiseFor(leaking(5))
	b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{AssigneeID: &own.ID}))
	b.wantError(b.CompleteOrder(b.ctx, other, b.ref(o), orderCompletion(orderTightening())), tracker.ErrForbidden)
	b.must(b.CompleteOrder(b.ctx, own, b.ref(o), orderCompletion(orderTightening())))
	b.want(o, work.Done, "2026-06-06")
}

func TestOnlyALaterAcceptableInspectionVerifies(t *testing.T) {
	b := newOrderBench(t)
	o := b.complete(b.raiseFor(leaking(5)), orderTightening())
	b.record(b.v, start.Add(-day), dry())
	b.want(o, work.Done, "2026-06-06")
	b.see(leaking(3)) // the limit itself
	b.want(o, work.Verified, "2026-06-06")
	b.see(leaking(9))
	b.want(o, work.Verified, "2026-06-06")
	if len(b.orders()) != 1 {
		t.Error("a leak after verified work raised an order by itself")
	}
}

func TestALeakAfterTheWorkSendsTheValveToItsNextStep(t *testing.T) {
	b := newOrderBench(t)
	o := b.raiseFor(leaking(5))
	b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{AssigneeID: &b.planner.ID}))
	// RD 8.3, and the plant's default of three re-tightenings.
	for _, action := range []assess.Action{assess.Retighten, assess.Retighten, assess.Replace} {
		b.complete(o, orderTightening())
		b.clock.Advance(day)
		b.see(leaking(3.01))
		if o = b.order(o.ID); o.State != work.Done || !o.Check.Failed {
			t.Fatalf("the order is %+v", o)
		}
		o = b.next(o, work.Need{Action: action, Urgency: assess.Soon})
	}
	if o = b.want(o, work.Open, "2026-06-09"); o.Number != 4 || *o.Plan.AssigneeID != b.planner.ID {
		t.Errorf("the last order is %+v", o)
	}
	b.wantLog(o, "after_leak")
}

func TestWhatACompletionLeavesUndoneGoesOnAndKeepsItsDate(t *testing.T) {
	b := newOrderBench(t)
	b.outage("2026-09-01", "2026-09-20")
	o := b.raiseFor(leaking(5))
	b.clock.Advance(10 * day)
	b.complete(o, orderWornStem())
	o = b.want(b.next(o, work.Need{Action: assess.Repair, Urgency: assess.Soon}), work.Open, "2026-06-06")
	b.complete(o, orderTightening())
	b.want(b.next(o, work.Need{Action: assess.Repair, Urgency: assess.Outage}), work.Open, "2026-09-20")
}

func TestAVoidedCheckIsNoCheck(t *testing.T) {
	b := newOrderBench(t)
	o := b.complete(b.raiseFor(leaking(5)), orderTightening())
	b.void(b.see(dry()).ID)
	b.want(o, work.Done, "2026-06-06")

	leak := b.see(leaking(5))
	next := b.next(o, work.Need{Action: assess.Retighten, Urgency: assess.Soon})
	b.clock.Advance(time.Minute)
	b.must(b.CorrectRecord(b.ctx, b.planner, leak.ID, "не та арматура", newRecord(b.v, leak.At, dry())))
	b.want(o, work.Verified, "2026-06-06")
	b.wantLog(o, "raised", "done", "verified", "check_voided", "failed", "verified")
	b.wantLog(next, "after_leak", "voided")
}

func TestVoidedWorkReopensItsOrder(t *testing.T) {
	b := newOrderBench(t)
	o := b.complete(b.raiseFor(leaking(5)), orderRepacking(), &plant.Measurement{StemMM: new(35.95)})
	corrected := newRecord(b.v, *o.Report.At, trgSet())
	b.must(b.CorrectRecord(b.ctx, b.planner, o.Report.RecordIDs[0], "партия", corrected))
	b.want(o, work.Done, "2026-06-06")

	b.void(corrected.ID) // the measurement stands, but it mended nothing
	if o = b.want(o, work.Open, "2026-06-06"); o.Report.At != nil || o.Lapse != "" {
		t.Errorf("the order is %+v", o)
	}

	o = b.complete(o, orderTightening())
	b.see(leaking(5))
	next := b.next(o, work.Need{Action: assess.Retighten, Urgency: assess.Soon})
	b.void(o.Report.RecordIDs[0])
	b.want(next, work.Open, "2026-06-06")
	b.wantLog(b.want(o, work.Cancelled, "2026-06-06"), "raised", "done", "work_voided", "done", "failed", "work_voided_merged")
}

func TestAnOrderIsDoneWhenItsCorrectedWorkSaysSo(t *testing.T) {
	b := newOrderBench(t)
	measured := func() *plant.Measurement { return &plant.Measurement{StemMM: new(35.95)} }
	o := b.complete(b.raiseFor(leaking(5)), orderRepacking(), measured())
	reported := *o.Report.At
	b.clock.Advance(time.Hour)
	correct := func(record int, at time.Time, fact plant.Fact, want time.Time) {
		t.Helper()
		b.must(b.CorrectRecord(b.ctx, b.planner, o.Report.RecordIDs[record], "время", newRecord(b.v, at, fact)))
		if done := *b.order(o.ID).Report.At; !done.Equal(want) {
			t.Errorf("done at %v, want %v", done, want)
		}
	}
	correct(1, reported.Add(time.Minute), measured(), reported) // measuring the parts is not the work
	correct(0, reported.Add(-20*time.Minute), orderRepacking(), reported.Add(-20*time.Minute))
	b.see(dry())
	b.wantLog(o, "raised", "done", "redated", "verified")
	file, err := b.OrderFile(b.ctx, b.planner, o.ID)
	b.must(err)
	if r := file.Records; len(r) != 4 || r[0].Void == nil || r[1].Void != nil || *r[1].Replaces != r[0].ID || *r[3].Replaces != r[2].ID {
		t.Errorf("the order shows %+v, want each record and then its correction", r)
	}
}

func TestEachSealHasItsOwnOrderAndCheck(t *testing.T) {
	b := newOrderBench(t, func(v *plant.Valve) { v.Seals.Gasket = true })
	gasket := func(seen *plant.Inspection) {
		b.clock.Advance(time.Minute)
		r := newRecord(b.v, b.Now(), seen)
		r.Seal = plant.GasketSeal
		b.must(b.AddRecord(b.ctx, b.planner, r))
	}
	gland := b.raiseFor(leaking(5))
	gasket(&plant.Inspection{State: plant.Dripping})
	o := b.complete(b.raise(), orderTightening())
	if written := b.history()[3]; o.Seal != plant.GasketSeal || written.Seal != plant.GasketSeal {
		t.Errorf("an order for %q wrote a record of %q", o.Seal, written.Seal)
	}
	b.wantLog(gland, "raised")
	b.see(dry())
	b.want(o, work.Done, "2026-06-06")
	gasket(dry())
	b.want(o, work.Verified, "2026-06-06")
}

func TestWorkOnASeatIsJudgedByItsTest(t *testing.T) {
	b := newOrderBench(t, func(v *plant.Valve) { v.Seat.LimitCM3Min = new(2.0) })
	o := b.raiseFor(&plant.SeatTest{LeakCM3Min: new(6.0)})
	b.wantProblem(b.CompleteOrder(b.ctx, b.planner, b.ref(o), orderCompletion(orderRepacking())), "", "order.no_seat_test")
	if o = b.complete(o, &plant.SeatTest{LeakCM3Min: new(2.1), Restored: true}); o.Seal != plant.ValveSeat || !o.Check.Failed {
		t.Errorf("the order is %+v", o)
	}
	o = b.next(o, work.Need{Action: assess.Repair, Urgency: assess.Outage})
	b.want(b.complete(o, &plant.SeatTest{LeakCM3Min: new(2.0), Restored: true}), work.Verified, "")
}
