package tracker

import (
	"context"
	"reflect"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// saveOrders stores the orders that the desks have changed from those that were held, and their logs.
func saveOrders(ctx context.Context, tx store.Tx, held []*store.Held, desks []*work.Desk) (err error) {
	before := map[uuid.UUID]work.Order{}
	for _, h := range held {
		for _, o := range h.Orders {
			before[o.ID] = o
		}
	}
	var changed []*work.Order
	var events []work.Event
	var revisions []plant.Revision
	// Taking the plants' numbers in one order keeps two planners from deadlock.
	byPlant := func(a, b *work.Desk) int { return compareIDs(a.Plant.ID, b.Plant.ID) }
	for _, desk := range slices.SortedStableFunc(slices.Values(desks), byPlant) {
		events = append(events, desk.Events...)
		for _, o := range desk.Orders {
			if o.Number == 0 {
				if o.Number, err = tx.NextOrderNumber(ctx, o.PlantID); err != nil {
					return err
				}
			}
			stored := before[o.ID]
			if !desk.Logged(o) && reflect.DeepEqual(*o, stored) {
				continue
			}
			changes := plant.Diff(stored.AuditFields(), o.AuditFields())
			if desk.Logged(o) || len(changes) > 0 {
				o.Version++
			}
			if len(changes) > 0 {
				revisions = append(revisions, plant.Revision{Entity: "order", EntityID: o.ID, Version: o.Version, Stamp: desk.By, Changes: changes})
			}
			changed = append(changed, o)
		}
	}
	if len(changed) == 0 {
		return nil
	}
	// Closed orders go first, to make room for their seals' next ones.
	closed := slices.DeleteFunc(slices.Clone(changed), (*work.Order).IsPending)
	pending := slices.DeleteFunc(changed, func(o *work.Order) bool { return !o.IsPending() })
	if err := tx.SaveOrders(ctx, desks[0].By.At, append(closed, pending...)...); err != nil {
		return err
	}
	if err := tx.AddRevisions(ctx, revisions...); err != nil {
		return err
	}
	return tx.AddOrderEvents(ctx, events...)
}
