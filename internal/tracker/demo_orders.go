package tracker

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/seeds"
)

func (t *Tracker) loadDemoOrders(ctx context.Context, tx store.Tx, data *demo) error {
	units, err := tx.Units(ctx)
	if err != nil {
		return err
	}
	outages := seeds.Outages(&data.Plant, units, t.Now())
	for i := range outages {
		if err := tx.SaveOutage(ctx, &outages[i]); err != nil {
			return err
		}
	}
	staff := seeds.Staff{Planner: data.users[plant.Planner].User, Inspector: data.users[plant.Inspector].User}
	papers, err := seeds.Orders(&data.Dataset, outages, staff, t.Now())
	if err != nil {
		return err
	}
	if err := tx.AddRecords(ctx, papers.Mistakes...); err != nil {
		return err
	}
	for _, r := range papers.Mistakes {
		tx.AddVoid(r.ID, *r.Void)
	}
	return saveDemoOrders(ctx, tx, &papers)
}

func saveDemoOrders(ctx context.Context, tx store.Tx, papers *seeds.Paperwork) error {
	changed := map[uuid.UUID]time.Time{}
	for _, e := range papers.Events {
		changed[e.OrderID] = e.At
	}
	for _, o := range papers.Orders {
		// The plant is new, so this takes the very number that the order has.
		if _, err := tx.NextOrderNumber(ctx, o.PlantID); err != nil {
			return err
		}
		if err := tx.SaveOrders(ctx, changed[o.ID], o); err != nil {
			return err
		}
	}
	return tx.AddOrderEvents(ctx, papers.Events...)
}
