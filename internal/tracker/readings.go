package tracker

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// Reading is a valve's counters as a historian sends them.
type Reading struct {
	Valve    ValveRef
	At       time.Time
	Counters plant.CounterReading
	Note     string
}

// AddReadings stores all of the readings or none, and returns how many were new.
// One that its valve has for the same moment is not stored again, even if it was
// voided. A problem's field is such as readings[3].hours.
func (t *Tracker) AddReadings(ctx context.Context, actor Actor, readings []Reading) (added int, err error) {
	if len(readings) > MaxSelection {
		return 0, tooMany(MaxSelection)
	}
	err = t.write(ctx, actor, rightToRecord(plant.KindCounter), func(tx store.Tx) error {
		records, err := t.prepareReadings(ctx, tx, actor, readings)
		if err != nil {
			return err
		}
		valveIDs, times := make([]uuid.UUID, len(records)), make([]time.Time, len(records))
		for i, r := range records {
			valveIDs[i], times[i] = r.ValveID, r.At
		}
		if err := tx.LockValves(ctx, valveIDs...); err != nil {
			return err
		}
		known, err := tx.RecordsAt(ctx, valveIDs, times)
		if err != nil {
			return err
		}
		var fresh []plant.Record
		var changed []uuid.UUID
		for _, r := range records {
			if !slices.ContainsFunc(known, func(other plant.Record) bool {
				return other.ValveID == r.ValveID && other.At.Equal(r.At) && plant.SameValues(other.Fact.Fields(), r.Fact.Fields())
			}) {
				known, fresh, changed = append(known, r), append(fresh, r), append(changed, r.ValveID)
			}
		}
		if err := tx.AddRecords(ctx, fresh...); err != nil {
			return err
		}
		added = len(fresh)
		return t.reassess(ctx, tx, changed...)
	})
	return added, err
}

func (t *Tracker) prepareReadings(ctx context.Context, tx store.Tx, actor Actor, readings []Reading) ([]plant.Record, error) {
	refs := make([]ValveRef, len(readings))
	for i, reading := range readings {
		refs[i] = reading.Valve
	}
	index, err := indexValves(ctx, tx, refs)
	if err != nil {
		return nil, err
	}
	by := actor.stamp(t.Now())
	records := make([]plant.Record, len(readings))
	var all plant.Problems
	for i, reading := range readings {
		v, problems := index.find(reading.Valve)
		if v != nil {
			records[i] = plant.Record{
				ID: plant.NewID(), ValveID: v.ID, At: reading.At.Truncate(time.Microsecond), Fact: &reading.Counters, Note: reading.Note, Entered: by,
			}
			problems = records[i].Prepare(v, index.places.Plant(v.PlantID), by.At)
		}
		for _, problem := range problems {
			all = append(all, plant.Problem{Field: fmt.Sprintf("readings[%d].%s", i, problem.Field), Message: problem.Message})
		}
	}
	return records, all.Err()
}
