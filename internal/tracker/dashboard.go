package tracker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
)

const (
	// DashboardMonths is the usual length of a period.
	DashboardMonths = 12
	// MaxDashboardMonths is the longest.
	MaxDashboardMonths = 60

	worstValves  = 8
	factsPerPage = 50
)

// DashboardQuery picks a place and a period. Its zero value is the last twelve months everywhere.
type DashboardQuery struct {
	// Place is the id of a plant or of a unit.
	Place uuid.UUID
	// Months is the period's length, and Last its last month.
	Months int
	Last   overview.Month
}

// DashboardScope is a query with its defaults filled in.
type DashboardScope struct {
	Place  uuid.UUID
	Places Places
	Period overview.Period
	// Now is on the clock of the place's plant or, for several, of the one furthest ahead.
	Now time.Time
}

func loadDashboardScope(ctx context.Context, tx store.Tx, q DashboardQuery, now time.Time) (s DashboardScope, err error) {
	if s.Places, err = loadPlaces(ctx, tx); err != nil {
		return s, err
	}
	s.Place = q.Place
	plantID := q.Place
	if unit := s.Places.Unit(q.Place); unit != nil {
		plantID = unit.PlantID
	}
	for i := range s.Places.Plants {
		if p := &s.Places.Plants[i]; q.Place == uuid.Nil || p.ID == plantID {
			if clock := overview.Clock(p, now); clock.After(s.Now) {
				s.Now = clock
			}
		}
	}
	if s.Now.IsZero() {
		if s.Now = now; q.Place != uuid.Nil {
			return s, ErrNotFound
		}
	}
	months, current := cmp.Or(q.Months, DashboardMonths), overview.MonthOf(s.Now)
	if months < 1 || months > MaxDashboardMonths {
		return s, message.Fail("dashboard.bad_period", message.Count("max", MaxDashboardMonths))
	}
	// A month may have begun at one plant and not yet at the one switched to.
	s.Period.Last = min(cmp.Or(q.Last, current), current)
	s.Period.First = s.Period.Last - overview.Month(months-1)
	return s, nil
}

func (s DashboardScope) filter(p overview.Pick) store.FactFilter {
	return store.FactFilter{Selection: p.Select(s.Now), Place: s.Place}
}

// Dashboard is all that the overview shows.
type Dashboard struct {
	DashboardScope
	// Sums reach back over the period before this one.
	Sums overview.Sums
	// Valves, Verdicts and Overdue count the valves in service now, whatever the period.
	Valves, Overdue int
	Verdicts        map[assess.Verdict]int
	// Backlog counts the leaks open at the period's end in each of overview.Bands.
	Backlog []int
	Worst   []WorstValve
}

// WorstValve is a valve with how many leaks were found at it in the period, and how long they were open in it.
type WorstValve struct {
	Listed
	Leaks int
	Days  float64
}

// Dashboard returns the figures of a place and a period. It reads no histories.
func (t *Tracker) Dashboard(ctx context.Context, actor Actor, q DashboardQuery) (Dashboard, error) {
	now := t.Now()
	return read(ctx, t, actor, View, func(tx store.Tx) (d Dashboard, err error) {
		if d.DashboardScope, err = loadDashboardScope(ctx, tx, q, now); err != nil {
			return d, err
		}
		if d.Sums, err = tx.FigureSums(ctx, d.Place, overview.Period{First: d.Period.Previous().First, Last: d.Period.Last}); err != nil {
			return d, err
		}
		counts, err := tx.Tallies(ctx, d.Place)
		if err != nil {
			return d, err
		}
		d.Verdicts = map[assess.Verdict]int{}
		for _, c := range counts {
			d.Verdicts[c.Verdict], d.Valves = d.Verdicts[c.Verdict]+c.Valves, d.Valves+c.Valves
		}
		due, err := tx.CountDue(ctx, ValveFilter{Place: d.Place, Now: now})
		if err != nil {
			return d, err
		}
		d.Overdue = due[round.Overdue]
		backlog := overview.Backlog.Over(d.Period)
		ages := make([]overview.Span, len(overview.Bands))
		for i, band := range overview.Bands {
			ages[i] = backlog.Of(band).Select(d.Now).Began
		}
		if d.Backlog, err = tx.CountFactsBegun(ctx, d.filter(backlog), ages); err != nil {
			return d, err
		}
		d.Worst, err = loadWorst(ctx, tx, d.DashboardScope)
		return d, err
	})
}

func loadWorst(ctx context.Context, tx store.Tx, s DashboardScope) ([]WorstValve, error) {
	counts, err := tx.MostLeaks(ctx, s.filter(overview.Opened.Over(s.Period)), s.Period.Until(s.Now), worstValves)
	if err != nil {
		return nil, err
	}
	ids := make([]uuid.UUID, len(counts))
	for i, c := range counts {
		ids[i] = c.ValveID
	}
	valves, err := tx.DueValves(ctx, ids)
	worst := make([]WorstValve, len(valves))
	for i, v := range valves {
		c := counts[slices.Index(ids, v.Valve.ID)]
		worst[i] = WorstValve{v.Listed, c.Facts, c.Days}
	}
	return worst, err
}

// FactQuery picks the facts behind a figure.
type FactQuery struct {
	DashboardQuery
	Figure overview.Figure
	Class  overview.Class
	// Valve narrows the list to one valve, unless zero.
	Valve uuid.UUID
}

// FactList is one page of the facts behind a figure.
type FactList struct {
	DashboardScope
	Pick overview.Pick
	// Sums are the place's, and nil if the list is of one valve.
	Sums  overview.Sums
	Page  Page
	Facts []ListedFact
}

// ListedFact is a fact with its valve.
type ListedFact struct {
	overview.Fact
	Valve *plant.Valve
}

// ListFacts returns one page of the list behind a figure of the Dashboard.
func (t *Tracker) ListFacts(ctx context.Context, actor Actor, q FactQuery, page int) (FactList, error) {
	now := t.Now()
	return read(ctx, t, actor, View, func(tx store.Tx) (list FactList, err error) {
		if list.DashboardScope, err = loadDashboardScope(ctx, tx, q.DashboardQuery, now); err != nil {
			return list, err
		}
		list.Pick = q.Figure.Over(list.Period).Of(q.Class)
		filter := list.filter(list.Pick)
		if filter.Valve = q.Valve; q.Valve == uuid.Nil {
			if list.Sums, err = tx.FigureSums(ctx, list.Place, list.Period); err != nil {
				return list, err
			}
		}
		var total int
		if list.Sums != nil && q.Figure == overview.Inspections {
			total = list.Sums.Count(list.Pick) // too many to count one by one
		} else if total, err = tx.CountFacts(ctx, filter); err != nil {
			return list, err
		}
		if list.Page = newPage(page, factsPerPage, total); total == 0 {
			return list, nil
		}
		facts, err := tx.ListFacts(ctx, filter, q.Figure, list.Page.Offset(), factsPerPage, total)
		if err != nil {
			return list, err
		}
		ids := make([]uuid.UUID, len(facts))
		for i, f := range facts {
			ids[i] = f.ValveID
		}
		valves, err := tx.Valves(ctx, ids)
		for i := range valves {
			list.Facts = append(list.Facts, ListedFact{facts[i].Fact, &valves[i]})
		}
		return list, err
	})
}
