package sheet

import (
	"strconv"
	"time"

	"salnik/internal/plant"
)

// Row is one valve or one record. A file may have millions, so its values are
// kept in the file's table, and a Row takes 32 bytes.
type Row struct {
	Line int
	*subject
	// Bad is set when the file's Problems say something about this row.
	Bad bool
	// Misshapen is set when the cells could not be put under their headers. The
	// tag is then among MaybeTags, unless the row broke off before it.
	Misshapen bool

	// timed, zoned and micros are the row's moment.
	timed, zoned bool
	index        int32
	micros       int64
}

// subject is what a valve's rows in one file share.
type subject struct {
	// Plant is empty when the file has no such column or the cell is empty.
	Plant, Tag string
	table      *table
}

// unread stands for a bad cell. No cell can hold it, as it is not UTF-8.
const unread = "\xff"

// Apply sets the fields that the file has a column for. An empty cell clears
// its field; a bad cell, like a missing column, leaves it as it was.
func (r Row) Apply(fields []plant.Field) {
	if r.Misshapen {
		return
	}
	added := r.table.added[r.Line]
	for _, field := range fields {
		value, ok := added[field.Name]
		if slot, has := r.table.slots[field.Name]; has {
			value, ok = r.table.value(r.index, slot), true
		}
		if ok && value != unread {
			// Reading tried the value on a field like this one, so Set accepts it.
			_ = field.Value.Set(value)
		}
	}
}

// Index is the row's place in its file's Rows.
func (r Row) Index() int { return int(r.index) }

// MaybeTags are the cells of a Misshapen row, from the tag's column on.
func (r Row) MaybeTags() []string { return r.table.maybeTags[r.Line] }

// LeakCM3Min is the rate in cm³/min that stands beside a typed one, or nil. For
// drops it keeps the size that a drop had on the day of entry.
func (r Row) LeakCM3Min() *float64 {
	rate, err := strconv.ParseFloat(r.slot(judgedSlot), 64)
	if err != nil {
		return nil
	}
	return &rate
}

func (r Row) slot(name string) string {
	if slot, ok := r.table.slots[name]; ok {
		return r.table.value(r.index, slot)
	}
	return ""
}

// Time is a record's time, or in a register the valve's RetiredField. It is zero
// if it is missing or bad. A time with no offset is in zone, and a date alone is
// its midnight.
func (r Row) Time(zone *time.Location) time.Time {
	if !r.timed {
		return time.Time{}
	}
	return moment{at: time.UnixMicro(r.micros).UTC(), zoned: r.zoned}.in(zone)
}

// table holds the values of a file's rows, as plant.Value.Set reads them. Most
// columns repeat a few values, so a cell is only a number.
type table struct {
	// slots gives a field's place in a row.
	slots map[string]int
	// cells has, row after row, each slot's place in values.
	cells  []uint32
	values []string
	// added are the chosen values of fields that the file has no column for. Like
	// maybeTags, they are by line.
	added     map[int]map[string]string
	maybeTags map[int][]string
}

func (t *table) value(row int32, slot int) string {
	return t.values[t.cells[int(row)*len(t.slots)+slot]]
}

// memo remembers what was worked out for the latest keys, in bounded memory.
type memo[K comparable, V any] map[K]V

func (m memo[K, V]) get(key K, find func() V) V {
	// More than a company has valves, so that each tag is read once.
	return m.getAmong(1<<17, key, find)
}

// getAmong is get that starts afresh past so many keys.
func (m memo[K, V]) getAmong(most int, key K, find func() V) V {
	value, ok := m[key]
	if !ok {
		if len(m) == most {
			clear(m)
		}
		value = find()
		m[key] = value
	}
	return value
}
