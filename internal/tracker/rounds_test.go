package tracker_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
)

// walk is a round in progress over three valves.
type walk struct {
	*fixture
	route     round.Route
	id        uuid.UUID
	inspector tracker.Actor
}

func newWalk(t *testing.T) *walk {
	t.Helper()
	f := newFixture(t)
	p := f.plant("ТЭЦ")
	w := &walk{fixture: f, inspector: f.actor(plant.Inspector)}
	w.route = round.Route{ID: plant.NewID(), PlantID: p.ID, Name: "Котёл", IntervalDays: new(7), InspectorID: &w.inspector.ID}
	w.route.Add(f.valve(p, "3").ID, f.valve(p, "1").ID, f.valve(p, "2").ID)
	f.must(f.SaveRoute(f.ctx, tracker.Operator, w.route))
	w.route.Version = 1
	var err error
	w.id, err = f.StartRound(f.ctx, w.inspector, w.route.ID, plant.NewID())
	f.must(err)
	return w
}

func (w *walk) entry(stop int, seen *plant.Inspection, skip round.Skip) round.Entry {
	return round.Entry{ID: plant.NewID(), RoundID: w.id, ValveID: w.route.Stops[stop-1], Inspection: seen, Skip: skip}
}

func (w *walk) send(e round.Entry) error {
	_, err := w.AddEntry(w.ctx, w.inspector, e)
	return err
}

func (w *walk) want(outcomes ...round.Outcome) tracker.RoundFile {
	w.t.Helper()
	file, err := w.Round(w.ctx, w.inspector, w.id)
	w.must(err)
	if !slices.EqualFunc(file.Details, outcomes, func(s tracker.RoundStop, o round.Outcome) bool { return s.Outcome == o }) {
		w.t.Fatalf("got %v, want %v", file.Visits, outcomes)
	}
	return file
}

func (w *walk) wantDue(window round.Window, want int) {
	w.t.Helper()
	list, err := w.ListDue(w.ctx, w.inspector, tracker.ValveFilter{Due: window}, 1)
	w.must(err)
	if len(list.Valves) != want || list.Counts[window] != want {
		w.t.Errorf("%s: listed %d, counted %d, want %d", window, len(list.Valves), list.Counts[window], want)
	}
}

func TestARoundEntryIsStoredOnceHoweverLateOrOftenItComes(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	w.must(w.send(w.entry(2, nil, round.Unsafe)))
	w.must(w.FinishRound(w.ctx, w.inspector, w.id))
	w.want(round.Missed, round.Skipped, round.Missed)
	w.wantDue(round.Never, 3)

	w.clock.Advance(day)
	e := w.entry(1, nil, "")
	e.At = start.Add(time.Minute)
	var senders sync.WaitGroup
	for range 4 {
		senders.Go(func() {
			again := e
			again.Inspection = leaking(3.1)
			if valve, err := w.AddEntry(w.ctx, w.inspector, again); err != nil || valve.Assessment.Verdict != assess.Verdict(assess.Retighten) {
				t.Errorf("got %q, %v", valve.Assessment.Verdict, err)
			}
		})
	}
	senders.Wait()
	if history := w.file(plant.Valve{ID: e.ValveID}).History; len(history) != 1 || !history[0].At.Equal(e.At) {
		t.Errorf("stored %v", history)
	}
	e.Inspection = dry()
	w.wantError(w.send(e), tracker.ErrFormUsed)

	w.must(w.send(w.entry(1, nil, round.NoAccess)))
	w.must(w.send(w.entry(2, dry(), "")))
	w.want(round.Inspected, round.Inspected, round.Missed)
}

func TestARoundStopFollowsCorrectionsAndVoids(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	first, second := w.entry(1, leaking(9), ""), w.entry(1, dry(), "")
	w.must(w.send(first))
	w.clock.Advance(time.Hour)
	second.Corrects, second.Reason = &first.ID, "wrong button"
	_, err := w.AddEntry(w.ctx, w.actor(plant.Inspector), second)
	w.wantError(err, tracker.ErrForbidden)
	w.must(w.send(second))
	w.must(w.send(second))
	if stop := w.want(round.Inspected, round.Pending, round.Pending).Details[0]; stop.Leaks() || !stop.Entry.At.Equal(start) {
		t.Errorf("corrected to %+v", stop.Entry)
	}
	third := newRecord(plant.Valve{}, start, leaking(1))
	w.must(w.CorrectRecord(w.ctx, w.inspector, second.ID, "misread", third))
	if stop := w.want(round.Inspected, round.Pending, round.Pending).Details[0]; stop.Entry.ID != third.ID {
		t.Errorf("the stop shows %+v", stop.Entry)
	}
	w.must(w.VoidRecord(w.ctx, w.inspector, third.ID, "wrong valve"))
	w.want(round.Pending, round.Pending, round.Pending)
	w.wantDue(round.Never, 3)
}

