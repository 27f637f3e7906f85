package tracker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const (
	// MaxForecastYears is how far ahead a forecast may look.
	MaxForecastYears = 10
	// BadUntilID is the message that refuses a day out of a forecast's reach.
	BadUntilID      = "reliability.bad_until"
	lifeGroupsAPage = 20
)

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

// Reliability analyses the stored spells as they stand now. It reads no histories.
func (t *Tracker) Reliability(ctx context.Context, actor Actor, q ReliabilityQuery) (r Reliability, err error) {
	now := t.Now()
	history, err := read(ctx, t, actor, View, func(tx store.Tx) (body spellBody, err error) {
		r.LifeScope, body, err = t.loadLife(ctx, tx, q, now)
		return body, err
	})
	if err != nil {
		return r, err
	}
	own, held := history.at(q.Place), t.life.use(now)
	spells, now := own.all(), t.life.moment(own, now)
	key := lifeInputs{spells: own.digest(), at: now.UnixNano()}
	byKey, untilKey := key, key
	byKey.by, byKey.material, untilKey.history, untilKey.until = r.By, r.Material, history.digest(), r.until.Unix()

	r.Materials = materialsOf(spells)
	r.Analysis = held.analyses.get(key, len(spells), func() lifetime.Analysis { return lifetime.Analyse(spells, now) })
	r.Comparison = held.comparisons.get(byKey, len(spells), func() lifetime.Comparison { return rankedComparison(ofMaterial(spells, r.Material), r.By, now) })
	r.Forecast = held.forecasts.get(untilKey, 0, func() lifetime.Forecast { return rankedForecast(history.all(), spells, now, r.until) })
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
				for _, s := range stemSpells(v, records, p, p.EndOf(day).Add(-1)) {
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
	f := lifetime.Predict(history, spells, lifetime.ByRingSize, now, until)
	need := func(d lifetime.Demand) float64 {
		if d.Repackings == nil {
			return float64(d.LifeEnds)
		}
		return d.Repackings.Expected
	}
	slices.SortStableFunc(f.Groups, func(a, b lifetime.Demand) int { return cmp.Or(cmp.Compare(need(b), need(a)), b.Sets-a.Sets) })
	return f
}
