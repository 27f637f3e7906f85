package sheet

import (
	"maps"
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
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
	fill := func(own *string, other string) {
		if *own == "" {
			*own = other
		}
	}
	fill(&m.Kind, base.Kind)
	fill(&m.DateOrder, base.DateOrder)
	fill(&m.Mark, base.Mark)
	fill(&m.Epoch, base.Epoch)
	columns := map[int]ColumnChoice{}
	maps.Copy(columns, base.Columns)
	for i, c := range m.Columns {
		if c.Field == "" || c.Field == columns[i].Field {
			fill(&c.Field, columns[i].Field)
			fill(&c.Unit, columns[i].Unit)
		}
		columns[i] = c
	}
	m.Columns = columns
	return m
}

// Option is one thing that may be chosen.
type Option struct {
	Value string
	Label message.Message
}

// KindCode is the value of Mapping.Kind for a File's Kind.
func KindCode(kind plant.RecordKind) string {
	if kind == register {
		return "valves"
	}
	return string(kind)
}

// KindOf is the reverse of KindCode.
func KindOf(code string) (plant.RecordKind, bool) {
	i := slices.IndexFunc(kinds, func(kind plant.RecordKind) bool { return KindCode(kind) == code })
	return kinds[max(i, 0)], i >= 0
}

// KindOptions lists the kinds of file.
func KindOptions() []Option {
	options := make([]Option, len(kinds))
	for i, kind := range kinds {
		options[i] = Option{KindCode(kind), KindLabel(kind)}
	}
	return options
}

// FieldOptions lists what a column may hold in a file of this kind.
func FieldOptions(kind plant.RecordKind) []Option {
	names := []string{plantField}
	if isRecord(kind) {
		names = append(names, tagField, kind.NewFact().TimeField(), clockField)
	}
	for _, f := range FieldsOf(kind) {
		if kind != KindPlants || f.Name != nameField {
			names = append(names, f.Name)
		}
	}
	if kind == register {
		names = append(names, RetiredField)
	}
	options := make([]Option, len(names))
	for i, name := range names {
		options[i] = Option{name, FieldLabel(name)}
	}
	return options
}

// FieldLabel is the name for people of a Column's Field.
func FieldLabel(field string) message.Message {
	if field == clockField || field == dateField || field == RetiredField {
		return message.New("sheet.field." + field)
	}
	return plant.Label(field)
}

// scaledUnits may be chosen besides those that have a code in package units.
var scaledUnits = map[string]units.Quantity{
	"kpa":    units.MPa.Of(0.001),
	"cm":     units.MM.Of(10),
	"kgf":    units.N.Of(9.80665),
	"kgf_m":  units.NM.Of(9.80665),
	"l_min":  units.CM3Min.Of(1000),
	"mpa_s":  units.MicroPaS.Of(1000),
	"pa_s":   units.MicroPaS.Of(1e6),
	"kg_m_3": units.GramsCM3.Of(1e-3),
}

func unitByCode(code string) units.Quantity {
	if unit, ok := scaledUnits[code]; ok {
		return unit
	}
	return units.Unit(code).Of(1)
}

func unitCode(unit units.Quantity) string {
	for code, scaled := range scaledUnits {
		if scaled == unit {
			return code
		}
	}
	return string(unit.Unit)
}

func unitLabel(code string) message.Message {
	if _, ok := scaledUnits[code]; ok {
		return message.New("sheet.unit." + code)
	}
	return message.New("unit."+code, message.Count("count", 5))
}

// UnitOptions lists the units in which a column may give field, or none if it has no unit.
func UnitOptions(kind plant.RecordKind, field string) []Option {
	c := column{heading: heading{field: field}, value: valueOf(kind, field)}
	var codes []string
	for _, unit := range c.usualUnits() {
		if unit == units.None {
			return nil
		}
		if codes = append(codes, string(unit)); unit == units.PPM {
			codes = append(codes, string(units.Percent))
		}
	}
	for _, code := range slices.Sorted(maps.Keys(scaledUnits)) {
		if _, ok := c.convert(scaledUnits[code]); ok {
			codes = append(codes, code)
		}
	}
	options := make([]Option, len(codes))
	for i, code := range codes {
		options[i] = Option{code, unitLabel(code)}
	}
	return options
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
