package tracker_test

import (
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/seeds"
)

func TestTheDemoLoadsOnceAndGetsNewPasswordsEachTime(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	var made []plant.Dataset
	generate := func(now time.Time) plant.Dataset {
		made = append(made, seeds.Demo(now))
		return made[len(made)-1]
	}
	first, err := f.OpenDemo(f.ctx, tracker.Operator, generate)
	f.must(err)
	f.clock.Advance(day)
	second, err := f.OpenDemo(f.ctx, tracker.Operator, generate)
	f.must(err)

	list, err := f.ListValves(f.ctx, tracker.Operator, tracker.ValveFilter{}, tracker.Order{}, 1)
	f.must(err)
	demo, err := f.IsDemo(f.ctx, tracker.Operator)
	f.must(err)
	if len(made) != 1 || list.Page.Total != len(made[0].Valves) || !demo {
		t.Fatalf("made %d times, %d valves stored, marked as a demo: %v", len(made), list.Page.Total, demo)
	}
	for i, role := range plant.Roles {
		actor, err := f.SignIn(f.ctx, second[i].Login, second[i].Password, "here")
		if err != nil || actor.Role != role {
			t.Errorf("%s signed in as %q, %v", role, actor.Role, err)
		}
	}
	_, err = f.SignIn(f.ctx, first[0].Login, first[0].Password, "here")
	f.wantError(err, tracker.ErrWrongLogin)
}

func TestTheDemoKeepsOutOfRealData(t *testing.T) {
	t.Parallel()
	for name, use := range map[string]func(*fixture){
		"a plant": func(f *fixture) { f.plant("ТЭЦ-1") },
		"a user":  func(f *fixture) { f.actor(plant.Admin) },
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			use(f)
			_, err := f.OpenDemo(f.ctx, tracker.Operator, seeds.Demo)
			f.wantError(err, tracker.ErrRealData)
		})
	}
}
