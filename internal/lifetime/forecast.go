package lifetime

import (
	"maps"
	"slices"
	"time"

	"salnik/internal/plant"
)

// Count is a number to come, with its 95% prediction interval.
type Count struct {
	Expected float64 `json:"expected"`
	Low      int     `json:"low"`
	High     int     `json:"high"`
}

// Demand is what a group of running sets will need by a date.
type Demand struct {
	// Name is as Factor.Name gives it: empty for the unknown group and the total.
	Name string `json:"name"`
	Sets int    `json:"sets"`
	// LifeEnds counts the sets whose calendar life is over by the date. It needs no fit.
	LifeEnds int `json:"life_ends"`
	// Failures includes those of successors. Repackings adds the sets of LifeEnds
	// that have not failed by the date. Both are nil if there is an Obstacle.
	Failures   *Count `json:"failures"`
	Repackings *Count `json:"repackings"`
}

// Forecast is the repackings expected by a date.
type Forecast struct {
	Total Demand `json:"total"`
	// Groups are in order of name. Their expectations add up to the total's; their limits do not.
	Groups []Demand `json:"groups"`
	// Pooled lists the materials that have no fit of their own, and take that of all the sets.
	Pooled   []plant.Material `json:"pooled"`
	Obstacle Obstacle         `json:"obstacle,omitempty"`
}

// Predict forecasts for the running sets among spells, with the lives learnt from
// history, so that one unit's forecast can draw on the whole plant's experience.
// A failed set is replaced at once by its like. One that reaches the end of its
// calendar life stays in until the date, as it waits for an outage.
func Predict(history, spells []*Spell, by Factor, now, until time.Time) Forecast {
	running := slices.DeleteFunc(slices.Clone(spells), func(s *Spell) bool { return s.Ended != nil })
	var f Forecast
	models := f.fitMaterials(history, running, now, daysBetween(now, until))
	total := newFleet()
	for _, g := range by.split(running) {
		own := newFleet()
		for _, member := range g.members {
			s := running[member]
			age, due := s.AgeDays(now), ExpiringSets.Holds(s, until)
			own.add(models[s.Material], age, due)
			total.add(models[s.Material], age, due)
		}
		f.Groups = append(f.Groups, own.demand(g.name, f.Obstacle))
	}
	f.Total = total.demand("", f.Obstacle)
	return f
}

// model is a fit over one horizon. It remembers each age's fate under each scenario.
type model struct {
	scenarios []scenario
	fates     map[float64][]fate
}

func newModel(lives []Observation, days float64) (*model, Obstacle) {
	f, obstacle := newFit(newSample(lives))
	if f == nil {
		return nil, obstacle
	}
	scenarios := f.scenarios(days)
	if len(scenarios) == 0 {
		return nil, TooFar
	}
	return &model{scenarios, map[float64][]fate{}}, ""
}

func (m *model) fatesAt(ageDays float64) []fate {
	if m.fates[ageDays] == nil {
		for i := range m.scenarios {
			m.fates[ageDays] = append(m.fates[ageDays], m.scenarios[i].fate(ageDays))
		}
	}
	return m.fates[ageDays]
}

// fitMaterials finds a model for each running material, or else sets the obstacle.
func (f *Forecast) fitMaterials(history, running []*Spell, now time.Time, days float64) map[plant.Material]*model {
	lives, byMaterial := serviceLives(history, now), map[plant.Material][]Observation{}
	for i, life := range lives {
		byMaterial[history[i].Material] = append(byMaterial[history[i].Material], life)
	}
	models := map[plant.Material]*model{}
	for i := range running {
		models[running[i].Material] = nil
	}
	var pooled *model
	for _, material := range slices.Sorted(maps.Keys(models)) {
		m, obstacle := newModel(byMaterial[material], days)
		if m == nil && obstacle != TooFar {
			if pooled == nil {
				pooled, obstacle = newModel(lives, days)
			}
			m, f.Pooled = pooled, append(f.Pooled, material)
		}
		if m == nil {
			f.Obstacle, f.Pooled = obstacle, nil
			return nil
		}
		models[material] = m
	}
	return models
}

// fleet adds up running sets. Those of one model share its error, so their
// moments are summed under each scenario before the scenarios are mixed.
type fleet struct {
	sets, due            int
	models               []*model
	failures, repackings map[*model][]moments
}

func newFleet() *fleet {
	return &fleet{failures: map[*model][]moments{}, repackings: map[*model][]moments{}}
}

func (f *fleet) add(m *model, ageDays float64, due bool) {
	f.sets++
	if due {
		f.due++
	}
	if m == nil {
		return
	}
	if f.failures[m] == nil {
		f.models = append(f.models, m)
		f.failures[m], f.repackings[m] = make([]moments, len(m.scenarios)), make([]moments, len(m.scenarios))
	}
	failures, repackings := f.failures[m], f.repackings[m]
	for i, x := range m.fatesAt(ageDays) {
		failures[i].add(moments{mean: x.mean, variance: x.square - x.mean*x.mean})
		if due {
			x.mean, x.square = x.mean+x.spared, x.square+x.spared
		}
		repackings[i].add(moments{mean: x.mean, variance: x.square - x.mean*x.mean})
	}
}

func (f *fleet) demand(name string, obstacle Obstacle) Demand {
	d := Demand{Name: name, Sets: f.sets, LifeEnds: f.due}
	if obstacle != "" {
		return d
	}
	var failures, repackings moments
	for _, m := range f.models {
		failures.add(mix(m.scenarios, f.failures[m]))
		repackings.add(mix(m.scenarios, f.repackings[m]))
	}
	d.Failures, d.Repackings = new(failures.count(0)), new(repackings.count(f.due))
	return d
}
