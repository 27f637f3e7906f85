package tracker

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"salnik/internal/lifetime"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

const (
	// MaxForecastYears is how far ahead a forecast may look.
	MaxForecastYears = 10
	setsPerPage      = 50
	lifeGroupsAPage  = 20
)

// ReliabilityQuery picks the sets and the questions. Its zero value is a fair default.
type ReliabilityQuery struct {
	// Place is the id of a plant or of a unit, or zero for all.
	Place uuid.UUID
	// By is what lives are compared by: the supplier, unless given.
	By lifetime.Factor
	// Until is the day before which repackings are forecast. Unless given, it is
	// the start of a unit's next outage, or else a year ahead.
	Until time.Time
}

// LifeScope is a query with its defaults filled in.
type LifeScope struct {
	ReliabilityQuery
	Places Places
	// Today is the day of the analysis, at the plant.
	Today time.Time
	// Outages are those ahead at the place. Outage is the unit's own that starts on Until, if one does.
	Outages []work.Outage
	Outage  *work.Outage

	// plantID is the place's plant, and until the moment at which Until begins there.
	plantID uuid.UUID
	until   time.Time
}

// Reliability is the life analysis of stem glands' sets. Its slices are shared: do not change them.
type Reliability struct {
	LifeScope
	lifetime.Analysis
	// Comparison has first the groups that stand out, then those with the most failures.
	Comparison lifetime.Comparison
	// Forecast is by ring size, the greatest need first. A unit's draws on its whole plant's history.
	Forecast lifetime.Forecast
}

// GroupsPage is one page of the comparison's groups.
func (r *Reliability) GroupsPage(number int) (Page, []lifetime.GroupLife) {
	return cutPage(r.Comparison.Groups, number, lifeGroupsAPage)
}

// loadLifeScope reads the calendar of the place's plant or, for all plants, of the first.
func loadLifeScope(ctx context.Context, tx store.Tx, q ReliabilityQuery, today func(*plant.Plant) time.Time) (s LifeScope, err error) {
	s.ReliabilityQuery, s.plantID = q, q.Place
	s.By = cmp.Or(q.By, lifetime.BySupplier)
	if s.Places, err = loadPlaces(ctx, tx); err != nil {
		return s, err
	}
	if unit := s.Places.Unit(q.Place); unit != nil {
		s.plantID = unit.PlantID
	}
	home := s.Places.Plant(s.plantID)
	switch {
	case home != nil:
	case q.Place != uuid.Nil:
		return s, ErrNotFound
	case len(s.Places.Plants) > 0:
		home = &s.Places.Plants[0]
	default:
		home = &plant.Plant{TimeZone: "UTC"}
	}
	s.Today = today(home)
	last := s.Today.AddDate(MaxForecastYears, 0, 0)
	if s.Outages, err = tx.Outages(ctx); err != nil {
		return s, err
	}
	s.Outages = slices.DeleteFunc(s.Outages, func(o work.Outage) bool {
		return o.PhaseOn(s.Today) != work.Ahead || o.StartsOn.After(last) || !slices.Contains([]uuid.UUID{uuid.Nil, o.PlantID, o.UnitID}, q.Place)
	})
	if at := slices.IndexFunc(s.Outages, func(o work.Outage) bool {
		return o.UnitID == q.Place && (q.Until.IsZero() || q.Until.Equal(*o.StartsOn))
	}); at >= 0 {
		s.Outage, s.Until = &s.Outages[at], *s.Outages[at].StartsOn
	} else if q.Until.IsZero() {
		s.Until = s.Today.AddDate(1, 0, 0)
	}
	if !s.Until.After(s.Today) || s.Until.After(last) {
		return s, message.Fail("reliability.bad_until", message.Date("from", s.Today.AddDate(0, 0, 1)), message.Date("to", last))
	}
	s.until = dayBegins(s.Until, home)
	return s, nil
}

func dayBegins(day time.Time, p *plant.Plant) time.Time {
	return time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, p.Zone())
}

// loadLife returns the scope, and the spells of its whole plant.
func loadLife(ctx context.Context, tx store.Tx, q ReliabilityQuery, now time.Time) (LifeScope, spellBody, error) {
	scope, err := loadLifeScope(ctx, tx, q, func(p *plant.Plant) time.Time { return p.DayOf(now) })
	if err != nil {
		return scope, nil, err
	}
	body, err := loadSpells(ctx, tx, scope.plantID)
	return scope, body, err
}

