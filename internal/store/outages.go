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
