package tracker_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func errorOf[T any](_ T, err error) error { return err }

func TestEachUseCaseAllowsOnlyItsRoles(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ГРЭС")
	v := f.valve(p, "ВП-1")
	seen := f.record(v, start, dry())
	name := func() string { return plant.NewID().String() }
	add := func(fact func() plant.Fact) func(tracker.Actor) error {
		return func(a tracker.Actor) error {
			f.clock.Advance(time.Second)
			return f.AddRecord(f.ctx, a, newRecord(v, time.Time{}, fact()))
		}
	}
	everyone := plant.Roles
	observers := []plant.Role{plant.Inspector, plant.Planner, plant.Admin}
	planners, admins := observers[1:], observers[2:]

	useCases := []struct {
		name    string
		allowed []plant.Role
		do      func(tracker.Actor) error
	}{
		{"Places", everyone, func(a tracker.Actor) error { return errorOf(f.Places(f.ctx, a)) }},
		{"IsDemo", everyone, func(a tracker.Actor) error { return errorOf(f.IsDemo(f.ctx, a)) }},
		{"Valve", everyone, func(a tracker.Actor) error { return errorOf(f.Valve(f.ctx, a, v.ID)) }},
		{"ValveFile", everyone, func(a tracker.Actor) error { return errorOf(f.ValveFile(f.ctx, a, v.ID, 1)) }},
		{"ListValves", everyone, func(a tracker.Actor) error {
			return errorOf(f.ListValves(f.ctx, a, tracker.ValveFilter{}, tracker.Order{}, 1))
		}},
		{"Record", everyone, func(a tracker.Actor) error { _, _, err := f.Record(f.ctx, a, seen.ID); return err }},
		{"Findings", everyone, func(a tracker.Actor) error {
			return f.Findings(f.ctx, a, time.Time{}, func(tracker.Assessed) error { return nil })
		}},
		{"ChangePassword", everyone, func(a tracker.Actor) error {
			err := errorOf(f.ChangePassword(f.ctx, a, "not the password", "a new password"))
			if problems, _ := errors.AsType[plant.Problems](err); problems.Has("current_password") {
				return nil
			}
			return err
		}},
		{"inspection", observers, add(func() plant.Fact { return dry() })},
		{"measurement", observers, add(func() plant.Fact { return &plant.Measurement{StemMM: new(35.9)} })},
		{"counter", observers, add(func() plant.Fact { return &plant.CounterReading{Cycles: new(1)} })},
		{"set", planners, add(func() plant.Fact { return trgSet() })},
		{"tightening", planners, add(func() plant.Fact { return &plant.Tightening{} })},
		{"VoidRecord", planners, func(a tracker.Actor) error { return f.VoidRecord(f.ctx, a, f.record(v, start, dry()).ID, "slip") }},
		{"CorrectRecord", planners, func(a tracker.Actor) error {
			return f.CorrectRecord(f.ctx, a, f.record(v, start, dry()).ID, "slip", newRecord(v, start, leaking(1)))
		}},
		{"SaveValve", planners, func(a tracker.Actor) error { return f.SaveValve(f.ctx, a, feedValve(p, name())) }},
		{"SetRetired", planners, func(a tracker.Actor) error { return f.SetRetired(f.ctx, a, v.ID, true) }},
		{"SavePlant", admins, func(a tracker.Actor) error { return f.SavePlant(f.ctx, a, plant.NewPlant(name())) }},
		{"SaveUnit", admins, func(a tracker.Actor) error {
			return f.SaveUnit(f.ctx, a, plant.Unit{ID: plant.NewID(), PlantID: p.ID, Name: name()})
		}},
		{"Users", admins, func(a tracker.Actor) error { return errorOf(f.Users(f.ctx, a)) }},
		{"SaveUser", admins, func(a tracker.Actor) error { return f.SaveUser(f.ctx, a, newUser(name(), plant.Manager), goodPassword) }},
		{"OfferSetup", admins, func(a tracker.Actor) error { return errorOf(f.OfferSetup(f.ctx, a)) }},
		{"OpenDemo", admins, func(a tracker.Actor) error {
			if err := errorOf(f.OpenDemo(f.ctx, a, nil)); !errors.Is(err, tracker.ErrRealData) {
				return err
			}
			return nil
		}},
	}

	disabled := f.actor(plant.Admin)
	disabled.Disabled = true
	actors := []tracker.Actor{{}, disabled}
	for _, role := range plant.Roles {
		actors = append(actors, f.actor(role))
	}
	for _, useCase := range useCases {
		for _, actor := range actors {
			var want error = tracker.ErrForbidden
			if slices.Contains(useCase.allowed, actor.Role) && !actor.Disabled {
				want = nil
			}
			if err := useCase.do(actor); !errors.Is(err, want) {
				t.Errorf("%s as %q (disabled: %v): got %v, want %v", useCase.name, actor.Role, actor.Disabled, err, want)
			}
		}
	}
}

func TestAnInspectorVoidsOnlyTheirOwnRecords(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(f.plant("ГРЭС"), "ВП-1")
	author, colleague := f.actor(plant.Inspector), f.actor(plant.Inspector)
	r := newRecord(v, start, dry())
	f.must(f.AddRecord(f.ctx, author, r))
	f.wantError(f.VoidRecord(f.ctx, colleague, r.ID, "slip"), tracker.ErrForbidden)
	f.wantError(f.CorrectRecord(f.ctx, author, r.ID, "slip", newRecord(v, start, trgSet())), tracker.ErrNotFound)
	f.wantError(f.VoidRecord(f.ctx, author, r.ID, "slip"), nil)
}

func TestARoleAtOnePlantOverridesTheRoleEverywhere(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	usual, excepted := f.valve(f.plant("ГРЭС"), "ВП-1"), f.valve(f.plant("ТЭЦ"), "ВП-2")
	for _, c := range []struct {
		everywhere, there plant.Role
		usual, excepted   error
	}{
		{plant.Planner, plant.Manager, nil, tracker.ErrNotFound},
		{plant.Manager, plant.Inspector, tracker.ErrNotFound, nil},
		{plant.Inspector, plant.Planner, nil, nil},
	} {
		actor := f.actor(c.everywhere)
		actor.Grants = []plant.Grant{{PlantID: excepted.PlantID, Role: c.there}}
		f.wantError(f.AddRecord(f.ctx, actor, newRecord(usual, start, dry())), c.usual)
		f.wantError(f.AddRecord(f.ctx, actor, newRecord(excepted, start, dry())), c.excepted)
	}
}
