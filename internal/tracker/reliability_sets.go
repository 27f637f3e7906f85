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

const setsPerPage = 50

// SetFilter picks the sets behind a count of a Reliability.
type SetFilter struct {
	Place  uuid.UUID
	Subset lifetime.Subset
	// Group narrows to one group if By is given. The empty one is the sets whose group is not recorded.
	By    lifetime.Factor
	Group string
	// Material and Until are as in ReliabilityQuery.
	Material plant.Material
	Until    time.Time
}

// SetList is one page of sets, the latest installed first.
type SetList struct {
	Filter SetFilter
	Places Places
	Page   Page
	Sets   []ListedSet
	// Failures and ExposureDays are those of all pages.
	Failures     int
	ExposureDays float64
}

// ListedSet is a set with its valve and its age.
type ListedSet struct {
	lifetime.Spell
	Valve plant.Valve
	Days  float64
}

// ListSets picks from the very spells that Reliability counts, so the two agree.
func (t *Tracker) ListSets(ctx context.Context, actor Actor, f SetFilter, page int) (SetList, error) {
	now := t.Now()
	return read(ctx, t, actor, View, func(tx store.Tx) (list SetList, err error) {
		picked, now, err := t.pickSets(ctx, tx, &list, f, now)
		if err != nil {
			return list, err
		}
		list.Page, picked = cutPage(picked, page, setsPerPage)
		var ids []uuid.UUID
		for _, s := range picked {
			if !slices.Contains(ids, s.ValveID) {
				ids = append(ids, s.ValveID)
			}
		}
		valves, err := tx.Valves(ctx, ids)
		if err != nil {
			return list, err
		}
		for _, s := range picked {
			list.Sets = append(list.Sets, ListedSet{*s, valves[slices.Index(ids, s.ValveID)], s.AgeDays(now)})
		}
		return list, nil
	})
}

// pickSets fills in all of list but its page. It returns the sets of every page, and the moment of their ages.
func (t *Tracker) pickSets(ctx context.Context, tx store.Tx, list *SetList, f SetFilter, now time.Time) ([]*lifetime.Spell, time.Time, error) {
	scope, body, err := t.loadLife(ctx, tx, ReliabilityQuery{Place: f.Place, Until: f.Until}, now)
	if err != nil {
		return nil, now, err
	}
	f.Until = scope.Until
	list.Filter, list.Places = f, scope.Places
	own, member := body.at(f.Place), f.By.Member(f.Group)
	now = t.life.moment(own, now)
	picked := slices.DeleteFunc(ofMaterial(own.all(), f.Material), func(s *lifetime.Spell) bool {
		return !f.Subset.Holds(s, scope.until) || !member(s)
	})
	list.ExposureDays, list.Failures = lifetime.Served(picked, now)
	slices.SortFunc(picked, func(a, b *lifetime.Spell) int {
		if order := b.Installed.Compare(a.Installed); order != 0 {
			return order
		}
		return compareIDs(a.SetID, b.SetID)
	})
	return picked, now, nil
}
