package store

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

func revisionColumns(r *plant.Revision) columns {
	return columns{
		{"entity_id", &r.EntityID}, {"version", &r.Version}, {"entity", &r.Entity},
		{"changed_at", &r.At}, {"changed_by", &r.UserID}, {"changes", &r.Changes},
	}
}

// AddRevisions appends to the audit log.
func (t Tx) AddRevisions(ctx context.Context, revisions ...plant.Revision) error {
	return t.copyRows(ctx, "audit", len(revisions), func(i int) columns { return revisionColumns(&revisions[i]) })
}

// Revisions returns the versions of one entity, latest first.
func (t Tx) Revisions(ctx context.Context, entityID uuid.UUID) ([]plant.Revision, error) {
	return list(ctx, t, func(r *plant.Revision) []any { return append(revisionColumns(r).pointers(), &r.UserName, &r.ImportID) }, `
		SELECT `+revisionColumns(&plant.Revision{}).of("a")+`, coalesce(u.full_name, ''), a.import_id
		FROM audit a LEFT JOIN users u ON u.id = a.changed_by
		WHERE a.entity_id = $1 ORDER BY a.version DESC`, entityID)
}
