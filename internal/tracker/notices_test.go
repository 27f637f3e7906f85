package tracker_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"salnik/internal/mail"
	"salnik/internal/mail/mailtest"
	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

const mailBase = "https://salnik.plant.test"

// mailBench is an orderBench with a mail server, and a planner who reads English.
type mailBench struct {
	*orderBench
	smtp *mailtest.Server
}

func newMailBench(t *testing.T) *mailBench {
	b := &mailBench{newOrderBench(t), mailtest.Start(t, mail.StartTLS)}
	b.planner = b.addressed(b.planner)
	b.choose(true, false)
	return b
}

func (b *mailBench) addressed(a tracker.Actor) tracker.Actor {
	a.Email = a.Login + "@plant.test"
	b.must(b.db.Write(b.ctx, func(tx store.Tx) error { return tx.SaveAccount(b.ctx, &store.Account{User: a.User}) }))
	return a
}

func (b *mailBench) choose(urgent, digest bool) {
	s, err := b.MailSettings(b.ctx, b.planner)
	b.must(err)
	s.Urgent, s.Digest, s.Language = urgent, digest, "en"
	b.must(b.SaveMailChoices(b.ctx, b.planner, s.Choices))
}

// stranger is a planner of another plant.
func (b *mailBench) stranger() tracker.Actor {
	a := b.actor(plant.Planner)
	a.Role, a.Grants = "", []plant.Grant{{PlantID: b.plant("ТЭЦ").ID, Role: plant.Planner}}
	return b.addressed(a)
}

// wantMail runs a round, and fails the test unless it delivers so many letters.
func (b *mailBench) wantMail(count int) []mailtest.Received {
	b.t.Helper()
	b.must(b.WriteLetters(b.ctx, mailBase))
	b.must(b.DeliverLetters(b.ctx, b.smtp.Settings.Send))
	got := b.smtp.Take()
	if len(got) != count {
		b.t.Fatalf("got %d letters, want %d: %+v", len(got), count, got)
	}
	return got
}

func (b *mailBench) wantText(got mailtest.Received, texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		if !strings.Contains(got.Subject+"\n"+got.Body, text) {
			b.t.Errorf("no %q in %s\n%s", text, got.Subject, got.Body)
		}
	}
}

func (b *mailBench) outbox() tracker.Outbox {
	box, err := b.Outbox(b.ctx, tracker.Operator, 1)
	b.must(err)
	return box
}

// wantInbox takes each topic as topic:total/new.
func (b *mailBench) wantInbox(a tracker.Actor, want string) {
	b.t.Helper()
	box, err := b.Inbox(b.ctx, a, "", 1)
	b.must(err)
	var got []string
	for _, s := range box.Sections {
		got = append(got, fmt.Sprintf("%s:%d/%d", s.Topic, len(s.Items), s.New))
	}
	if strings.Join(got, " ") != want {
		b.t.Errorf("%s has %v, want %s", a.Name, got, want)
	}
}

func mailJet() *plant.Inspection { return &plant.Inspection{State: plant.Jet} }

func TestMailAnnouncesAFindingOnceToThoseWhoSeeIt(t *testing.T) {
	b := newMailBench(t)
	b.stranger()
	b.addressed(b.actor(plant.Inspector))
	b.see(leaking(10))
	b.wantMail(0)
	b.see(mailJet())
	got := b.wantMail(1)[0]
	t.Log(got.Body)
	b.wantText(got, "Urgent: ВП-1, ГРЭС", "Re-tighten", "Isolate and depressurise", mailBase+"/valves/"+b.v.ID.String())
	b.see(mailJet())
	b.wantMail(0)
	b.see(dry())
	b.see(mailJet())
	b.see(dry())
	b.wantMail(0)

	b.choose(false, false)
	manager := b.addressed(b.actor(plant.Manager))
	b.see(mailJet())
	if got = b.wantMail(1)[0]; got.To[0] != manager.Email {
		t.Errorf("sent to %v", got.To)
	}
	b.wantText(got, "Срочно: ВП-1", "снимите давление")
}

func TestMailGroupsAlarmsAndLeavesOutHistory(t *testing.T) {
	b := newMailBench(t)
	b.see(mailJet())
	b.clock.Advance(day + time.Second)
	b.wantMail(0)
	b.record(b.packed("old"), b.Now().Add(-7*day-time.Second), mailJet())
	b.wantMail(0)
	for i := range 21 {
		b.record(b.packed(fmt.Sprint("К-", i)), b.Now().Add(-7*day), mailJet())
	}
	b.wantText(b.wantMail(1)[0], "21 valves", "К-19", "And 1 more")
	b.wantInbox(b.planner, "unordered:10/23")
}

func TestMailWaitsOutAServerAndARestart(t *testing.T) {
	b := newMailBench(t)
	b.smtp.Down.Store(true)
	b.see(mailJet())
	b.wantMail(0)
	b.clock.Advance(time.Minute)
	b.wantMail(0)
	if box := b.outbox(); box.Waiting != 1 || box.LastFailure.Tries != 2 {
		t.Errorf("got %+v", box)
	}
	db, err := store.Open(b.ctx, b.url)
	b.must(err)
	t.Cleanup(db.Close)
	b.Tracker = tracker.New(db, b.clock.Now)
	b.smtp.Down.Store(false)
	b.clock.Advance(2*time.Minute - time.Second)
	b.wantMail(0)
	b.clock.Advance(time.Second)
	b.wantMail(1)
	b.clock.Advance(31 * day)
	if b.wantMail(0); b.outbox().Page.Total != 0 {
		t.Error("the outbox was not pruned")
	}
}

