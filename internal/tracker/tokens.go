package tracker

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/auth"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// OwnedToken is an API token with its user.
type OwnedToken = store.OwnedToken

// ErrBadToken says that an API token is unknown or has ended.
var ErrBadToken = message.Fail("api.bad_token")

const (
	// MaxTokens is how many working API tokens a user may have.
	MaxTokens = 20
	// tokenPrefix lets people and secret scanners tell what a token is for.
	tokenPrefix = "salnik_"
	// tokenUseStep spares most requests the write that notes a token's use.
	tokenUseStep = time.Minute
)

// lesser is the role with the fewer rights. Each role has all those of the one below it.
func lesser(a, b plant.Role) plant.Role {
	if len(rights[a]) < len(rights[b]) {
		return a
	}
	return b
}

// through is the user with only the rights that both they and the token have.
func through(k *OwnedToken) Actor {
	a := Actor{User: k.Owner}
	a.Role, a.Grants = "", nil
	plantIDs := k.PlantIDs
	if len(plantIDs) == 0 {
		a.Role = lesser(k.Owner.Role, k.Role)
		for _, g := range k.Owner.Grants {
			plantIDs = append(plantIDs, g.PlantID)
		}
	}
	for _, id := range plantIDs {
		a.Grants = append(a.Grants, plant.Grant{PlantID: id, Role: lesser(k.Owner.RoleAt(id), k.Role)})
	}
	return a
}

// CanDelegate reports whether a has all the rights of a role at some plant.
func (a Actor) CanDelegate(role plant.Role) bool {
	return !slices.ContainsFunc(rights[role], func(right Right) bool { return !a.Can(right) })
}

// Authenticate returns an API token, and who acts through it.
func (t *Tracker) Authenticate(ctx context.Context, secret string) (Actor, plant.Token, error) {
	if !strings.HasPrefix(secret, tokenPrefix) {
		return Actor{}, plant.Token{}, ErrBadToken
	}
	var k OwnedToken
	err := t.db.Write(ctx, func(tx store.Tx) (err error) {
		k, err = store.OrZero(tx.TokenByHash(ctx, auth.HashToken(secret)))
		switch {
		case err != nil:
			return err
		case k.ID == uuid.Nil || !k.Works(&k.Owner):
			return ErrBadToken
		case k.LastUsedAt == nil || t.Now().Sub(*k.LastUsedAt) >= tokenUseStep:
			return tx.NoteTokenUse(ctx, k.ID, t.Now())
		}
		return nil
	})
	if err != nil {
		return Actor{}, plant.Token{}, err
	}
	return through(&k), k.Token, nil
}

// Tokens returns the actor's API tokens that have not been revoked, or everyone's
// for an administrator of every plant.
func (t *Tracker) Tokens(ctx context.Context, actor Actor) ([]OwnedToken, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) ([]OwnedToken, error) {
		if actor.Can(Govern) {
			return tx.Tokens(ctx, nil)
		}
		return tx.Tokens(ctx, &actor.ID)
	})
}

// CreateToken gives the actor an API token with k's id, name, role and plants.
// It returns the secret, which is not stored and cannot be shown again.
func (t *Tracker) CreateToken(ctx context.Context, actor Actor, k plant.Token) (string, error) {
	k = plant.Token{
		ID: k.ID, Name: k.Name, Role: k.Role, PlantIDs: sortedIDs(k.PlantIDs),
		UserID: actor.ID, Epoch: actor.Epoch, CreatedAt: t.Now(),
	}
	secret := tokenPrefix + auth.NewToken()
	err := t.edit(ctx, actor, View, func(tx store.Tx) error {
		if sent, err := store.OrZero(tx.Token(ctx, k.ID)); err != nil {
			return err
		} else if sent.ID != uuid.Nil {
			return ErrFormUsed
		}
		if err := checkToken(ctx, tx, actor, &k); err != nil {
			return err
		}
		if err := tx.AddToken(ctx, &k, auth.HashToken(secret)); err != nil {
			return err
		}
		var granted plant.User
		for _, id := range k.PlantIDs {
			granted.Grants = append(granted.Grants, plant.Grant{PlantID: id, Role: k.Role})
		}
		changes := append(plant.Diff(new(plant.Token).Fields(), k.Fields()), granted.Changes(&plant.User{})...)
		return tx.AddRevisions(ctx, plant.Revision{Entity: "token", EntityID: k.ID, Version: 1, Stamp: actor.stamp(k.CreatedAt), Changes: changes})
	})
	if err != nil {
		return "", err
	}
	return secret, nil
}

func checkToken(ctx context.Context, tx store.Tx, actor Actor, k *plant.Token) error {
	places, err := loadPlaces(ctx, tx)
	if err != nil {
		return err
	}
	problems := plant.Check(k.Fields())
	if !actor.CanDelegate(k.Role) {
		problems.Add("role", message.New("token.above_own"))
	}
	for _, id := range k.PlantIDs {
		if places.Plant(id) == nil {
			return ErrNotFound
		}
		if !actor.At(id).CanDelegate(k.Role) {
			problems.Add("role", message.New("token.above_own_at", message.Text("plant", places.Plant(id).Name)))
		}
	}
	held, err := tx.Tokens(ctx, &actor.ID)
	if err != nil {
		return err
	}
	if len(slices.DeleteFunc(held, func(k OwnedToken) bool { return !k.Works(&k.Owner) })) >= MaxTokens {
		problems.Add("", message.New("token.too_many", message.Count("max", MaxTokens)))
	}
	return problems.Err()
}

// RevokeToken ends one of the actor's API tokens. An administrator of every
// plant may end anyone's.
func (t *Tracker) RevokeToken(ctx context.Context, actor Actor, id uuid.UUID) error {
	return t.edit(ctx, actor, View, func(tx store.Tx) error {
		k, err := tx.Token(ctx, id)
		switch {
		case err != nil:
			return err
		case k.UserID != actor.ID && !actor.Can(Govern):
			return ErrNotFound
		case k.RevokedAt != nil:
			return nil
		}
		by := actor.stamp(t.Now())
		if err := tx.RevokeToken(ctx, id, by.At); err != nil {
			return err
		}
		changes := []plant.Change{{Field: "revoked", After: plant.Flag{Ptr: new(true)}.String()}}
		return tx.AddRevisions(ctx, plant.Revision{Entity: "token", EntityID: id, Version: 2, Stamp: by, Changes: changes})
	})
}
