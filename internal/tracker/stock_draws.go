package tracker

import (
	"context"
	"slices"
	"time"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// drawStock takes from the stock what the records of an order's work fitted.
func (t *Tracker) drawStock(ctx context.Context, tx store.Tx, actor Actor, o *work.Order, records []plant.Record) error {
	v, err := tx.Valve(ctx, o.ValveID)
	if err != nil {
		return err
	}
	for _, r := range records {
		// A time is typed to the minute, so the work may be that much later than it says.
		if err := drawRecord(ctx, tx, &v, &r, actor.stamp(t.Now()), slices.MinFunc([]time.Time{r.At.Add(time.Minute), t.Now()}, time.Time.Compare)); err != nil {
			return err
		}
	}
	return nil
}

func drawRecord(ctx context.Context, tx store.Tx, v *plant.Valve, r *plant.Record, by plant.Stamp, takenAt time.Time) error {
	if kind := r.Fact.Kind(); kind != plant.KindSet && kind != plant.KindMeasurement {
		return nil
	}
	for _, lot := range work.Fitted(v, r) {
		item, err := stockOf(ctx, tx, v.PlantID, lot.Item)
		if err != nil {
			return err
		}
		m := work.Movement{ID: plant.NewID(), Kind: work.Draw, Stamp: by, RecordID: &r.ID}
		if lot.Count > 0 {
			m.Quantity = &lot.Count
		}
		item.Apply(&m, takenAt)
		if err := tx.AddMovement(ctx, &item, &m); err != nil {
			return err
		}
	}
	return tx.AddDrawn(ctx, store.Drawn{RecordID: r.ID, TakenAt: takenAt})
}

// readStock is read with the stock settled first. Settling takes the register's
// lock, which voiding a record must not: that already holds its valve's.
func readStock[T any](ctx context.Context, t *Tracker, actor Actor, f func(store.Tx) (T, error)) (result T, err error) {
	unsettled, err := read(ctx, t, actor, View, func(tx store.Tx) ([]store.Drawn, error) { return tx.VoidDrawn(ctx) })
	if err == nil && len(unsettled) > 0 {
		err = t.edit(ctx, actor, View, func(tx store.Tx) error { return t.settleStock(ctx, tx) })
	}
	if err != nil {
		return result, err
	}
	return read(ctx, t, actor, View, f)
}

// settleStock puts back what voided records drew, and draws what their
// corrections say, in the names of those who voided and corrected them.
func (*Tracker) settleStock(ctx context.Context, tx store.Tx) error {
	unsettled, err := tx.VoidDrawn(ctx)
	if err != nil {
		return err
	}
	for _, drawn := range unsettled {
		r, err := tx.Record(ctx, drawn.RecordID)
		if err != nil {
			return err
		}
		if err := putBack(ctx, tx, &r, drawn.TakenAt); err != nil {
			return err
		}
		if err := drawCorrection(ctx, tx, r, drawn.TakenAt); err != nil {
			return err
		}
	}
	return nil
}

func putBack(ctx context.Context, tx store.Tx, r *plant.Record, takenAt time.Time) error {
	draws, err := tx.MovementsOfRecord(ctx, r.ID)
	if err != nil {
		return err
	}
	for _, draw := range draws {
		item, err := tx.StockItem(ctx, draw.ItemID)
		if err != nil {
			return err
		}
		m := work.Movement{ID: plant.NewID(), Kind: work.Return, Quantity: draw.Quantity, Stamp: r.Void.Stamp, RecordID: &r.ID}
		item.Apply(&m, takenAt)
		if err := tx.AddMovement(ctx, &item, &m); err != nil {
			return err
		}
	}
	return tx.RemoveDrawn(ctx, r.ID)
}

// drawCorrection follows a void record's corrections to the one that stands, if any does.
func drawCorrection(ctx context.Context, tx store.Tx, r plant.Record, takenAt time.Time) error {
	histories, err := tx.Histories(ctx, r.ValveID)
	if err != nil {
		return err
	}
	for history := histories[r.ValveID]; r.Void != nil; {
		at := slices.IndexFunc(history, func(next plant.Record) bool { return next.Replaces != nil && *next.Replaces == r.ID })
		if at < 0 {
			return nil
		}
		r = history[at]
	}
	v, err := tx.Valve(ctx, r.ValveID)
	if err != nil {
		return err
	}
	return drawRecord(ctx, tx, &v, &r, r.Entered, takenAt)
}
