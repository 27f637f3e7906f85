package tracker

import (
	"cmp"
	"context"
	"slices"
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
	// BadUntilID is the message that refuses a day out of a forecast's reach.
	BadUntilID      = "reliability.bad_until"
	lifeGroupsAPage = 20
)

// ReliabilityQuery picks the sets and the questions. Its zero value is a fair default.
type ReliabilityQuery struct {
	// Place is the id of a plant or of a unit, or zero for all.
	Place uuid.UUID
	// By is what lives are compared by: the supplier, unless given.
	By lifetime.Factor
	// Material narrows the comparison, so that like is compared with like.
	Material plant.Material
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
	// Materials are those of the sets.
	Materials []plant.Material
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
	if s.By = cmp.Or(q.By, lifetime.BySupplier); s.By == lifetime.ByMaterial {
		s.Material = ""
	}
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
		return s, message.Fail(BadUntilID, message.Date("from", s.Today.AddDate(0, 0, 1)), message.Date("to", last))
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
	spells, now := own.all(), own.moment(now)
	key := lifeInputs{spells: own.digest(), at: now.UnixNano()}
	byKey, untilKey := key, key
	byKey.by, byKey.material, untilKey.history, untilKey.until = r.By, r.Material, history.digest(), r.until.Unix()

	r.Materials = materialsOf(spells)
	r.Analysis = heldAnalyses.get(key, len(spells), func() lifetime.Analysis { return lifetime.Analyse(spells, now) })
	r.Comparison = heldComparisons.get(byKey, len(spells), func() lifetime.Comparison { return rankedComparison(ofMaterial(spells, r.Material), r.By, now) })
	r.Forecast = heldForecasts.get(untilKey, 0, func() lifetime.Forecast { return rankedForecast(history.all(), spells, now, r.until) })
	return r, nil
}

// ReliabilityAsOf analyses all plants at the end of a day in each one's time
// zone, from the records up to then. With a zero day it is Reliability.
func (t *Tracker) ReliabilityAsOf(ctx context.Context, actor Actor, day time.Time, by lifetime.Factor, until time.Time) (r Reliability, err error) {
	q := ReliabilityQuery{By: by, Until: until}
	if day.IsZero() {
		return t.Reliability(ctx, actor, q)
	}
	spells, err := read(ctx, t, actor, View, func(tx store.Tx) (spells []*lifetime.Spell, err error) {
		if r.LifeScope, err = loadLifeScope(ctx, tx, q, func(*plant.Plant) time.Time { return day }); err != nil {
			return nil, err
		}
		for _, p := range r.Places.Plants {
			ids, err := tx.ValveIDs(ctx, p.ID)
			if err != nil {
				return nil, err
			}
			if err := eachHistory(ctx, tx, ids, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
				for _, s := range stemSpells(v, records, p, dayBegins(day.AddDate(0, 0, 1), p).Add(-1)) {
					s.ToWallClock(p.Zone())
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
	now := day.AddDate(0, 0, 1).Add(-1)
	r.Analysis, r.Materials = lifetime.Analyse(spells, now), materialsOf(spells)
	r.Comparison, r.Forecast = rankedComparison(spells, r.By, now), rankedForecast(spells, spells, now, r.Until)
	return r, nil
}

func materialsOf(spells []*lifetime.Spell) []plant.Material {
	return slices.DeleteFunc(slices.Clone(plant.Materials), func(m plant.Material) bool {
		return !slices.ContainsFunc(spells, func(s *lifetime.Spell) bool { return s.Material == m })
	})
}

// ofMaterial returns the spells of one material, or of all, in a new slice.
func ofMaterial(spells []*lifetime.Spell, m plant.Material) []*lifetime.Spell {
	return slices.DeleteFunc(slices.Clone(spells), func(s *lifetime.Spell) bool { return m != "" && s.Material != m })
}

func rankedComparison(spells []*lifetime.Spell, by lifetime.Factor, now time.Time) lifetime.Comparison {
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

func rankedForecast(history, spells []*lifetime.Spell, now, until time.Time) lifetime.Forecast {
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