func TestAnImpossibleRoundEntryIsRefused(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	stranger, future := w.entry(1, dry(), ""), w.entry(1, nil, round.Unsafe)
	stranger.ValveID, future.At = plant.NewID(), start.Add(time.Hour)
	w.wantProblem(w.send(stranger), "", "round.not_a_stop")
	w.wantProblem(w.send(future), "inspected_at", "invalid.future")
	for _, e := range []round.Entry{w.entry(1, nil, ""), w.entry(1, dry(), round.Unsafe), w.entry(1, nil, "lunch")} {
		w.wantProblem(w.send(e), "", "round.state_or_skip")
	}
	w.want(round.Pending, round.Pending, round.Pending)
}

func TestARouteHasOneRoundAtATimeWhichKeepsItsStops(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	shorter := w.route
	shorter.Remove(shorter.Stops[0])
	w.must(w.SaveRoute(w.ctx, tracker.Operator, shorter))
	w.wantError(w.SaveRoute(w.ctx, tracker.Operator, w.route), tracker.ErrEditedMeanwhile)
	w.want(round.Pending, round.Pending, round.Pending)
	w.must(w.FinishRound(w.ctx, w.inspector, w.id))

	ids := make([]uuid.UUID, 4)
	var starters sync.WaitGroup
	for i := range ids {
		starters.Go(func() {
			var err error
			ids[i], err = w.StartRound(w.ctx, w.inspector, w.route.ID, plant.NewID())
			w.wantError(err, nil)
		})
	}
	starters.Wait()
	if len(slices.Compact(ids)) != 1 {
		t.Fatalf("several rounds: %v", ids)
	}
	w.id = ids[0]
	w.want(round.Pending, round.Pending)
}

func TestValvesAndRoutesFallDueAtThePlantsMidnight(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	w.must(w.AddSheet(w.ctx, w.inspector, w.id, []round.Entry{w.entry(1, leaking(1), ""), w.entry(2, dry(), "")}, true))
	dueFrom := time.Date(2026, 6, 7, 21, 0, 0, 0, time.UTC) // 8 June in Moscow
	for _, c := range []struct {
		at                   time.Time
		due, overdue, routes int
	}{{dueFrom.Add(-time.Second), 1, 0, 0}, {dueFrom, 2, 0, 1}, {dueFrom.Add(day - time.Second), 2, 0, 1}, {dueFrom.Add(day), 2, 1, 1}} {
		w.clock.Set(c.at)
		w.wantDue(round.DueNow, c.due)
		w.wantDue(round.Overdue, c.overdue)
		if agenda, err := w.Agenda(w.ctx, w.inspector, 1); err != nil || len(agenda.Routes) != c.routes {
			t.Errorf("%s: %d routes to walk, %v", c.at, len(agenda.Routes), err)
		}
	}
}

func TestRoundsHonourRolesAndPlants(t *testing.T) {
	t.Parallel()
	w := newWalk(t)
	other := w.plant("ГРЭС")
	outsider := w.actor(plant.Planner)
	outsider.Role, outsider.Grants = "", []plant.Grant{{PlantID: other.ID, Role: plant.Planner}}
	for _, c := range []struct {
		actor            tracker.Actor
		view, walk, plan error
	}{
		{w.actor(plant.Manager), nil, tracker.ErrForbidden, tracker.ErrForbidden},
		{w.inspector, nil, nil, tracker.ErrForbidden},
		{w.actor(plant.Planner), nil, nil, nil},
		{w.actor(plant.Admin), nil, nil, nil},
		{outsider, tracker.ErrNotFound, tracker.ErrNotFound, tracker.ErrNotFound},
	} {
		_, err := w.Round(w.ctx, c.actor, w.id)
		w.wantError(err, c.view)
		_, err = w.Route(w.ctx, c.actor, w.route.ID)
		w.wantError(err, c.view)
		_, err = w.StartRound(w.ctx, c.actor, w.route.ID, w.id)
		w.wantError(err, c.walk)
		_, err = w.AddEntry(w.ctx, c.actor, w.entry(1, dry(), ""))
		w.wantError(err, c.walk)
		w.wantError(w.FinishRound(w.ctx, c.actor, w.id), c.walk)
		w.wantError(w.SaveRoute(w.ctx, c.actor, w.route), c.plan)
		w.wantError(w.AddStops(w.ctx, c.actor, w.route.ID, 1, tracker.ValveFilter{}), c.plan)
	}
	if list, err := w.ListDue(w.ctx, outsider, tracker.ValveFilter{}, 1); err != nil || len(list.Valves) > 0 {
		t.Errorf("another plant's valves are listed: %d, %v", len(list.Valves), err)
	}
	w.route.Add(w.valve(other, "9").ID)
	w.wantProblem(w.SaveRoute(w.ctx, tracker.Operator, w.route), "", "route.other_plant")
}
