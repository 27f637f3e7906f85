package tracker

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"salnik/internal/auth"
	"salnik/internal/directory"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const signInWindow = 15 * time.Minute

// The failures of signing in.
var (
	ErrWrongLogin   = message.Fail("error.wrong_login")
	ErrTooManyTries = message.Fail("error.too_many_tries", message.Count("minutes", int(signInWindow.Minutes())))
	ErrSetupLink    = message.Fail("error.setup_link")
	ErrNoDirectory  = directory.ErrUnavailable
)

// SignIn checks a password sent from a network address. Failed tries are
// limited for each address and for each login at an address, so that nobody
// can lock a colleague out from elsewhere.
func (t *Tracker) SignIn(ctx context.Context, login, password, address string) (Actor, error) {
	login, possible := plant.CleanLogin(login)
	if !possible {
		return Actor{}, ErrWrongLogin
	}
	key := address + " " + login
	if !t.triesByAddress.Try(address, t.Now()) {
		return Actor{}, ErrTooManyTries
	}
	if !t.triesByLogin.Try(key, t.Now()) {
		// No password was checked, so colleagues at the same address lose no try.
		t.triesByAddress.Succeeded(address)
		return Actor{}, ErrTooManyTries
	}
	actor, err := t.identify(ctx, login, password)
	// With the database or the directory away, no password was checked either.
	if err == nil || errors.Is(err, ErrUnavailable) || errors.Is(err, ErrNoDirectory) {
		t.triesByAddress.Succeeded(address)
		t.triesByLogin.Succeeded(key)
	}
	return actor, err
}

func (t *Tracker) identify(ctx context.Context, login, password string) (Actor, error) {
	var account store.Account
	if err := t.db.Read(ctx, func(tx store.Tx) (err error) {
		account, err = store.OrZero(tx.AccountByLogin(ctx, login))
		return err
	}); err != nil {
		return Actor{}, err
	}
	// A local account never falls back on the directory, where its login may be another person's.
	var actor Actor
	if auth.CheckPassword(account.PasswordHash, password) {
		actor.User = account.User
	} else if t.directory != nil && (account.Version == 0 || account.Directory) {
		var err error
		if actor.User, err = t.signInByDirectory(ctx, login, password); err != nil {
			return Actor{}, err
		}
	}
	if !actor.Can(View) {
		return Actor{}, ErrWrongLogin
	}
	return actor, nil
}

// Resume returns the actor of a session begun at the user's given epoch, with
// their present role. It returns nobody if the session has been ended since.
func (t *Tracker) Resume(ctx context.Context, userID uuid.UUID, epoch int) (Actor, error) {
	var actor Actor
	err := t.db.Glance(ctx, func(tx store.Tx) error {
		account, err := store.OrZero(tx.Account(ctx, userID))
		if account.Epoch == epoch && !account.Disabled {
			actor.User = account.User
		}
		return err
	})
	return actor, err
}

// OfferSetup returns a one-time token that creates the first administrator, or
// nothing if there is one. Any earlier token stops working.
func (t *Tracker) OfferSetup(ctx context.Context, actor Actor) (token string, err error) {
	err = t.edit(ctx, actor, Govern, func(tx store.Tx) error {
		if done, err := tx.HasAdmin(ctx); err != nil || done {
			return err
		}
		token = auth.NewToken()
		return tx.SetSetupToken(ctx, auth.HashToken(token))
	})
	return token, err
}

// CheckSetup returns ErrSetupLink unless token can create the administrator.
func (t *Tracker) CheckSetup(ctx context.Context, token string) error {
	return t.db.Read(ctx, func(tx store.Tx) error { return checkSetup(ctx, tx, token) })
}

func checkSetup(ctx context.Context, tx store.Tx, token string) error {
	installation, err := tx.Installation(ctx)
	if err != nil {
		return err
	}
	done, err := tx.HasAdmin(ctx)
	if err == nil && (done || !auth.CheckToken(installation.SetupTokenHash, token)) {
		return ErrSetupLink
	}
	return err
}

// Setup spends the one-time token on the first administrator.
func (t *Tracker) Setup(ctx context.Context, token, login, name, password string) (Actor, error) {
	var admin Actor
	err := t.edit(ctx, Operator, Govern, func(tx store.Tx) (err error) {
		if err := checkSetup(ctx, tx, token); err != nil {
			return err
		}
		u := plant.User{ID: plant.NewID(), Login: login, Name: name, Role: plant.Admin}
		if admin.User, err = t.saveUser(ctx, tx, Operator, u, password); err != nil {
			return err
		}
		return tx.SetSetupToken(ctx, nil)
	})
	return admin, err
}
