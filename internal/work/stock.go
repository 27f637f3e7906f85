package work

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// StockItem is one item's count at one plant.
type StockItem struct {
	Item
	ID, PlantID uuid.UUID
	// Version is how many movements it has had.
	Version int
	Count   int
	// Doubtful is set when work took an unknown number, until the next recount.
	Doubtful bool
	// CountedAt is when it was last recounted.
	CountedAt *time.Time
}

// NewStockItem is an item that the plant has not held yet.
func NewStockItem(plantID uuid.UUID, item Item) StockItem {
	return StockItem{Item: item, ID: item.IDAt(plantID), PlantID: plantID}
}

// NeedsRecount reports whether the count is known to be wrong.
func (s *StockItem) NeedsRecount() bool { return s.Count < 0 || s.Doubtful }

// MovementKind is why a count changed.
type MovementKind string

// The kinds of movement. People enter the first two.
const (
	Receipt MovementKind = "receipt"
	Recount MovementKind = "recount"
	// Draw is what completed work fitted, and Return undoes one whose record was voided.
	Draw   MovementKind = "draw"
	Return MovementKind = "return"
)

// Movement is a line of an item's log. It is never edited.
type Movement struct {
	ID, ItemID uuid.UUID
	// Version is the item's after this movement, and Balance its count.
	Version, Balance int
	Kind             MovementKind
	// Quantity is how many came, went or were counted. It is nil for a Draw or
	// a Return of an unknown number.
	Quantity *int
	// Covered is set when a later recount had allowed for it already.
	Covered bool
	Note    string
	plant.Stamp
	// RecordID is the record of the work, for a Draw or a Return.
	RecordID *uuid.UUID
}

// maxQuantity is the most that one movement may hold.
const maxQuantity = 1_000_000

// Fields lists what is entered for a receipt or a recount.
func (m *Movement) Fields() []plant.Field {
	kinds := plant.Options{Group: "movement", Codes: []string{string(Receipt), string(Recount)}}
	return []plant.Field{
		{Name: "movement", Required: true, Value: plant.Choice{Ptr: (*string)(&m.Kind), Options: kinds}},
		{Name: "pieces", Required: true, Value: plant.Count{Ptr: &m.Quantity, Min: 0, Max: maxQuantity}},
		{Name: "note", Value: plant.Text{Ptr: &m.Note, Max: 500}},
	}
}

// Validate finds what is impossible about an entered movement.
func (m *Movement) Validate() plant.Problems {
	problems := plant.Check(m.Fields())
	if len(problems) == 0 && m.Kind == Receipt && *m.Quantity == 0 {
		return plant.Refuse("pieces", "stock.empty_receipt")
	}
	return problems
}

// Apply changes the count, and completes m. takenAt is when the pieces of a
// Draw or a Return left the shelf: a recount since then has the last word.
func (s *StockItem) Apply(m *Movement, takenAt time.Time) {
	switch {
	case m.Kind == Receipt:
		s.Count += *m.Quantity
	case m.Kind == Recount:
		s.Count, s.CountedAt, s.Doubtful = *m.Quantity, new(m.At), false
	case s.CountedAt != nil && s.CountedAt.After(takenAt):
		m.Covered = true
	case m.Quantity == nil:
		s.Doubtful = true
	case m.Kind == Draw:
		s.Count -= *m.Quantity
	default:
		s.Count += *m.Quantity
	}
	s.Version++
	m.ItemID, m.Version, m.Balance = s.ID, s.Version, s.Count
}
