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

// desks holds the orders of some locked valves while they are worked on.
type desks struct {
	byValve map[uuid.UUID][]*work.Order
	stored  map[uuid.UUID]work.Order
	outages []work.Outage
	used    []*work.Desk
}

// loadDesks reads the outages only if some order can depend on them.
func loadDesks(ctx context.Context, tx store.Tx, valveIDs []uuid.UUID, raising bool) (*desks, error) {
	orders, err := tx.OrdersOfValves(ctx, valveIDs...)
	if err != nil {
		return nil, err
	}
	d := &desks{byValve: map[uuid.UUID][]*work.Order{}, stored: map[uuid.UUID]work.Order{}}
	for _, o := range orders {
		d.byValve[o.ValveID], d.stored[o.ID] = append(d.byValve[o.ValveID], &o), o
	}
	if raising || len(orders) > 0 {
		d.outages, err = tx.Outages(ctx)
	}
	return d, err
}

// lay adds a valve's orders to its desk.
func (d *desks) lay(desk *work.Desk) {
	desk.Orders, desk.Outages = d.byValve[desk.Valve.ID], d.outages
	d.used = append(d.used, desk)
}

// save stores the orders that changed, and their logs.
func (d *desks) save(ctx context.Context, tx store.Tx) (err error) {
	var changed []*work.Order
	var events []work.Event
	var revisions []plant.Revision
	// Taking the plants' numbers in one order keeps two planners from deadlock.
	byPlant := func(a, b *work.Desk) int { return compareIDs(a.Plant.ID, b.Plant.ID) }
	for _, desk := range slices.SortedStableFunc(slices.Values(d.used), byPlant) {
		events = append(events, desk.Events...)
		for _, o := range desk.Orders {
			if o.Number == 0 {
				if o.Number, err = tx.NextOrderNumber(ctx, o.PlantID); err != nil {
					return err
				}
			}
			stored := d.stored[o.ID]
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
	if err := tx.SaveOrders(ctx, d.used[0].By.At, append(closed, pending...)...); err != nil {
		return err
	}
	if err := tx.AddRevisions(ctx, revisions...); err != nil {
		return err
	}
	return tx.AddOrderEvents(ctx, events...)
}
