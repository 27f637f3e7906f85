package web

import (
	"net/url"
	"slices"
	"strings"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func signIn(r *request) error {
	var u plant.User
	f := r.plainForm(views.Pick(u.Fields(), "login"))
	if !r.posted() && r.actor.Can(tracker.View) || f.submit(func() error {
		actor, err := r.Tracker.SignIn(r.ctx, u.Login, f.Typed.Get("password"), r.RealIP())
		if err != nil {
			return err
		}
		return r.startSession(actor)
	}) {
		return r.redirect(r.next())
	}
	return r.showForm(f, views.SignIn(r.page(), f.Form))
}

func signOut(r *request) error {
	if err := r.sessions.Destroy(r.ctx); err != nil {
		return err
	}
	return r.redirect("/login")
}

func setup(r *request) error {
	token := r.Param("token")
	if err := r.Tracker.CheckSetup(r.ctx, token); err != nil {
		return err
	}
	var u plant.User
	f := r.plainForm(views.Pick(u.Fields(), "login", "full_name"))
	if f.submit(func() error {
		admin, err := r.Tracker.Setup(r.ctx, token, u.Login, u.Name, f.Typed.Get("password"))
		if err != nil {
			return err
		}
		return r.startSession(admin)
	}) {
		return r.done("/", "flash.setup")
	}
	return r.showForm(f, views.Setup(r.page(), f.Form))
}

func changePassword(r *request) error {
	f := r.plainForm(nil)
	if f.submit(func() error {
		actor, err := r.Tracker.ChangePassword(r.ctx, r.actor, f.Typed.Get("current_password"), f.Typed.Get("password"))
		if err != nil {
			return err
		}
		return r.startSession(actor)
	}) {
		return r.done("/account", "flash.password")
	}
	places, err := r.places(tracker.View)
	if err != nil {
		return err
	}
	return r.showForm(f, views.Account(r.page(), f.Form, places))
}

func switchLanguage(r *request) error {
	lang := r.Param("lang")
	if !slices.Contains(i18n.Langs, i18n.Lang(lang)) {
		return tracker.ErrNotFound
	}
	const year = 365 * 24 * 60 * 60
	r.setCookie(langCookie, lang, year)
	return r.redirect(r.next())
}

// next is the page to go on to. It is never on another site.
func (r *request) next() string {
	next := r.QueryParam("next")
	if _, err := url.Parse(next); err != nil || !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") || strings.Contains(next, `\`) {
		return "/"
	}
	return next
}
