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

// lifeCache is what the life analysis holds in memory: for a company, more than
// all the rest of the server does.
type lifeCache struct {
	// spells maps a store.SpellPlace to its unitSpells as last read. One is used only
	// if its digest is the one that the reader's own transaction finds.
	spells sync.Map
	// reading keeps readers who come together from each making a copy.
	reading sync.Mutex

	analyses    lifeMemo[lifetime.Analysis]
	comparisons lifeMemo[lifetime.Comparison]
	forecasts   lifeMemo[lifetime.Forecast]
}

// lifeKeptIdle is how long the cache outlives its last reader.
const lifeKeptIdle = 5 * time.Minute

// lifeKeeper has a lifeCache while it is in use.
type lifeKeeper struct {
	mu      sync.Mutex
	cache   *lifeCache
	askedAt time.Time
	// moments outlive the cache, so that a list opened later agrees with its figure.
	moments lifeMemo[time.Time]
}

func (k *lifeKeeper) use(now time.Time) *lifeCache {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.askedAt = now; k.cache == nil {
		k.cache = &lifeCache{}
	}
	return k.cache
}

func (k *lifeKeeper) dropIfIdle(now time.Time) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if now.Sub(k.askedAt) >= lifeKeptIdle {
		k.cache = nil
	}
}

// moment is when these spells were first asked about in this hour. Ages are whole
// days, so it serves for the hour, and figures and their lists count the same ages.
func (k *lifeKeeper) moment(of spellBody, now time.Time) time.Time {
	return k.moments.get(lifeInputs{spells: of.digest(), at: now.Truncate(time.Hour).Unix()}, 0, func() time.Time { return now })
}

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