func TestMailGivesUp(t *testing.T) {
	for why, spoil := range map[string]func(*mailBench){
		"server":  func(b *mailBench) { b.smtp.Refuse.Store(550) },
		"expired": func(b *mailBench) { b.clock.Advance(3*day + time.Second) },
		"reader": func(b *mailBench) {
			b.planner.Role, b.planner.Grants = "", b.stranger().Grants
			b.addressed(b.planner)
		},
	} {
		t.Run(why, func(t *testing.T) {
			b := newMailBench(t)
			b.see(mailJet())
			b.must(b.WriteLetters(b.ctx, mailBase))
			spoil(b)
			b.wantMail(0)
			if l := b.outbox().LastFailure; l.State != notice.GivenUp || l.Failure.ID != "mail.failure."+why {
				t.Errorf("got %+v", l)
			}
		})
	}
}

func TestMailIsSentOnceByTwoInstances(t *testing.T) {
	b := newMailBench(t)
	b.addressed(b.actor(plant.Manager))
	b.see(mailJet())
	other := tracker.New(b.db, b.clock.Now)
	b.must(b.WriteLetters(b.ctx, mailBase))
	// The other instance makes its whole round while this one holds a letter.
	b.must(b.DeliverLetters(b.ctx, func(ctx context.Context, to string, l *notice.Letter) error {
		b.must(other.WriteLetters(ctx, mailBase))
		b.must(other.DeliverLetters(ctx, b.smtp.Settings.Send))
		return b.smtp.Settings.Send(ctx, to, l)
	}))
	if got := b.wantMail(2); got[0].To[0] == got[1].To[0] {
		t.Errorf("both went to %v", got[0].To)
	}
}

func TestMailDigestGoesOnceEachMorningUnlessEmpty(t *testing.T) {
	b := newMailBench(t)
	b.choose(false, true)
	b.stranger()
	seven := time.Date(2026, 6, 2, 4, 0, 0, 0, time.UTC) // in Moscow
	b.clock.Set(seven)
	b.wantMail(0)
	o := b.raiseFor(mailJet())
	b.wantMail(0)
	b.clock.Set(seven.Add(day - time.Second))
	b.wantMail(0)
	b.clock.Advance(time.Second)
	got := b.wantMail(1)[0]
	t.Log(got.Body)
	b.wantText(got, "digest", "OVERDUE ORDERS: 1", "Isolate", mailBase+"/orders/"+o.ID.String())
	b.clock.Advance(time.Hour)
	b.wantMail(0)
	b.clock.Set(seven.Add(2*day + 5*time.Hour))
	b.wantMail(0)
	b.clock.Set(seven.Add(3*day + 5*time.Hour - time.Second))
	b.wantMail(1)
}

func TestMailTestAndOutboxAreForAdministrators(t *testing.T) {
	b := newMailBench(t)
	admin := b.actor(plant.Admin)
	b.wantProblem(b.SendTestLetter(b.ctx, admin, mailBase), "", "mail.off")
	b.wantMail(0)
	b.wantProblem(b.SendTestLetter(b.ctx, admin, mailBase), "", "mail.no_address")
	admin = b.addressed(admin)
	b.must(b.SendTestLetter(b.ctx, admin, mailBase))
	b.wantProblem(b.SendTestLetter(b.ctx, admin, mailBase), "", "mail.test.too_soon")
	b.wantText(b.wantMail(1)[0], "проверочное")
	for _, role := range []plant.Role{plant.Inspector, plant.Planner, plant.Manager} {
		_, err := b.Outbox(b.ctx, b.actor(role), 1)
		b.wantError(err, tracker.ErrForbidden)
		b.wantError(b.SendTestLetter(b.ctx, b.actor(role), mailBase), tracker.ErrForbidden)
	}
	b.wantError(b.SaveMailChoices(b.ctx, b.planner, notice.DefaultChoices(&b.planner.User)), tracker.ErrEditedMeanwhile)
}

func TestInboxFollowsAnOrderByRole(t *testing.T) {
	b := newMailBench(t)
	fitter, inspector, manager, stranger := b.actor(plant.Planner), b.actor(plant.Inspector), b.actor(plant.Manager), b.stranger()
	read := func(a tracker.Actor) { b.must(b.MarkInboxRead(b.ctx, a, b.Now().Add(day))) }
	first := b.see(mailJet())
	b.wantInbox(b.planner, "unordered:1/1")
	b.wantInbox(manager, "urgent:1/1")
	b.wantInbox(inspector, "")
	b.wantInbox(stranger, "")
	read(manager)
	b.wantInbox(manager, "urgent:1/0")
	b.must(b.VoidRecord(b.ctx, b.planner, first.ID, "another valve"))

	o := b.raiseFor(leaking(10))
	b.wantInbox(b.planner, "unassigned:1/0")
	b.must(b.PlanOrder(b.ctx, b.planner, b.ref(o), work.Plan{AssigneeID: &fitter.ID}))
	b.wantInbox(fitter, "my_later:1/1")
	read(fitter)
	b.wantInbox(fitter, "my_later:1/0")
	worse := b.see(mailJet())
	b.wantInbox(fitter, "my_due:1/1")
	read(fitter)
	b.clock.Advance(day)
	b.wantInbox(fitter, "my_overdue:1/1")
	b.wantInbox(manager, "urgent:1/1 overdue:1/1")
	b.wantInbox(stranger, "")
	read(fitter)
	b.clock.Advance(time.Minute)
	b.must(b.VoidRecord(b.ctx, b.planner, worse.ID, "another valve"))
	b.wantInbox(fitter, "my_later:1/1")

	b.complete(o, orderTightening())
	b.wantInbox(inspector, "unchecked:1/1")
	b.see(leaking(10))
	b.wantInbox(inspector, "")
	b.wantInbox(b.planner, "failed:1/1")
}
