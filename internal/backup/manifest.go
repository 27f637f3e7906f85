// Package backup is the backup file, and the calendar of daily backups.
//
// The file is a ZIP archive. It starts with a mark, holds each table as the text
// of PostgreSQL's COPY, and ends with a manifest of their checksums. It holds no
// SQL: the schema is rebuilt from the migrations that the manifest lists.
package backup

import (
	"slices"
	"time"
)

const (
	// format changes when an older Salnik would misread the file.
	format       = 1
	markName     = "salnik-backup"
	manifestName = "manifest.json"
)

// Manifest describes a backup.
type Manifest struct {
	Format int `json:"format"`
	// Salnik is the version of the program that made it.
	Salnik string    `json:"salnik"`
	MadeAt time.Time `json:"made_at"`
	// Migrations are the versions that the database had applied, ascending.
	Migrations []int64    `json:"migrations"`
	Tables     []Table    `json:"tables"`
	Sequences  []Sequence `json:"sequences"`
}

// Table describes one table's rows.
type Table struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
	Rows    int64    `json:"rows"`
	Bytes   int64    `json:"bytes"`
	SHA256  string   `json:"sha256"`
}

// Sequence is a counter that has been used.
type Sequence struct {
	Name string `json:"name"`
	Last int64  `json:"last"`
}

// Schema is the version of the schema that the rows fit.
func (m *Manifest) Schema() int64 { return slices.Max(m.Migrations) }

// Rows counts the rows of all the tables.
func (m *Manifest) Rows() (rows int64) {
	for _, t := range m.Tables {
		rows += t.Rows
	}
	return rows
}

func (t Table) entry() string { return "tables/" + t.Name + ".copy" }
