package store

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/work"
)

func outageColumns(o *work.Outage) columns {
	return append(columns{{"id", &o.ID}, {"plant_id", &o.PlantID}, {"unit_id", &o.UnitID}, {"version", &o.Version}}, entered(o.Fields())...)
}

func (t Tx) outages(ctx context.Context, where string, args ...any) ([]work.Outage, error) {
	return list(ctx, t, func(o *work.Outage) []any { return append(outageColumns(o).pointers(), &o.Unit) },
		`SELECT `+outageColumns(&work.Outage{}).of("o")+`, u.name FROM outages o JOIN units u ON u.id = o.unit_id
		WHERE `+t.sees("o.plant_id")+` AND `+where+` ORDER BY o.starts_on, o.id`, args...)
}

// Outages returns every outage, cancelled ones too, by its start.
func (t Tx) Outages(ctx context.Context) ([]work.Outage, error) { return t.outages(ctx, `true`) }

// Outage returns one outage.
func (t Tx) Outage(ctx context.Context, id uuid.UUID) (work.Outage, error) {
	return only(t.outages(ctx, `o.id = $1`, id))
}

// SaveOutage adds o or overwrites it.
func (t Tx) SaveOutage(ctx context.Context, o *work.Outage) error {
	cols := outageColumns(o)
	return t.exec(ctx, cols.upsert("outages"), cols.values()...)
}

func decisionColumns(d *work.ScopeDecision) columns {
	return columns{
		{"outage_id", &d.OutageID}, {"valve_id", &d.ValveID}, {"seal", &d.Seal}, {"dropped", &d.Dropped},
		{"action", &d.Need.Action}, {"urgency", &d.Need.Urgency}, {"decided_at", &d.At}, {"decided_by", &d.UserID},
	}
}

// AddScopeDecisions appends to the outages' decisions.
func (t Tx) AddScopeDecisions(ctx context.Context, decisions ...work.ScopeDecision) error {
	return t.copyRows(ctx, "scope_decisions", len(decisions), func(i int) columns { return decisionColumns(&decisions[i]) })
}

// ScopeDecisions returns the latest decision on each of an outage's lines.
func (t Tx) ScopeDecisions(ctx context.Context, outageID uuid.UUID) ([]work.ScopeDecision, error) {
	return list(ctx, t, func(d *work.ScopeDecision) []any { return append(decisionColumns(d).pointers(), &d.UserName) }, `
		SELECT DISTINCT ON (d.valve_id, d.seal) `+decisionColumns(&work.ScopeDecision{}).of("d")+`, coalesce(u.full_name, '')
		FROM scope_decisions d LEFT JOIN users u ON u.id = d.decided_by
		WHERE d.outage_id = $1 ORDER BY d.valve_id, d.seal, d.id DESC`, outageID)
}

// OutageValve is a valve that an outage may have work for.
type OutageValve struct {
	ID uuid.UUID
	// Counted is set if it has counter readings.
	Counted bool
}

// OutageValves returns the valves of an outage's unit and of its orders, by tag.
func (t Tx) OutageValves(ctx context.Context, o *work.Outage) ([]OutageValve, error) {
	return list(ctx, t, func(v *OutageValve) []any { return []any{&v.ID, &v.Counted} }, `
		SELECT v.id, EXISTS (SELECT FROM records r WHERE r.valve_id = v.id AND r.kind = 'counter') FROM valves v
		WHERE v.plant_id = $1 AND (v.unit_id = $2 AND v.retired_at IS NULL OR v.id IN (SELECT valve_id FROM orders WHERE outage_id = $3))
		ORDER BY v.tag, v.id`, o.PlantID, o.UnitID, o.ID)
}

// ListedValves returns these valves, retired or not, by tag.
func (t Tx) ListedValves(ctx context.Context, ids []uuid.UUID) ([]Listed, error) {
	return list(ctx, t, listedTargets, `SELECT `+listedSelect+valveFrom+`
		WHERE `+t.sees("v.plant_id")+` AND v.id = ANY($1) ORDER BY v.tag, v.id`, ids)
}

// OutageProgress is how many orders an outage holds, and how many are done.
type OutageProgress struct {
	OutageID     uuid.UUID
	Orders, Done int
}

// OutagesProgress counts the orders of each outage that has any.
func (t Tx) OutagesProgress(ctx context.Context) ([]OutageProgress, error) {
	return list(ctx, t, func(p *OutageProgress) []any { return []any{&p.OutageID, &p.Orders, &p.Done} }, `
		SELECT outage_id, count(*), count(*) FILTER (WHERE state IN ('done', 'verified')) FROM orders o
		WHERE outage_id IS NOT NULL AND state <> 'cancelled' AND `+t.sees("o.plant_id")+` GROUP BY 1`)
}
