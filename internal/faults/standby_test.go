//go:build faults

package faults

import (
	"testing"
)

func TestThePrimaryIsKilled(t *testing.T) {
	o, primary := scenario(t, "Primary; standby promoted"), newPostgres(t)
	standby := primary.standby()
	// The standby comes first, and answers, but is not to be written to yet.
	failOver(o, on(standby, primary), standby, primary.crash)
}

// A machine that loses power closes no connection, and refuses none.
func TestThePrimaryFallsSilent(t *testing.T) {
	o, primary := scenario(t, "Primary frozen; standby promoted"), newPostgres(t)
	standby := primary.standby()
	failOver(o, on(primary, standby), standby, func() {
		frozen := freeze(t, primary.cmd.Process.Pid)
		t.Cleanup(func() { killAll(frozen) })
	})
}

func failOver(o *outcome, s *site, standby *postgres, losePrimary func()) {
	password := s.furnish()
	c := s.hire(password, s.serve().address())
	c.awaitWrites(100)
	losePrimary()
	o.kills++
	await(s.t, "users are told that the database is away", func() bool { return c.refused.Load() > 0 })
	on(standby).want("t", `SELECT pg_promote()`)
	c.awaitWrites(100)
	on(standby).check(o, c.finish(o))
	c.wantAlwaysAnswered()
}
