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

const roundsPerPage = 10

// RoundSummary is a round with what became of its stops.
type RoundSummary struct {
	round.Round
	Plant  *plant.Plant
	Visits round.Visits
}

func summarise(ctx context.Context, tx store.Tx, places Places, filter store.RoundFilter, offset, limit int) ([]RoundSummary, error) {
	rounds, err := tx.Rounds(ctx, filter, offset, limit)
	if err != nil {
		return nil, err
	}
	ids := make([]uuid.UUID, len(rounds))
	for i := range rounds {
		ids[i] = rounds[i].ID
	}
	entries, err := tx.StandingEntries(ctx, ids...)
	summaries := make([]RoundSummary, len(rounds))
	for i, r := range rounds {
		summaries[i] = RoundSummary{Round: r, Plant: places.Plant(r.PlantID), Visits: r.Visits(entries[r.ID])}
	}
	return summaries, err
}

// Agenda is the routes that are being walked or are due: the actor's own first,
// and among them those in progress, and then the longest due.
type Agenda struct {
	RouteList
	// Open holds the rounds in progress of the routes on the page, by route.
	Open map[uuid.UUID]*RoundSummary
	// Mine is the routes that name the actor, or whose round the actor started.
	Mine map[uuid.UUID]bool
	// HasRoutes is set if there are any routes, due or not.
	HasRoutes bool
}

// Agenda returns one page of what there is to walk.
func (t *Tracker) Agenda(ctx context.Context, actor Actor, page int) (Agenda, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (agenda Agenda, err error) {
		places, err := loadPlaces(ctx, tx)
		if err != nil {
			return agenda, err
		}
		routes, err := listRoutes(ctx, tx, places, store.RouteFilter{})
		if err != nil {
			return agenda, err
		}
		agenda = Agenda{HasRoutes: len(routes) > 0, Mine: map[uuid.UUID]bool{}, Open: map[uuid.UUID]*RoundSummary{}}
		agenda.RouteList = pageOfRoutes(t.toWalk(actor, routes, agenda.Mine), places, page)
		open := []uuid.UUID{}
		for _, r := range agenda.Routes {
			if r.OpenRound != nil {
				open = append(open, *r.OpenRound)
			}
		}
		rounds, err := summarise(ctx, tx, places, store.RoundFilter{IDs: open}, 0, len(open))
		for i := range rounds {
			agenda.Open[rounds[i].RouteID] = &rounds[i]
		}
		return agenda, err
	})
}

// toWalk picks and orders an agenda's routes, and notes which are the actor's.
func (t *Tracker) toWalk(actor Actor, routes []ListedRoute, mine map[uuid.UUID]bool) []ListedRoute {
	now, rank, late := t.Now(), map[uuid.UUID]int{}, map[uuid.UUID]int{}
	isActor := func(id *uuid.UUID) bool { return id != nil && *id == actor.ID }
	for _, r := range routes {
		late[r.ID], mine[r.ID] = r.Due.DaysLate(r.Plant.DayOf(now)), isActor(r.InspectorID) || isActor(r.StartedBy)
		if !mine[r.ID] {
			rank[r.ID] += 2
		}
		if r.OpenRound == nil {
			rank[r.ID]++
		}
	}
	routes = slices.DeleteFunc(routes, func(r ListedRoute) bool { return r.OpenRound == nil && (!r.CanStart() || late[r.ID] < 0) })
	slices.SortStableFunc(routes, func(a, b ListedRoute) int { return cmp.Or(rank[a.ID]-rank[b.ID], late[b.ID]-late[a.ID]) })
	return routes
}

// FinishedRounds returns one page of the rounds that are over, latest first.
func (t *Tracker) FinishedRounds(ctx context.Context, actor Actor, number int) (rounds []RoundSummary, page Page, err error) {
	rounds, err = read(ctx, t, actor, View, func(tx store.Tx) ([]RoundSummary, error) {
		places, err := loadPlaces(ctx, tx)
		if err != nil {
			return nil, err
		}
		filter := store.RoundFilter{Finished: true}
		total, err := tx.CountRounds(ctx, filter)
		if err != nil {
			return nil, err
		}
		page = newPage(number, 2*roundsPerPage, total)
		return summarise(ctx, tx, places, filter, page.Offset(), page.Size)
	})
	return rounds, page, err
}

// RoundStop is all that an inspector needs at one valve: where it is, its last
// reading, its limit, and what this round has found there.
type RoundStop struct {
	round.Visit
	Assessed
}

// RoundFile is a round with its stops, in order.
type RoundFile struct {
	RoundSummary
	Details []RoundStop
}

