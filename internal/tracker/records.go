package tracker

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// AddRecord stores a record and reassesses its valve. A zero r.At means now.
// The same record sent again under the same id is stored once.
func (t *Tracker) AddRecord(ctx context.Context, actor Actor, r plant.Record) error {
	r.Replaces = nil
	return t.write(ctx, actor, rightToRecord(r.Fact.Kind()), func(tx store.Tx) error {
		valve, err := tx.HoldOne(ctx, r.ValveID)
		if err != nil {
			return err
		}
		return t.addRecord(ctx, tx, actor, valve, r)
	})
}

// CorrectRecord voids a record and adds r in its place, or does neither.
func (t *Tracker) CorrectRecord(ctx context.Context, actor Actor, id uuid.UUID, reason string, r plant.Record) error {
	return t.withRecord(ctx, actor, id, func(tx store.Tx, valve *store.Held, old plant.Record) error {
		if old.Fact.Kind() != r.Fact.Kind() {
			return ErrNotFound
		}
		r.ValveID, r.Replaces = old.ValveID, &old.ID
		switch sent := valve.Record(r.ID); {
		case sent != nil && sent.Replaces != nil && *sent.Replaces == old.ID: // this very correction, sent again
		case sent != nil:
			return ErrFormUsed
		case old.Void != nil:
			return plant.Refuse("", "error.already_void")
		default:
			if err := t.void(actor, valve, old.ID, reason); err != nil {
				return err
			}
		}
		return t.addRecord(ctx, tx, actor, valve, r)
	})
}

// VoidRecord withdraws a record and reassesses its valve.
func (t *Tracker) VoidRecord(ctx context.Context, actor Actor, id uuid.UUID, reason string) error {
	return t.withRecord(ctx, actor, id, func(tx store.Tx, valve *store.Held, old plant.Record) error {
		if old.Void != nil {
			if old.Void.Reason == strings.TrimSpace(reason) {
				return nil // the same form again
			}
			return plant.Refuse("", "error.already_void")
		}
		if err := t.void(actor, valve, old.ID, reason); err != nil {
			return err
		}
		return t.reassessHeld(ctx, tx, valve)
	})
}

// withRecord runs f on a record that the actor may void, and its valve.
func (t *Tracker) withRecord(ctx context.Context, actor Actor, id uuid.UUID, f func(store.Tx, *store.Held, plant.Record) error) error {
	return t.write(ctx, actor, Observe, func(tx store.Tx) error {
		r, err := tx.Record(ctx, id)
		if err != nil {
			return err
		}
		valve, err := tx.HoldOne(ctx, r.ValveID)
		if err != nil {
			return err
		}
		if !actor.At(valve.Plant.ID).CanVoid(&r) {
			return ErrForbidden
		}
		// It may have been voided while this waited for the lock.
		return f(tx, valve, *valve.Record(id))
	})
}

func (t *Tracker) void(actor Actor, valve *store.Held, id uuid.UUID, reason string) error {
	void := plant.Void{Stamp: actor.stamp(t.Now()), Reason: strings.TrimSpace(reason)}
	if err := plant.Check(void.Fields()).Err(); err != nil {
		return err
	}
	valve.Void(id, void)
	return nil
}

func (t *Tracker) addRecord(ctx context.Context, tx store.Tx, actor Actor, valve *store.Held, r plant.Record) error {
	if added, err := t.storeRecord(actor, valve, r); !added || err != nil {
		return err
	}
	return t.reassessHeld(ctx, tx, valve)
}

// storeRecord reports false for a record that is there already. It leaves it to
// the caller to reassess the valve.
func (t *Tracker) storeRecord(actor Actor, valve *store.Held, r plant.Record) (added bool, err error) {
	sent := valve.Record(r.ID)
	r.At, r.Entered, r.Void = r.At.Truncate(time.Microsecond), actor.stamp(t.Now()), nil
	// A time left open, or a little ahead, was settled when the form first came.
	openTime := r.At.IsZero() || sent != nil && r.At.After(sent.Entered.At) && sent.At.Equal(sent.Entered.At)
	if r.At.IsZero() {
		r.At = r.Entered.At
	}
	if err := r.Prepare(valve.Valve, valve.Plant, r.Entered.At).Err(); err != nil {
		return false, err
	}
	if sent != nil {
		if (openTime || sent.At.Equal(r.At)) && plant.SameValues(sent.Fields(), r.Fields()) {
			return false, nil
		}
		return false, ErrFormUsed
	}
	if err := checkOneSet(&r, valve.Records).Err(); err != nil {
		return false, err
	}
	valve.Add(r)
	return true, nil
}

// checkOneSet refuses a second set in one seal at the same moment, since nothing would say
// which of the two is in it.
func checkOneSet(r *plant.Record, history []plant.Record) plant.Problems {
	if r.Fact.Kind() == plant.KindSet && slices.ContainsFunc(history, func(other plant.Record) bool {
		return other.Void == nil && other.Fact.Kind() == plant.KindSet && other.Seal == r.Seal && other.At.Equal(r.At)
	}) {
		return plant.Refuse(r.Fact.TimeField(), "invalid.second_set")
	}
	return nil
}
