package tracker

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"salnik/internal/auth"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// ErrRealData says that the demo was asked for in a database already in use.
var ErrRealData = message.Fail("error.real_data")

// Login is a demo user's way in.
type Login struct {
	Role            plant.Role
	Login, Password string
}

// IsDemo reports whether the database holds the made-up plant.
func (t *Tracker) IsDemo(ctx context.Context, actor Actor) (bool, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (bool, error) {
		installation, err := tx.Installation(ctx)
		return installation.Demo, err
	})
}

// OpenDemo loads the plant that generate makes, unless it is loaded already,
// and gives one user of each role a new random password: only hashes are kept,
// so the last ones cannot be shown again.
func (t *Tracker) OpenDemo(ctx context.Context, actor Actor, generate func(now time.Time) plant.Dataset) ([]Login, error) {
	var logins []Login
	err := t.edit(ctx, actor, Govern, func(tx store.Tx) error {
		installation, err := tx.Installation(ctx)
		if err != nil {
			return err
		}
		if !installation.Demo && !installation.Empty {
			return ErrRealData
		}
		users := map[plant.Role]Actor{}
		for _, role := range plant.Roles {
			login := Login{Role: role, Login: string(role), Password: auth.NewPassword()}
			account, err := store.OrZero(tx.AccountByLogin(ctx, login.Login))
			if err != nil {
				return err
			}
			if account.Version == 0 {
				account.User = plant.User{ID: plant.NewID(), Login: login.Login, Name: login.Login + " (demo)"}
			}
			account.Role, account.Grants, account.Disabled = role, nil, false
			u, err := t.saveUser(ctx, tx, actor, account.User, login.Password)
			if err != nil {
				return err
			}
			logins, users[role] = append(logins, login), Actor{u}
		}
		if installation.Demo {
			return nil
		}
		if err := t.loadDemo(ctx, tx, actor, &demo{generate(t.Now()), users}); err != nil {
			return fmt.Errorf("loading the demo plant: %w", err)
		}
		return nil
	})
	return logins, err
}

// demo is the made-up plant, and the user of each role.
type demo struct {
	plant.Dataset
	users map[plant.Role]Actor
}

// loadDemo holds the made-up data to the same checks as entered data.
func (t *Tracker) loadDemo(ctx context.Context, tx store.Tx, actor Actor, data *demo) error {
	if err := t.savePlant(ctx, tx, actor, data.Plant); err != nil {
		return err
	}
	edits := make([]*valveEdit, len(data.Valves))
	byID := make(map[uuid.UUID]*plant.Valve, len(data.Valves))
	for i, v := range data.Valves {
		if err := v.Validate().Err(); err != nil {
			return fmt.Errorf("%s: %w", v.Tag, err)
		}
		edits[i] = &valveEdit{wanted: v}
		byID[v.ID] = &edits[i].wanted
	}
	ids, err := t.saveValves(ctx, tx, actor, edits)
	if err != nil {
		return err
	}
	now := t.Now()
	for i := range data.Records {
		r := &data.Records[i]
		if err := r.Prepare(byID[r.ValveID], &data.Plant, now).Err(); err != nil {
			return fmt.Errorf("%s: %w", byID[r.ValveID].Tag, err)
		}
		r.Entered = actor.stamp(r.At)
	}
	if err := tx.AddRecords(ctx, data.Records...); err != nil {
		return err
	}
	if err := t.reassess(ctx, tx, ids...); err != nil {
		return err
	}
	for _, load := range []func(context.Context, store.Tx, *demo) error{t.loadDemoOrders, t.loadDemoStock, t.loadDemoRounds, t.loadDemoPhotos} {
		if err := load(ctx, tx, data); err != nil {
			return err
		}
	}
	return tx.MarkDemo(ctx)
}
