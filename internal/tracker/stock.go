package tracker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// ListedMovement is a movement with the valve that it was for, if any.
type ListedMovement = store.ListedMovement

const stockPerPage = 100

// StockList is one page of the stock, what needs recounting first.
type StockList struct {
	Items  []work.StockItem
	Page   Page
	Places Places
}

// ListStock returns the stock of one plant and kind. Either may be left zero.
func (t *Tracker) ListStock(ctx context.Context, actor Actor, plantID uuid.UUID, kind work.ItemKind, page int) (StockList, error) {
	return readStock(ctx, t, actor, func(tx store.Tx) (list StockList, err error) {
		if list.Places, err = loadPlaces(ctx, tx); err != nil {
			return list, err
		}
		items, err := tx.Stock(ctx)
		items = slices.DeleteFunc(items, func(s work.StockItem) bool {
			return plantID != uuid.Nil && s.PlantID != plantID || kind != "" && s.Kind != kind
		})
		slices.SortFunc(items, func(a, b work.StockItem) int {
			switch {
			case a.NeedsRecount() == b.NeedsRecount():
				return cmp.Or(slices.Compare(a.PlantID[:], b.PlantID[:]), a.Compare(b.Item))
			case a.NeedsRecount():
				return -1
			default:
				return 1
			}
		})
		list.Page, list.Items = cutPage(items, page, stockPerPage)
		return list, err
	})
}

// StockFile is one item with a page of its log.
type StockFile struct {
	Item      work.StockItem
	Plant     plant.Plant
	Movements []ListedMovement
	Page      Page
}

// StockFile returns an item of the stock or, failing that, of the selection's materials.
func (t *Tracker) StockFile(ctx context.Context, actor Actor, id uuid.UUID, s Selection, page int) (StockFile, error) {
	return readStock(ctx, t, actor, func(tx store.Tx) (file StockFile, err error) {
		if file.Item, err = store.OrZero(tx.StockItem(ctx, id)); err != nil {
			return file, err
		}
		if file.Item.Version == 0 {
			needed, err := loadMaterials(ctx, tx, s)
			at := slices.IndexFunc(needed.Lines, func(l work.MaterialLine) bool { return l.ID == id })
			if err != nil || at < 0 {
				return file, cmp.Or[error](err, ErrNotFound)
			}
			file.Item = work.NewStockItem(needed.Lines[at].PlantID, needed.Lines[at].Item)
		}
		if file.Plant, err = tx.Plant(ctx, file.Item.PlantID); err != nil {
			return file, err
		}
		file.Page = newPage(page, stockPerPage, file.Item.Version)
		file.Movements, err = tx.Movements(ctx, id, file.Page.Offset(), file.Page.Size)
		return file, err
	})
}

// MoveStock enters a receipt or a recount of an item. Receipts add up in any
// order. A recount is refused if the item has moved since the version in seen,
// because nobody can tell whether it allowed for that.
func (t *Tracker) MoveStock(ctx context.Context, actor Actor, seen work.StockItem, m work.Movement) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		if _, err := tx.Plant(ctx, seen.PlantID); err != nil {
			return err
		}
		if err := m.Validate().Err(); err != nil {
			return err
		}
		if err := t.settleStock(ctx, tx); err != nil {
			return err
		}
		item, err := stockOf(ctx, tx, seen.PlantID, seen.Item)
		if err != nil {
			return err
		}
		sent, err := store.OrZero(tx.Movement(ctx, m.ID))
		switch {
		case err != nil:
			return err
		case sent.ItemID == item.ID && plant.SameValues(sent.Fields(), m.Fields()):
			return nil
		case sent.Version > 0:
			return ErrFormUsed
		case m.Kind == work.Recount && seen.Version != item.Version:
			return plant.Refuse("pieces", "stock.moved_meanwhile", message.Count("n", item.Count))
		}
		m.Stamp, m.RecordID = actor.stamp(t.Now()), nil
		item.Apply(&m, m.At)
		return tx.AddMovement(ctx, &item, &m)
	})
}

// stockOf needs the register's lock, which every change to the stock holds.
func stockOf(ctx context.Context, tx store.Tx, plantID uuid.UUID, item work.Item) (work.StockItem, error) {
	stored, err := store.OrZero(tx.StockItem(ctx, item.IDAt(plantID)))
	if stored.Version == 0 {
		return work.NewStockItem(plantID, item), err
	}
	return stored, err
}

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
