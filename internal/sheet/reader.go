package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/units"
)

// reader turns the lines of a body into the rows of a file.
type reader struct {
	body
	file   *File
	habits habits
	// known remembers the values of cells, as most columns repeat a few.
	known map[knownCell]string
}

type knownCell struct {
	column *column
	text   string
}

const maxKnownCells = 1 << 14

func (f *File) readRows(own SheetChoices, now time.Time) {
	b := body{grid: f.grid, header: f.header, layout: f.layout}
	rows, habits := b.survey()
	habits.chosen = f.Mapping
	habits.settleEpoch(f.grid.epoch, now)
	if rows > MaxRows {
		f.refuse(0, "", message.Fail("sheet.too_many_rows", message.Count("max", MaxRows)))
		return
	}
	r := reader{body: b, file: f, habits: habits, known: map[knownCell]string{}}
	f.Rows = make([]Row, 0, rows)
	chosen, skipped := map[int][]CellChoice{}, slices.Sorted(slices.Values(own.SkipLines))
	for _, cell := range own.Cells {
		chosen[cell.Line] = append(chosen[cell.Line], cell)
	}
	for l := range b.lines() {
		if _, skip := slices.BinarySearch(skipped, l.number); skip {
			continue
		}
		if l.banner {
			text := l.cells[slices.IndexFunc(l.cells, isFilled)]
			f.Notes = append(f.Notes, Problem{File: f.Name, Line: l.number, Message: message.New("sheet.section", quote(text))})
			continue
		}
		before := len(f.Problems)
		row := r.row(l, chosen[l.number])
		row.Bad = len(f.Problems) > before
		f.Rows = append(f.Rows, row)
	}
}

func (r *reader) row(l line, chosen []CellChoice) Row {
	row := Row{Line: l.number, layout: r.layout}
	if index, err := r.checkShape(l, r.habits); err != nil {
		r.file.refuse(l.number, line{cells: r.header.cells}.cell(index), err)
		row.Misshapen = true
		row.MaybeTags = slices.Clone(l.cells[min(r.layout.key().index, len(l.cells)):])
		return row
	}
	row.values = make([]string, len(r.layout.slots))
	l = r.override(l, &row, chosen)
	if r.layout.plant != nil {
		if name := r.value(l, r.layout.plant); name != unread {
			row.Plant = name
		}
	}
	if r.file.Kind == KindPlants {
		row.values[r.layout.slots[nameField]] = cmp.Or(row.Plant, unread)
		if isBlank(l.cell(r.layout.plant.index)) {
			r.refuse(l, r.layout.plant, message.Fail("sheet.no_plant"))
		}
	} else if row.values[r.layout.slots[tagField]] = r.tag(l); row.values[r.layout.slots[tagField]] != unread {
		row.Tag = row.values[r.layout.slots[tagField]]
	}
	if r.layout.date != nil {
		row.at = r.moment(l)
	}
	for _, c := range r.layout.fields {
		row.values[r.layout.slots[c.field]] = r.value(l, c)
	}
	if len(r.layout.leaks) > 0 {
		r.leak(l, &row)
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
	if row.added == nil {
		row.added = map[string]string{}
	}
	value, err := c.read(text, r.habits)
	if row.added[field] = value; err != nil {
		r.file.Problems = append(r.file.Problems, r.file.Problem(row.Line, field, err.Message))
		row.added[field] = unread
	}
}

func (r *reader) refuse(l line, c *column, err *message.Error) {
	r.file.refuseCell(l.number, c, l.cell(c.index), err)
}

// value returns c's cell as its field reads it, or reports it and returns unread.
func (r *reader) value(l line, c *column) string {
	cell := knownCell{c, l.cell(c.index)}
	if value, ok := r.known[cell]; ok {
		return value
	}
	value, err := c.read(cell.text, r.habits)
	if err != nil {
		r.refuse(l, c, err)
		return unread
	}
	if len(r.known) == maxKnownCells {
		clear(r.known)
	}
	r.known[cell] = value
	return value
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

func (r *reader) moment(l line) moment {
	c := r.layout.date
	text, err := cleanCell(l.cell(c.index))
	var at moment
	if err == nil && text == "" && c.field == RetiredField {
		return at
	}
	if err == nil {
		at, err = parseMoment(text, r.habits)
	}
	if clock := r.layout.clock; err == nil && clock != nil && !isBlank(l.cell(clock.index)) {
		c = clock
		at, err = at.withClock(l.cell(c.index))
	}
	if err != nil {
		r.refuse(l, c, err)
		return moment{}
	}
	return at
}
