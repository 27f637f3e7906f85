package web

import (
	"slices"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func listUsers(r *request) error {
	users, err := r.Tracker.Users(r.ctx, r.actor)
	if err != nil {
		return err
	}
	places, err := r.places(tracker.Govern)
	if err != nil {
		return err
	}
	return r.show(views.Users(r.page(), users, places))
}

func newUser(r *request) error {
	if err := r.need(tracker.Govern); err != nil {
		return err
	}
	u := plant.User{Role: plant.Inspector}
	f := r.newForm(u.Fields())
	u.ID = f.ID
	return r.saveUser(f, &u)
}

func editUser(r *request) error {
	users, err := r.Tracker.Users(r.ctx, r.actor)
	if err != nil {
		return err
	}
	id, _ := r.id()
	at := slices.IndexFunc(users, func(u plant.User) bool { return u.ID == id })
	if at < 0 {
		return tracker.ErrNotFound
	}
	u := &users[at]
	fields := u.Fields()
	if u.Directory {
		fields = views.Pick(fields, "disabled")
	}
	f := r.editForm(fields, u.Version)
	u.Version = f.Version
	return r.saveUser(f, u)
}

func (r *request) saveUser(f *form, u *plant.User) error {
	places, err := r.places(tracker.Govern)
	if err != nil {
		return err
	}
	if r.posted() && !u.Directory {
		u.Grants = nil
		for _, p := range places.Plants {
			u.Grants = append(u.Grants, plant.Grant{PlantID: p.ID, Role: plant.Role(f.Typed.Get(views.GrantField(p.ID)))})
		}
	}
	if !f.submit(func() error { return r.Tracker.SaveUser(r.ctx, r.actor, *u, f.Typed.Get("password")) }) {
		return r.showForm(f, views.UserForm(r.page(), f.Form, u, places))
	}
	if u.ID == r.actor.ID && u.Role != plant.Admin {
		return r.done("/", "flash.user")
	}
	return r.done("/users", "flash.user")
}