// Stop returns the stop with this number, or nil if it was not loaded.
func (f *RoundFile) Stop(number int) *RoundStop {
	if at := slices.IndexFunc(f.Details, func(s RoundStop) bool { return s.Number == number }); at >= 0 {
		return &f.Details[at]
	}
	return nil
}

// Round returns a round with the details of every stop or, if some are
// numbered, of those only.
func (t *Tracker) Round(ctx context.Context, actor Actor, id uuid.UUID, only ...int) (RoundFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (RoundFile, error) {
		return loadRound(ctx, tx, id, func(v round.Visit) bool { return len(only) == 0 || slices.Contains(only, v.Number) })
	})
}

// RoundOutline is a round with a line for each stop.
type RoundOutline struct {
	RoundFile
	Lines []RoundLine
}

// RoundLine is a stop with its valve in brief.
type RoundLine struct {
	round.Visit
	Valve Brief
}

// RoundOutline returns a round with the details of one stop, and of those that leak.
func (t *Tracker) RoundOutline(ctx context.Context, actor Actor, id uuid.UUID, number int) (RoundOutline, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (o RoundOutline, err error) {
		if o.RoundFile, err = loadRound(ctx, tx, id, func(v round.Visit) bool { return v.Number == number || v.Leaks() }); err != nil {
			return o, err
		}
		valves, err := tx.Briefs(ctx, o.Stops)
		for _, v := range valves {
			o.Lines = append(o.Lines, RoundLine{o.Visits[slices.Index(o.Stops, v.ID)], v})
		}
		return o, err
	})
}

func loadRound(ctx context.Context, tx store.Tx, id uuid.UUID, detailed func(round.Visit) bool) (file RoundFile, err error) {
	if file.Round, err = tx.Round(ctx, id); err != nil {
		return file, err
	}
	p, err := tx.Plant(ctx, file.PlantID)
	if err != nil {
		return file, err
	}
	entries, err := tx.StandingEntries(ctx, id)
	if err != nil {
		return file, err
	}
	file.Plant, file.Visits = &p, file.Round.Visits(entries[id])
	ids, visits := []uuid.UUID{}, map[uuid.UUID]round.Visit{}
	for _, visit := range file.Visits {
		if detailed(visit) {
			ids, visits[visit.ValveID] = append(ids, visit.ValveID), visit
		}
	}
	valves, err := tx.DueValves(ctx, ids)
	for _, v := range valves {
		file.Details = append(file.Details, RoundStop{visits[v.Valve.ID], Assessed{Valve: v.Valve, Plant: p, Assessment: v.Assessment}})
	}
	return file, err
}

// StartRound begins a round of a route under the given id, with the route's
// valves that are in service. It returns the id of the round to walk, which is
// another if someone has begun one already.
func (t *Tracker) StartRound(ctx context.Context, actor Actor, routeID, id uuid.UUID) (uuid.UUID, error) {
	err := t.write(ctx, actor, Observe, func(tx store.Tx) error {
		if err := tx.LockRoute(ctx, routeID); err != nil {
			return err
		}
		route, err := tx.Route(ctx, routeID)
		if err != nil {
			return err
		}
		summaries, err := tx.Routes(ctx, store.RouteFilter{ID: routeID})
		if err != nil {
			return err
		}
		sent, err := store.OrZero(tx.Round(ctx, id))
		switch {
		case err != nil, sent.RouteID == routeID:
			return err
		case sent.RouteID != uuid.Nil:
			return ErrFormUsed
		case summaries[0].OpenRound != nil:
			id = *summaries[0].OpenRound
			return nil
		}
		return t.startRound(ctx, tx, actor, &route, id)
	})
	return id, err
}

func (t *Tracker) startRound(ctx context.Context, tx store.Tx, actor Actor, route *round.Route, id uuid.UUID) error {
	valves, err := tx.Valves(ctx, route.Stops)
	if err != nil {
		return err
	}
	r := round.Round{ID: id, RouteID: route.ID, PlantID: route.PlantID, Name: route.Name, Started: actor.stamp(t.Now())}
	for i := range valves {
		if valves[i].RetiredAt == nil {
			r.Stops = append(r.Stops, valves[i].ID)
		}
	}
	if route.Archived || len(r.Stops) == 0 {
		return plant.Refuse("", "round.cannot_start")
	}
	return tx.AddRound(ctx, &r)
}

// FinishRound ends a round. Its stops with no entry then count as missed.
func (t *Tracker) FinishRound(ctx context.Context, actor Actor, id uuid.UUID) error {
	return t.write(ctx, actor, Observe, func(tx store.Tx) error {
		if _, err := tx.Round(ctx, id); err != nil {
			return err
		}
		return tx.FinishRound(ctx, id, actor.stamp(t.Now()))
	})
}
