package tracker

import (
	"context"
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
	for i := 0; err == nil && i < len(people); i++ {
		_, err = t.followDirectory(ctx, logins[i], people[i])
	}
	return err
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
		u = withPerson(account.User, login, person, places.Plants)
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

// withPerson gives u the strongest role that their groups have at each plant.
func withPerson(u plant.User, login string, person directory.Person, plants []plant.Plant) plant.User {
	if u.Version == 0 {
		u = plant.User{ID: plant.NewID(), Login: login, Directory: true}
	}
	if person.Name != "" {
		if u.Name, u.Email = person.Name, person.Email; !plant.IsEmail(u.Email) {
			u.Email = ""
		}
	}
	strongest := func(role plant.Role, at string) plant.Role {
		for _, g := range person.Groups {
			if plant.Key(g.Plant) == plant.Key(at) && len(rights[g.Role]) > len(rights[role]) {
				role = g.Role
			}
		}
		return role
	}
	u.Role, u.Grants = strongest("", ""), nil
	for _, p := range plants {
		if role := strongest(u.Role, p.Name); role != u.Role {
			u.Grants = append(u.Grants, plant.Grant{PlantID: p.ID, Role: role})
		}
	}
	slices.SortFunc(u.Grants, plant.Grant.Compare)
	return u
}
