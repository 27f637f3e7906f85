package round

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// Skip is why a stop was passed by.
type Skip string

// The reasons for a skip.
const (
	NoAccess    Skip = "no_access"
	Unsafe      Skip = "unsafe"
	UnitStopped Skip = "unit_stopped"
)

// Skips lists the reasons for a skip.
var Skips = []Skip{NoAccess, Unsafe, UnitStopped}

// Entry is what someone reports from a stop: an inspection or a skip.
type Entry struct {
	// ID is made by the sender. An inspection's record gets the same one.
	ID, RoundID, ValveID uuid.UUID
	// At is when it was observed. Zero means now or, in a correction, the time
	// of the inspection that is corrected.
	At         time.Time
	Inspection *plant.Inspection
	Skip       Skip
	Note       string
	// Corrects names a mistaken inspection of the valve, to be voided for Reason.
	Corrects *uuid.UUID
	Reason   string

	Entered plant.Stamp
}

// Record is e as a record of its valve. That of a skip has no Fact.
func (e *Entry) Record() plant.Record {
	r := plant.Record{ID: e.ID, ValveID: e.ValveID, At: e.At, Note: e.Note, Entered: e.Entered}
	if e.Inspection != nil {
		r.Fact = e.Inspection
	}
	return r
}

func (e *Entry) outweighs(other *Entry) bool {
	switch {
	case e.Inspection != nil && other.Inspection != nil:
		return assess.Chronological([]plant.Record{other.Record(), e.Record()})[1].ID == e.ID
	case e.Inspection == nil && other.Inspection == nil:
		return !e.At.Before(other.At)
	default:
		return e.Inspection != nil
	}
}

// Check finds what is impossible about e, and settles a time that is a little
// ahead of now. A skip's time and note are held to a record's rules.
func (e *Entry) Check(v *plant.Valve, p *plant.Plant, now time.Time) plant.Problems {
	r := e.Record()
	switch {
	case (e.Inspection == nil) == (e.Skip == ""), e.Skip != "" && !slices.Contains(Skips, e.Skip):
		return plant.Refuse("", "round.state_or_skip")
	case e.Skip != "":
		r.Fact = &plant.Inspection{State: plant.Dry}
	}
	problems := r.Prepare(v, p, now)
	e.At = r.At
	return problems
}

// SetResult makes e a skip if result is a reason for one, and otherwise the
// inspection seen, in that state.
func (e *Entry) SetResult(result string, seen plant.Inspection) plant.Problems {
	if !slices.Contains(Skips, Skip(result)) {
		seen.State = plant.LeakState(result)
		e.Inspection, e.Skip = &seen, ""
		return nil
	}
	e.Inspection, e.Skip = nil, Skip(result)
	if seen.Leak != nil || seen.NoTravel {
		return plant.Refuse("leak", "round.skip_with_rate")
	}
	return nil
}
