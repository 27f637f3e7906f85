package tracker

import (
	"context"

	"salnik/internal/round"
	"salnik/internal/store"
)

// DueValve is a valve with its assessment and its next inspection.
type DueValve = store.DueValve

// ValveRounds is when a valve is next inspected, and on which routes.
type ValveRounds struct {
	// Due is nil for a retired valve.
	Due    *round.Due
	Routes []store.RouteSummary
}

func (*Tracker) valveRounds(ctx context.Context, tx store.Tx, a *Assessed) (rounds ValveRounds, err error) {
	if a.Valve.RetiredAt != nil {
		return rounds, nil
	}
	due, err := store.OrZero(tx.Due(ctx, a.Valve.ID))
	if err != nil {
		return rounds, err
	}
	if due.Cause != "" {
		rounds.Due = &due
	}
	rounds.Routes, err = tx.Routes(ctx, store.RouteFilter{Valve: a.Valve.ID})
	return rounds, err
}

// DueList is one page of valves with their due dates.
type DueList struct {
	Filter ValveFilter
	Page   Page
	Valves []DueValve
	// Counts are how many valves the filter would pick with each window.
	Counts  map[round.Window]int
	Places  Places
	Systems []string
}

// ListDue returns one page of the valves in service that the filter picks, the longest due first.
func (t *Tracker) ListDue(ctx context.Context, actor Actor, filter ValveFilter, page int) (DueList, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (DueList, error) { return t.listDue(ctx, tx, filter, page) })
}

func (t *Tracker) listDue(ctx context.Context, tx store.Tx, filter ValveFilter, page int) (list DueList, err error) {
	filter.Now, filter.Retired = t.Now(), false
	if list.Counts, err = tx.CountDue(ctx, filter); err != nil {
		return list, err
	}
	total, counted := list.Counts[filter.Due]
	if !counted {
		if total, err = tx.CountValves(ctx, filter); err != nil {
			return list, err
		}
	}
	list.Filter, list.Page = filter, newPage(page, valvesPerPage, total)
	if list.Valves, err = tx.ListDue(ctx, filter, list.Page.Offset(), valvesPerPage, total); err != nil {
		return list, err
	}
	// Not narrowed to the place, which a filter changes without redrawing this choice.
	if list.Systems, err = tx.Systems(ctx); err != nil {
		return list, err
	}
	list.Places, err = loadPlaces(ctx, tx)
	return list, err
}
