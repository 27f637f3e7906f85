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
		if err := tx.LockValves(ctx, r.ValveID); err != nil {
			return err
		}
		return t.addRecord(ctx, tx, actor, r)
	})
}

// CorrectRecord voids a record and adds r in its place, or does neither.
func (t *Tracker) CorrectRecord(ctx context.Context, actor Actor, id uuid.UUID, reason string, r plant.Record) error {
	return t.withRecord(ctx, actor, id, func(tx store.Tx, old plant.Record) error {
		if old.Fact.Kind() != r.Fact.Kind() {
			return ErrNotFound
		}
		r.ValveID, r.Replaces = old.ValveID, &old.ID
		sent, err := store.OrZero(tx.Record(ctx, r.ID))
		switch {
		case err != nil:
			return err
		case sent.Replaces != nil && *sent.Replaces == old.ID: // this very correction, sent again
		case sent.Fact != nil:
			return ErrFormUsed
		case old.Void != nil:
			return plant.Refuse("", "error.already_void")
		default:
			if err := t.void(ctx, tx, actor, old.ID, reason); err != nil {
				return err
			}
		}
		return t.addRecord(ctx, tx, actor, r)
	})
}

// VoidRecord withdraws a record and reassesses its valve.
func (t *Tracker) VoidRecord(ctx context.Context, actor Actor, id uuid.UUID, reason string) error {
	return t.withRecord(ctx, actor, id, func(tx store.Tx, old plant.Record) error {
		if old.Void != nil {
			if old.Void.Reason == strings.TrimSpace(reason) {
				return nil // the same form again
			}
			return plant.Refuse("", "error.already_void")
		}
		if err := t.void(ctx, tx, actor, old.ID, reason); err != nil {
			return err
		}
		return t.reassess(ctx, tx, old.ValveID)
	})
}

// withRecord runs f on a record that the actor may void, with its valve locked.
func (t *Tracker) withRecord(ctx context.Context, actor Actor, id uuid.UUID, f func(store.Tx, plant.Record) error) error {
	return t.write(ctx, actor, Observe, func(tx store.Tx) error {
		r, err := tx.Record(ctx, id)
		if err != nil {
			return err
		}
		v, err := tx.Valve(ctx, r.ValveID)
		if err != nil {
			return err
		}
		if !actor.At(v.PlantID).CanVoid(&r) {
			return ErrForbidden
		}
		if err := tx.LockValves(ctx, r.ValveID); err != nil {
			return err
		}
		// It may have been voided while this waited for the lock.
		if r, err = tx.Record(ctx, id); err != nil {
			return err
		}
		return f(tx, r)
	})
}

func (t *Tracker) void(ctx context.Context, tx store.Tx, actor Actor, id uuid.UUID, reason string) error {
	void := plant.Void{Stamp: actor.stamp(t.Now()), Reason: strings.TrimSpace(reason)}
	if err := plant.Check(void.Fields()).Err(); err != nil {
		return err
	}
	return tx.AddVoid(ctx, id, void)
}

// addRecord needs the valve to be locked.
func (t *Tracker) addRecord(ctx context.Context, tx store.Tx, actor Actor, r plant.Record) error {
	if added, err := t.storeRecord(ctx, tx, actor, r); !added || err != nil {
		return err
	}
	return t.reassess(ctx, tx, r.ValveID)
}

// storeRecord reports false for a record that is there already. It leaves it to
// the caller to lock the valve and to reassess it.
func (t *Tracker) storeRecord(ctx context.Context, tx store.Tx, actor Actor, r plant.Record) (added bool, err error) {
	v, err := tx.Valve(ctx, r.ValveID)
	if err != nil {
		return false, err
	}
	p, err := tx.Plant(ctx, v.PlantID)
	if err != nil {
		return false, err
	}
	sent, err := store.OrZero(tx.Record(ctx, r.ID))
	if err != nil {
		return false, err
	}
	r.At, r.Entered, r.Void = r.At.Truncate(time.Microsecond), actor.stamp(t.Now()), nil
	// A time left open, or a little ahead, was settled when the form first came.
	openTime := r.At.IsZero() || sent.Fact != nil && r.At.After(sent.Entered.At) && sent.At.Equal(sent.Entered.At)
	if r.At.IsZero() {
		r.At = r.Entered.At
	}
	if err := r.Prepare(&v, &p, r.Entered.At).Err(); err != nil {
		return false, err
	}
	if sent.Fact != nil {
		if sent.ValveID == r.ValveID && (openTime || sent.At.Equal(r.At)) && plant.SameValues(sent.Fields(), r.Fields()) {
			return false, nil
		}
		return false, ErrFormUsed
	}
	if r.Fact.Kind() == plant.KindSet {
		histories, err := tx.Histories(ctx, v.ID)
		if err != nil {
			return false, err
		}
		if err := checkOneSet(&r, histories[v.ID]).Err(); err != nil {
			return false, err
		}
	}
	return true, tx.AddRecords(ctx, r)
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
