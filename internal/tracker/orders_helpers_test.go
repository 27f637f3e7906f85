package tracker_test

import (
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// orderBench is a plant with a planner and one freshly packed feedValve.
type orderBench struct {
	*fixture
	p       plant.Plant
	v       plant.Valve
	planner tracker.Actor
}

func newOrderBench(t *testing.T, edits ...func(*plant.Valve)) *orderBench {
	t.Helper()
	t.Parallel()
	b := &orderBench{fixture: newFixture(t)}
	b.p, b.planner = b.plant("ГРЭС"), b.actor(plant.Planner)
	b.v = b.packed("ВП-1", edits...)
	return b
}

func (b *orderBench) packed(tag string, edits ...func(*plant.Valve)) plant.Valve {
	b.t.Helper()
	v := b.valve(b.p, tag, edits...)
	b.record(v, start.Add(-100*day), trgSet())
	return v
}

// see records a fact about the valve, a minute after whatever came last.
func (b *orderBench) see(fact plant.Fact) plant.Record {
	b.t.Helper()
	b.clock.Advance(time.Minute)
	return b.record(b.v, b.Now(), fact)
}

// raise returns the one order that raising makes for the valve.
func (b *orderBench) raise() work.Order {
	b.t.Helper()
	raised, err := b.RaiseOrders(b.ctx, b.planner, []uuid.UUID{b.v.ID}, nil)
	b.must(err)
	if len(raised.New) != 1 {
		b.t.Fatalf("raised %+v, want one new order", raised)
	}
	return b.order(raised.New[0])
}

// raiseFor records a fact, and raises the order for it.
func (b *orderBench) raiseFor(fact plant.Fact) work.Order {
	b.t.Helper()
	b.see(fact)
	return b.raise()
}

func (b *orderBench) order(id uuid.UUID) (o work.Order) {
	b.t.Helper()
	b.must(b.db.Read(b.ctx, func(tx store.Tx) (err error) {
		o, err = tx.Order(b.ctx, id)
		return err
	}))
	return o
}

// orders returns all of the valve's, oldest first.
func (b *orderBench) orders() (all []work.Order) {
	b.t.Helper()
	b.must(b.db.Read(b.ctx, func(tx store.Tx) (err error) {
		all, err = tx.OrdersOfValves(b.ctx, b.v.ID)
		return err
	}))
	return all
}

// ref is the order as someone who opens it now sees it.
func (b *orderBench) ref(o work.Order) tracker.OrderRef {
	b.t.Helper()
	return tracker.OrderRef{ID: o.ID, Version: b.order(o.ID).Version}
}

// outage stores an outage of the valve's unit, between two dates.
func (b *orderBench) outage(starts, ends string) *work.Outage {
	b.t.Helper()
	o := &work.Outage{ID: plant.NewID(), PlantID: b.p.ID, Version: 1, Name: "Ремонт " + starts, StartsOn: b.date(starts), EndsOn: b.date(ends)}
	b.must(b.db.Write(b.ctx, func(tx store.Tx) error {
		units, err := tx.Units(b.ctx)
		if err != nil {
			return err
		}
		o.UnitID = units[slices.IndexFunc(units, func(u plant.Unit) bool { return u.Name == b.v.Unit })].ID
		return tx.SaveOutage(b.ctx, o)
	}))
	return o
}

func (b *orderBench) date(text string) *time.Time {
	b.t.Helper()
	date, err := time.Parse(time.DateOnly, text)
	b.must(err)
	return &date
}

func orderDeferral() work.Deferral {
	return work.Deferral{Reason: "Не отключается без останова", ApprovedBy: "Главный инженер"}
}

func orderTightening() *plant.Tightening {
	return &plant.Tightening{Purpose: plant.Retightening, TorqueNM: new(95.0)}
}

func orderRepacking() *plant.GlandSet {
	set := trgSet()
	set.Removal = plant.RemovedLeaking
	return set
}

func orderCompletion(facts ...plant.Fact) tracker.Completion {
	c := tracker.Completion{Report: work.Report{ID: new(plant.NewID()), Permit: "17/26", Isolated: true}}
	for _, fact := range facts {
		c.Records = append(c.Records, plant.Record{Fact: fact})
	}
	return c
}

// complete has the planner report the work, an hour after whatever came last.
func (b *orderBench) complete(o work.Order, facts ...plant.Fact) work.Order {
	b.t.Helper()
	b.clock.Advance(time.Hour)
	b.must(b.CompleteOrder(b.ctx, b.planner, b.ref(o), orderCompletion(facts...)))
	return b.order(o.ID)
}

// want fails the test unless the stored order has this state and due date ("" for none).
func (b *orderBench) want(o work.Order, state work.State, due string) work.Order {
	b.t.Helper()
	o = b.order(o.ID)
	got := ""
	if o.DueOn != nil {
		got = o.DueOn.Format(time.DateOnly)
	}
	if o.State != state || got != due {
		b.t.Errorf("order %d is %s and due %q, want %s and due %q", o.Number, o.State, got, state, due)
	}
	return o
}

// wantLog fails the test unless the order's log is these events.
func (b *orderBench) wantLog(o work.Order, want ...string) {
	b.t.Helper()
	var got []string
	b.must(b.db.Read(b.ctx, func(tx store.Tx) error {
		events, err := tx.OrderEvents(b.ctx, o.ID)
		for _, e := range events {
			got = append(got, e.Message.ID[len("event."):])
		}
		return err
	}))
	if !slices.Equal(got, want) {
		b.t.Errorf("order %d logged %v, want %v", o.Number, got, want)
	}
}
