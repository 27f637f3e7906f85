package tracker

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// The audit log's names for a valve's leaving service, and for a new date of that.
const (
	retiredField   = "retired"
	retiredAtField = "retired_at"
)

// valveEdit is a valve as it is stored (zero if it is new) and as it is to be.
type valveEdit struct{ stored, wanted plant.Valve }

// SaveValve adds a valve or edits it. An edit leaves its plant, and whether it
// is retired, as they were.
func (t *Tracker) SaveValve(ctx context.Context, actor Actor, v plant.Valve) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		if err := v.Validate().Err(); err != nil {
			return err
		}
		stored, err := store.OrZero(tx.Valve(ctx, v.ID))
		if err != nil {
			return err
		}
		if v.RetiredAt = stored.RetiredAt; stored.Version > 0 {
			v.PlantID = stored.PlantID
		} else if _, err := tx.Plant(ctx, v.PlantID); err != nil {
			return err
		}
		return t.saveValve(ctx, tx, actor, valveEdit{stored, v})
	})
}

// SetRetired takes a valve out of service for good, or brings it back. Its
// records stay.
func (t *Tracker) SetRetired(ctx context.Context, actor Actor, id uuid.UUID, retired bool) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		stored, err := tx.Valve(ctx, id)
		if err != nil || retired == (stored.RetiredAt != nil) {
			return err
		}
		wanted := stored
		if wanted.RetiredAt = nil; retired {
			wanted.RetiredAt = new(t.Now())
		}
		return t.saveValve(ctx, tx, actor, valveEdit{stored, wanted})
	})
}

func (t *Tracker) saveValve(ctx context.Context, tx store.Tx, actor Actor, edit valveEdit) error {
	changed, err := t.saveValves(ctx, tx, actor, []*valveEdit{&edit})
	if err != nil {
		return err
	}
	return t.reassess(ctx, tx, changed...)
}

// saveValves stores the valid edits that change something, and returns their
// valves' ids for the caller to reassess.
func (t *Tracker) saveValves(ctx context.Context, tx store.Tx, actor Actor, edits []*valveEdit) ([]uuid.UUID, error) {
	wanted := make([]*plant.Valve, len(edits))
	for i, edit := range edits {
		wanted[i] = &edit.wanted
	}
	if err := t.ensureUnits(ctx, tx, actor, wanted); err != nil {
		return nil, err
	}
	var ids []uuid.UUID
	var changed []*plant.Valve
	var revisions []plant.Revision
	for _, edit := range edits {
		v := &edit.wanted
		revision, err := t.revise(actor, "valve", v.ID, v.Version, edit.stored.Version, edit.changes())
		if err != nil {
			return nil, err
		}
		if revision != nil {
			v.Version = revision.Version
			ids, changed, revisions = append(ids, v.ID), append(changed, v), append(revisions, *revision)
		}
	}
	if err := tx.SaveValves(ctx, changed...); err != nil {
		return nil, err
	}
	return ids, tx.AddRevisions(ctx, revisions...)
}

func (e *valveEdit) changes() (changes []plant.Change) {
	e.stored.WithFields(func(before []plant.Field) {
		e.wanted.WithFields(func(after []plant.Field) { changes = plant.Diff(before, after) })
	})
	if before, after := retiredText(e.stored.RetiredAt), retiredText(e.wanted.RetiredAt); before != after {
		changes = append(changes, plant.Change{Field: retiredField, Before: before, After: after})
	} else if before, after := e.stored.RetiredAt, e.wanted.RetiredAt; !sameTime(before, after) {
		changes = append(changes, plant.Change{Field: retiredAtField, Before: before.UTC().Format(time.RFC3339), After: after.UTC().Format(time.RFC3339)})
	}
	return changes
}

func retiredText(at *time.Time) string { return plant.Flag{Ptr: new(at != nil)}.String() }
