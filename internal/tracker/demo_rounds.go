package tracker

import (
	"context"
	"errors"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/seeds"
)

func (t *Tracker) loadDemoRounds(ctx context.Context, tx store.Tx, data *demo) error {
	inspector := data.users[plant.Inspector]
	walks := seeds.Walks(&data.Dataset, inspector.ID)
	for _, route := range walks.Routes {
		if err := t.saveRoute(ctx, tx, data.users[plant.Planner], route); err != nil {
			return err
		}
	}
	for i := range walks.Rounds {
		if err := tx.AddRound(ctx, &walks.Rounds[i]); err != nil {
			return err
		}
	}
	if err := tx.AddEntries(ctx, walks.Entries...); err != nil || walks.Next == nil {
		return err
	}
	return t.beginDemoRound(ctx, tx, inspector, walks.Next)
}

// beginDemoRound walks the first third of a route. It finds dry only what was in
// order already, and skips the rest, so that no verdict changes.
func (t *Tracker) beginDemoRound(ctx context.Context, tx store.Tx, inspector Actor, route *round.Route) error {
	id := plant.NewID()
	if err := t.startRound(ctx, tx, inspector, route, id); err != nil {
		return err
	}
	valves, err := tx.DueValves(ctx, route.Stops[:len(route.Stops)/3])
	if err != nil {
		return err
	}
	entries := make([]round.Entry, len(valves))
	for i := range valves {
		entries[i] = round.Entry{ID: plant.NewID(), ValveID: valves[i].Valve.ID, Skip: round.NoAccess}
		if valves[i].Assessment.Verdict == assess.OK {
			entries[i].Skip, entries[i].Inspection = "", &plant.Inspection{State: plant.Dry}
		}
	}
	refused, err := t.addEntries(ctx, tx, inspector, id, entries)
	for _, why := range refused {
		err = errors.Join(err, why)
	}
	return err
}
