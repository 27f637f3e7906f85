package tracker

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// MaxLabels is how many labels are printed at once: 50 sheets of 24.
const MaxLabels = 1200

// Labels are the valves to be labelled.
type Labels struct {
	// Total is how many the filter picks. Above MaxLabels, Valves is empty.
	Total  int
	Valves []plant.Valve
}

// Labels returns the valves that a filter picks, in the order of the register.
func (t *Tracker) Labels(ctx context.Context, actor Actor, filter ValveFilter, order Order) (Labels, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (labels Labels, err error) {
		if filter, err = byLabel(ctx, tx, filter); err != nil {
			return labels, err
		}
		if labels.Total, err = tx.CountValves(ctx, filter); err != nil || labels.Total > MaxLabels {
			return labels, err
		}
		listed, err := tx.ListValves(ctx, filter, order, 0, MaxLabels)
		for i := range listed {
			labels.Valves = append(labels.Valves, listed[i].Valve)
		}
		return labels, err
	})
}

// byLabel turns a search for the text of a valve's label into that valve,
// whatever else the filter says: whoever scanned it is standing beside it.
func byLabel(ctx context.Context, tx store.Tx, filter ValveFilter) (ValveFilter, error) {
	id, scanned := plant.ScannedID(filter.Search)
	if !scanned {
		return filter, nil
	}
	v, err := store.OrZero(tx.Valve(ctx, id))
	if err != nil || v.ID == uuid.Nil {
		return filter, err
	}
	return ValveFilter{IDs: []uuid.UUID{id}, Retired: v.RetiredAt != nil}, nil
}
