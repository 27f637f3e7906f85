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

// stemSpells leaves out the other seals, which wear differently and would blur the figures.
func stemSpells(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []*lifetime.Spell {
	return slices.DeleteFunc(lifetime.Spells(v, records, p, now), func(s *lifetime.Spell) bool { return s.Seal != plant.StemGland })
}

// unitSpells is one unit's spells. It is never changed once read.
type unitSpells struct {
	store.SpellDigest
	spells []*lifetime.Spell
}

// spellBody is the spells of some units.
type spellBody []unitSpells

// loadSpells reads the spells of a plant, or of all. A record costs the rereading of its unit only.
func (c *lifeCache) loadSpells(ctx context.Context, tx store.Tx, plantID uuid.UUID) (spellBody, error) {
	digests, err := tx.SpellDigests(ctx, plantID)
	if err != nil {
		return nil, err
	}
	body := make(spellBody, len(digests))
	for i, digest := range digests {
		if body[i], err = c.loadUnitSpells(ctx, tx, digest); err != nil {
			return nil, err
		}
	}
	return body, nil
}

func (c *lifeCache) loadUnitSpells(ctx context.Context, tx store.Tx, digest store.SpellDigest) (unitSpells, error) {
	held := func() (unitSpells, bool) {
		value, _ := c.spells.Load(digest.SpellPlace)
		u, _ := value.(unitSpells)
		return u, u.SpellDigest == digest
	}
	if u, ok := held(); ok {
		return u, nil
	}
	c.reading.Lock()
	defer c.reading.Unlock()
	u, ok := held()
	if ok {
		return u, nil
	}
	spells, err := tx.Spells(ctx, digest.SpellPlace)
	if err != nil {
		return unitSpells{}, err
	}
	u = unitSpells{digest, spells}
	c.spells.Store(digest.SpellPlace, u)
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
