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

// pointers are the columns' targets for a scan. Ids go as their bytes here and
// below: through uuid's own methods, pgx would print and parse each.
func (c columns) pointers() []any {
	pointers := make([]any, len(c))
	for i := range c {
		pointers[i] = c[i].ptr
		if id, ok := c[i].ptr.(*uuid.UUID); ok {
			pointers[i] = (*[16]byte)(id)
		}
	}
	return pointers
}

// values are the columns' values for a write.
func (c columns) values() []any {
	values := c.pointers()
	for i, value := range values {
		switch v := value.(type) {
		case **uuid.UUID:
			values[i] = (*[16]byte)(*v)
		case *[]string:
			if *v == nil {
				values[i] = []string{} // and not NULL
			}
		}
	}
	return values
}

// raw is ids for an argument.
func raw(ids []uuid.UUID) [][16]byte {
	bytes := make([][16]byte, len(ids))
	for i, id := range ids {
		bytes[i] = id
	}
	return bytes
}

// of lists the columns for a SELECT from the table with this alias.
func (c columns) of(alias string) string {
	return alias + "." + strings.Join(c.names(), ", "+alias+".")
}

// places lists the columns' parameters, numbered from first.
func (c columns) places(first int) string {
	places := make([]string, len(c))
	for i := range c {
		places[i] = "$" + strconv.Itoa(first+i)
	}
	return strings.Join(places, ", ")
}

// insert is the statement that adds n rows like c to table.
func (c columns) insert(table string, n int) string {
	rows := make([]string, n)
	for i := range rows {
		rows[i] = c.places(1 + i*len(c))
	}
	return "INSERT INTO " + table + " (" + strings.Join(c.names(), ", ") + ") VALUES (" + strings.Join(rows, "), (") + ")"
}

// update is the statement that overwrites c in table. The first column is its key.
func (c columns) update(table, also string) string {
	rest := c[1:]
	return "UPDATE " + table + " SET (" + strings.Join(rest.names(), ", ") + ") = ROW(" + rest.places(2) + ")" + also + " WHERE " + c[0].name + " = $1"
}

// upsert is the statement that writes c to table. The first column is its key.
func (c columns) upsert(table string) string {
	rest := c[1:]
	return fmt.Sprintf("%s ON CONFLICT (%s) DO UPDATE SET (%s) = ROW(%s)", c.insert(table, 1), c[0].name, strings.Join(rest.names(), ", "), rest.of("excluded"))
}
