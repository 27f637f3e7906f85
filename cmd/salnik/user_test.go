package main

import (
	"errors"
	"strings"
	"testing"
	"time"

	"salnik/internal/store"
	"salnik/internal/tracker"
)

func TestUserRecoversALockedOutAdministrator(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	first := strings.TrimSpace(s.ok("user", "add", "Chief", "--role", "admin", "--name", "Начальник цеха"))
	s.ok("user", "add", "deputy", "--role", "inspector")
	db, err := store.Open(t.Context(), s.env["DATABASE_URL"])
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	app := tracker.New(db, time.Now)
	before, err := app.SignIn(t.Context(), "chief", first, "here")
	if err != nil {
		t.Fatal(err)
	}

	second := strings.TrimSpace(s.ok("user", "reset", "chief"))
	if _, err := app.SignIn(t.Context(), "chief", first, "here"); !errors.Is(err, tracker.ErrWrongLogin) {
		t.Errorf("the old password: %v", err)
	}
	if resumed, _ := app.Resume(t.Context(), before.ID, before.Epoch); resumed.Can(tracker.View) {
		t.Error("the old session goes on")
	}
	if _, err := app.SignIn(t.Context(), "chief", second, "here"); err != nil {
		t.Errorf("the new password: %v", err)
	}

	if r := s.run("user", "disable", "chief"); r.code != exitFailed || !strings.Contains(r.log, "administrator") {
		t.Errorf("disabling the last administrator: %+v", r)
	}
	s.ok("user", "disable", "deputy")
	deputy, err := app.SignIn(t.Context(), "deputy", strings.TrimSpace(s.ok("user", "reset", "deputy", "--admin")), "here")
	if err != nil || !deputy.Can(tracker.Govern) {
		t.Errorf("the deputy is %+v: %v", deputy, err)
	}
	if list := s.ok("user", "list"); strings.Count(list, "Administrator") != 2 || !strings.Contains(list, "Начальник цеха") {
		t.Errorf("the list:\n%s", list)
	}
	for want, args := range map[string][]string{
		"no user nobody": {"user", "reset", "nobody"},
		"boss":           {"user", "add", "x", "--role", "boss"},
		"login":          {"user", "add", "chief", "--role", "admin"},
	} {
		if r := s.run(args...); r.code != exitFailed || r.out != "" || !strings.Contains(r.log, want) {
			t.Errorf("%v: %+v", args, r)
		}
	}
}
