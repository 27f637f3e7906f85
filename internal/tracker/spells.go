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
