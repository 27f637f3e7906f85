package tracker

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// MailSettings is what a user has chosen, and whether any mail is being sent.
type MailSettings struct {
	notice.Choices
	Running bool
}

// MailSettings returns the actor's.
func (t *Tracker) MailSettings(ctx context.Context, actor Actor) (MailSettings, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (s MailSettings, err error) {
		if s.Choices, err = mailChoicesOf(ctx, tx, &actor.User); err != nil {
			return s, err
		}
		s.Running, err = t.mailIsRunning(ctx, tx)
		return s, err
	})
}

func mailChoicesOf(ctx context.Context, tx store.Tx, u *plant.User) (notice.Choices, error) {
	stored, err := tx.MailChoices(ctx, u.ID)
	if len(stored) == 0 {
		return notice.DefaultChoices(u), err
	}
	return stored[0], err
}

// SaveMailChoices changes the actor's own choices.
func (t *Tracker) SaveMailChoices(ctx context.Context, actor Actor, c notice.Choices) error {
	return t.edit(ctx, actor, View, func(tx store.Tx) error {
		if err := plant.Check(c.Fields()).Err(); err != nil {
			return err
		}
		stored, err := mailChoicesOf(ctx, tx, &actor.User)
		if err != nil {
			return err
		}
		// The user's own id is taken in the audit log by the versions of their account.
		logID := uuid.NewSHA1(actor.ID, []byte("mail_choices"))
		revision, err := t.revise(actor, "mail_choices", logID, c.Version, stored.Version, plant.Diff(stored.Fields(), c.Fields()))
		if revision == nil {
			return err
		}
		c.UserID, c.Version = actor.ID, revision.Version
		if err := tx.SaveMailChoices(ctx, &c); err != nil {
			return err
		}
		return tx.AddRevisions(ctx, *revision)
	})
}
