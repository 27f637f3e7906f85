package tracker_test

import (
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// scope fails the test unless the outage's lines are in these states.
func (b *orderBench) scope(o *work.Outage, want ...work.LineState) []work.ScopeLine {
	b.t.Helper()
	file, err := b.OutageFile(b.ctx, b.planner, o.ID, "", 1)
	b.must(err)
	if !slices.EqualFunc(file.Lines, want, func(l work.ScopeLine, s work.LineState) bool { return l.State == s }) {
		b.t.Fatalf("the scope is %v, want %v", file.Counts, want)
	}
	return file.Lines
}

func (b *orderBench) chooseLine(o *work.Outage, choice work.Choice, l work.ScopeLine) error {
	_, err := b.DecideLines(b.ctx, b.planner, o.ID, choice, []tracker.LineRef{{ValveID: l.Valve.ID, Key: l.Key(), Version: l.Version()}})
	return err
}

func outageWornStem() *plant.Measurement { return &plant.Measurement{StemMM: new(35.5)} }

func TestOutagesOfAUnitStayApartAndOrdersFollowThem(t *testing.T) {
	b := newOrderBench(t)
	first := b.outage("2026-07-01", "2026-07-10")
	order := b.want(b.raiseFor(outageWornStem()), work.Open, "2026-07-10")
	next := work.Outage{ID: plant.NewID(), UnitID: first.UnitID, Name: "Next", StartsOn: b.date("2026-07-10"), EndsOn: b.date("2026-07-20")}
	b.wantProblem(b.SaveOutage(b.ctx, b.planner, next), "starts_on", "outages.overlap")
	next.StartsOn = b.date("2026-07-11")
	b.must(b.SaveOutage(b.ctx, b.planner, next))
	b.must(b.SaveOutage(b.ctx, b.planner, next))

	cancelled := *first
	cancelled.Cancelled = true
	b.must(b.SaveOutage(b.ctx, b.planner, cancelled))
	b.want(order, work.Open, "2026-07-20")
	first.Name = "Stale"
	b.wantError(b.SaveOutage(b.ctx, b.planner, *first), tracker.ErrEditedMeanwhile)
}

func TestOutageScopeTakesSetsThatWillNotLast(t *testing.T) {
	b := newOrderBench(t)
	set := trgSet()
	set.LifeYears = new(1.0)
	b.record(b.v, time.Date(2026, 5, 1, 9, 0, 0, 0, time.UTC), set)
	o, next := b.outage("2026-07-01", "2026-07-10"), b.outage("2027-05-01", "2027-05-10")
	b.scope(o)
	next.StartsOn = b.date("2027-05-02")
	b.must(b.SaveOutage(b.ctx, b.planner, *next))

	line := b.scope(o, work.Proposed)[0]
	b.must(b.chooseLine(o, work.Accept, line))
	b.must(b.chooseLine(o, work.Accept, line))
	b.wantError(b.chooseLine(o, work.Drop, line), tracker.ErrScopeChanged)
	order := b.want(b.orders()[0], work.Scheduled, "2026-07-10")
	b.scope(next, work.Elsewhere)

	b.must(b.chooseLine(o, work.Drop, b.scope(o, work.Accepted)[0]))
	b.want(order, work.Cancelled, "2026-07-10")
	b.must(b.chooseLine(o, work.Restore, b.scope(o, work.Dropped)[0]))
	b.wantError(b.AcceptProposed(b.ctx, b.planner, o.ID, 2), tracker.ErrScopeChanged)
	b.must(b.AcceptProposed(b.ctx, b.planner, o.ID, 1))
	b.complete(b.orders()[1], orderRepacking())
	b.scope(o, work.Finished)
	if m, err := b.Materials(b.ctx, b.planner, tracker.Selection{Outage: o.ID}); err != nil || len(m.Lines) > 0 || m.Finished != 1 {
		t.Errorf("finished work needs %+v, error %v", m.Lines, err)
	}
}

func TestOutageScopeProjectsCounters(t *testing.T) {
	b := newOrderBench(t)
	set := trgSet()
	set.LifeCycles = new(1000)
	b.record(b.v, start.Add(-50*day), &plant.CounterReading{Cycles: new(0)})
	b.record(b.v, start.Add(-50*day), set)
	b.record(b.v, start, &plant.CounterReading{Cycles: new(200)}) // 800 more at 4 a day: 18 December
	o := b.outage("2026-07-01", "2026-07-10")
	b.scope(o, work.Proposed)
	b.outage("2026-12-18", "2026-12-20")
	b.scope(o)
}

func TestOutageScopeTakesFirstYearChecksWithinTheYear(t *testing.T) {
	b := newOrderBench(t, func(v *plant.Valve) { v.Kind = plant.Control }) // packed on 21 February 2026
	within, after := b.outage("2027-02-21", "2027-02-21"), b.outage("2027-02-22", "2027-02-23")
	b.scope(after)
	if task := b.scope(within, work.Proposed)[0].Preventive[0]; task.Action != assess.Retighten || task.TorqueNM == nil {
		t.Errorf("proposed %+v, want a check of the design torque", task)
	}
}

func TestOutageScopeBringsBackWhatCannotWait(t *testing.T) {
	b := newOrderBench(t)
	o := b.outage("2026-07-01", "2026-07-10")
	b.see(outageWornStem())
	b.must(b.chooseLine(o, work.Drop, b.scope(o, work.Proposed)[0]))
	b.see(leaking(5))
	b.must(b.chooseLine(o, work.Accept, b.scope(o, work.CannotWait)[0]))
	order := b.scope(o, work.CannotWait)[0].Order
	b.must(b.DeferOrder(b.ctx, b.planner, b.ref(*order), o.ID, orderDeferral(), false))
	line := b.scope(o, work.Accepted)[0]

	b.clock.Advance(60 * day)
	b.wantProblem(b.chooseLine(o, work.Drop, line), "", "outages.closed")
	b.scope(b.outage("2026-09-01", "2026-09-10"), work.CannotWait)
}

func (b *orderBench) stockedRings() work.StockItem {
	b.t.Helper()
	list, err := b.ListStock(b.ctx, b.planner, uuid.Nil, work.SealingRings, 1)
	b.must(err)
	return list.Items[0]
}

func (b *orderBench) wantRings(want int) {
	b.t.Helper()
	if got := b.stockedRings(); got.Count != want || got.NeedsRecount() != (want < 0) {
		b.t.Errorf("the stock is %d, want %d", got.Count, want)
	}
}

func stockMovement(kind work.MovementKind, pieces int) work.Movement {
	return work.Movement{ID: plant.NewID(), Kind: kind, Quantity: &pieces}
}

func TestStockFollowsWorkAndItsCorrections(t *testing.T) {
	b := newOrderBench(t)
	done := b.complete(b.raiseFor(outageWornStem()), orderRepacking())
	b.wantRings(-4)
	seen, receipt := b.stockedRings(), stockMovement(work.Receipt, 10)
	b.must(b.MoveStock(b.ctx, b.planner, seen, receipt))
	b.must(b.MoveStock(b.ctx, b.planner, seen, receipt))
	b.must(b.MoveStock(b.ctx, b.planner, seen, stockMovement(work.Receipt, 1)))
	b.wantProblem(b.MoveStock(b.ctx, b.planner, seen, stockMovement(work.Recount, 3)), "pieces", "stock.moved_meanwhile")
	b.wantRings(7)

	fewer := newRecord(b.v, b.Now(), &plant.GlandSet{Material: plant.TRGRings, Rings: new(5), ClosingRings: new(2)})
	b.must(b.CorrectRecord(b.ctx, b.planner, done.Report.RecordIDs[0], "miscounted", fewer))
	b.wantRings(8)
	b.must(b.VoidRecord(b.ctx, b.planner, fewer.ID, "wrong valve"))
	b.wantRings(11)
}

func TestStockKeepsARecountMadeAfterTheWork(t *testing.T) {
	b := newOrderBench(t)
	done := b.complete(b.raiseFor(outageWornStem()), orderRepacking())
	b.clock.Advance(time.Hour)
	b.must(b.MoveStock(b.ctx, b.planner, b.stockedRings(), stockMovement(work.Recount, 9)))
	b.must(b.VoidRecord(b.ctx, b.planner, done.Report.RecordIDs[0], "wrong valve"))
	b.wantRings(9)
}

func TestOutagesAndStockAreForTheirPlantsPlanners(t *testing.T) {
	b := newOrderBench(t)
	o := b.outage("2026-07-01", "2026-07-10")
	b.complete(b.raiseFor(outageWornStem()), orderRepacking())
	rings, stranger := b.stockedRings(), b.actor(plant.Planner)
	stranger.Role, stranger.Grants = "", []plant.Grant{{PlantID: b.plant("ТЭЦ").ID, Role: plant.Planner}}
	for _, c := range []struct {
		actor       tracker.Actor
		read, write error
	}{
		{b.actor(plant.Manager), nil, tracker.ErrForbidden},
		{b.actor(plant.Inspector), nil, tracker.ErrForbidden},
		{b.actor(plant.Admin), nil, nil},
		{stranger, tracker.ErrNotFound, tracker.ErrNotFound},
	} {
		_, err := b.OutageFile(b.ctx, c.actor, o.ID, "", 1)
		b.wantError(err, c.read)
		_, err = b.Materials(b.ctx, c.actor, tracker.Selection{Outage: o.ID})
		b.wantError(err, c.read)
		_, err = b.StockFile(b.ctx, c.actor, rings.ID, tracker.Selection{}, 1)
		b.wantError(err, c.read)
		b.wantError(b.AcceptProposed(b.ctx, c.actor, o.ID, 1), c.write)
		b.wantError(b.MoveStock(b.ctx, c.actor, rings, stockMovement(work.Receipt, 1)), c.write)
		if err := b.SaveOutage(b.ctx, c.actor, *o); (err == nil) != (c.write == nil) {
			t.Errorf("saving as %q: error %v", c.actor.Role, err)
		}
	}
}
