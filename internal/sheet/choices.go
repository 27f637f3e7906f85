package sheet

import (
	"cmp"
	"maps"
	"time"

	"salnik/internal/units"
)

// Choices are what a person has said about the files. They are plain data, to
// be kept as JSON. The zero value chooses nothing.
type Choices struct {
	// Sheets holds the choices for this import, by File.Name.
	Sheets map[string]TableChoices `json:"sheets,omitempty"`
	// Remembered holds earlier ones, by File.Signature. Those in Sheets win, item by item.
	Remembered map[string]Mapping `json:"remembered,omitempty"`
	// Now rules out readings of a date that lie in the future. Zero means the clock.
	Now time.Time `json:"-"`
}

// TableChoices are about one CSV file, or one sheet of a workbook.
type TableChoices struct {
	Mapping

	// Skip passes the sheet over. A hidden sheet is read only if Kind is chosen here.
	Skip bool `json:"skip,omitempty"`
	// Cells replace single cells, and SkipLines leave rows out.
	Cells     []CellChoice `json:"cells,omitempty"`
	SkipLines []int        `json:"skip_lines,omitempty"`
}

// Mapping is the part of the choices that holds for any file with the same header.
type Mapping struct {
	// Kind is a value from KindOptions, or empty to let the header tell.
	Kind string `json:"kind,omitempty"`
	// Columns are by Column.Index.
	Columns map[int]ColumnChoice `json:"columns,omitempty"`
	// DateOrder is DayFirst or MonthFirst, Mark is DecimalMark or ThousandsMark,
	// and Epoch is Epoch1900 or Epoch1904. Each applies only to the cells that
	// the file itself leaves in doubt.
	DateOrder string `json:"date_order,omitempty"`
	Mark      string `json:"mark,omitempty"`
	Epoch     string `json:"epoch,omitempty"`
}

// ColumnChoice corrects one column. An empty item is left to its header.
type ColumnChoice struct {
	// Field is a value from FieldOptions, or Ignore.
	Field string `json:"field,omitempty"`
	// Unit is a value from UnitOptions.
	Unit string `json:"unit,omitempty"`
}

// CellChoice is read as if Text stood in the row's cell for Field. The file
// need not have a column for it; a number is then in the field's own unit.
type CellChoice struct {
	Line  int    `json:"line"`
	Field string `json:"field"`
	Text  string `json:"text"`
}

// The fixed values of choices.
const (
	Ignore        = "-"
	DayFirst      = "day_first"
	MonthFirst    = "month_first"
	DecimalMark   = "decimal"
	ThousandsMark = "thousands"
	Epoch1900     = "1900"
	Epoch1904     = "1904"
)

// over returns m, with base for whatever m leaves open.
func (m Mapping) over(base Mapping) Mapping {
	m.Kind, m.DateOrder = cmp.Or(m.Kind, base.Kind), cmp.Or(m.DateOrder, base.DateOrder)
	m.Mark, m.Epoch = cmp.Or(m.Mark, base.Mark), cmp.Or(m.Epoch, base.Epoch)
	columns := map[int]ColumnChoice{}
	maps.Copy(columns, base.Columns)
	for i, c := range m.Columns {
		if c.Field == "" || c.Field == columns[i].Field {
			c = ColumnChoice{Field: columns[i].Field, Unit: cmp.Or(c.Unit, columns[i].Unit)}
		}
		columns[i] = c
	}
	m.Columns = columns
	return m
}

// choose puts the chosen fields and units in place of what the header says.
func (h *header) choose(columns map[int]ColumnChoice) {
	for i, c := range columns {
		if i < 0 || i >= len(h.headings) {
			continue
		}
		own := &h.headings[i]
		switch {
		case c.Field == Ignore:
			*own = heading{chosen: true}
			continue
		case c.Field != "" && c.Field != own.field:
			// A unit still counts when the name before it was not understood.
			_, text := splitUnit(h.cells[i])
			if !own.hasUnknownUnit() && own.unitText != "" {
				own.field = c.Field
			} else {
				unit, _ := units.ParseUnit(text)
				*own = heading{field: c.Field, unit: unit, unitText: text}
			}
		}
		own.chosen = c.Field != ""
		if c.Unit != "" {
			own.unit, own.unitText = unitByCode(c.Unit), c.Unit
		}
	}
}
