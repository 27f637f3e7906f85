package tracker

import (
	"context"
	"math"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/internal/work"
)

// WholeList is the page number that asks for all of a list on one page. It
// suits lists of some thousands; those that grow with the register have an
// Export use case, which holds only a few rows at a time.
const WholeList = math.MinInt

// MaxExportRows is the longest list that is exported.
const MaxExportRows = 250_000

// ErrExportTooLong refuses a list that is longer than MaxExportRows.
var ErrExportTooLong = message.Fail("export.too_many", message.Count("max", MaxExportRows))

// ExportedValve is a row of a list of valves.
type ExportedValve struct {
	Assessed
	// Orders are the pending ones, and are given for the worklist only.
	Orders []work.Order
	// Due is given by ExportDue only.
	Due round.Due
}

// ExportedOrder is a row of a list of work orders.
type ExportedOrder struct {
	ListedOrder
	Plant *plant.Plant
}

// export runs f on one consistent view of the actor's plants.
func (t *Tracker) export(ctx context.Context, actor Actor, f func(store.Tx, Places) error) error {
	return as(ctx, t.db.Read, actor, View, func(tx store.Tx) error {
		places, err := loadPlaces(ctx, tx)
		if err != nil {
			return err
		}
		return f(tx, places)
	})
}

// inChunks loads the rows with these ids a few at a time, and passes each to add.
func inChunks[T any](ids []uuid.UUID, load func([]uuid.UUID) ([]T, error), add func(*T) error) error {
	if len(ids) > MaxExportRows {
		return ErrExportTooLong
	}
	for some := range slices.Chunk(ids, chunk) {
		rows, err := load(some)
		for i := 0; err == nil && i < len(rows); i++ {
			err = add(&rows[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ExportValves passes to add every row of ListValves, in its order.
func (t *Tracker) ExportValves(ctx context.Context, actor Actor, filter ValveFilter, order Order, add func(*ExportedValve) error) error {
	return t.export(ctx, actor, func(tx store.Tx, places Places) (err error) {
		if filter, err = byLabel(ctx, tx, filter); err != nil {
			return err
		}
		ids, err := tx.SortedValveIDs(ctx, filter, order, MaxExportRows+1)
		if err != nil {
			return err
		}
		var orders PendingOrders
		return inChunks(ids, func(some []uuid.UUID) (valves []Listed, err error) {
			filter.IDs = some
			if valves, err = tx.ListValves(ctx, filter, order, 0, len(some)); err == nil && filter.Work {
				orders, err = pendingOrders(ctx, tx, valves)
			}
			return valves, err
		}, func(l *Listed) error {
			return add(&ExportedValve{Assessed: places.assessed(l), Orders: orders[l.Valve.ID]})
		})
	})
}

func (p Places) assessed(l *Listed) Assessed {
	return Assessed{Valve: l.Valve, Plant: *p.Plant(l.Valve.PlantID), Assessment: l.Assessment}
}

// ExportDue passes to add every row of ListDue, in its order.
func (t *Tracker) ExportDue(ctx context.Context, actor Actor, filter ValveFilter, add func(*ExportedValve) error) error {
	filter.Now, filter.Retired = t.Now(), false
	return t.export(ctx, actor, func(tx store.Tx, places Places) error {
		ids, err := tx.SortedDueIDs(ctx, filter, MaxExportRows+1)
		if err != nil {
			return err
		}
		return inChunks(ids, func(some []uuid.UUID) ([]DueValve, error) { return tx.DueValves(ctx, some) },
			func(v *DueValve) error { return add(&ExportedValve{Assessed: places.assessed(&v.Listed), Due: v.Due}) })
	})
}

// ExportOrders passes to add every row of OrderBoard, in its order.
func (t *Tracker) ExportOrders(ctx context.Context, actor Actor, filter OrderFilter, view OrderView, order Order, add func(*ExportedOrder) error) error {
	filter = view.narrow(filter, t.Now())
	return t.export(ctx, actor, func(tx store.Tx, places Places) error {
		ids, err := tx.SortedOrderIDs(ctx, filter, order, MaxExportRows+1)
		if err != nil {
			return err
		}
		return inChunks(ids, func(some []uuid.UUID) ([]ListedOrder, error) {
			return tx.ListOrders(ctx, OrderFilter{IDs: some}, order, 0, len(some))
		}, func(o *ListedOrder) error { return add(&ExportedOrder{*o, places.Plant(o.Order.PlantID)}) })
	})
}

// ExportFinishedRounds passes to add every row of FinishedRounds, in its order.
func (t *Tracker) ExportFinishedRounds(ctx context.Context, actor Actor, add func(*RoundSummary) error) error {
	// A round is read with all its entries, of which it may have hundreds.
	const atOnce = 100
	return t.export(ctx, actor, func(tx store.Tx, places Places) error {
		for offset := 0; ; offset += atOnce {
			rounds, err := summarise(ctx, tx, places, store.RoundFilter{Finished: true}, offset, atOnce)
			for i := 0; err == nil && i < len(rounds); i++ {
				err = add(&rounds[i])
			}
			if err != nil || len(rounds) < atOnce {
				return err
			}
		}
	})
}

// ValveHistory is a valve with all its records, void ones too, latest first.
type ValveHistory struct {
	Assessed
	Records []plant.Record
}

// ExportHistory returns every row of a valve's history.
func (t *Tracker) ExportHistory(ctx context.Context, actor Actor, id uuid.UUID) (ValveHistory, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (h ValveHistory, err error) {
		if h.Assessed, err = loadAssessed(ctx, tx, id); err != nil {
			return h, err
		}
		total, err := tx.CountRecords(ctx, id)
		if err != nil {
			return h, err
		}
		if total > MaxExportRows {
			return h, ErrExportTooLong
		}
		histories, err := tx.Histories(ctx, id)
		h.Records = assess.Chronological(histories[id])
		slices.Reverse(h.Records)
		return h, err
	})
}
