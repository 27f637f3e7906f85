package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// Archive takes all that the findings depend on: the plants, then the valves,
// then the records one kind after another, each valve's in the order of time.
type Archive interface {
	AddPlant(*plant.Plant) error
	AddValve(*plant.Plant, *plant.Valve) error
	AddRecord(*plant.Plant, *plant.Valve, *plant.Record) error
}

// ExportAll passes to an archive the actor's plants as they are at one moment,
// with their retired valves too. It leaves out the void records, and counts them.
func (t *Tracker) ExportAll(ctx context.Context, actor Actor, to Archive) (void int, err error) {
	err = t.export(ctx, actor, func(tx store.Tx, places Places) error {
		for i := range places.Plants {
			if err := to.AddPlant(&places.Plants[i]); err != nil {
				return err
			}
		}
		for i := range places.Plants {
			if err := archiveValves(ctx, tx, &places.Plants[i], to); err != nil {
				return err
			}
		}
		for _, kind := range plant.RecordKinds {
			if err := tx.StandingRecords(ctx, kind, func(records []plant.Record) error {
				return archiveRecords(ctx, tx, places, records, to)
			}); err != nil {
				return err
			}
		}
		void, err = tx.CountVoid(ctx)
		return err
	})
	return void, err
}

func archiveValves(ctx context.Context, tx store.Tx, p *plant.Plant, to Archive) error {
	ids, err := tx.ValveIDs(ctx, p.ID)
	if err != nil {
		return err
	}
	for some := range slices.Chunk(ids, chunk) {
		valves, err := tx.Valves(ctx, some)
		for i := 0; err == nil && i < len(valves); i++ {
			err = to.AddValve(p, &valves[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// archiveRecords needs each valve's records to be together.
func archiveRecords(ctx context.Context, tx store.Tx, places Places, records []plant.Record, to Archive) error {
	ids := make([]uuid.UUID, len(records))
	for i := range records {
		ids[i] = records[i].ValveID
	}
	valves, err := tx.Valves(ctx, slices.Compact(ids))
	for i := 0; err == nil && i < len(records); i++ {
		if valves[0].ID != records[i].ValveID {
			valves = valves[1:]
		}
		err = to.AddRecord(places.Plant(valves[0].PlantID), &valves[0], &records[i])
	}
	return err
}
