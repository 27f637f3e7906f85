package tracker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"salnik/internal/directory"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// UseDirectory lets a directory's people sign in. Call it before serving.
func (t *Tracker) UseDirectory(d *directory.Directory) { t.directory = d }

// signInByDirectory returns nobody for a wrong password, or a person with no role.
func (t *Tracker) signInByDirectory(ctx context.Context, login, password string) (plant.User, error) {
	person, err := t.directory.Check(ctx, login, password)
	if err != nil || person.Name == "" {
		return plant.User{}, err
	}
	return t.followDirectory(ctx, login, person)
}

// SyncDirectory gives each of the directory's users the roles of their present
// groups, so that one who has left is signed out.
func (t *Tracker) SyncDirectory(ctx context.Context) error {
	users, err := t.Users(ctx, Operator)
	if err != nil {
		return err
	}
	var logins []string
	for _, u := range users {
		if u.Directory && u.HasRole() {
			logins = append(logins, u.Login)
		}
	}
	people, err := t.directory.Find(ctx, logins...)
	if err != nil {
		return err
	}
	// One failure must not leave the others their access.
	failures := make([]error, len(people))
	for i, person := range people {
		_, failures[i] = t.followDirectory(ctx, logins[i], person)
	}
	places, err := t.Places(ctx, Operator)
	for _, g := range t.directory.Groups {
		if err == nil && isAstray(g, places.Plants) {
			failures = append(failures, fmt.Errorf("the group %s names the plant %q, and there is none", g.DN, g.Plant))
		}
	}
	return errors.Join(append(failures, err)...)
}

// followDirectory brings a login's user into line with the directory.
func (t *Tracker) followDirectory(ctx context.Context, login string, person directory.Person) (u plant.User, err error) {
	// A user's own version guards the row, so the common case of no change need
	// not wait for the register's lock behind an import.
	changed := false
	look := func(tx store.Tx) error {
		account, err := store.OrZero(tx.AccountByLogin(ctx, login))
		if err != nil || account.Version > 0 && !account.Directory {
			u, changed = plant.User{}, false
			return err
		}
		places, err := loadPlaces(ctx, tx)
		u = t.withPerson(account.User, login, person, places.Plants)
		changed = len(u.Changes(&account.User)) > 0 && (account.Version > 0 || u.HasRole())
		return err
	}
	if err := t.db.Read(ctx, look); err != nil || !changed {
		return u, err
	}
	err = t.edit(ctx, Operator, Govern, func(tx store.Tx) (err error) {
		if err = look(tx); err == nil && changed {
			u, err = t.saveUser(ctx, tx, Operator, u, "")
		}
		return err
	})
	return u, err
}

func isFor(g directory.Group, plantName string) bool {
	return plant.Key(g.Plant) == plant.Key(plantName)
}

// isAstray reports whether g is for a plant that is not there, or has been renamed.
func isAstray(g directory.Group, plants []plant.Plant) bool {
	return g.Plant != "" && !slices.ContainsFunc(plants, func(p plant.Plant) bool { return isFor(g, p.Name) })
}

// withPerson gives u the strongest role that their groups have at each plant.
func (t *Tracker) withPerson(u plant.User, login string, person directory.Person, plants []plant.Plant) plant.User {
	if u.Version == 0 {
		u = plant.User{ID: plant.NewID(), Login: login, Name: login, Directory: true}
	}
	// A name or an address that cannot be stored must not keep roles from following.
	named := u
	if named.Name, named.Email = person.Name, person.Email; !plant.IsEmail(named.Email) {
		named.Email = ""
	}
	if plant.Check(named.Fields()) == nil {
		u = named
	}
	strongest := func(role plant.Role, at string) plant.Role {
		for _, g := range person.Groups {
			if isFor(g, at) && len(rights[g.Role]) > len(rights[role]) {
				role = g.Role
			}
		}
		return role
	}
	held := u.Grants
	u.Role, u.Grants = strongest("", ""), nil
	for _, p := range plants {
		role := strongest(u.Role, p.Name)
		// A plant that was renamed keeps those who are still in its group, until the settings follow.
		for _, g := range person.Groups {
			if isAstray(g, plants) && slices.Contains(held, plant.Grant{PlantID: p.ID, Role: g.Role}) && len(rights[g.Role]) > len(rights[role]) &&
				!slices.ContainsFunc(t.directory.Groups, func(other directory.Group) bool { return isFor(other, p.Name) }) {
				role = g.Role
			}
		}
		if role != u.Role {
			u.Grants = append(u.Grants, plant.Grant{PlantID: p.ID, Role: role})
		}
	}
	slices.SortFunc(u.Grants, plant.Grant.Compare)
	return u
}
