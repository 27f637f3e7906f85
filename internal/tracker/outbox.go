package tracker

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const (
	// postmanAway is the silence after which mail counts as not being sent.
	postmanAway = 5 * time.Minute
	// deliveryRound keeps a long queue from holding up the writing of urgent letters.
	deliveryRound  = 30 * time.Second
	lettersPerPage = 50
)

// Sender hands a letter to a mail server.
type Sender func(ctx context.Context, address string, l *notice.Letter) error

func (t *Tracker) mailIsRunning(ctx context.Context, tx store.Tx) (bool, error) {
	seen, err := tx.PostmanSeenAt(ctx)
	return t.Now().Sub(seen) < postmanAway, err
}

// mailReader is a user who can be written to.
type mailReader struct {
	Actor
	choices notice.Choices
	plants  []plant.Plant
}

func loadMailReaders(ctx context.Context, tx store.Tx) ([]mailReader, error) {
	users, err := tx.Users(ctx)
	if err != nil {
		return nil, err
	}
	plants, err := tx.Plants(ctx)
	if err != nil {
		return nil, err
	}
	var readers []mailReader
	var ids []uuid.UUID
	for _, u := range users {
		if u.Email == "" || u.Disabled {
			continue
		}
		r := mailReader{Actor: Actor{u}, choices: notice.DefaultChoices(&u)}
		r.plants = slices.DeleteFunc(slices.Clone(plants), func(p plant.Plant) bool { return !r.At(p.ID).Can(View) })
		readers, ids = append(readers, r), append(ids, u.ID)
	}
	stored, err := tx.MailChoices(ctx, ids...)
	for _, c := range stored {
		readers[slices.Index(ids, c.UserID)].choices = c
	}
	return readers, err
}

// WriteLetters puts in the outbox the new alarms and the digests that are due,
// with links under baseURL, and prunes it. Only an instance with SMTP calls it.
func (t *Tracker) WriteLetters(ctx context.Context, baseURL string) error {
	var readers []mailReader
	var done map[uuid.UUID]time.Time
	err := t.db.Write(ctx, func(tx store.Tx) (err error) {
		if err = tx.PostmanCalls(ctx, t.Now()); err != nil {
			return err
		}
		if readers, err = loadMailReaders(ctx, tx); err != nil {
			return err
		}
		if done, err = tx.DigestDays(ctx); err != nil {
			return err
		}
		if err = tx.DeleteLettersBefore(ctx, t.Now().Add(-notice.KeptFor)); err != nil {
			return err
		}
		return t.writeAlarms(ctx, tx, readers, baseURL)
	})
	if err != nil {
		return err
	}
	for _, r := range readers {
		if day, due := notice.DigestDay(r.plants, t.Now()); due && r.choices.Digest && done[r.ID].Before(day) {
			err = errors.Join(err, t.write(ctx, r.Actor, View, func(tx store.Tx) error { return t.writeDigest(ctx, tx, r, day, baseURL) }))
		}
	}
	return err
}

func (t *Tracker) writeAlarms(ctx context.Context, tx store.Tx, readers []mailReader, baseURL string) error {
	alarms, err := tx.TakeAlarms(ctx)
	var ids []uuid.UUID
	for _, a := range alarms {
		if t.Now().Sub(a.RaisedAt) <= notice.NewsFor {
			ids = append(ids, a.ValveID)
		}
	}
	if err != nil || len(ids) == 0 {
		return err
	}
	valves, err := tx.ListedValves(ctx, ids)
	if err != nil {
		return err
	}
	for _, r := range readers {
		seen := slices.DeleteFunc(slices.Clone(valves), func(l Listed) bool { return !r.At(l.Valve.PlantID).Can(View) })
		if !r.choices.Urgent || len(seen) == 0 {
			continue
		}
		if err := tx.SaveLetter(ctx, newDraft(r, baseURL, t.Now()).urgent(seen)); err != nil {
			return err
		}
	}
	return nil
}

