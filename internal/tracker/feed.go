package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// The types of a list that a program reads to its end.
type (
	// Feed asks for its next items.
	Feed = store.Feed
	// Position is a place in it.
	Position = store.Position
)

// FeedPage is some items of a feed.
type FeedPage[T any] struct {
	Items []T
	// Next is what the next page comes after, and nil on the last.
	Next   *Position
	Places Places
}

// Settled returns a time from which to ask for changes later, so as to miss
// none that a feed begun after this call does not show. A transaction that is
// still writing holds it back, however long it takes to commit.
func (t *Tracker) Settled(ctx context.Context, actor Actor) (time.Time, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (time.Time, error) { return tx.Settled(ctx) })
}

// readFeed finds a page's positions, and has load fetch the items in the order of ids.
func readFeed[T any](ctx context.Context, t *Tracker, actor Actor, f Feed,
	find func(store.Tx, context.Context, Feed) ([]Position, error), load func(tx store.Tx, places Places, ids []uuid.UUID) ([]T, error),
) (FeedPage[T], error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (page FeedPage[T], err error) {
		size := f.Limit
		f.Limit++
		found, err := find(tx, ctx, f)
		if err != nil || len(found) == 0 {
			return page, err
		}
		if len(found) > size {
			found, page.Next = found[:size], &found[size-1]
		}
		ids := make([]uuid.UUID, len(found))
		for i, position := range found {
			ids[i] = position.ID
		}
		if page.Places, err = loadPlaces(ctx, tx); err != nil {
			return page, err
		}
		page.Items, err = load(tx, page.Places, ids)
		return page, err
	})
}

func sortAs[T any](items []T, ids []uuid.UUID, id func(*T) uuid.UUID) {
	place := make(map[uuid.UUID]int, len(ids))
	for i, id := range ids {
		place[id] = i
	}
	slices.SortFunc(items, func(a, b T) int { return place[id(&a)] - place[id(&b)] })
}

// ValveFeed returns the next valves.
func (t *Tracker) ValveFeed(ctx context.Context, actor Actor, f Feed) (FeedPage[plant.Valve], error) {
	return readFeed(ctx, t, actor, f, store.Tx.ValveFeed, func(tx store.Tx, _ Places, ids []uuid.UUID) ([]plant.Valve, error) {
		return tx.Valves(ctx, ids)
	})
}

// FindingFeed returns the next valves in service with their stored assessments.
// A feed of changes has retired valves too, or nobody would learn that they left.
func (t *Tracker) FindingFeed(ctx context.Context, actor Actor, f Feed) (FeedPage[Assessed], error) {
	if f.Since == nil {
		f.Retired = new(false)
	}
	return readFeed(ctx, t, actor, f, store.Tx.AssessmentFeed, func(tx store.Tx, places Places, ids []uuid.UUID) ([]Assessed, error) {
		valves, err := tx.Valves(ctx, ids)
		if err != nil {
			return nil, err
		}
		assessments, err := tx.AssessmentsByValve(ctx, ids)
		items := make([]Assessed, len(valves))
		for i, v := range valves {
			items[i] = Assessed{Valve: v, Plant: *places.Plant(v.PlantID), Assessment: assessments[v.ID]}
		}
		return items, err
	})
}

// FindingFeedOn is Findings for the next valves. Those that had been retired by
// the end of the day are left out, so a page may be short.
func (t *Tracker) FindingFeedOn(ctx context.Context, actor Actor, f Feed, day time.Time) (FeedPage[Assessed], error) {
	return readFeed(ctx, t, actor, f, store.Tx.ValveFeed, func(tx store.Tx, _ Places, ids []uuid.UUID) (items []Assessed, err error) {
		err = eachHistory(ctx, tx, ids, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
			if at := p.EndOf(day).Add(-time.Nanosecond); v.InService(at) {
				items = append(items, Assessed{Valve: *v, Plant: *p, Assessment: assess.Assess(v, records, p, at)})
			}
			return nil
		})
		return items, err
	})
}

// ValveRecord is a record with its valve.
type ValveRecord struct {
	Record plant.Record
	Valve  *plant.Valve
}

// RecordFeed returns the next records, void ones too.
func (t *Tracker) RecordFeed(ctx context.Context, actor Actor, f Feed) (FeedPage[ValveRecord], error) {
	return readFeed(ctx, t, actor, f, store.Tx.RecordFeed, func(tx store.Tx, _ Places, ids []uuid.UUID) ([]ValveRecord, error) {
		records, err := tx.RecordsByID(ctx, ids)
		if err != nil {
			return nil, err
		}
		sortAs(records, ids, func(r *plant.Record) uuid.UUID { return r.ID })
		valveIDs := make([]uuid.UUID, len(records))
		for i, r := range records {
			valveIDs[i] = r.ValveID
		}
		valves, err := tx.Valves(ctx, valveIDs)
		if err != nil {
			return nil, err
		}
		items := make([]ValveRecord, len(records))
		for i, r := range records {
			items[i] = ValveRecord{r, &valves[i]}
		}
		return items, nil
	})
}

// OrderFeed returns the next work orders.
func (t *Tracker) OrderFeed(ctx context.Context, actor Actor, f Feed) (FeedPage[ListedOrder], error) {
	return readFeed(ctx, t, actor, f, store.Tx.OrderFeed, func(tx store.Tx, _ Places, ids []uuid.UUID) ([]ListedOrder, error) {
		orders, err := tx.ListOrders(ctx, OrderFilter{IDs: ids}, Order{}, 0, len(ids))
		sortAs(orders, ids, func(o *ListedOrder) uuid.UUID { return o.Order.ID })
		return orders, err
	})
}
