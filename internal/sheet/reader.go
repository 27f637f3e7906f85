package sheet

import (
	"regexp"
	"slices"

	"salnik/internal/message"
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

func (f *File) readRows(g grid, h *header) {
	b := body{grid: g, header: h, layout: f.layout}
	rows, habits := b.survey()
	if rows > MaxRows {
		f.refuse(0, "", message.Fail("sheet.too_many_rows", message.Count("max", MaxRows)))
		return
	}
	r := reader{body: b, file: f, habits: habits, known: map[knownCell]string{}}
	f.Rows = make([]Row, 0, rows)
	for l := range b.lines() {
		before := len(f.Problems)
		row := r.row(l)
		row.Bad = len(f.Problems) > before
		f.Rows = append(f.Rows, row)
	}
}

func (r *reader) row(l line) Row {
	row := Row{Line: l.number, layout: r.layout}
	if index, err := r.checkShape(l, r.habits); err != nil {
		r.file.refuse(l.number, line{cells: r.header.cells}.cell(index), err)
		row.Misshapen = true
		row.MaybeTags = slices.Clone(l.cells[min(r.layout.tag.index, len(l.cells)):])
		return row
	}
	row.values = make([]string, len(r.layout.slots))
	if r.layout.plant != nil {
		if name := r.value(l, r.layout.plant); name != unread {
			row.Plant = name
		}
	}
	tag := r.tag(l)
	if row.values[r.layout.slots[tagField]] = tag; tag != unread {
		row.Tag = tag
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

// value returns c's cell as its field reads it, or reports it and returns unread.
func (r *reader) value(l line, c *column) string {
	cell := knownCell{c, l.cell(c.index)}
	if value, ok := r.known[cell]; ok {
		return value
	}
	value, err := c.read(cell.text, r.habits)
	if err != nil {
		r.file.refuse(l.number, c.header, err)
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
		r.file.refuse(l.number, c.header, message.Fail("sheet.no_tag"))
	case roundedTag.MatchString(tag):
		r.file.refuse(l.number, c.header, message.Fail("sheet.rounded_tag", quote(tag)))
	default:
		return tag
	}
	return unread
}

func (r *reader) moment(l line) moment {
	c := r.layout.date
	text, err := cleanCell(l.cell(c.index))
	var at moment
	if err == nil {
		at, err = parseMoment(text, r.habits)
	}
	if clock := r.layout.clock; err == nil && clock != nil && !isBlank(l.cell(clock.index)) {
		c = clock
		at, err = at.withClock(l.cell(c.index))
	}
	if err != nil {
		r.file.refuse(l.number, c.header, err)
		return moment{}
	}
	return at
}