func (t *Tracker) writeDigest(ctx context.Context, tx store.Tx, r mailReader, day time.Time, baseURL string) error {
	if ours, err := tx.TakeDigest(ctx, r.ID, day); !ours {
		return err
	}
	box, err := t.loadInbox(ctx, tx, r.Actor, notice.Topics, 1, inboxPreview)
	// Work that is far off is not worth a letter every day until then.
	sections := slices.DeleteFunc(box.Sections, func(s InboxSection) bool { return s.Topic == notice.MyLater && s.New == 0 })
	if err != nil || len(sections) == 0 {
		return err
	}
	return tx.SaveLetter(ctx, newDraft(r, baseURL, t.Now()).digest(day, sections))
}

// DeliverLetters sends the letters that are due. It stops at the first failure
// that may pass, since the server is then likely to fail the rest as well.
func (t *Tracker) DeliverLetters(ctx context.Context, send Sender) error {
	// A letter that the server took must be marked as sent even during a shutdown.
	lasting := context.WithoutCancel(ctx)
	for until := t.Now().Add(deliveryRound); ctx.Err() == nil && t.Now().Before(until); {
		var l notice.Letter
		// The row stays locked while it is sent, and is free again if this process dies.
		err := t.db.Write(lasting, func(tx store.Tx) (err error) {
			if l, err = tx.ClaimLetter(ctx, t.Now()); err != nil {
				return err
			}
			to, err := tx.Account(ctx, l.UserID)
			if err != nil {
				return err
			}
			reader := Actor{to.User}
			switch {
			case l.Expired(t.Now()):
				l.GiveUp(message.New("mail.failure.expired"), t.Now())
			case to.Email == "", to.Disabled, slices.ContainsFunc(l.PlantIDs, func(id uuid.UUID) bool { return !reader.At(id).Can(View) }):
				l.GiveUp(message.New("mail.failure.reader"), t.Now())
			default:
				l.Tried(send(ctx, to.Email, &l), t.Now())
			}
			return tx.SaveLetter(lasting, &l)
		})
		if errors.Is(err, ErrNotFound) {
			return nil
		}
		if err != nil || l.State == notice.Waiting {
			return err
		}
	}
	return nil
}

// ListedLetter is a letter with its reader's name.
type ListedLetter = store.ListedLetter

// Outbox is one page of the letters, with how the mail is doing.
type Outbox struct {
	Running bool
	Waiting int
	// LastFailure has no FailedAt if nothing has failed.
	LastFailure ListedLetter
	Page        Page
	Letters     []ListedLetter
	Places      Places
}

// Outbox returns one page of the outbox.
func (t *Tracker) Outbox(ctx context.Context, actor Actor, page int) (Outbox, error) {
	return read(ctx, t, actor, Govern, func(tx store.Tx) (box Outbox, err error) {
		count, err := tx.CountLetters(ctx)
		if err != nil {
			return box, err
		}
		box.Waiting, box.Page = count.Waiting, newPage(page, lettersPerPage, count.Total)
		if box.Running, err = t.mailIsRunning(ctx, tx); err != nil {
			return box, err
		}
		if box.LastFailure, err = store.OrZero(tx.LastFailedLetter(ctx)); err != nil {
			return box, err
		}
		if box.Places, err = loadPlaces(ctx, tx); err != nil {
			return box, err
		}
		box.Letters, err = tx.Letters(ctx, box.Page.Offset(), box.Page.Size)
		return box, err
	})
}

// SendTestLetter queues a letter to the actor's own address, once a minute at most.
func (t *Tracker) SendTestLetter(ctx context.Context, actor Actor, baseURL string) error {
	return t.edit(ctx, actor, Govern, func(tx store.Tx) error {
		running, err := t.mailIsRunning(ctx, tx)
		if err != nil {
			return err
		}
		again, err := tx.HasTestLetterSince(ctx, actor.ID, t.Now().Add(-time.Minute))
		switch {
		case err != nil:
			return err
		case !running:
			return plant.Refuse("", "mail.off").Err()
		case actor.Email == "":
			return plant.Refuse("", "mail.no_address").Err()
		case again:
			return plant.Refuse("", "mail.test.too_soon").Err()
		}
		choices, err := mailChoicesOf(ctx, tx, &actor.User)
		if err != nil {
			return err
		}
		return tx.SaveLetter(ctx, newDraft(mailReader{Actor: actor, choices: choices}, baseURL, t.Now()).test())
	})
}
