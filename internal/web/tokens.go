package web

import (
	"slices"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func tokenRoutes(pages routes) {
	pages.get("/tokens", listTokens)
	pages.form("/tokens/new", newToken)
	pages.form("/tokens/:id/revoke", revokeToken)
}

func listTokens(r *request) error {
	tokens, err := r.Tracker.Tokens(r.ctx, r.actor)
	if err != nil {
		return err
	}
	places, err := r.places(tracker.View)
	if err != nil {
		return err
	}
	return r.show(views.Tokens(r.page(), tokens, places))
}

func newToken(r *request) error {
	places, err := r.places(tracker.View)
	if err != nil {
		return err
	}
	k := plant.Token{Role: plant.Manager}
	f := r.newForm(k.Fields())
	k.ID, f.Scope = f.ID, "token"
	for _, text := range f.Typed[views.TokenPlantField] {
		id, err := uuid.Parse(text)
		if err != nil {
			return errBadRequest
		}
		k.PlantIDs = append(k.PlantIDs, id)
	}
	var secret string
	if !f.submit(func() (err error) {
		secret, err = r.Tracker.CreateToken(r.ctx, r.actor, k)
		return err
	}) {
		return r.showForm(f, views.TokenForm(r.page(), f.Form, &k, places))
	}
	// The secret goes in this answer alone: not in the session, and not in the browser's cache.
	r.Response().Before(func() { r.Response().Header().Set(echo.HeaderCacheControl, "no-store") })
	return r.show(views.TokenSecret(r.page(), &k, secret, r.baseURL()))
}

func revokeToken(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	if r.posted() {
		if err := r.Tracker.RevokeToken(r.ctx, r.actor, id); err != nil {
			return err
		}
		return r.done("/tokens", "flash.token_revoked")
	}
	tokens, err := r.Tracker.Tokens(r.ctx, r.actor)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(tokens, func(k tracker.OwnedToken) bool { return k.ID == id })
	if at < 0 {
		return tracker.ErrNotFound
	}
	return r.show(views.RevokeToken(r.page(), &tokens[at]))
}
