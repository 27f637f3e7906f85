package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// recordsPerCopy is how many records are written between two reports of progress.
const recordsPerCopy = 5000

// storeImport writes what the plan found, a little at a time.
func (t *Tracker) storeImport(ctx context.Context, tx store.Tx, im *importer, stored *plant.Import) error {
	im.progress(StageStoring, 0, im.newRecords)
	if err := tx.BeginImport(ctx, stored); err != nil {
		return err
	}
	for _, p := range im.plants.toSave() {
		if err := t.savePlant(ctx, tx, im.actor, p); err != nil {
			return err
		}
	}
	var touched []uuid.UUID
	for some := range slices.Chunk(im.valves.listed, chunk) {
		edits, service := toSave(some)
		changed, err := t.saveValves(ctx, tx, im.actor, edits)
		if err != nil {
			return err
		}
		if err := tx.AddImportedValves(ctx, stored.ID, service); err != nil {
			return err
		}
		touched = append(touched, changed...)
	}
	logged, err := im.storeRecords(ctx, tx)
	if err != nil {
		return err
	}
	if im.options.Consume {
		im.release()
	}
	touched, done := sortedIDs(append(touched, logged...)), 0
	for some := range slices.Chunk(touched, chunk) {
		if err := t.reassess(ctx, tx, some...); err != nil {
			return err
		}
		done += len(some)
		im.progress(StageAssessing, done, len(touched))
	}
	return nil
}

// release frees a large import's memory for the assessing, which needs none of it.
func (im *importer) release() {
	for _, s := range im.sources {
		s.Rows = nil
	}
	im.valves, im.logged = importValves{}, nil
}

// storeRecords keeps each valve's records together on the disk, and returns the valves that got any.
func (im *importer) storeRecords(ctx context.Context, tx store.Tx) (valves []uuid.UUID, err error) {
	slices.SortFunc(im.logged, func(a, b *importValve) int { return compareIDs(a.id, b.id) })
	var records []plant.Record
	done := 0
	for i, v := range im.logged {
		if len(v.logged) > 0 {
			valves, records = append(valves, v.id), append(records, im.makeRecords(v)...)
		}
		if len(records) < recordsPerCopy && i < len(im.logged)-1 {
			continue
		}
		if err := tx.AddRecords(ctx, records...); err != nil {
			return nil, err
		}
		done, records = done+len(records), records[:0]
		im.progress(StageStoring, done, im.newRecords)
	}
	return valves, nil
}
