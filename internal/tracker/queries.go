package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// The types of a list of valves.
type (
	// ValveFilter picks valves.
	ValveFilter = store.ValveFilter
	// Order is how they are sorted.
	Order = store.Order
	// Listed is a valve with its assessment.
	Listed = store.Listed
	// Brief is a valve's names and verdict alone.
	Brief = store.Brief
)

const (
	valvesPerPage  = 50
	recordsPerPage = 20
	// trendRecords is how far back a valve's leak trend is drawn.
	trendRecords = 80
)

// Page is one page of a list.
type Page struct {
	// Number counts from 1. One past either end is brought back to the end.
	Number, Size, Total int
	// More is set if the list is longer than Total, where counting stopped.
	More bool
}

func newPage(number, size, total int) Page {
	if number == WholeList {
		size = max(total, 1)
	}
	p := Page{Size: size, Total: total}
	p.Number = min(max(number, 1), p.Last())
	return p
}

// Last is the number of the last page.
func (p Page) Last() int { return max(1, (p.Total+p.Size-1)/p.Size) }

// Offset is how many items come before the page.
func (p Page) Offset() int { return (p.Number - 1) * p.Size }

// Assessed is a valve with its plant and its assessment.
type Assessed struct {
	Valve      plant.Valve
	Plant      plant.Plant
	Assessment assess.Assessment
	// RecordPhotos are given by Tracker.Record only, and are that record's.
	RecordPhotos plant.Photos
}

func loadAssessed(ctx context.Context, tx store.Tx, id uuid.UUID) (Assessed, error) {
	a, err := tx.Assessed(ctx, id)
	return Assessed{Valve: a.Valve, Plant: a.Plant, Assessment: a.Assessment}, err
}

// Valve returns one valve with its stored assessment.
func (t *Tracker) Valve(ctx context.Context, actor Actor, id uuid.UUID) (Assessed, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (Assessed, error) { return loadAssessed(ctx, tx, id) })
}

// Record returns one record, and its valve with the record's photos.
func (t *Tracker) Record(ctx context.Context, actor Actor, id uuid.UUID) (plant.Record, Assessed, error) {
	var r plant.Record
	valve, err := read(ctx, t, actor, View, func(tx store.Tx) (a Assessed, err error) {
		if r, err = tx.Record(ctx, id); err != nil {
			return a, err
		}
		if a, err = loadAssessed(ctx, tx, r.ValveID); err != nil {
			return a, err
		}
		photos, err := recordPhotos(ctx, tx, []plant.Record{r})
		a.RecordPhotos = photos[id]
		return a, err
	})
	return r, valve, err
}

// ValveFile is all that a valve's page shows.
type ValveFile struct {
	Assessed
	// Recent are the latest records that are not void, oldest first.
	Recent []plant.Record
	// History is one page of all the records, latest first.
	History   []plant.Record
	Page      Page
	Revisions []plant.Revision
	// Orders are all of the valve's, oldest first.
	Orders []work.Order
	Rounds ValveRounds
	Photos RecordPhotos
}

// ValveFile returns a valve with one page of its history.
func (t *Tracker) ValveFile(ctx context.Context, actor Actor, id uuid.UUID, page int) (ValveFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (file ValveFile, err error) {
		if file.Assessed, err = loadAssessed(ctx, tx, id); err != nil {
			return file, err
		}
		total, err := tx.CountRecords(ctx, id)
		if err != nil {
			return file, err
		}
		file.Page = newPage(page, recordsPerPage, total)
		if file.Recent, file.History, err = latestRecords(ctx, tx, id, file.Page); err != nil {
			return file, err
		}
		if file.Orders, err = tx.OrdersOfValves(ctx, id); err != nil {
			return file, err
		}
		if file.Rounds, err = t.valveRounds(ctx, tx, &file.Assessed); err != nil {
			return file, err
		}
		if file.Photos, err = recordPhotos(ctx, tx, file.History); err != nil {
			return file, err
		}
		file.Revisions, err = tx.Revisions(ctx, id)
		return file, err
	})
}

// latestRecords returns the Recent and the History of a ValveFile.
func latestRecords(ctx context.Context, tx store.Tx, valveID uuid.UUID, page Page) (recent, history []plant.Record, err error) {
	if recent, err = tx.LatestRecords(ctx, valveID, 0, trendRecords); err != nil {
		return nil, nil, err
	}
	if end := min(page.Offset()+page.Size, page.Total); end <= len(recent) {
		history = recent[page.Offset():end]
	} else if history, err = tx.LatestRecords(ctx, valveID, page.Offset(), page.Size); err != nil {
		return nil, nil, err
	}
	history = assess.Chronological(history)
	slices.Reverse(history)
	return slices.DeleteFunc(assess.Chronological(recent), func(r plant.Record) bool { return r.Void != nil }), history, nil
}

// Findings assesses afresh every valve in service, by plant and tag, and calls
// f with each. It judges at the end of day in the plant's time zone, on the
// records up to then; with a zero day, it judges now.
func (t *Tracker) Findings(ctx context.Context, actor Actor, day time.Time, f func(Assessed) error) error {
	now := t.Now()
	_, err := read(ctx, t, actor, View, func(tx store.Tx) (done struct{}, err error) {
		plants, err := tx.Plants(ctx)
		if err != nil {
			return done, err
		}
		for _, p := range plants {
			at := now
			if !day.IsZero() {
				at = p.EndOf(day).Add(-time.Nanosecond)
			}
			ids, err := tx.ValveIDs(ctx, p.ID)
			if err != nil {
				return done, err
			}
			if err := eachHistory(ctx, tx, ids, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
				if !v.InService(at) {
					return nil
				}
				return f(Assessed{Valve: *v, Plant: *p, Assessment: assess.Assess(v, records, p, at)})
			}); err != nil {
				return done, err
			}
		}
		return done, nil
	})
	return err
}
