package web

import (
	"cmp"
	"context"
	"net/http"
	"slices"

	"github.com/a-h/templ"
	"github.com/google/uuid"
	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"salnik/internal/i18n"
	"salnik/internal/tracker"
	"salnik/views"
)

const langCookie, flashCookie = "salnik_lang", "salnik_flash"

// request is one request, with who sent it.
type request struct {
	echo.Context
	*server
	ctx   context.Context
	actor tracker.Actor
}

func (s *server) request(c echo.Context) *request {
	actor, _ := c.Get(actorKey).(tracker.Actor)
	return &request{Context: c, server: s, ctx: c.Request().Context(), actor: actor}
}

func (r *request) posted() bool { return r.Request().Method == http.MethodPost }

// id is the one in the address.
func (r *request) id() (uuid.UUID, error) {
	id, err := uuid.Parse(r.Param("id"))
	if err != nil {
		return id, tracker.ErrNotFound
	}
	return id, nil
}

// lang is the one that was switched to, or else the browser's.
func (r *request) lang() i18n.Lang {
	if cookie, err := r.Cookie(langCookie); err == nil && slices.Contains(i18n.Langs, i18n.Lang(cookie.Value)) {
		return i18n.Lang(cookie.Value)
	}
	return i18n.Match(r.Request().Header.Get("Accept-Language"))
}

// linkedLang is the one that the address names, or else lang.
func (r *request) linkedLang() i18n.Lang {
	if lang := i18n.Lang(r.QueryParam("lang")); slices.Contains(i18n.Langs, lang) {
		return lang
	}
	return r.lang()
}

// page is what every page needs. It uses up the flash message.
func (r *request) page() *views.Page {
	p := &views.Page{Printer: i18n.For(r.lang()), Actor: r.actor, URL: r.Request().URL, Demo: r.Demo, Now: r.Tracker.Now()}
	p.CSRF, _ = r.Get(csrfKey).(string)
	if cookie, err := r.Cookie(flashCookie); err == nil && r.actor.Can(tracker.View) && i18n.Has(cookie.Value) {
		p.Flash = cookie.Value
		r.setCookie(flashCookie, "", -1)
	}
	return p
}

func (r *request) show(page templ.Component) error { return r.render(http.StatusOK, page) }

func (r *request) render(status int, page templ.Component) error {
	html := templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	if err := page.Render(r.ctx, html); err != nil {
		return err
	}
	if err := r.saveSession(); err != nil {
		return err
	}
	// Not no-store: Back must bring a form with the id it was sent with, or
	// sending it again would store it twice.
	r.Response().Header().Set(echo.HeaderCacheControl, "private, no-cache")
	return r.HTMLBlob(status, html.Bytes())
}

func (r *request) redirect(to string) error {
	if err := r.saveSession(); err != nil {
		return err
	}
	return r.Redirect(http.StatusSeeOther, to)
}

// done redirects to a page that shows the message with this id.
func (r *request) done(to, flash string) error {
	// In the session it would cost each saved form two more commits.
	r.setCookie(flashCookie, flash, 0)
	return r.redirect(to)
}

// setCookie is for a value that is no secret.
func (r *request) setCookie(name, value string, seconds int) {
	r.SetCookie(&http.Cookie{ //nolint:gosec // secureCookies marks it, where there is HTTPS
		Name: name, Value: value, Path: "/", MaxAge: seconds, HttpOnly: true, SameSite: http.SameSiteLaxMode,
	})
}

func (r *request) baseURL() string { return cmp.Or(r.BaseURL, r.Scheme()+"://"+r.Request().Host) }

// need refuses to show a form that the use case would refuse to save.
func (r *request) need(right tracker.Right) error {
	if !r.actor.Can(right) {
		return tracker.ErrForbidden
	}
	return nil
}

// places returns the plants and units at which the actor has the right.
func (r *request) places(right tracker.Right) (tracker.Places, error) {
	return r.Tracker.PlacesFor(r.ctx, r.actor, right)
}

func (r *request) inTurn(turns *semaphore.Weighted, work func() error) error {
	if err := turns.Acquire(r.ctx, 1); err != nil {
		return err
	}
	defer turns.Release(1)
	return work()
}
