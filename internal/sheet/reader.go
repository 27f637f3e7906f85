package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"salnik/internal/message"
	"salnik/internal/units"
)

// reader turns the lines of a body into the rows of a file.
type reader struct {
	body
	file   *File
	habits habits
	table  *table
	// values are those of the row being read, by slot.
	values []string

	known   memo[knownCell, outcome[string]]
	moments memo[string, outcome[moment]]
	// places are where values stand in the table.
	places   memo[string, uint32]
	subjects memo[subject, *subject]
}

// outcome is a cell's value, or why it has none.
type outcome[T any] struct {
	value T
	err   *message.Error
}

type knownCell struct {
	column *column
	text   string
}

func tooManyRows() *message.Error {
	return message.Fail("sheet.too_many_rows", message.Count("max", MaxRows))
}

func (f *File) readRows(own TableChoices, now time.Time) {
	b := f.body()
	rows, habits := b.survey()
	habits.chosen = f.Mapping
	habits.settleEpoch(f.grid.epoch, now)
	slots := f.layout.slots
	r := reader{
		body: b, file: f, habits: habits, values: make([]string, len(slots)),
		table: &table{slots: slots, cells: make([]uint32, 0, rows*len(slots)), added: map[int]map[string]string{}, maybeTags: map[int][]string{}},
		known: memo[knownCell, outcome[string]]{}, moments: memo[string, outcome[moment]]{}, places: memo[string, uint32]{},
		subjects: memo[subject, *subject]{},
	}
	f.Rows = make([]Row, 0, rows)
	chosen, skipped := map[int][]CellChoice{}, slices.Sorted(slices.Values(own.SkipLines))
	for _, cell := range own.Cells {
		chosen[cell.Line] = append(chosen[cell.Line], cell)
	}
	for l := range b.lines() {
		if _, skip := slices.BinarySearch(skipped, l.number); skip {
			continue
		}
		if text, ok := b.section(l, habits); ok {
			f.Notes = append(f.Notes, Problem{File: f.Name, Line: l.number, Message: message.New("sheet.section", quote(text))})
			continue
		}
		before := len(f.Problems)
		row := r.row(l, chosen[l.number])
		row.Bad = len(f.Problems) > before
		r.keep(row)
	}
}

// keep adds row to the file, and moves its values to the table.
func (r *reader) keep(row Row) {
	t := r.table
	for _, value := range r.values {
		t.cells = append(t.cells, r.places.get(value, func() uint32 {
			t.values = append(t.values, strings.Clone(value))
			return uint32(len(t.values) - 1) //nolint:gosec // a file has fewer cells than that
		}))
	}
	clear(r.values)
	row.subject = r.subjects.get(*row.subject, func() *subject { return row.subject })
	row.index = int32(len(r.file.Rows)) //nolint:gosec // about MaxRows at most
	r.file.Rows = append(r.file.Rows, row)
}

func (r *reader) set(field, value string) { r.values[r.layout.slots[field]] = value }

func (r *reader) row(l line, chosen []CellChoice) Row {
	row := Row{Line: l.number, subject: &subject{table: r.table}}
	if index, err := r.checkShape(l, r.habits); err != nil {
		r.file.refuse(l.number, line{cells: r.header.cells}.cell(index), err)
		row.Misshapen = true
		r.table.maybeTags[l.number] = slices.Clone(l.cells[min(r.layout.key().index, len(l.cells)):])
		return row
	}
	l = r.override(l, &row, chosen)
	if r.layout.plant != nil {
		if name := r.value(l, r.layout.plant); name != unread {
			row.Plant = name
		}
	}
	if r.file.Kind == KindPlants {
		r.set(nameField, cmp.Or(row.Plant, unread))
		if isBlank(l.cell(r.layout.plant.index)) {
			r.refuse(l, r.layout.plant, message.Fail("sheet.no_plant"))
		}
	} else {
		tag := r.tag(l)
		if r.set(tagField, tag); tag != unread {
			row.Tag = tag
		}
	}
	if r.layout.date != nil {
		m := r.moment(l)
		row.timed, row.zoned, row.micros = !m.at.IsZero(), m.zoned, m.at.UnixMicro()
	}
	for _, c := range r.layout.fields {
		r.set(c.field, r.value(l, c))
	}
	if len(r.layout.leaks) > 0 {
		r.leak(l)
	}
	return row
}

