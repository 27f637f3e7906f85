package tracker

import (
	"cmp"
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// ErrScopeChanged says that a line is no longer as its reader saw it.
var ErrScopeChanged = message.Fail("outages.changed")

const linesPerPage = 100

// OutageFile is an outage with one page of its scope.
type OutageFile struct {
	work.Planning
	Phase   work.Phase
	Horizon work.Horizon
	Lines   []work.ScopeLine
	Page    Page
	// Counts are of the whole scope.
	Counts    map[work.LineState]int
	Revisions []plant.Revision
}

// OutageFile returns an outage, with its lines in one state or, given "", in all.
func (t *Tracker) OutageFile(ctx context.Context, actor Actor, id uuid.UUID, state work.LineState, page int) (OutageFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (file OutageFile, err error) {
		if file.Planning, err = t.loadPlanning(ctx, tx, id); err != nil {
			return file, err
		}
		lines, err := loadScope(ctx, tx, file.Planning, nil)
		if err != nil {
			return file, err
		}
		file.Phase, file.Horizon, file.Counts = file.Outage.PhaseOn(file.Today), file.Outage.Horizon(file.Outages), map[work.LineState]int{}
		for _, line := range lines {
			file.Counts[line.State]++
		}
		lines = slices.DeleteFunc(lines, func(l work.ScopeLine) bool { return state != "" && l.State != state })
		slices.SortStableFunc(lines, func(a, b work.ScopeLine) int {
			return cmp.Compare(slices.Index(work.LineStates, a.State), slices.Index(work.LineStates, b.State))
		})
		file.Page, file.Lines = cutPage(lines, page, linesPerPage)
		file.Revisions, err = tx.Revisions(ctx, id)
		return file, err
	})
}

func (t *Tracker) loadPlanning(ctx context.Context, tx store.Tx, id uuid.UUID) (work.Planning, error) {
	outage, err := tx.Outage(ctx, id)
	if err != nil {
		return work.Planning{}, err
	}
	p, err := tx.Plant(ctx, outage.PlantID)
	if err != nil {
		return work.Planning{}, err
	}
	outages, err := tx.Outages(ctx)
	return work.Planning{Outage: &outage, Plant: &p, Outages: outages, Today: p.DayOf(t.Now())}, err
}

// loadScope returns the lines of these valves or, given nil, of all, by tag.
func loadScope(ctx context.Context, tx store.Tx, p work.Planning, only []uuid.UUID) ([]work.ScopeLine, error) {
	valves, err := tx.OutageValves(ctx, p.Outage)
	if err != nil {
		return nil, err
	}
	valves = slices.DeleteFunc(valves, func(v store.OutageValve) bool { return only != nil && !slices.Contains(only, v.ID) })
	all, err := tx.ScopeDecisions(ctx, p.Outage.ID)
	if err != nil {
		return nil, err
	}
	decisions := map[uuid.UUID][]work.ScopeDecision{}
	for _, d := range all {
		decisions[d.ValveID] = append(decisions[d.ValveID], d)
	}
	var lines []work.ScopeLine
	for some := range slices.Chunk(valves, chunk) {
		candidates, err := loadCandidates(ctx, tx, some)
		if err != nil {
			return nil, err
		}
		for _, c := range candidates {
			c.Decisions = decisions[c.Valve.ID]
			lines = append(lines, p.Scope(c)...)
		}
	}
	return lines, nil
}

func loadCandidates(ctx context.Context, tx store.Tx, valves []store.OutageValve) ([]work.Candidate, error) {
	var ids, counted []uuid.UUID
	for _, v := range valves {
		if ids = append(ids, v.ID); v.Counted {
			counted = append(counted, v.ID)
		}
	}
	listed, err := tx.ListedValves(ctx, ids)
	if err != nil {
		return nil, err
	}
	histories, err := tx.Histories(ctx, counted...)
	if err != nil {
		return nil, err
	}
	all, err := tx.OrdersOfValves(ctx, ids...)
	orders := map[uuid.UUID][]work.Order{}
	for _, o := range all {
		orders[o.ValveID] = append(orders[o.ValveID], o)
	}
	candidates := make([]work.Candidate, len(listed))
	for i, l := range listed {
		candidates[i] = work.Candidate{Valve: &l.Valve, Assessment: &l.Assessment, Records: histories[l.Valve.ID], Orders: orders[l.Valve.ID]}
	}
	return candidates, err
}

