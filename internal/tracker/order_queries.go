package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// The types of a list of work orders.
type (
	// OrderFilter picks work orders.
	OrderFilter = store.OrderFilter
	// ListedOrder is a work order with its valve.
	ListedOrder = store.ListedOrder
)

// Pending are the states of an order that is still to be done.
var Pending = []work.State{work.Open, work.Scheduled}

const ordersPerPage = 50

// OrderList is one page of work orders.
type OrderList struct {
	Page   Page
	Orders []ListedOrder
	Places Places
}

// OrderFile is all that there is to know of one order.
type OrderFile struct {
	ListedOrder
	Plant  plant.Plant
	Events []work.Event
	// Records are those that completing it wrote.
	Records []plant.Record
	// Related are the valve's other orders, oldest first.
	Related []work.Order
	// Outages are those of the valve's unit that are not over.
	Outages []work.Outage
}

// OrderFile returns one order.
func (t *Tracker) OrderFile(ctx context.Context, actor Actor, id uuid.UUID) (OrderFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (file OrderFile, err error) {
		found, err := tx.ListOrders(ctx, OrderFilter{IDs: []uuid.UUID{id}}, Order{}, 0, 1)
		if err != nil {
			return file, err
		}
		if len(found) == 0 {
			return file, ErrNotFound
		}
		file.ListedOrder = found[0]
		if file.Plant, err = tx.Plant(ctx, file.Valve.PlantID); err != nil {
			return file, err
		}
		if file.Events, err = tx.OrderEvents(ctx, id); err != nil {
			return file, err
		}
		if file.Records, err = reportedRecords(ctx, tx, &file.Order); err != nil {
			return file, err
		}
		if file.Related, err = tx.OrdersOfValves(ctx, file.Valve.ID); err != nil {
			return file, err
		}
		file.Related = slices.DeleteFunc(file.Related, func(o work.Order) bool { return o.ID == id })
		file.Outages, err = tx.Outages(ctx)
		today := file.Plant.DayOf(t.Now())
		file.Outages = slices.DeleteFunc(file.Outages, func(o work.Outage) bool { return !o.Covers(&file.Valve) || o.EndsOn.Before(today) })
		return file, err
	})
}

// reportedRecords returns the records of an order's work, each followed by its corrections.
func reportedRecords(ctx context.Context, tx store.Tx, o *work.Order) (records []plant.Record, err error) {
	if len(o.Report.RecordIDs) == 0 {
		return nil, nil
	}
	histories, err := tx.Histories(ctx, o.ValveID)
	history := histories[o.ValveID]
	for _, id := range o.Report.RecordIDs {
		for at := slices.IndexFunc(history, func(r plant.Record) bool { return r.ID == id }); at >= 0; {
			records, id = append(records, history[at]), history[at].ID
			at = slices.IndexFunc(history, func(r plant.Record) bool { return r.Replaces != nil && *r.Replaces == id })
		}
	}
	return records, err
}
