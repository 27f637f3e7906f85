package table

// List is a bare table whose rows are written as they come, so that it need
// never be in memory whole.
type List struct {
	Title   string
	Columns []Column
	// Frozen is how many columns stay in view as a sheet scrolls sideways.
	Frozen int
	// Rows passes each row to add, which does not keep it.
	Rows func(add func([]Cell) error) error
}

// Source passes each item of a list to add, and stops at the first error.
type Source[T any] func(add func(*T) error) error

// Items is the Source of a list that is already in memory.
func Items[T any](items []T) Source[T] {
	return func(add func(*T) error) error {
		for i := range items {
			if err := add(&items[i]); err != nil {
				return err
			}
		}
		return nil
	}
}

// Columns are one or more columns, with how an item fills them.
type Columns[T any] struct {
	Heads []Column
	// Append adds to row a cell for each of Heads.
	Append func(row []Cell, item *T) []Cell
}

// Col is one column. Its width is in characters.
func Col[T any](title string, width float64, cell func(*T) Cell) Columns[T] {
	return Columns[T]{[]Column{{title, width}}, func(row []Cell, item *T) []Cell { return append(row, cell(item)) }}
}

// Via fills columns from a part of an item. They are blank where part gives nil.
func Via[T, P any](part func(*T) *P, columns ...Columns[P]) Columns[T] {
	var heads []Column
	for _, c := range columns {
		heads = append(heads, c.Heads...)
	}
	return Columns[T]{heads, func(row []Cell, item *T) []Cell {
		p := part(item)
		if p == nil {
			return append(row, make([]Cell, len(heads))...)
		}
		for _, c := range columns {
			row = c.Append(row, p)
		}
		return row
	}}
}

// Join puts columns side by side.
func Join[T any](columns ...Columns[T]) Columns[T] {
	return Via(func(item *T) *T { return item }, columns...)
}

// ListOf is a list with a row for each item.
func ListOf[T any](title string, items Source[T], columns ...Columns[T]) List {
	all := Join(columns...)
	return List{Title: title, Columns: all.Heads, Rows: func(add func([]Cell) error) error {
		var row []Cell
		return items(func(item *T) error {
			row = all.Append(row[:0], item)
			return add(row)
		})
	}}
}

func (l List) header() []Cell {
	cells := make([]Cell, 0, len(l.Columns))
	for _, c := range l.Columns {
		cells = append(cells, Text(c.Title).Bold())
	}
	return cells
}

// List is the table by itself.
func (t Table) List() List {
	return ListOf(t.Title, Items(t.Rows), Columns[[]Cell]{t.Columns, func(row []Cell, cells *[]Cell) []Cell {
		return append(append(row, *cells...), make([]Cell, max(0, len(t.Columns)-len(*cells)))...)
	}})
}
