package tracker

import (
	"context"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// loadDemoStock counts the shelves. They hold enough of most rings that the
// worklist and the orders need, too few of every third kind, and no spacer
// rings or spare parts but every other stem or follower.
func (t *Tracker) loadDemoStock(ctx context.Context, tx store.Tx, data *demo) error {
	selections := []Selection{{Valves: ValveFilter{Work: true}}}
	outages, err := tx.Outages(ctx)
	if err != nil {
		return err
	}
	for _, o := range outages {
		if o.PhaseOn(data.Plant.DayOf(t.Now())).TakesWork() {
			selections = append(selections, Selection{Outage: o.ID})
			break
		}
	}
	// The next outage comes last, so that it is its needs that fall short.
	counts := map[work.ItemKind]int{}
	shelves := map[string]work.Lot{}
	for _, s := range selections {
		needed, err := loadMaterials(ctx, tx, s)
		if err != nil {
			return err
		}
		clear(counts)
		for _, line := range needed.Lines {
			shelves[line.Name.String()] = work.Lot{Item: line.Item, Count: demoCount(line, counts[line.Kind])}
			counts[line.Kind]++
		}
	}
	// What the demo's finished work drew has been made good since.
	drawn, err := tx.Stock(ctx)
	if err != nil {
		return err
	}
	for _, item := range drawn {
		if key := item.Name.String(); shelves[key].Count == 0 {
			shelves[key] = work.Lot{Item: item.Item, Count: 1}
		}
	}
	return t.countDemoShelves(ctx, tx, data, shelves)
}

func demoCount(line work.MaterialLine, nth int) int {
	switch {
	case line.Kind == work.SpacerRings:
		return 0
	case line.Kind == work.SpareParts:
		return nth % 2
	case nth%3 == 0:
		return line.Needed / 2
	default:
		return line.Needed + 2*(nth%5)
	}
}

func (t *Tracker) countDemoShelves(ctx context.Context, tx store.Tx, data *demo, shelves map[string]work.Lot) error {
	for _, lot := range shelves {
		if lot.Count == 0 {
			continue
		}
		item, err := stockOf(ctx, tx, data.Plant.ID, lot.Item)
		if err != nil {
			return err
		}
		m := work.Movement{ID: plant.NewID(), Kind: work.Recount, Quantity: &lot.Count, Stamp: data.users[plant.Planner].stamp(t.Now())}
		item.Apply(&m, m.At)
		if err := tx.AddMovement(ctx, &item, &m); err != nil {
			return err
		}
	}
	return nil
}
