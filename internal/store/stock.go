package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/work"
)

func stockColumns(s *work.StockItem) columns {
	return columns{
		{"id", &s.ID}, {"plant_id", &s.PlantID}, {"kind", &s.Kind}, {"name", &s.Name},
		{"version", &s.Version}, {"count", &s.Count}, {"doubtful", &s.Doubtful}, {"counted_at", &s.CountedAt},
	}
}

func (t Tx) stockItems(ctx context.Context, where string, args ...any) ([]work.StockItem, error) {
	return list(ctx, t, func(s *work.StockItem) []any { return stockColumns(s).pointers() },
		`SELECT `+stockColumns(&work.StockItem{}).of("s")+` FROM stock_items s WHERE `+t.sees("s.plant_id")+` AND `+where, args...)
}

// Stock returns every item that has ever been counted.
func (t Tx) Stock(ctx context.Context) ([]work.StockItem, error) { return t.stockItems(ctx, `true`) }

// StockItem returns one item.
func (t Tx) StockItem(ctx context.Context, id uuid.UUID) (work.StockItem, error) {
	return only(t.stockItems(ctx, `s.id = $1`, id))
}

func movementColumns(m *work.Movement) columns {
	return append(columns{
		{"id", &m.ID}, {"item_id", &m.ItemID}, {"version", &m.Version}, {"balance", &m.Balance}, {"covered", &m.Covered},
		{"moved_at", &m.At}, {"moved_by", &m.UserID}, {"record_id", &m.RecordID},
	}, entered(m.Fields())...)
}

// AddMovement appends to an item's log, and stores the count that it leaves.
func (t Tx) AddMovement(ctx context.Context, s *work.StockItem, m *work.Movement) error {
	cols := stockColumns(s)
	if err := t.exec(ctx, cols.upsert("stock_items"), cols.values()...); err != nil {
		return err
	}
	return t.copyRows(ctx, "stock_movements", 1, func(int) columns { return movementColumns(m) })
}

// ListedMovement is a movement with the valve that it was for, if any.
type ListedMovement struct {
	work.Movement
	Tag string
}

func (t Tx) movements(ctx context.Context, where string, args ...any) ([]ListedMovement, error) {
	return list(ctx, t, func(m *ListedMovement) []any {
		return append(movementColumns(&m.Movement).pointers(), &m.UserName, &m.Tag)
	}, `
		SELECT `+movementColumns(&work.Movement{}).of("m")+`, coalesce(u.full_name, ''), coalesce(v.tag, '')
		FROM stock_movements m JOIN stock_items s ON s.id = m.item_id LEFT JOIN users u ON u.id = m.moved_by
		LEFT JOIN records r ON r.id = m.record_id LEFT JOIN valves v ON v.id = r.valve_id
		WHERE `+t.sees("s.plant_id")+` AND `+where, args...)
}

// Movement returns one movement.
func (t Tx) Movement(ctx context.Context, id uuid.UUID) (ListedMovement, error) {
	return only(t.movements(ctx, `m.id = $1`, id))
}

// Movements returns one page of an item's log, latest first.
func (t Tx) Movements(ctx context.Context, itemID uuid.UUID, offset, limit int) ([]ListedMovement, error) {
	return t.movements(ctx, `m.item_id = $1 ORDER BY m.version DESC OFFSET $2 LIMIT $3`, itemID, offset, limit)
}

// MovementsOfRecord returns what a record of work moved.
func (t Tx) MovementsOfRecord(ctx context.Context, recordID uuid.UUID) ([]ListedMovement, error) {
	return t.movements(ctx, `m.record_id = $1 ORDER BY m.id`, recordID)
}

// Drawn is a record of work that the stock allows for.
type Drawn struct {
	RecordID uuid.UUID
	// TakenAt is when its pieces left the shelf.
	TakenAt time.Time
}

// AddDrawn notes that the stock allows for a record.
func (t Tx) AddDrawn(ctx context.Context, d Drawn) error {
	return t.exec(ctx, `INSERT INTO stock_draws VALUES ($1, $2)`, d.RecordID, d.TakenAt)
}

// RemoveDrawn notes that the stock no longer allows for a record.
func (t Tx) RemoveDrawn(ctx context.Context, recordID uuid.UUID) error {
	return t.exec(ctx, `DELETE FROM stock_draws WHERE record_id = $1`, recordID)
}

// VoidDrawn returns the records that the stock still allows for, though they are void.
func (t Tx) VoidDrawn(ctx context.Context) ([]Drawn, error) {
	return list(ctx, t, func(d *Drawn) []any { return []any{&d.RecordID, &d.TakenAt} }, `
		SELECT d.record_id, d.taken_at FROM stock_draws d JOIN voids x USING (record_id) JOIN records r ON r.id = d.record_id
		WHERE `+t.seesValve("r.valve_id")+` ORDER BY d.taken_at, d.record_id`)
}
