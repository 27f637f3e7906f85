package tracker

import (
	"context"
	"maps"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// loadValves finds the stored valves that any row names. It locks them, so that
// no record is added between reading their histories and adding to them.
func (im *importer) loadValves(ctx context.Context, tx store.Tx) error {
	tags := map[uuid.UUID]map[string]bool{}
	for _, registers := range []bool{true, false} {
		for row := range im.rows(registers) {
			if p := im.plantOf(row); p != nil {
				if tags[p.ID] == nil {
					tags[p.ID] = map[string]bool{}
				}
				tags[p.ID][row.Tag] = true
			}
		}
	}
	var ids []uuid.UUID
	for plantID, these := range tags {
		keys := slices.Collect(maps.Keys(these))
		for i, tag := range keys {
			keys[i] = plant.Key(tag)
		}
		found, err := tx.ValveIDsByKey(ctx, plantID, keys)
		if err != nil {
			return err
		}
		ids = append(ids, found...)
	}
	if !im.preview {
		// New settings reassess a whole plant, and locks taken in two goes could deadlock.
		whole, err := valvesOf(ctx, tx, idsOf(im.plants.edited))
		if err != nil {
			return err
		}
		if err := tx.LockValves(ctx, slices.Concat(ids, whole)...); err != nil {
			return err
		}
	}
	gone, err := tx.WithdrawnValves(ctx, ids)
	if err != nil {
		return err
	}
	withdrawn := idSet(gone)
	im.valves = importValves{byKey: make(map[valveKey]*importValve, len(ids)), unplaced: map[string]bool{}, withdrawn: map[valveKey]*importValve{}}
	for some := range slices.Chunk(ids, chunk) {
		stored, err := tx.Valves(ctx, some)
		if err != nil {
			return err
		}
		for _, v := range stored {
			into := im.valves.byKey
			if withdrawn[v.ID] {
				into = im.valves.withdrawn
			}
			into[valveKey{v.PlantID, plant.Key(v.Tag)}] = &importValve{id: v.ID, plantID: v.PlantID, tag: v.Tag, known: true}
		}
	}
	return nil
}

func idsOf(plants []plant.Plant) (ids []uuid.UUID) {
	for _, p := range plants {
		ids = append(ids, p.ID)
	}
	return ids
}

var noValve plant.Valve

// withStored calls f with some valves at a time, each with its stored self. A
// company's would take over 100 MB together.
func withStored(ctx context.Context, tx store.Tx, valves []*importValve, f func([]*importValve) error) error {
	for some := range slices.Chunk(valves, chunk) {
		stored, err := tx.Valves(ctx, knownIDs(some))
		if err != nil {
			return err
		}
		for _, v := range some {
			if v.stored = &noValve; v.known {
				if len(stored) == 0 || stored[0].ID != v.id {
					return ErrNotFound
				}
				v.stored, stored = &stored[0], stored[1:]
			}
		}
		if err := f(some); err != nil {
			return err
		}
		for _, v := range some {
			v.stored = nil
		}
	}
	return nil
}

func knownIDs(valves []*importValve) (ids []uuid.UUID) {
	for _, v := range valves {
		if v.known {
			ids = append(ids, v.id)
		}
	}
	return ids
}