// override returns l with the chosen cells. Those that have no column go straight to row.
func (r *reader) override(l line, row *Row, chosen []CellChoice) line {
	for _, cell := range chosen {
		text := trim(cell.Text)
		c := r.layout.column(cell.Field)
		if cell.Field == leakField && len(r.layout.leaks) > 0 {
			filled := slices.IndexFunc(r.layout.leaks, func(c *column) bool { return !isBlank(l.cell(c.index)) })
			c = r.layout.leaks[max(filled, 0)]
		}
		if c == nil {
			r.add(row, cell.Field, text)
			continue
		}
		l.cells = append(slices.Clone(l.cells), make([]string, max(0, c.index+1-len(l.cells)))...)
		l.cells[c.index] = text
	}
	return l
}

// add gives row a value that the file has no column for.
func (r *reader) add(row *Row, field, text string) {
	c := &column{heading: heading{field: field}, header: field, value: valueOf(r.file.Kind, field)}
	if field == plantField {
		row.Plant = text
	}
	if c.value == nil {
		return
	}
	if unit, _ := unitOf(c.value); unit != units.None {
		c.unit = unit.Of(1)
	}
	if r.table.added[row.Line] == nil {
		r.table.added[row.Line] = map[string]string{}
	}
	value, err := c.read(text, r.habits)
	if err != nil {
		r.file.Problems = append(r.file.Problems, r.file.Problem(row.Line, field, err.Message))
		value = unread
	}
	r.table.added[row.Line][field] = value
}

func (r *reader) refuse(l line, c *column, err *message.Error) {
	r.file.refuseCell(l.number, c, l.cell(c.index), err)
}

// value returns c's cell as its field reads it, or reports it and returns unread.
func (r *reader) value(l line, c *column) string {
	text := l.cell(c.index)
	read := r.known.get(knownCell{c, text}, func() (o outcome[string]) {
		o.value, o.err = c.read(strings.Clone(text), r.habits) // or what is kept would hold on to the whole file
		return o
	})
	if read.err != nil {
		r.refuse(l, c, read.err)
		return unread
	}
	return read.value
}

// roundedTag is what a spreadsheet leaves of a long number.
var roundedTag = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)

func (r *reader) tag(l line) string {
	c := r.layout.tag
	tag := r.value(l, c)
	switch {
	case tag == "":
		r.refuse(l, c, message.Fail("sheet.no_tag"))
	case l.isDate(c.index):
		r.refuse(l, c, message.Fail("sheet.date_tag", quote(tag)))
	case roundedTag.MatchString(tag):
		r.refuse(l, c, message.Fail("sheet.rounded_tag", quote(tag)))
	default:
		return tag
	}
	return unread
}

// momentsKept is enough for twenty years of days. Times of day seldom repeat.
const momentsKept = 1 << 13

func (r *reader) moment(l line) moment {
	c := r.layout.date
	read := r.moments.getAmong(momentsKept, l.cell(c.index), func() (o outcome[moment]) {
		var text string
		if text, o.err = cleanCell(l.cell(c.index)); o.err == nil && (text != "" || c.field != RetiredField) {
			o.value, o.err = parseMoment(text, r.habits)
		}
		return o
	})
	at, err := read.value, read.err
	if clock := r.layout.clock; err == nil && !at.at.IsZero() && clock != nil && !isBlank(l.cell(clock.index)) {
		c = clock
		at, err = at.withClock(l.cell(c.index))
	}
	if err != nil {
		r.refuse(l, c, err)
		return moment{}
	}
	return at
}
