package sheet

import (
	"time"

	"salnik/internal/plant"
)

// Row is one valve or one record.
type Row struct {
	Line int
	// Plant is empty when the file has no such column or the cell is empty.
	Plant, Tag string
	// Bad is set when the file's Problems say something about this row.
	Bad bool
	// Misshapen is set when the cells could not be put under their headers. The
	// tag is then among MaybeTags, unless the row broke off before it.
	Misshapen bool
	MaybeTags []string

	layout *layout
	// values has one value for each of the layout's slots, as plant.Value.Set
	// reads it, or unread. It is nil if the cells could not be told apart.
	values []string
	at     moment
	// leak is the column that gave the rate.
	leak *column
	// judged is the rate in cm³/min that the file gives beside the typed one.
	judged *float64
	// added are the chosen values of fields that the file has no column for.
	added map[string]string
}

// unread stands for a bad cell. No cell can hold it, as it is not UTF-8.
const unread = "\xff"

// Apply sets the fields that the file has a column for. An empty cell clears
// its field; a bad cell, like a missing column, leaves it as it was.
func (r Row) Apply(fields []plant.Field) {
	if r.values == nil {
		return
	}
	for _, field := range fields {
		if slot, ok := r.layout.slots[field.Name]; ok && r.values[slot] != unread {
			// Reading tried the value on a field like this one, so Set accepts it.
			_ = field.Value.Set(r.values[slot])
		} else if value, ok := r.added[field.Name]; ok && value != unread {
			_ = field.Value.Set(value)
		}
	}
}

// LeakCM3Min is the rate in cm³/min that stands beside a typed one, or nil. For
// drops it keeps the size that a drop had on the day of entry.
func (r Row) LeakCM3Min() *float64 { return r.judged }

// Time is a record's time, or in a register the valve's RetiredField. It is zero
// if it is missing or bad. A time with no offset
// is in zone, and a date alone is its midnight.
func (r Row) Time(zone *time.Location) time.Time { return r.at.in(zone) }
