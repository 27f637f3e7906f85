package tracker

import (
	"cmp"
	"context"
	"slices"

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
				return cmp.Or(compareIDs(a.PlantID, b.PlantID), a.Compare(b.Item))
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
