package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// ValvesRecordedBefore returns up to limit valves, retired ones too, that have a
// record from before a moment. The place is a plant, a unit, or zero for all.
func (t Tx) ValvesRecordedBefore(ctx context.Context, place uuid.UUID, before time.Time, limit int) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID], `
		SELECT v.id FROM valves v
		WHERE `+t.sees("v.plant_id")+` AND ($1 OR $2 IN (v.plant_id, v.unit_id))
			AND EXISTS (SELECT FROM records r WHERE r.valve_id = v.id AND r.happened_at < $3)
		ORDER BY v.tag, v.id LIMIT $4`, place == uuid.Nil, place, before, limit)
}
