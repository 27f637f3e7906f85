package tracker

import (
	"cmp"
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
)

const routesPerPage = 30

// ListedRoute is a route without its stops, with when it is next walked.
type ListedRoute struct {
	store.RouteSummary
	Plant *plant.Plant
	Due   round.Due
}

// CanStart reports whether a round of r may begin.
func (r *ListedRoute) CanStart() bool { return !r.Archived && r.StopCount > 0 && r.OpenRound == nil }

func listRoutes(ctx context.Context, tx store.Tx, places Places, filter store.RouteFilter) ([]ListedRoute, error) {
	summaries, err := tx.Routes(ctx, filter)
	routes := make([]ListedRoute, len(summaries))
	for i, s := range summaries {
		p := places.Plant(s.PlantID)
		routes[i] = ListedRoute{RouteSummary: s, Plant: p, Due: s.Next(s.Walked, p)}
	}
	return routes, err
}

// RouteList is one page of routes.
type RouteList struct {
	Page   Page
	Routes []ListedRoute
	Places Places
}

func pageOfRoutes(routes []ListedRoute, places Places, number int) RouteList {
	page, shown := cutPage(routes, number, routesPerPage)
	return RouteList{Page: page, Routes: shown, Places: places}
}

// ListRoutes returns one page of all the routes, by name.
func (t *Tracker) ListRoutes(ctx context.Context, actor Actor, page int) (RouteList, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (RouteList, error) {
		places, err := loadPlaces(ctx, tx)
		if err != nil {
			return RouteList{}, err
		}
		routes, err := listRoutes(ctx, tx, places, store.RouteFilter{})
		return pageOfRoutes(routes, places, page), err
	})
}

// RouteFile is all that a route's page shows.
type RouteFile struct {
	ListedRoute
	Valves []DueValve
	// Rounds are the latest ones.
	Rounds    []RoundSummary
	Revisions []plant.Revision
}

// Route returns a route with its stops, its latest rounds and its versions.
func (t *Tracker) Route(ctx context.Context, actor Actor, id uuid.UUID) (RouteFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (file RouteFile, err error) {
		route, err := tx.Route(ctx, id)
		if err != nil {
			return file, err
		}
		places, err := loadPlaces(ctx, tx)
		if err != nil {
			return file, err
		}
		listed, err := listRoutes(ctx, tx, places, store.RouteFilter{ID: id})
		if err != nil {
			return file, err
		}
		file.ListedRoute = listed[0]
		file.Route = route
		if file.Valves, err = tx.DueValves(ctx, route.Stops); err != nil {
			return file, err
		}
		if file.Rounds, err = summarise(ctx, tx, places, store.RoundFilter{Route: id}, 0, roundsPerPage); err != nil {
			return file, err
		}
		file.Revisions, err = tx.Revisions(ctx, id)
		return file, err
	})
}

// SaveRoute adds a route or changes it. A round in progress keeps its own stops.
func (t *Tracker) SaveRoute(ctx context.Context, actor Actor, r round.Route) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error { return t.saveRoute(ctx, tx, actor, r) })
}

// AddStops appends to a version of a route the valves of its plant that a filter picks, by tag.
func (t *Tracker) AddStops(ctx context.Context, actor Actor, id uuid.UUID, version int, filter ValveFilter) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		r, err := tx.Route(ctx, id)
		if err != nil {
			return err
		}
		filter.Now, filter.Retired = t.Now(), false
		valves, err := tx.Within([]uuid.UUID{r.PlantID}).ListValves(ctx, filter, Order{By: "tag"}, 0, round.MaxStops+1)
		if err != nil {
			return err
		}
		if len(valves) == 0 {
			return plant.Refuse("", "route.none_picked")
		}
		ids := make([]uuid.UUID, len(valves))
		for i := range valves {
			ids[i] = valves[i].Valve.ID
		}
		r.Add(ids...)
		r.Version = version
		return t.saveRoute(ctx, tx, actor, r)
	})
}

// RouteCandidates is ListDue among the valves of a route's plant.
func (t *Tracker) RouteCandidates(ctx context.Context, actor Actor, id uuid.UUID, filter ValveFilter, page int) (DueList, error) {
	return read(ctx, t, actor, Maintain, func(tx store.Tx) (DueList, error) {
		r, err := tx.Route(ctx, id)
		if err != nil {
			return DueList{}, err
		}
		return t.listDue(ctx, tx.Within([]uuid.UUID{r.PlantID}), filter, page)
	})
}

func (t *Tracker) saveRoute(ctx context.Context, tx store.Tx, actor Actor, r round.Route) error {
	if err := r.Validate().Err(); err != nil {
		return err
	}
	// A route stays at its plant, so an id in use at one that the actor cannot see is not found.
	owner, err := store.OrZero(tx.RoutePlant(ctx, r.ID))
	if err != nil {
		return err
	}
	r.PlantID = cmp.Or(owner, r.PlantID)
	if _, err := tx.Plant(ctx, r.PlantID); err != nil {
		return err
	}
	stored, err := store.OrZero(tx.Route(ctx, r.ID))
	if err != nil {
		return err
	}
	revision, err := t.revise(actor, "route", r.ID, r.Version, stored.Version, r.Changes(&stored))
	if revision == nil {
		return err
	}
	if err := checkRoute(ctx, tx, &r, revision.Changes); err != nil {
		return err
	}
	r.Version = revision.Version
	if err := tx.SaveRoute(ctx, &r); err != nil {
		return err
	}
	return tx.AddRevisions(ctx, *revision)
}

// checkRoute refuses a new inspector who cannot walk r, and another plant's valves.
func checkRoute(ctx context.Context, tx store.Tx, r *round.Route, changes []plant.Change) error {
	if r.InspectorID != nil && slices.ContainsFunc(changes, func(c plant.Change) bool { return c.Field == "inspector" }) {
		inspector, err := loadAssignee(ctx, tx, r.InspectorID)
		if err != nil {
			return err
		}
		if !canBeAssigned(inspector, r.PlantID) {
			return plant.Refuse("inspector", "route.bad_inspector")
		}
	}
	valves, err := tx.Within([]uuid.UUID{r.PlantID}).Valves(ctx, r.Stops)
	if err == nil && len(valves) != len(r.Stops) {
		return plant.Refuse("", "route.other_plant")
	}
	return err
}
