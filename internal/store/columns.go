package store

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// column is a table's column, and a pointer to its value in a struct. The
// pointer serves both to scan into and to write from.
type column struct {
	name string
	ptr  any
}

type columns []column

// entered returns the columns of entered fields, which are named alike.
func entered(fields []plant.Field) columns {
	cols := make(columns, len(fields))
	for i, f := range fields {
		cols[i].name = f.Name
		switch v := f.Value.(type) {
		case plant.Text:
			cols[i].ptr = v.Ptr
		case plant.Number:
			cols[i].ptr = v.Ptr
		case plant.Count:
			cols[i].ptr = v.Ptr
		case plant.Day:
			cols[i].ptr = v.Ptr
		case plant.Flag:
			cols[i].ptr = v.Ptr
		case plant.Choice:
			cols[i].ptr = v.Ptr
		case plant.Choices:
			if *v.Ptr == nil {
				*v.Ptr = []string{} // a nil slice would be written as NULL
			}
			cols[i].ptr = v.Ptr
		}
	}
	return cols
}

func (c columns) names() []string {
	names := make([]string, len(c))
	for i := range c {
		names[i] = c[i].name
	}
	return names
}

func (c columns) pointers() []any {
	pointers := make([]any, len(c))
	for i := range c {
		pointers[i] = c[i].ptr
	}
	return pointers
}

// values are the columns' values for a write. Ids go as their bytes: through
// uuid's driver.Valuer, pgx would print and parse each, and panic on a nil one.
func (c columns) values() []any {
	values := c.pointers()
	for i, value := range values {
		if optional, ok := value.(**uuid.UUID); ok {
			value = *optional
		}
		if id, ok := value.(*uuid.UUID); ok {
			values[i] = (*[16]byte)(id)
		}
	}
	return values
}

// of lists the columns for a SELECT from the table with this alias.
func (c columns) of(alias string) string {
	return alias + "." + strings.Join(c.names(), ", "+alias+".")
}

// upsert is the statement that writes c to table. The first column is its key.
func (c columns) upsert(table string) string {
	places := make([]string, len(c))
	for i := range c {
		places[i] = "$" + strconv.Itoa(i+1)
	}
	rest := c[1:]
	return fmt.Sprintf("INSERT INTO %s (%s) VALUES (%s) ON CONFLICT (%s) DO UPDATE SET (%s) = ROW(%s)",
		table, strings.Join(c.names(), ", "), strings.Join(places, ", "), c[0].name, strings.Join(rest.names(), ", "), rest.of("excluded"))
}
