package pdf

import "cmp"

// Column describes a column of a table.
type Column struct {
	Title string
	// Width is its share of the table's, against the other columns'; 1 if zero.
	Width float64
	Align Align
}

// Cell is a cell of a table. Size and Align default to the table's and the column's.
type Cell struct {
	Text string
	Style
	Shaded bool
}

// Row makes plain cells.
func Row(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Table is a ruled table, whose header repeats on every page.
type Table struct {
	Columns []Column
	// Rows may be short: the last cell of a row spans the columns that are left.
	Rows [][]Cell
	// Size is that of the type; SmallSize if zero.
	Size float64
	// MinRowHeight leaves room to write by hand.
	MinRowHeight float64
}

const padX, padY = 1.2, 0.8

// Table sets a table. A row stays on one page unless it is too tall for that.
func (d *Doc) Table(t Table) {
	size := cmp.Or(t.Size, SmallSize)
	var shares float64
	for _, c := range t.Columns {
		shares += cmp.Or(c.Width, 1)
	}
	widths, header := make([]float64, len(t.Columns)), make([]Cell, len(t.Columns))
	for i, c := range t.Columns {
		widths[i] = d.Width * cmp.Or(c.Width, 1) / shares
		header[i] = Cell{Text: c.Title, Style: Style{Size: size, Bold: true, Align: c.Align}, Shaded: true}
	}
	rows := make([][]Cell, len(t.Rows))
	for i, row := range t.Rows {
		for j, cell := range row[:min(len(row), len(widths))] {
			cell.Size = cmp.Or(cell.Size, size)
			if spans := j == len(row)-1 && len(row) < len(widths); !spans {
				cell.Align = cmp.Or(cell.Align, t.Columns[j].Align)
			}
			rows[i] = append(rows[i], cell)
		}
	}
	d.grid(widths, hairline, header, rows, t.MinRowHeight)
	d.Y += 2
}

// box is a cell with the lines that are still to be set.
type box struct {
	Cell
	width float64
	lines []line
}

type boxes []box

func layOut(cells []Cell, widths []float64) boxes {
	row := make(boxes, len(cells))
	for i, cell := range cells {
		row[i] = box{Cell: cell, width: widths[i]}
		if i == len(cells)-1 {
			for _, spanned := range widths[i+1:] {
				row[i].width += spanned
			}
		}
		row[i].lines = cell.wrap(cell.Text, row[i].width-2*padX)
	}
	return row
}

func (row boxes) height(pad float64) (height float64) {
	for _, b := range row {
		height = max(height, float64(len(b.lines))*b.LineHeight()+2*pad)
	}
	return height
}

// cut takes off the lines that fit in height, and at least one of each cell.
func (row boxes) cut(height float64) boxes {
	head := make(boxes, len(row))
	for i := range row {
		b := &row[i]
		fit := min(len(b.lines), max(1, int(height/b.LineHeight())))
		head[i] = *b
		head[i].lines, b.lines = b.lines[:fit], b.lines[fit:]
	}
	return head
}

// grid sets rows with rules of this thickness, or close together with none.
func (d *Doc) grid(widths []float64, rule float64, header []Cell, rows [][]Cell, minHeight float64) {
	pad := padY
	if rule == 0 {
		pad = 0.25
	}
	// A header of users' text must leave room for the rows.
	head := layOut(header, widths).cut(d.pageRoom() / 4)
	headed := false
	for i, cells := range rows {
		row := layOut(cells, widths)
		need := max(row.height(pad), minHeight)
		if need > d.pageRoom()/2 {
			need = 20
		}
		if len(cells) == 1 && len(widths) > 1 && i+1 < len(rows) {
			// A group's title stays with its first row.
			need += min(max(layOut(rows[i+1], widths).height(pad), minHeight), d.pageRoom()/4)
		}
		if !headed {
			need += head.height(pad)
		}
		if need > d.Room() {
			d.Need(need)
			headed = false
		}
		for {
			if !headed {
				d.setRow(head, rule, pad, 0)
				headed = true
			}
			if row.height(pad) <= d.Room() {
				break
			}
			d.setRow(row.cut(d.Room()-2*pad), rule, pad, 0)
			d.NewPage()
			headed = false
		}
		d.setRow(row, rule, pad, minHeight)
	}
	if len(rows) == 0 {
		d.Need(head.height(pad))
		d.setRow(head, rule, pad, 0)
	}
}

func (d *Doc) setRow(row boxes, rule, pad, minHeight float64) {
	x, natural := d.Left, row.height(pad)
	height := max(natural, minHeight)
	for _, b := range row {
		if rule > 0 {
			d.Pen(rule, shadeGrey)
			paint := "D"
			if b.Shaded {
				paint = "FD"
			}
			d.Draw.Rect(x, d.Y, b.width, height, paint)
		}
		d.setLines(x+padX, d.Y+pad+(height-natural)/2, b.width-2*padX, b.lines, b.Style)
		x += b.width
	}
	d.Y += height
}
