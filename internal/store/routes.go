package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/round"
)

// routeColumns leaves out the stops, which lists do without.
func routeColumns(r *round.Route) columns {
	return append(columns{{"id", &r.ID}, {"plant_id", &r.PlantID}, {"version", &r.Version}, {"inspector_id", &r.InspectorID}}, entered(r.Fields())...)
}

// Route returns one route with its stops.
func (t Tx) Route(ctx context.Context, id uuid.UUID) (round.Route, error) {
	return only(list(ctx, t, func(r *round.Route) []any { return append(routeColumns(r).pointers(), &r.Stops) },
		`SELECT `+routeColumns(&round.Route{}).of("x")+`, x.stops FROM routes x WHERE x.id = $1 AND `+t.sees("x.plant_id"), id))
}

// SaveRoute adds r or overwrites it.
func (t Tx) SaveRoute(ctx context.Context, r *round.Route) error {
	cols := append(routeColumns(r), column{"stops", append([]uuid.UUID{}, r.Stops...)})
	return t.exec(ctx, cols.upsert("routes"), cols.values()...)
}

// LockRoute makes others wait to start a round of this route.
func (t Tx) LockRoute(ctx context.Context, id uuid.UUID) error {
	return t.exec(ctx, `SELECT FROM routes WHERE id = $1 FOR NO KEY UPDATE`, id)
}

// RouteSummary is a route without its stops.
type RouteSummary struct {
	round.Route
	StopCount int
	Inspector string
	// Walked is when a round of it last inspected a valve.
	Walked *time.Time
	// OpenRound is the round in progress, if there is one, and StartedBy who began it.
	OpenRound, StartedBy *uuid.UUID
}

// RouteFilter picks routes. A zero field does not narrow the choice.
type RouteFilter struct{ ID, Valve uuid.UUID }

// Routes returns the routes that f picks, by name, with the archived ones last.
func (t Tx) Routes(ctx context.Context, f RouteFilter) ([]RouteSummary, error) {
	q := &query{}
	where := t.sees("x.plant_id")
	if f.ID != uuid.Nil {
		where += ` AND x.id = ` + q.arg(f.ID)
	}
	if f.Valve != uuid.Nil {
		where += ` AND NOT x.archived AND x.stops @> ` + q.arg([]uuid.UUID{f.Valve})
	}
	return list(ctx, t, func(r *RouteSummary) []any {
		return append(routeColumns(&r.Route).pointers(), &r.StopCount, &r.Inspector, &r.Walked, &r.OpenRound, &r.StartedBy)
	}, `
		SELECT `+routeColumns(&round.Route{}).of("x")+`, cardinality(x.stops), coalesce(u.full_name, ''),
			(SELECT last.observed_at FROM rounds o, LATERAL (
				SELECT e.observed_at FROM round_entries e
				WHERE e.round_id = o.id AND e.skip = '' AND (
					NOT EXISTS (SELECT FROM voids WHERE record_id = e.id) OR EXISTS (SELECT FROM records WHERE replaces = e.id))
				ORDER BY e.observed_at DESC LIMIT 1) last
			WHERE o.route_id = x.id ORDER BY o.started_at DESC LIMIT 1),
			going.id, going.started_by
		FROM routes x LEFT JOIN users u ON u.id = x.inspector_id
		LEFT JOIN rounds going ON going.route_id = x.id AND going.finished_at IS NULL
		WHERE `+where+` ORDER BY x.archived, x.name, x.id`, q.args...)
}

// RoutePlant returns the plant of a route, whether or not the transaction sees it.
func (t Tx) RoutePlant(ctx context.Context, id uuid.UUID) (uuid.UUID, error) {
	return only(list(ctx, t, itself[uuid.UUID], `SELECT plant_id FROM routes WHERE id = $1`, id))
}