// Reliability analyses the stored spells as they stand now. It reads no histories.
func (t *Tracker) Reliability(ctx context.Context, actor Actor, q ReliabilityQuery) (r Reliability, err error) {
	now := t.Now()
	history, err := read(ctx, t, actor, View, func(tx store.Tx) (body spellBody, err error) {
		r.LifeScope, body, err = loadLife(ctx, tx, q, now)
		return body, err
	})
	if err != nil {
		return r, err
	}
	own := history.at(q.Place)
	spells := sync.OnceValue(own.all)
	key := lifeInputs{spells: own.digest(), hour: now.Truncate(time.Hour).Unix()}
	byKey, untilKey := key, key
	byKey.by, untilKey.history, untilKey.until = r.By, history.digest(), r.until.Unix()

	r.Analysis = heldAnalyses.get(key, func() lifetime.Analysis { return lifetime.Analyse(spells(), now) })
	r.Comparison = heldComparisons.get(byKey, func() lifetime.Comparison { return rankedComparison(spells(), r.By, now) })
	r.Forecast = heldForecasts.get(untilKey, func() lifetime.Forecast {
		if len(own) == len(history) {
			return rankedForecast(spells(), spells(), now, r.until)
		}
		return rankedForecast(history.all(), spells(), now, r.until)
	})
	return r, nil
}

// ReliabilityAsOf analyses all plants at the end of a day in each one's time
// zone, from the records up to then. With a zero day it is Reliability.
func (t *Tracker) ReliabilityAsOf(ctx context.Context, actor Actor, day time.Time, by lifetime.Factor, until time.Time) (r Reliability, err error) {
	q := ReliabilityQuery{By: by, Until: until}
	if day.IsZero() {
		return t.Reliability(ctx, actor, q)
	}
	var now time.Time
	dayEnds := func(p *plant.Plant) time.Time { return dayBegins(day.AddDate(0, 0, 1), p).Add(-1) }
	spells, err := read(ctx, t, actor, View, func(tx store.Tx) (spells []lifetime.Spell, err error) {
		if r.LifeScope, err = loadLifeScope(ctx, tx, q, func(home *plant.Plant) time.Time {
			now = dayEnds(home)
			return day
		}); err != nil {
			return nil, err
		}
		for _, p := range r.Places.Plants {
			ids, err := tx.ValveIDs(ctx, p.ID)
			if err != nil {
				return nil, err
			}
			at := dayEnds(&p)
			if err := eachHistory(ctx, tx, ids, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
				for _, s := range stemSpells(v, records, p, at) {
					s.Shift(now.Sub(at))
					spells = append(spells, s)
				}
				return nil
			}); err != nil {
				return nil, err
			}
		}
		return spells, nil
	})
	if err != nil {
		return r, err
	}
	r.Analysis, r.Comparison, r.Forecast = lifetime.Analyse(spells, now), rankedComparison(spells, r.By, now), rankedForecast(spells, spells, now, r.until)
	return r, nil
}

func rankedComparison(spells []lifetime.Spell, by lifetime.Factor, now time.Time) lifetime.Comparison {
	c := lifetime.Compare(spells, by, now)
	rank := map[lifetime.Verdict]int{lifetime.Shorter: 2, lifetime.Longer: 1}
	slices.SortStableFunc(c.Groups, func(a, b lifetime.GroupLife) int {
		return cmp.Or(rank[b.Standing.Verdict]-rank[a.Standing.Verdict], b.Life.Failures-a.Life.Failures, b.Life.Sets-a.Life.Sets)
	})
	for i := range c.Standings {
		c.Standings[i] = c.Groups[i].Standing
	}
	return c
}

func rankedForecast(history, spells []lifetime.Spell, now, until time.Time) lifetime.Forecast {
	f := lifetime.PredictFrom(history, spells, lifetime.ByRingSize, now, until)
	need := func(d lifetime.Demand) float64 {
		if d.Repackings == nil {
			return float64(d.LifeEnds)
		}
		return d.Repackings.Expected
	}
	slices.SortStableFunc(f.Groups, func(a, b lifetime.Demand) int { return cmp.Or(cmp.Compare(need(b), need(a)), b.Sets-a.Sets) })
	return f
}

// SetFilter picks the sets behind a count of a Reliability.
type SetFilter struct {
	Place  uuid.UUID
	Subset lifetime.Subset
	// Group narrows to one group if By is given. The empty one is the sets whose group is not recorded.
	By    lifetime.Factor
	Group string
	// Until is as in ReliabilityQuery.
	Until time.Time
}

// SetList is one page of sets, the latest installed first.
type SetList struct {
	Filter SetFilter
	Places Places
	Page   Page
	Sets   []ListedSet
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
		scope, body, err := loadLife(ctx, tx, ReliabilityQuery{Place: f.Place, Until: f.Until}, now)
		if err != nil {
			return list, err
		}
		f.Until = scope.Until
		list.Filter, list.Places = f, scope.Places
		var picked []*lifetime.Spell
		member := f.By.Member(f.Group)
		for _, u := range body.at(f.Place) {
			for i := range u.spells {
				if s := &u.spells[i]; f.Subset.Holds(s, scope.until) && (f.By == "" || member(s)) {
					picked = append(picked, s)
				}
			}
		}
		slices.SortFunc(picked, func(a, b *lifetime.Spell) int {
			if order := b.Installed.Compare(a.Installed); order != 0 {
				return order
			}
			return slices.Compare(a.SetID[:], b.SetID[:])
		})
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
