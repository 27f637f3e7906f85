package lifetime

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// Outcome is how a set's service stands.
type Outcome string

// The outcomes. All but Failure are right-censored.
const (
	Running Outcome = "running"
	Failure Outcome = "failure"
	// Removed is a set taken out without having failed.
	Removed Outcome = "removed"
	// Retired is a set that left service with its valve.
	Retired Outcome = "retired"
)

// Spell is one set's time in a seal. It holds no age, so a stored one stays
// true until the valve or its records change.
type Spell struct {
	// SetID is the record of its installation.
	SetID, ValveID uuid.UUID
	Seal           plant.Seal

	Installed time.Time
	// Ended is nil while it is Running.
	Ended   *time.Time
	Outcome Outcome
	// Removal is the reason given for taking this set out, if any was.
	Removal plant.Removal

	// LeakFound is when it was first known to leak enough to need action, if it
	// was. LastAcceptable is the last inspection before that, or its last of all.
	LastAcceptable, LeakFound *time.Time
	// LifeEnds is the end of its calendar life, if it has one.
	LifeEnds *time.Time

	Material        plant.Material
	Supplier, Batch string
	// The ring's diameters are zero unless both are known.
	RingOuterMM, RingInnerMM float64

	// The valve's, as it is now.
	Series       string
	Medium       plant.Medium
	PressureBand PressureBand
}

// Spells returns the spells of all of v's seals, in order of installation, from
// the records that are not void and had happened by now.
func Spells(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []*Spell {
	retired := v.RetiredAt != nil && !v.RetiredAt.After(now)
	if retired {
		now = *v.RetiredAt
	}
	limit, _ := assess.LeakLimit(v)
	var all []*watch
	current := map[plant.Seal]*watch{}
	for _, record := range assess.InOrder(records) {
		if record.Void != nil || record.At.After(now) {
			continue
		}
		w := current[record.Seal]
		switch fact := record.Fact.(type) {
		case *plant.GlandSet:
			if w != nil {
				w.remove(record.At.UTC(), fact.Removal)
			}
			w = &watch{Spell: newSpell(v, p, record, fact)}
			all, current[record.Seal] = append(all, w), w
		case *plant.Inspection:
			if w != nil {
				w.inspect(record.At.UTC(), assess.NeedsAction(v, record.Seal, fact, limit))
			}
		}
	}
	spells := make([]*Spell, len(all))
	for i, w := range all {
		if retired && w.Outcome == Running {
			w.Outcome, w.Ended = Retired, new(now.UTC())
		}
		spells[i] = &w.Spell
	}
	return spells
}

func newSpell(v *plant.Valve, p *plant.Plant, record plant.Record, set *plant.GlandSet) Spell {
	s := Spell{
		SetID: record.ID, ValveID: v.ID, Seal: record.Seal, Installed: record.At.UTC(), Outcome: Running,
		Material: set.Material, Supplier: set.Supplier, Batch: set.Batch,
		Series: v.Series, Medium: v.Medium, PressureBand: BandOf(v.PressureMPa),
	}
	if outer, inner := ringSize(v, record.Seal); outer != nil && inner != nil {
		s.RingOuterMM, s.RingInnerMM = *outer, *inner
	}
	if ends := assess.LifeEnds(record, p); !ends.IsZero() {
		s.LifeEnds = &ends
	}
	return s
}

func ringSize(v *plant.Valve, seal plant.Seal) (outerMM, innerMM *float64) {
	switch d := v.Seals; seal {
	case plant.BonnetSeal:
		return d.BonnetBoreMM, d.BonnetCoverMM
	case plant.PistonSeal:
		return d.PistonLinerMM, d.PistonMM
	case plant.GasketSeal:
		if d.GasketMeanMM == nil || d.GasketWidthMM == nil {
			return nil, nil
		}
		return new(*d.GasketMeanMM + *d.GasketWidthMM), new(*d.GasketMeanMM - *d.GasketWidthMM)
	default:
		gland := v.Gland()
		return gland.ChamberMM, gland.StemMM
	}
}

// watch follows a set through its records.
type watch struct {
	Spell
	// leaking is whether its latest inspection needed action.
	leaking bool
	// earlier is the acceptable inspection before LastAcceptable.
	earlier *time.Time
}

func (w *watch) inspect(at time.Time, needsAction bool) {
	w.leaking = needsAction
	switch {
	case w.LeakFound != nil:
	case needsAction:
		w.leak(at)
	case w.LastAcceptable == nil || at.After(*w.LastAcceptable):
		w.earlier, w.LastAcceptable = w.LastAcceptable, &at
	}
}

// leak notes the first leak. An acceptable inspection of the same instant, as
// with date-only records, does not pin its start to that instant.
func (w *watch) leak(at time.Time) {
	w.LeakFound = &at
	if w.LastAcceptable != nil && w.LastAcceptable.Equal(at) {
		w.LastAcceptable = w.earlier
	}
}

func (w *watch) remove(at time.Time, why plant.Removal) {
	w.Ended, w.Removal, w.Outcome = &at, why, Removed
	if why == plant.RemovedLeaking || why == plant.RemovedDamaged || (why == "" && w.leaking) {
		w.Outcome = Failure
	}
	// A set taken out for leaking had a leak, whether or not a round recorded it.
	if why == plant.RemovedLeaking && w.LeakFound == nil {
		w.leak(at)
	}
}
