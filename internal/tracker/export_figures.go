package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// withValves passes each item to add with its valve, loading a few valves at a time.
func withValves[T any](ctx context.Context, tx store.Tx, items []T, id func(T) uuid.UUID, add func(T, *plant.Valve) error) error {
	if len(items) > MaxExportRows {
		return ErrExportTooLong
	}
	for some := range slices.Chunk(items, chunk) {
		ids := make([]uuid.UUID, len(some))
		for i, item := range some {
			ids[i] = id(item)
		}
		valves, err := tx.Valves(ctx, ids)
		for i := 0; err == nil && i < len(valves); i++ {
			err = add(some[i], &valves[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ExportedFact is a row of the list behind a figure.
type ExportedFact struct {
	ListedFact
	// List has the scope and the pick, and no facts.
	List *FactList
}

// ExportFacts passes to add every row of ListFacts, in its order.
func (t *Tracker) ExportFacts(ctx context.Context, actor Actor, q FactQuery, add func(*ExportedFact) error) error {
	return as(ctx, t.db.Read, actor, View, func(tx store.Tx) error {
		scope, err := loadDashboardScope(ctx, tx, q.DashboardQuery, t.Now())
		if err != nil {
			return err
		}
		list := &FactList{DashboardScope: scope, Pick: q.Figure.Over(scope.Period).Of(q.Class)}
		filter := list.filter(list.Pick)
		filter.Valve = q.Valve
		facts, err := tx.ListFacts(ctx, filter, q.Figure, 0, MaxExportRows+1, 0)
		if err != nil {
			return err
		}
		return withValves(ctx, tx, facts, func(f store.ValveFact) uuid.UUID { return f.ValveID },
			func(f store.ValveFact, v *plant.Valve) error { return add(&ExportedFact{ListedFact{f.Fact, v}, list}) })
	})
}

// ExportedSet is a row of a list of sets.
type ExportedSet struct {
	ListedSet
	Plant *plant.Plant
}

// ExportSets passes to add every row of ListSets, in its order.
func (t *Tracker) ExportSets(ctx context.Context, actor Actor, f SetFilter, add func(*ExportedSet) error) error {
	return as(ctx, t.db.Read, actor, View, func(tx store.Tx) error {
		var list SetList
		picked, now, err := t.pickSets(ctx, tx, &list, f, t.Now())
		if err != nil {
			return err
		}
		return withValves(ctx, tx, picked, func(s *lifetime.Spell) uuid.UUID { return s.ValveID }, func(s *lifetime.Spell, v *plant.Valve) error {
			return add(&ExportedSet{ListedSet{*s, *v, s.AgeDays(now)}, list.Places.Plant(v.PlantID)})
		})
	})
}

// ExportAudit passes to add every entry of AuditLog, latest first. The filter's
// days are those of zone.
func (t *Tracker) ExportAudit(ctx context.Context, actor Actor, f AuditFilter, zone *time.Location, add func(*plant.AuditEntry) error) error {
	f.From, f.Until = startOfDay(f.From, 0, zone), startOfDay(f.Until, 1, zone)
	return as(ctx, t.db.Read, actor, rightToAudit(f), func(tx store.Tx) error {
		if total, err := tx.CountAuditLog(ctx, f, MaxExportRows+1); err != nil {
			return err
		} else if total > MaxExportRows {
			return ErrExportTooLong
		}
		for {
			entries, err := tx.AuditLog(ctx, f, chunk)
			for i := 0; err == nil && i < len(entries); i++ {
				err = add(&entries[i])
			}
			if err != nil || len(entries) < chunk {
				return err
			}
			f.Before = entries[chunk-1].AuditMark
		}
	})
}
