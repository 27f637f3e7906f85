//go:build faults

package faults

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"salnik/internal/mail"
	"salnik/internal/mail/mailtest"
	"salnik/internal/webtest"
)

func TestTwoInstances(t *testing.T) {
	o, s := scenario(t, "One of two instances"), on(newPostgres(t))
	first, second := s.serve(), s.serve()
	servers := []string{first.address(), second.address()}
	s.wantMigratedOnce()

	// Everyone signs in at the first, and each request goes to either.
	password := s.furnish()
	c := s.hire(password, servers...)
	c.awaitWrites(150)
	c.wantAlwaysAnswered()
	c.use(servers[1])
	first.kill()
	o.kills++
	c.awaitWrites(50)
	notes := c.finish(o)

	// This leaves an urgent letter to be written.
	browser := webtest.NewClient(t, servers[1])
	browser.SignIn("chief", password)
	browser.Get("/valves/"+c.valves[0]+"/new/inspection").Form().Set("state", "jet", "note", "jet").Submit().Want("The record is saved.")
	second.stop()
	s.wantChoresDoneOnce()
	s.check(o, notes)
}

// wantChoresDoneOnce starts two instances with a sweep, a backup and a letter
// due, and holds both at the start of each so that they do race.
func (s *site) wantChoresDoneOnce() {
	t := s.t
	s.ask(`UPDATE users SET email = 'chief@plant.test';
		UPDATE assessments SET rules_version = 0;
		CREATE SCHEMA spy; CREATE TABLE spy.swept (valve_id uuid);
		CREATE FUNCTION spy.note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO spy.swept VALUES (NEW.valve_id); RETURN NEW; END';
		CREATE TRIGGER spy AFTER UPDATE ON assessments FOR EACH ROW EXECUTE FUNCTION spy.note()`)
	_, letSweep := s.hold(`BEGIN; LOCK assessments IN EXCLUSIVE MODE`)
	_, letTheRest := s.hold(`BEGIN; LOCK postman, backups`)
	smtp, dir := mailtest.Start(t, mail.Plain), t.TempDir()
	flags := []string{
		"--backup-dir", dir, "--backup-keep", "14",
		"--smtp-host", smtp.Settings.Host, "--smtp-port", strconv.Itoa(smtp.Settings.Port), "--smtp-security", "off", "--smtp-from", "salnik@plant.test",
	}
	first, second := s.serve(flags...), s.serve(flags...)
	s.awaitBlocked(2)
	letSweep()
	first.address()
	second.address()
	s.awaitBlocked(4)
	letTheRest()
	await(t, "the chores are done", func() bool {
		return s.ask(`SELECT EXISTS (SELECT FROM backups) AND (SELECT bool_and(state = 'sent') FROM outbox) AND NOT EXISTS (
			SELECT FROM pg_stat_activity WHERE backend_type = 'client backend' AND state <> 'idle' AND pid <> pg_backend_pid())`) == "t"
	})
	first.stop()
	second.stop()

	s.want(strconv.Itoa(valves), `SELECT count(*) FROM spy.swept`)
	s.want("1", `SELECT count(*) FROM backups`)
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("the backups are %v, want one", files)
	}
	s.want("1", `SELECT count(*) FROM outbox WHERE kind = 'urgent'`)
	s.want("", `SELECT kind FROM outbox GROUP BY kind HAVING count(*) > 1`)
	var received []string
	for _, letter := range smtp.Take() {
		received = append(received, letter.Header.Get("Message-ID"))
	}
	slices.Sort(received)
	s.want(strings.Join(received, " "), `SELECT '<' || id || '@plant.test>' FROM outbox ORDER BY id`)
}
