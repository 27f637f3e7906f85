//go:build faults

package faults

import (
	"math/rand/v2"
	"strings"
	"syscall"
	"testing"
)

const kills = 20

// someWrites varies where in the flow a kill lands.
func someWrites() int { return 2*writers + rand.IntN(40) }

func TestTheApplicationIsKilled(t *testing.T) {
	o, s := scenario(t, "Application, under writes"), privateSite(t)
	password := s.furnish()
	app := s.serve()
	c := s.hire(password, app.address())
	for ; o.kills < kills; o.kills++ {
		c.awaitWrites(someWrites())
		c.use()
		app.kill()
		app = s.serve()
		c.use(app.address())
	}
	c.awaitWrites(someWrites())
	s.check(o, c.finish(o))
	if c.cut.Load() == 0 {
		t.Error("no kill cut a request short")
	}
}

func TestThePrivateClusterIsKilled(t *testing.T) {
	o, s := scenario(t, "PostgreSQL, under writes"), privateSite(t)
	password := s.furnish()
	app := s.serve()
	c := s.hire(password, app.address())
	for ; o.kills < kills; o.kills++ {
		c.awaitWrites(someWrites())
		// Every other time its children are left to find out for themselves.
		if o.kills%2 == 0 {
			killAll(freeze(t, s.postmaster()))
		} else {
			must(t, syscall.Kill(s.postmaster(), syscall.SIGKILL))
		}
		await(t, "Salnik restarts PostgreSQL", func() bool { return strings.Count(app.log.String(), "was started again") > o.kills })
	}
	c.awaitWrites(someWrites())
	s.check(o, c.finish(o))
	if c.wantAlwaysAnswered(); o.refused == 0 {
		t.Error("nobody was told that the database was away")
	}
}
