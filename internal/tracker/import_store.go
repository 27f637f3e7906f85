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
	if err := withStored(ctx, tx, im.valves.listed, func(some []*importValve) error {
		edits, service := toSave(some)
		changed, err := t.saveValves(ctx, tx, im.actor, edits)
		if err != nil {
			return err
		}
		touched = append(touched, changed...)
		return tx.AddImportedValves(ctx, stored.ID, service)
	}); err != nil {
		return err
	}
	logged := im.toLog()
	if im.options.Consume {
		im.valves, im.logged = importValves{}, nil // to leave the collector some room
	}
	if err := im.storeRecords(ctx, tx, logged); err != nil {
		return err
	}
	for _, v := range logged {
		touched = append(touched, v.id)
	}
	if im.options.Consume {
		for _, s := range im.sources {
			s.Rows = nil
		}
	}
	return t.reassessMany(ctx, tx, touched, func(done, total int) { im.progress(StageAssessing, done, total) })
}

// loggedValve is a valve with the rows that are to become its new records.
type loggedValve struct {
	id   uuid.UUID
	rows []rowRef
}

// toLog returns the valves that get records, by id.
func (im *importer) toLog() []loggedValve {
	valves := make([]loggedValve, 0, len(im.logged))
	for _, v := range im.logged {
		if len(v.logged) > 0 {
			valves = append(valves, loggedValve{v.id, v.logged})
		}
	}
	slices.SortFunc(valves, func(a, b loggedValve) int { return compareIDs(a.id, b.id) })
	return valves
}

// storeRecords keeps each valve's records together on the disk. It makes some
// while the database takes those before them.
func (im *importer) storeRecords(ctx context.Context, tx store.Tx, valves []loggedValve) error {
	var made, sending []plant.Record
	for done := 0; len(valves) > 0 || len(made) > 0; {
		made, sending = sending[:0], made
		if err := alongside(func() error {
			for ; len(valves) > 0 && len(made) < recordsPerCopy; valves = valves[1:] {
				made = im.appendRecords(made, valves[0])
			}
			return nil
		}, func() error { return tx.AddRecords(ctx, sending...) }); err != nil {
			return err
		}
		done += len(sending)
		im.progress(StageStoring, done, im.newRecords)
	}
	return nil
}
