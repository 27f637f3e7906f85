package web

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/views"
)

func listRoutes(r *request) error {
	page, err := r.listPage()
	if err != nil {
		return err
	}
	list, err := r.Tracker.ListRoutes(r.ctx, r.actor, page)
	if err != nil {
		return err
	}
	return r.show(views.Routes(r.page(), list))
}

// newRoute leads on to picking the stops, with any filter that its address has.
func newRoute(r *request) error {
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	var route round.Route
	f := r.newForm(route.Fields())
	route.ID, route.PlantID = f.ID, r.chosenPlant(f, places)
	next := url.URL{Path: views.RouteURL(route.ID) + "/add", RawQuery: r.QueryParams().Encode()}
	return r.saveRoute(f, &route, places, next.String())
}

// route is the one in the address, if the actor has the right at its plant.
func (r *request) route(right tracker.Right) (tracker.RouteFile, error) {
	id, err := r.id()
	if err != nil {
		return tracker.RouteFile{}, err
	}
	file, err := r.Tracker.Route(r.ctx, r.actor, id)
	if err == nil && !r.actor.At(file.PlantID).Can(right) {
		err = tracker.ErrForbidden
	}
	return file, err
}

func editRoute(r *request) error {
	file, err := r.route(tracker.Maintain)
	if err != nil {
		return err
	}
	route := file.Route
	f := r.editForm(route.Fields(), route.Version)
	route.Version = f.Version
	return r.saveRoute(f, &route, tracker.Places{Plants: []plant.Plant{*file.Plant}}, views.RouteURL(route.ID))
}

func (r *request) saveRoute(f *form, route *round.Route, places tracker.Places, next string) error {
	inspectors, err := r.Tracker.Inspectors(r.ctx, r.actor)
	if err != nil {
		return err
	}
	if r.posted() {
		route.InspectorID = nil
		if text := f.Typed.Get("inspector"); text != "" {
			id, _ := uuid.Parse(text) // what is not an id is nobody's, and is refused as such
			route.InspectorID = &id
		}
	}
	if f.submit(func() error { return r.Tracker.SaveRoute(r.ctx, r.actor, *route) }) {
		return r.done(next, "flash.route")
	}
	return r.showForm(f, views.RouteForm(r.page(), f.Form, route, places, inspectors))
}

// showRoute also takes the buttons that move and remove stops.
func showRoute(r *request) error {
	right := tracker.View
	if r.posted() {
		right = tracker.Maintain
	}
	file, err := r.route(right)
	if err != nil {
		return err
	}
	f, route, stop := r.editForm(nil, file.Version), file.Route, 0
	route.Version = f.Version
	if f.submit(func() (err error) {
		if stop, err = rearrange(&route, f.Typed); err != nil {
			return err
		}
		return r.Tracker.SaveRoute(r.ctx, r.actor, route)
	}) {
		return r.redirect(views.RouteURL(route.ID) + "#stop-" + strconv.Itoa(stop))
	}
	if f.Conflict {
		f.Problems = plant.Refuse("", "route.stale")
	}
	f.Version = file.Version
	return r.showForm(f, views.Route(r.page(), f.Form, &file))
}

// rearrange does what the pressed button asks, and returns the stop to come back to.
func rearrange(route *round.Route, sent url.Values) (int, error) {
	number := func(name string) int {
		n, _ := strconv.Atoi(sent.Get(name)) // 0 is no stop's number
		return n
	}
	from, to := number("from"), number("to")
	switch {
	case sent.Has("remove"):
		valve, err := uuid.Parse(sent.Get("remove"))
		if err != nil {
			return 0, errBadRequest
		}
		at := slices.Index(route.Stops, valve)
		route.Remove(valve)
		return max(at, 1), nil
	case sent.Has("up"):
		from, to = number("up"), number("up")-1
	case sent.Has("down"):
		from, to = number("down"), number("down")+1
	}
	return to, route.Move(from, to)
}

func addStops(r *request) error {
	file, err := r.route(tracker.Maintain)
	if err != nil {
		return err
	}
	q := query{request: r}
	filter, page := q.dueFilter(), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	f := r.editForm(nil, file.Version)
	if f.submit(func() error {
		picked := filter
		if !f.Typed.Has("all") {
			picked = tracker.ValveFilter{IDs: []uuid.UUID{}}
			for _, text := range f.Typed["valve"] {
				id, err := uuid.Parse(text)
				if err != nil {
					return errBadRequest
				}
				picked.IDs = append(picked.IDs, id)
			}
		}
		return r.Tracker.AddStops(r.ctx, r.actor, file.ID, f.Version, picked)
	}) {
		return r.done(views.RouteURL(file.ID), "flash.route")
	}
	if f.Conflict {
		f.Problems = plant.Refuse("", "route.stale")
	}
	list, err := r.Tracker.RouteCandidates(r.ctx, r.actor, file.ID, filter, page)
	if err != nil {
		return err
	}
	return r.showForm(f, views.AddStops(r.page(), f.Form, &file, &list))
}
