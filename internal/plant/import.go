package plant

import (
	"time"

	"github.com/google/uuid"
)

// Import is one run of the import that stored something.
type Import struct {
	ID uuid.UUID
	Stamp
	// PlantIDs are the plants that it wrote to.
	PlantIDs []uuid.UUID
	Files    []ImportedFile
	// Reverted and Reversal are set once it has been taken back.
	Reverted *Stamp
	Reversal *Reversal
}

// ImportedFile counts what became of one file's rows.
type ImportedFile struct {
	Name string `json:"name"`
	// Kind is empty for a register of valves.
	Kind    RecordKind `json:"kind"`
	New     int        `json:"new"`
	Changed int        `json:"changed"`
	// Unchanged rows were stored already, or repeat an earlier row.
	Unchanged int `json:"unchanged"`
	// Wrong rows are left out of an import that takes the good ones only.
	Wrong int `json:"wrong"`
	// Ignored holds the headers that were not understood.
	Ignored []string `json:"ignored"`
}

// ImportedValve is a valve that an import added, retired or returned to service.
type ImportedValve struct {
	ValveID                     uuid.UUID
	Added                       bool
	RetiredBefore, RetiredAfter *time.Time
}

// Reversal is what reverting an import did, and what it had to leave.
type Reversal struct {
	Reason string `json:"reason"`

	Voided   int `json:"voided"`
	Restored int `json:"restored"`
	Retired  int `json:"retired"`
	// Left holds the first of LeftCount leftovers.
	Left      []Leftover `json:"left"`
	LeftCount int        `json:"left_count"`
}

// Leftover is something of a reverted import that stays, because others have built on it.
type Leftover struct {
	// ValveID is nil for a plant's settings.
	ValveID *uuid.UUID `json:"valve_id"`
	Name    string     `json:"name"`
	// Fields keep their present values. With none, it is a valve that stays in
	// service for the records that others have added.
	Fields []string `json:"fields"`
}
