package store

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/lifetime"
	"salnik/internal/notice"
	"salnik/internal/overview"
	"salnik/internal/round"
)

// Derived is all that is kept of a valve besides what people entered.
type Derived struct {
	*Held
	Assessment *assess.Assessment
	Due        round.Due
	Spells     []*lifetime.Spell
	Facts      []overview.Fact
	Alarms     []notice.Alarm

	// The rest is the above as it is stored.
	body    json.RawMessage
	figures figures
	digests digests
}

// place is a unit of a plant or, with no unitID, the plant's valves that are in none.
type place struct{ plantID, unitID uuid.UUID }

var noUnit = `'` + uuid.Nil.String() + `'`

func (p *place) columns() columns { return columns{{"plant_id", &p.plantID}, {"unit_id", &p.unitID}} }

// changed reports whether any of these parts differs from what is stored.
func (d *Derived) changed(parts ...part) bool {
	for _, p := range parts {
		if d.digests[p] != d.stored.digest(p) {
			return true
		}
	}
	return false
}

// SaveDerived rewrites those parts that differ from what is stored.
func (t Tx) SaveDerived(ctx context.Context, valves []Derived) error {
	var changed []*Derived
	var confirmed [][16]byte
	for i := range valves {
		d := &valves[i]
		if err := d.Lay(); err != nil {
			return err
		}
		if !slices.Equal(d.digests[:], d.stored.digests) {
			changed = append(changed, d)
		} else if d.stored.rules != assess.RulesVersion {
			confirmed = append(confirmed, d.Valve.ID)
		}
	}
	if confirmed != nil {
		t.tx.later(`UPDATE assessments SET rules_version = $2 WHERE valve_id = ANY($1)`, confirmed, assess.RulesVersion)
	}
	// The figures go first, as they may need the details that are about to be overwritten.
	for _, save := range []func(context.Context, []*Derived) error{t.saveFigures, t.saveAssessments, t.saveTallies, t.saveDueTallies, t.saveSpells} {
		if err := save(ctx, changed); err != nil {
			return err
		}
	}
	t.setAlarms(changed)
	return nil
}

// SumUp merges the rows that writers have appended to the running counts, unless
// another instance is at it.
func (t Tx) SumUp(ctx context.Context) error {
	mine, err := only(list(ctx, t, itself[bool], `SELECT pg_try_advisory_xact_lock($1)`, int64(sumUpLock)))
	if mine {
		t.tx.later(sumUpTallies)
		t.tx.later(sumUpDueTallies)
		t.tx.later(sumUpFigures)
		t.tx.later(sumUpStamps)
	}
	return err
}

func valveIDs(valves []*Derived) [][16]byte {
	ids := make([][16]byte, len(valves))
	for i, d := range valves {
		ids[i] = d.Valve.ID
	}
	return ids
}