// LineRef is a line of a scope as its reader last saw it.
type LineRef struct {
	ValveID uuid.UUID
	// Key and Version are the work.ScopeLine's.
	Key, Version string
}

// DecideLines makes one choice for those of the lines that allow it, and returns
// how many now reflect it. If any has changed since its reader saw it, it
// changes none.
func (t *Tracker) DecideLines(ctx context.Context, actor Actor, outageID uuid.UUID, choice work.Choice, refs []LineRef) (decided int, err error) {
	if len(refs) > MaxSelection {
		return 0, tooMany(MaxSelection)
	}
	valves := make([]uuid.UUID, len(refs))
	for i, ref := range refs {
		valves[i] = ref.ValveID
	}
	err = t.withScope(ctx, actor, outageID, valves, choice, func(lines []work.ScopeLine) ([]work.ScopeLine, error) {
		byKey := map[string]work.ScopeLine{}
		for _, l := range lines {
			if l.State != work.Finished {
				byKey[l.Key()] = l
			}
		}
		var chosen []work.ScopeLine
		for _, ref := range refs {
			switch l, found := byKey[ref.Key]; {
			case found && l.Reflects(choice):
				decided++
			case !found || l.Version() != ref.Version:
				return nil, ErrScopeChanged
			case l.Allows(choice):
				chosen, decided = append(chosen, l), decided+1
			}
		}
		return chosen, nil
	})
	return decided, err
}

// AcceptProposed accepts every proposed line, if there are as many as its reader saw.
func (t *Tracker) AcceptProposed(ctx context.Context, actor Actor, outageID uuid.UUID, seen int) error {
	return t.withScope(ctx, actor, outageID, nil, work.Accept, func(lines []work.ScopeLine) ([]work.ScopeLine, error) {
		lines = slices.DeleteFunc(lines, func(l work.ScopeLine) bool { return l.State != work.Proposed })
		switch {
		case len(lines) > 0 && len(lines) != seen:
			return nil, ErrScopeChanged
		case len(lines) > maxJobs:
			return nil, tooMany(maxJobs)
		}
		return lines, nil
	})
}

// withScope makes a choice for the lines that pick returns.
func (t *Tracker) withScope(ctx context.Context, actor Actor, outageID uuid.UUID, valves []uuid.UUID, choice work.Choice, pick func([]work.ScopeLine) ([]work.ScopeLine, error)) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		p, err := t.loadPlanning(ctx, tx, outageID)
		if err != nil {
			return err
		}
		if !p.Outage.PhaseOn(p.Today).TakesWork() {
			return plant.Refuse("", "outages.closed")
		}
		if err := tx.LockValves(ctx, valves...); err != nil {
			return err
		}
		lines, err := loadScope(ctx, tx, p, valves)
		if err != nil {
			return err
		}
		if lines, err = pick(lines); err != nil {
			return err
		}
		return t.applyChoice(ctx, tx, actor, p.Outage, choice, lines)
	})
}

func (t *Tracker) applyChoice(ctx context.Context, tx store.Tx, actor Actor, outage *work.Outage, choice work.Choice, lines []work.ScopeLine) error {
	var valves []uuid.UUID
	var decisions []work.ScopeDecision
	byValve := map[uuid.UUID][]work.ScopeLine{}
	for _, l := range lines {
		valves, byValve[l.Valve.ID] = append(valves, l.Valve.ID), append(byValve[l.Valve.ID], l)
		decisions = append(decisions, work.ScopeDecision{
			OutageID: outage.ID, ValveID: l.Valve.ID, Seal: l.Seal, Dropped: choice == work.Drop, Need: l.Need(), Stamp: actor.stamp(t.Now()),
		})
	}
	if err := t.atDesks(ctx, tx, actor, valves, func(d *work.Desk) error {
		d.Follow()
		for _, l := range byValve[d.Valve.ID] {
			switch choice {
			case work.Drop:
				d.DropLine(&l, outage)
			case work.Accept:
				if err := d.AcceptLine(&l, outage); err != nil {
					return err
				}
			case work.Restore: // only the decision is stored
			}
		}
		return nil
	}); err != nil {
		return err
	}
	return tx.AddScopeDecisions(ctx, decisions...)
}
