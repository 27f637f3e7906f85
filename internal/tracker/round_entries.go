package tracker

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
)

// AddEntry stores what was observed at a stop, and returns the valve as it is then
// assessed. The same entry sent again under the same id is stored once. It is
// accepted after the round was finished and after someone else's visit, so that
// nothing observed is lost.
func (t *Tracker) AddEntry(ctx context.Context, actor Actor, e round.Entry) (valve Assessed, err error) {
	err = t.write(ctx, actor, Observe, func(tx store.Tx) error {
		refused, err := t.addEntries(ctx, tx, actor, e.RoundID, []round.Entry{e})
		if err = cmp.Or(err, refused[e.ValveID]); err != nil {
			return err
		}
		valve, err = loadAssessed(ctx, tx, e.ValveID)
		return err
	})
	return valve, err
}

// AddSheet stores the entries of a paper sheet, or none of them. Each problem's
// Field is the id of the valve whose row was refused.
func (t *Tracker) AddSheet(ctx context.Context, actor Actor, roundID uuid.UUID, entries []round.Entry, finish bool) error {
	return t.write(ctx, actor, Observe, func(tx store.Tx) error {
		refused, err := t.addEntries(ctx, tx, actor, roundID, entries)
		if err != nil {
			return err
		}
		var problems plant.Problems
		for _, e := range entries {
			if why, ok := asProblems(refused[e.ValveID]); ok {
				problems.Add(e.ValveID.String(), why[0].Message)
			} else if refused[e.ValveID] != nil {
				problems.Add(e.ValveID.String(), message.New("paper.row_saved"))
			}
		}
		if len(problems) > 0 || !finish {
			return problems.Err()
		}
		return tx.FinishRound(ctx, roundID, actor.stamp(t.Now()))
	})
}

// addEntries returns, by valve, why any were refused. The caller then rolls back.
func (t *Tracker) addEntries(ctx context.Context, tx store.Tx, actor Actor, roundID uuid.UUID, entries []round.Entry) (map[uuid.UUID]error, error) {
	if len(entries) > round.MaxStops {
		return nil, plant.Refuse("", "route.too_long", message.Count("max", round.MaxStops))
	}
	d, err := t.openEntryDesk(ctx, tx, actor, roundID, entries)
	if err != nil {
		return nil, err
	}
	refused := map[uuid.UUID]error{}
	for _, e := range entries {
		err := d.add(e)
		if _, bad := asProblems(err); bad || errors.Is(err, ErrFormUsed) {
			refused[e.ValveID] = err
		} else if err != nil {
			return nil, err
		}
	}
	if len(refused) > 0 {
		return refused, nil
	}
	if err := tx.AddEntries(ctx, d.added...); err != nil {
		return nil, err
	}
	return refused, t.reassessHeld(ctx, tx, slices.DeleteFunc(d.valves, func(h *store.Held) bool { return !d.changed[h] })...)
}

// entryDesk is what some entries of one round are checked against, with their valves locked.
type entryDesk struct {
	*Tracker
	actor  Actor
	round  round.Round
	valves []*store.Held
	// sent are those of the entries that had come before.
	sent, added []round.Entry
	changed     map[*store.Held]bool
}

func (t *Tracker) openEntryDesk(ctx context.Context, tx store.Tx, actor Actor, roundID uuid.UUID, entries []round.Entry) (d *entryDesk, err error) {
	d = &entryDesk{Tracker: t, actor: actor, changed: map[*store.Held]bool{}}
	if d.round, err = tx.Round(ctx, roundID); err != nil {
		return nil, err
	}
	var ids, valveIDs []uuid.UUID
	for _, e := range entries {
		if ids = append(ids, e.ID); slices.Contains(d.round.Stops, e.ValveID) {
			valveIDs = append(valveIDs, e.ValveID)
		}
	}
	if d.valves, err = tx.Hold(ctx, valveIDs...); err != nil {
		return nil, err
	}
	d.sent, err = tx.SentEntries(ctx, ids...)
	return d, err
}

func (d *entryDesk) add(e round.Entry) error {
	stop := slices.IndexFunc(d.valves, func(h *store.Held) bool { return h.Valve.ID == e.ValveID })
	switch {
	case e.ID == uuid.Nil:
		return plant.Refuse("id", "invalid.required")
	case stop < 0:
		return plant.Refuse("", "round.not_a_stop")
	}
	valve := d.valves[stop]
	e.RoundID, e.At, e.Entered = d.round.ID, e.At.Truncate(time.Microsecond), d.actor.stamp(d.Now())
	if at := slices.IndexFunc(d.sent, func(sent round.Entry) bool { return sent.ID == e.ID }); at >= 0 {
		return d.again(valve, &e, &d.sent[at])
	}
	mistake, err := d.voidMistake(valve, &e)
	if err != nil {
		return err
	}
	if e.At.IsZero() {
		e.At = e.Entered.At
	}
	if err := e.Check(valve.Valve, valve.Plant, e.Entered.At).Err(); err != nil {
		return err
	}
	if e.Inspection != nil {
		record := e.Record()
		record.Replaces = mistake
		if _, err := d.storeRecord(d.actor, valve, record); err != nil {
			return err
		}
	}
	if e.Inspection != nil || mistake != nil {
		d.changed[valve] = true
	}
	d.added = append(d.added, e)
	return nil
}

// again accepts an entry that has come before only if it says the same.
func (d *entryDesk) again(valve *store.Held, e, sent *round.Entry) error {
	// A time left open, or a little ahead, was settled when the entry first came.
	sameTime := e.At.IsZero() || e.At.Equal(sent.At) || e.At.After(sent.At) && sent.At.Equal(sent.Entered.At)
	switch {
	case !sameTime, e.RoundID != sent.RoundID, e.ValveID != sent.ValveID, e.Skip != sent.Skip, e.Note != sent.Note,
		(e.Inspection == nil) == (e.Skip == ""):
		return ErrFormUsed
	case e.Inspection == nil:
		return nil
	}
	e.At = sent.At
	_, err := d.storeRecord(d.actor, valve, e.Record())
	return err
}

// voidMistake voids the inspection that e corrects, and returns its id. If someone
// has voided it meanwhile, e stands as an entry of its own.
func (d *entryDesk) voidMistake(valve *store.Held, e *round.Entry) (mistake *uuid.UUID, err error) {
	if e.Corrects == nil {
		return mistake, nil
	}
	old := valve.Record(*e.Corrects)
	switch {
	case old == nil || old.Fact.Kind() != plant.KindInspection:
		return nil, ErrNotFound
	case !d.actor.At(valve.Plant.ID).CanVoid(old):
		return nil, ErrForbidden
	}
	if e.At.IsZero() {
		e.At = old.At
	}
	if old.Void == nil {
		mistake, err = e.Corrects, d.void(d.actor, valve, old.ID, e.Reason)
	}
	return mistake, err
}
