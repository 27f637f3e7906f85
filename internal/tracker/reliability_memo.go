package tracker

import (
	"sync"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
)

// lifeInputs is all that a result depends on.
type lifeInputs struct {
	spells, history int64
	by              lifetime.Factor
	material        plant.Material
	at, until       int64
}

// lifeMemo keeps results until their inputs change. It works out one at a time,
// which bounds the memory and the cores that readers can take.
type lifeMemo[T any] struct {
	working, keeping sync.Mutex
	results          map[lifeInputs]T
	spells           int
}

// A memo starts afresh past so many results, or past results on so many spells:
// a comparison's curves grow with those.
const (
	lifeResultsKept = 64
	lifeSpellsKept  = 500_000
)

var (
	heldMoments     lifeMemo[time.Time]
	heldAnalyses    lifeMemo[lifetime.Analysis]
	heldComparisons lifeMemo[lifetime.Comparison]
	heldForecasts   lifeMemo[lifetime.Forecast]
)

func (m *lifeMemo[T]) kept(key lifeInputs) (T, bool) {
	m.keeping.Lock()
	defer m.keeping.Unlock()
	result, ok := m.results[key]
	return result, ok
}

func (m *lifeMemo[T]) get(key lifeInputs, spells int, work func() T) T {
	if result, ok := m.kept(key); ok {
		return result
	}
	m.working.Lock()
	defer m.working.Unlock()
	result, ok := m.kept(key)
	if ok {
		return result
	}
	result = work()
	m.keeping.Lock()
	defer m.keeping.Unlock()
	if m.spells += spells; m.results == nil || len(m.results) >= lifeResultsKept || m.spells > lifeSpellsKept {
		m.results, m.spells = map[lifeInputs]T{}, spells
	}
	m.results[key] = result
	return result
}
