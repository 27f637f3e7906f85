package tracker

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// stemSpells leaves out the other seals, which wear differently and would blur the figures.
func stemSpells(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []*lifetime.Spell {
	return slices.DeleteFunc(lifetime.Spells(v, records, p, now), func(s *lifetime.Spell) bool { return s.Seal != plant.StemGland })
}

// unitSpells is one unit's spells. It is never changed once read.
type unitSpells struct {
	store.SpellDigest
	spells []*lifetime.Spell
}

// heldSpells maps a store.SpellPlace to its unitSpells as last read. One is used
// only if its digest is the one that the reader's own transaction finds, so any
// number of users, servers and databases can go through it.
var heldSpells sync.Map

// spellBody is the spells of some units.
type spellBody []unitSpells

// loadSpells reads the spells of a plant, or of all. A record costs the rereading of its unit only.
func loadSpells(ctx context.Context, tx store.Tx, plantID uuid.UUID) (spellBody, error) {
	digests, err := tx.SpellDigests(ctx, plantID)
	if err != nil {
		return nil, err
	}
	body := make(spellBody, len(digests))
	for i, digest := range digests {
		if body[i], err = loadUnitSpells(ctx, tx, digest); err != nil {
			return nil, err
		}
	}
	return body, nil
}

// readingSpells keeps readers who come together from each making a copy.
var readingSpells sync.Mutex

func loadUnitSpells(ctx context.Context, tx store.Tx, digest store.SpellDigest) (unitSpells, error) {
	held := func() (unitSpells, bool) {
		value, _ := heldSpells.Load(digest.SpellPlace)
		u, _ := value.(unitSpells)
		return u, u.SpellDigest == digest
	}
	if u, ok := held(); ok {
		return u, nil
	}
	readingSpells.Lock()
	defer readingSpells.Unlock()
	u, ok := held()
	if ok {
		return u, nil
	}
	spells, err := tx.Spells(ctx, digest.SpellPlace)
	if err != nil {
		return unitSpells{}, err
	}
	u = unitSpells{digest, spells}
	heldSpells.Store(digest.SpellPlace, u)
	return u, nil
}

// at narrows the body to a plant or a unit, if one is given.
func (b spellBody) at(place uuid.UUID) spellBody {
	return slices.DeleteFunc(slices.Clone(b), func(u unitSpells) bool {
		return place != uuid.Nil && place != u.PlantID && place != u.UnitID
	})
}

func (b spellBody) digest() (digest int64) {
	for _, u := range b {
		digest ^= u.Digest
	}
	return digest
}

func (b spellBody) all() []*lifetime.Spell {
	parts := make([][]*lifetime.Spell, len(b))
	for i, u := range b {
		parts[i] = u.spells
	}
	return slices.Concat(parts...)
}

// moment is when these spells were first asked about in this hour. Ages are whole
// days, so it serves for the hour, and figures and their lists count the same ages.
func (b spellBody) moment(now time.Time) time.Time {
	return heldMoments.get(lifeInputs{spells: b.digest(), at: now.Truncate(time.Hour).Unix()}, 0, func() time.Time { return now })
}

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
