package tracker

import (
	"context"
	"slices"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// ValveList is one page of the worklist or the register.
type ValveList struct {
	Page   Page
	Valves []Listed
	Places Places
	// Counts are of the valves in service at the filter's place.
	Counts Counts
	// Orders and Assignees are given for the worklist only, the latter to those who plan.
	Orders    PendingOrders
	Assignees []plant.User
}

// Counts answers how many valves each filter would show.
type Counts []store.Tally

func (c Counts) sum(of func(store.Tally) int) int {
	total := 0
	for _, tally := range c {
		total += of(tally)
	}
	return total
}

func (c Counts) where(pick func(store.Tally) bool) int {
	return slices.DeleteFunc(slices.Clone(c), func(t store.Tally) bool { return !pick(t) }).All()
}

// All counts every valve.
func (c Counts) All() int { return c.sum(func(t store.Tally) int { return t.Valves }) }

// WithGaps counts the valves on which some check could not be made.
func (c Counts) WithGaps() int { return c.sum(func(t store.Tally) int { return t.WithGaps }) }

// Verdict counts the valves with this verdict.
func (c Counts) Verdict(v assess.Verdict) int {
	return c.where(func(t store.Tally) bool { return t.Verdict == v })
}

// Work counts the valves that need work. The action and the urgency may be empty.
func (c Counts) Work(action assess.Action, urgency assess.Urgency) int {
	return c.where(func(t store.Tally) bool { return t.HasWork(action, urgency) })
}

// ListValves returns one page of the valves that the filter picks.
func (t *Tracker) ListValves(ctx context.Context, actor Actor, filter ValveFilter, order Order, page int) (ValveList, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (list ValveList, err error) {
		if filter, err = byLabel(ctx, tx, filter); err != nil {
			return list, err
		}
		if list.Counts, err = tx.Tallies(ctx, filter.Place); err != nil {
			return list, err
		}
		if list.Page, err = pageOfValves(ctx, tx, filter, list.Counts, page); err != nil {
			return list, err
		}
		if list.Valves, err = valvesOnPage(ctx, tx, filter, order, list.Page); err != nil {
			return list, err
		}
		if list.Places, err = loadPlaces(ctx, tx); err != nil || !filter.Work {
			return list, err
		}
		if list.Orders, err = pendingOrders(ctx, tx, list.Valves); err != nil || !actor.Can(Maintain) {
			return list, err
		}
		list.Assignees, err = assigneesAt(ctx, tx, list.Places.Plants)
		return list, err
	})
}

// searchCounted is how far past its page a search is counted. The first letters
// that are typed match most of a company.
const searchCounted = 1000

func pageOfValves(ctx context.Context, tx store.Tx, filter ValveFilter, counts Counts, number int) (Page, error) {
	if total, ok := filter.Among(counts); ok {
		return newPage(number, valvesPerPage, total), nil
	}
	most := counts.All()
	if filter.Search == "" || filter.Retired || number > most/valvesPerPage {
		total, err := tx.CountValves(ctx, filter)
		return newPage(number, valvesPerPage, total), err
	}
	most = (max(number, 1)-1)*valvesPerPage + searchCounted
	total, err := tx.CountValvesUpTo(ctx, filter, most+1)
	page := newPage(number, valvesPerPage, min(total, most))
	page.More = total > most
	return page, err
}

func valvesOnPage(ctx context.Context, tx store.Tx, filter ValveFilter, order Order, page Page) ([]Listed, error) {
	if !page.More {
		return tx.ListValvesOf(ctx, page.Total, filter, order, page.Offset(), valvesPerPage)
	}
	// With no such tag to put first, the index of tags gives the order.
	if exact, err := tx.HasTag(ctx, filter.Search); err != nil {
		return nil, err
	} else if !exact && order == (Order{}) {
		order.By = "tag"
	}
	return tx.ListValves(ctx, filter, order, page.Offset(), valvesPerPage)
}
