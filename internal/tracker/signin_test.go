package tracker_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

const goodPassword = "сальник-52-36"

func newUser(login string, role plant.Role) plant.User {
	return plant.User{ID: plant.NewID(), Login: login, Name: "Пользователь", Role: role}
}

// signedIn stores a user with goodPassword, and signs them in.
func (f *fixture) signedIn(login string, role plant.Role) tracker.Actor {
	f.t.Helper()
	f.must(f.SaveUser(f.ctx, tracker.Operator, newUser(login, role), goodPassword))
	actor, err := f.SignIn(f.ctx, login, goodPassword, "desk")
	f.must(err)
	return actor
}

func (f *fixture) wantResumed(session tracker.Actor, want plant.Role) {
	f.t.Helper()
	actor, err := f.Resume(f.ctx, session.ID, session.Epoch)
	if err != nil || actor.Role != want {
		f.t.Errorf("resumed as %q, %v; want %q", actor.Role, err, want)
	}
}

func TestSignIn(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	user := f.signedIn("Обходчик", plant.Inspector).User
	signIn := func(login, password string) error { return errorOf(f.SignIn(f.ctx, login, password, "desk")) }
	f.wantError(signIn(" ОБХОДЧИК ", goodPassword), nil)
	f.wantError(signIn("обходчик", "a wrong password"), tracker.ErrWrongLogin)
	for _, login := range []string{"nobody", "", "a\x00b", "\xff"} {
		f.wantError(signIn(login, goodPassword), tracker.ErrWrongLogin)
	}
	user.Disabled = true
	f.must(f.SaveUser(f.ctx, tracker.Operator, user, ""))
	f.wantError(signIn("обходчик", goodPassword), tracker.ErrWrongLogin)
}

func TestGuessingIsStoppedWithoutLockingOthersOut(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.signedIn("first", plant.Inspector)
	f.signedIn("second", plant.Inspector)
	signIn := func(login, password, address string) error { return errorOf(f.SignIn(f.ctx, login, password, address)) }
	for range 10 {
		f.wantError(signIn("first", "a wrong password", "phone"), tracker.ErrWrongLogin)
	}
	// Many phones share an address, so tries that are never checked must not use up its share.
	for range 100 {
		f.wantError(signIn("FIRST", goodPassword, "phone"), tracker.ErrTooManyTries)
	}
	f.wantError(signIn("second", goodPassword, "phone"), nil)
	f.wantError(signIn("first", goodPassword, "desk"), nil)
	f.clock.Advance(15 * time.Minute)
	f.wantError(signIn("first", goodPassword, "phone"), nil)
}

func TestASessionFollowsItsUser(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	session := f.signedIn("user", plant.Planner)
	user := session.User
	edit := func(change func()) {
		t.Helper()
		change()
		f.must(f.SaveUser(f.ctx, tracker.Operator, user, ""))
		user.Version++
	}
	f.wantResumed(session, plant.Planner)
	edit(func() { user.Role = plant.Manager })
	f.wantResumed(session, plant.Manager)
	edit(func() { user.Disabled = true })
	f.wantResumed(session, "")
	edit(func() { user.Disabled = false })
	f.wantResumed(session, "")
	f.wantResumed(tracker.Actor{}, "")
}

func TestANewPasswordEndsTheOtherSessions(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	old := f.signedIn("user", plant.Manager)
	const next = "десять зн."
	f.wantProblem(errorOf(f.ChangePassword(f.ctx, old, "a wrong password", next)), "current_password", "invalid.wrong_password")
	for _, bad := range []string{"", "девять зн", strings.Repeat("я", 201)} {
		f.wantProblem(errorOf(f.ChangePassword(f.ctx, old, goodPassword, bad)), "password", "invalid.password")
	}
	renewed, err := f.ChangePassword(f.ctx, old, goodPassword, next)
	f.must(err)
	f.wantResumed(old, "")
	f.wantResumed(renewed, plant.Manager)
	f.wantError(errorOf(f.SignIn(f.ctx, "user", goodPassword, "desk")), tracker.ErrWrongLogin)
	f.wantError(errorOf(f.SignIn(f.ctx, "user", next, "desk")), nil)
}

func TestAUserFormSentTwiceIsStoredOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	user := newUser("User", plant.Planner)
	f.wantProblem(f.SaveUser(f.ctx, tracker.Operator, user, ""), "password", "invalid.password")
	f.must(errors.Join(atOnce(2, func(int) error { return f.SaveUser(f.ctx, tracker.Operator, user, goodPassword) })...))
	f.wantProblem(f.SaveUser(f.ctx, tracker.Operator, newUser("USER", plant.Manager), goodPassword), "login", "invalid.login_taken")
	users, err := f.Users(f.ctx, tracker.Operator)
	if err != nil || len(users) != 1 || users[0].Version != 1 {
		t.Errorf("users = %+v, %v", users, err)
	}
}

func TestTheLastAdministratorStays(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	admins := []tracker.Actor{f.actor(plant.Admin), f.actor(plant.Admin)}
	errs := atOnce(2, func(i int) error {
		self := admins[i].User
		if i == 0 {
			self.Role = plant.Planner
		} else {
			self.Disabled = true
		}
		return f.SaveUser(f.ctx, admins[i], self, "")
	})
	if !slices.Contains(errs, nil) {
		t.Errorf("neither could step down: %v", errs)
	}
	f.wantProblem(errors.Join(errs...), "", "invalid.last_admin")
}

func TestTheSetupLinkWorksOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.wantError(f.CheckSetup(f.ctx, ""), tracker.ErrSetupLink)
	replaced, err := f.OfferSetup(f.ctx, tracker.Operator)
	f.must(err)
	token, err := f.OfferSetup(f.ctx, tracker.Operator)
	f.must(err)
	f.wantError(errorOf(f.Setup(f.ctx, replaced, "admin", "Админ", goodPassword)), tracker.ErrSetupLink)
	f.wantProblem(errorOf(f.Setup(f.ctx, token, "admin", "Админ", "short")), "password", "invalid.password")
	f.wantError(f.CheckSetup(f.ctx, token), nil)

	errs := atOnce(3, func(i int) error {
		return errorOf(f.Setup(f.ctx, token, fmt.Sprint("admin", i), "Админ", goodPassword))
	})
	f.wantError(errors.Join(errs...), tracker.ErrSetupLink)
	users, err := f.Users(f.ctx, tracker.Operator)
	if err != nil || len(users) != 1 || users[0].Role != plant.Admin {
		t.Errorf("users = %+v, %v", users, err)
	}
	if again, err := f.OfferSetup(f.ctx, tracker.Operator); again != "" || err != nil {
		t.Errorf("offered %q, %v with an administrator in place", again, err)
	}
}

func TestTheSetupLinkDiesWhenAnAdministratorIsMadeAnotherWay(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	token, err := f.OfferSetup(f.ctx, tracker.Operator)
	f.must(err)
	f.must(f.SaveUser(f.ctx, tracker.Operator, newUser("admin", plant.Admin), goodPassword))
	f.wantError(errorOf(f.Setup(f.ctx, token, "late", "Админ", goodPassword)), tracker.ErrSetupLink)
}
