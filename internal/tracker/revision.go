package tracker

import (
	"github.com/google/uuid"

	"salnik/internal/plant"
)

// revise makes the next version of an entity. The caller passes the version
// that its form was opened on (0 for a new entity), the version that is stored
// (0 for none), and how the two differ.
//
// It returns nil if nothing changes, which is how a form sent twice is stored
// once, and refuses to overwrite what someone else saved in between.
func (t *Tracker) revise(actor Actor, entity string, id uuid.UUID, opened, stored int, changes []plant.Change) (*plant.Revision, error) {
	switch {
	case stored > 0 && len(changes) == 0:
		return nil, nil
	case opened == stored:
		return &plant.Revision{Entity: entity, EntityID: id, Version: stored + 1, Stamp: actor.stamp(t.Now()), Changes: changes}, nil
	case opened == 0:
		return nil, ErrFormUsed
	case stored == 0:
		return nil, ErrNotFound
	default:
		return nil, ErrEditedMeanwhile
	}
}
