package web

import (
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

func outageRoutes(pages routes) {
	pages.get("/outages", listOutages)
	pages.form("/outages/new", newOutage)
	pages.form("/outages/:id", showOutage)
	pages.form("/outages/:id/edit", editOutage)
}

func listOutages(r *request) error {
	q := query{request: r}
	place, page := q.id("place"), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	list, err := r.Tracker.ListOutages(r.ctx, r.actor, place, page)
	if err != nil {
		return err
	}
	return r.show(views.Outages(r.page(), list, place))
}

func newOutage(r *request) error {
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	var o work.Outage
	f := r.newForm(views.Pick(o.Fields(), "name", "starts_on", "ends_on"))
	// An id that cannot be read names no unit, which is refused on the form.
	o.ID = f.ID
	o.UnitID, _ = uuid.Parse(r.FormValue("unit"))
	return r.saveOutage(f, &o, places)
}

func editOutage(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	o, err := r.Tracker.Outage(r.ctx, r.actor, id)
	if err != nil {
		return err
	}
	f := r.editForm(o.Fields(), o.Version)
	o.Version = f.Version
	return r.saveOutage(f, &o, tracker.Places{})
}

func (r *request) saveOutage(f *form, o *work.Outage, places tracker.Places) error {
	if f.submit(func() error { return r.Tracker.SaveOutage(r.ctx, r.actor, *o) }) {
		return r.done(views.OutagePageURL(o.ID), "outages.saved")
	}
	return r.showForm(f, views.OutageForm(r.page(), f.Form, o, places))
}

func showOutage(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	q := query{request: r}
	state, page := oneOf(&q, "show", work.LineStates), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	f := r.plainForm(nil)
	var flash string
	if f.submit(func() (err error) {
		if flash, err = r.decideScope(id); errors.Is(err, tracker.ErrScopeChanged) {
			f.status = http.StatusConflict
			return plant.Problems{{Message: tracker.ErrScopeChanged.Message}}
		}
		return err
	}) {
		return r.done(r.Request().URL.RequestURI(), flash)
	}
	file, err := r.Tracker.OutageFile(r.ctx, r.actor, id, state, page)
	if err != nil {
		return err
	}
	return r.showForm(f, views.OutagePage(r.page(), f.Form, &file))
}

// decideScope reads which button was pressed: "all" for every proposed line, a
// choice's own name for one line, or "choice" for the ticked ones.
func (r *request) decideScope(id uuid.UUID) (flash string, err error) {
	sent := r.Request().PostForm
	if sent.Has("all") {
		seen, err := strconv.Atoi(sent.Get("all"))
		if err != nil {
			return "", errBadRequest
		}
		return "outages.did.accept", r.Tracker.AcceptProposed(r.ctx, r.actor, id, seen)
	}
	choice, lines := work.Choice(sent.Get("choice")), sent["line"]
	for _, one := range work.Choices {
		if sent.Has(string(one)) {
			choice, lines = one, sent[string(one)]
		}
	}
	refs := make([]tracker.LineRef, len(lines))
	for i, line := range lines {
		refs[i].Key, refs[i].Version, _ = strings.Cut(line, ":")
		valve, _, _ := strings.Cut(line, ".")
		if refs[i].ValveID, err = uuid.Parse(valve); err != nil {
			return "", errBadRequest
		}
	}
	if !slices.Contains(work.Choices, choice) {
		return "", errBadRequest
	}
	decided, err := r.Tracker.DecideLines(r.ctx, r.actor, id, choice, refs)
	if err == nil && decided == 0 {
		err = plant.Problems{{Message: message.New("outages.none_chosen")}}
	}
	return "outages.did." + string(choice), err
}
