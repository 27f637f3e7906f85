// Package normstest reads the standards' tables for tests.
package normstest

import (
	"encoding/csv"
	"io/fs"
	"strconv"
	"testing"
)

// Row is one line of a table, by column name.
type Row map[string]string

// Table reads a CSV file, which must have exactly so many rows under its header.
func Table(t testing.TB, dir fs.FS, name string, count int) []Row {
	t.Helper()
	file, err := dir.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil || len(lines) != count+1 {
		t.Fatalf("%s: %d lines, want a header and %d rows: %v", name, len(lines), count, err)
	}
	rows := make([]Row, count)
	for i, line := range lines[1:] {
		rows[i] = Row{}
		for j, column := range lines[0] {
			rows[i][column] = line[j]
		}
	}
	return rows
}

// Number reads a cell that holds a number.
func (r Row) Number(t testing.TB, column string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		t.Fatalf("%s in %v: %v", column, r, err)
	}
	return value
}
