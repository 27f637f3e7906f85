package sheet

import (
	"cmp"
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// column is a column of the file that is read.
type column struct {
	heading
	index  int
	header string
	// value is a spare value of the column's field, to try each cell on. The
	// time columns have none.
	value plant.Value
}

// layout is where a file keeps each field.
type layout struct {
	plant, tag, date, clock, leakUnit *column
	// leaks may be several, one for each unit.
	leaks []*column
	// fields are the other columns, each of which fills one field by itself.
	fields []*column
	// slots gives a field's place in a row.
	slots map[string]int
	// numeric tells, by index, the columns that hold numbers.
	numeric map[int]bool
}

// key is the column that names a row's valve, or its plant in a file of plants.
// There is none until the file's kind is known.
func (l *layout) key() *column { return cmp.Or(l.tag, l.plant) }

func (l *layout) column(field string) *column {
	for _, c := range slices.Concat([]*column{l.plant, l.tag, l.date, l.clock, l.leakUnit}, l.fields) {
		if c != nil && c.field == field {
			return c
		}
	}
	return nil
}

// layOut gives each header of the file's kind its column, and notes in f those
// that it ignores or refuses.
func (f *File) layOut(h *header) *layout {
	l := &layout{slots: map[string]int{}, numeric: map[int]bool{}}
	for i, text := range h.cells {
		if text == "" && !h.headings[i].chosen || h.headings[i].field == reasonsField {
			continue
		}
		c := &column{heading: h.headings[i], index: i, header: text}
		c.field = h.fieldFor(f.Kind, c.heading)
		c.value = valueOf(f.Kind, c.field)
		if c.field == plantField || c.field == tagField {
			c.value = plant.Text{Ptr: new(string)}
		}
		f.understand(c)
		_, l.numeric[i] = unitOf(c.value)
		var err *message.Error
		switch twin := measuredTwin(f.Kind, h.headings[i].field); {
		case twin != "" && !h.has(twin):
			err = message.Fail("sheet.nominal_or_measured", message.List("label", plant.Label(twin)))
		case f.Kind == plant.KindSeatTest && h.headings[i].field == "cycles" && !h.has(seatCyclesField):
			err = message.Fail("sheet.seat_or_counter", message.List("label", plant.Label(seatCyclesField)))
		case c.field == "":
			f.Ignored = append(f.Ignored, text)
		default:
			if err = c.checkUnit(); err == nil {
				err = l.add(c)
			}
		}
		if err != nil {
			f.refuseCell(h.line, c, text, err)
		}
	}
	// Where a plant numbers its valves by KKS alone, the code is the tag.
	if kks := l.column(kksField); l.tag == nil && kks != nil {
		l.tag = &column{heading: heading{field: tagField}, index: kks.index, header: kks.header, value: kks.value}
	}
	l.slots[tagField] = 0
	if f.Kind == KindPlants {
		l.slots = map[string]int{nameField: 0}
	}
	for _, c := range l.fields {
		l.slots[c.field] = len(l.slots)
	}
	if len(l.leaks) > 0 {
		l.slots[leakField] = len(l.slots)
		l.slots[leakUnitField] = len(l.slots)
	}
	if len(l.leaks) > 1 {
		l.slots[giverSlot] = len(l.slots)
		l.slots[judgedSlot] = len(l.slots)
	}
	return l
}

// understand notes in f.Columns what c turned out to be in a file of this kind.
func (f *File) understand(c *column) {
	if i, ok := slices.BinarySearchFunc(f.Columns, c.index, func(c Column, index int) int { return c.Index - index }); ok {
		f.Columns[i].Field = c.field
		if _, numeric := unitOf(c.value); !numeric {
			f.Columns[i].Unit = ""
		}
	}
}

// fieldFor returns the field that c fills in a file of this kind, or nothing.
func (h *header) fieldFor(kind plant.RecordKind, c heading) string {
	value := valueOf(kind, c.field)
	if _, numeric := unitOf(value); c.hasUnknownUnit() && (!numeric || h.has(c.field)) {
		// Not a unit, then, but another column: «Температура (расчётная)».
		return ""
	}
	switch {
	case kind == KindPlants && c.field == nameField && !h.has(plantField):
		return plantField
	case kind == KindPlants && (c.field == nameField || c.field == tagField):
		return ""
	case value != nil, c.field == plantField, c.field == tagField, kind == register && c.field == RetiredField:
		return c.field
	case !isRecord(kind):
		return ""
	}
	when := kind.NewFact().TimeField()
	switch {
	case c.field == kksField && !h.has(tagField):
		return tagField
	case c.field == when, c.field == dateField && !h.has(when):
		return when
	case c.field == clockField && !h.has(when) && !h.has(dateField):
		return when
	case c.field == clockField:
		return clockField
	}
	return ""
}

func (c *column) checkUnit() *message.Error {
	if _, numeric := unitOf(c.value); !numeric || c.unitText == "" {
		return nil
	}
	if c.hasUnknownUnit() {
		return c.refuseUnit("sheet.unknown_unit", c.unitText)
	}
	if _, ok := c.convert(c.unit); !ok {
		return c.refuseUnit("sheet.wrong_unit", c.unitText)
	}
	return nil
}

func (l *layout) add(c *column) *message.Error {
	first := l.column(c.field)
	if i := slices.IndexFunc(l.leaks, func(leak *column) bool { return leak.field == c.field && leak.unit == c.unit }); i >= 0 {
		first = l.leaks[i]
	}
	switch {
	case first != nil:
		return message.Fail("sheet.duplicate_column", quote(first.header))
	case c.field == plantField:
		l.plant = c
	case c.field == tagField:
		l.tag = c
	case c.field == leakField:
		l.leaks = append(l.leaks, c)
	case c.field == leakUnitField:
		l.leakUnit = c
	case c.field == clockField:
		l.clock = c
	case c.value == nil:
		l.date = c
	default:
		l.fields = append(l.fields, c)
	}
	return nil
}
