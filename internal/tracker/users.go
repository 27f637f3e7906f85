package tracker

import (
	"context"
	"unicode/utf8"

	"salnik/internal/auth"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// Users returns every user.
func (t *Tracker) Users(ctx context.Context, actor Actor) ([]plant.User, error) {
	return read(ctx, t, actor, Govern, func(tx store.Tx) ([]plant.User, error) { return tx.Users(ctx) })
}

// SaveUser adds a user or edits one. An empty password keeps the present one.
func (t *Tracker) SaveUser(ctx context.Context, actor Actor, u plant.User, password string) error {
	return t.edit(ctx, actor, Govern, func(tx store.Tx) error {
		hadAdmin, err := tx.HasAdmin(ctx)
		if err != nil {
			return err
		}
		if _, err := t.saveUser(ctx, tx, actor, u, password); err != nil {
			return err
		}
		hasAdmin, err := tx.HasAdmin(ctx)
		if err == nil && hadAdmin && !hasAdmin {
			return plant.Refuse("", "invalid.last_admin")
		}
		return err
	})
}

// Standing says what roles a user has where, and what else bears on their access.
func (p Places) Standing(u *plant.User) []message.Message {
	var notes []message.Message
	role := func(r plant.Role) message.Message { return message.New("role." + string(r)) }
	if u.Role != "" {
		notes = append(notes, role(u.Role))
	}
	for _, g := range u.Grants {
		if at := p.Plant(g.PlantID); at != nil {
			notes = append(notes, message.New("user.role_at", message.Text("plant", at.Name), message.List("role", role(g.Role))))
		}
	}
	if !u.HasRole() {
		notes = append(notes, message.New("user.no_access"))
	}
	if u.Directory {
		notes = append(notes, message.New("user.from_directory"))
	}
	if u.Disabled {
		notes = append(notes, plant.Label("disabled"))
	}
	return notes
}

// ChangePassword sets the actor's own password. It ends their sessions, and
// returns the actor with which the present one can go on.
func (t *Tracker) ChangePassword(ctx context.Context, actor Actor, current, password string) (Actor, error) {
	if !actor.Can(View) {
		return Actor{}, ErrForbidden
	}
	key := actor.ID.String()
	if !t.triesByLogin.Try(key, t.Now()) {
		return Actor{}, ErrTooManyTries
	}
	var changed Actor
	err := t.edit(ctx, actor, View, func(tx store.Tx) error {
		account, err := tx.Account(ctx, actor.ID)
		if err != nil {
			return err
		}
		if !auth.CheckPassword(account.PasswordHash, current) {
			return plant.Refuse("current_password", "invalid.wrong_password")
		}
		t.triesByLogin.Succeeded(key)
		if err := checkPassword(password).Err(); err != nil {
			return err
		}
		changed.User, err = t.saveUser(ctx, tx, actor, account.User, password)
		return err
	})
	return changed, err
}

func checkPassword(password string) plant.Problems {
	if n := utf8.RuneCountInString(password); n < auth.MinPassword || n > auth.MaxPassword {
		return plant.Refuse("password", "invalid.password", message.Count("min", auth.MinPassword), message.Count("max", auth.MaxPassword))
	}
	return nil
}

func (t *Tracker) saveUser(ctx context.Context, tx store.Tx, actor Actor, u plant.User, password string) (plant.User, error) {
	stored, err := store.OrZero(tx.Account(ctx, u.ID))
	if err != nil {
		return u, err
	}
	problems := u.Prepare()
	if u.Directory && password != "" {
		return u, plant.Refuse("password", "ldap.no_password")
	}
	if password != "" || stored.Version == 0 && !u.Directory {
		problems.Merge(checkPassword(password))
	}
	if err := problems.Err(); err != nil {
		return u, err
	}
	account := store.Account{User: u, PasswordHash: stored.PasswordHash}
	changes := u.Changes(&stored.User)
	newPassword := password != "" && (stored.Version == 0 || !auth.CheckPassword(stored.PasswordHash, password))
	if newPassword {
		account.PasswordHash, changes = auth.HashPassword(password), append(changes, plant.Change{Field: "password"})
	}
	revision, err := t.revise(actor, "user", u.ID, u.Version, stored.Version, changes)
	if revision == nil {
		return stored.User, err
	}
	account.Version, account.Epoch = revision.Version, stored.Epoch
	if newPassword || u.Disabled || !u.HasRole() {
		account.Epoch++
	}
	if err := tx.SaveAccount(ctx, &account); err != nil {
		return u, err
	}
	return account.User, tx.AddRevisions(ctx, *revision)
}
