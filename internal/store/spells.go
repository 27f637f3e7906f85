package store

import (
	"context"
	"encoding/json"
	"hash/fnv"
	"maps"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/lifetime"
)

// Ids go as their bytes and codes as plain strings, which pgx reads without reflection.
func spellColumns(s *lifetime.Spell) columns {
	return columns{
		{"set_id", (*[16]byte)(&s.SetID)}, {"valve_id", (*[16]byte)(&s.ValveID)},
		{"installed_at", &s.Installed}, {"ended_at", &s.Ended}, {"outcome", (*string)(&s.Outcome)}, {"removal", (*string)(&s.Removal)},
		{"last_acceptable_at", &s.LastAcceptable}, {"leak_found_at", &s.LeakFound}, {"life_ends_at", &s.LifeEnds},
		{"material", (*string)(&s.Material)}, {"supplier", &s.Supplier}, {"batch", &s.Batch},
		{"ring_outer_mm", &s.RingOuterMM}, {"ring_inner_mm", &s.RingInnerMM},
		{"series", &s.Series}, {"medium", (*string)(&s.Medium)}, {"pressure_band", (*string)(&s.PressureBand)},
	}
}

func spellDigest(s *lifetime.Spell, at SpellPlace) (int64, error) {
	hash := fnv.New64a()
	err := json.NewEncoder(hash).Encode([]any{s, at})
	return int64(hash.Sum64() >> 1), err
}

// SaveSpells makes these the spells of the valves, and writes only what differs.
func (t Tx) SaveSpells(ctx context.Context, valveIDs []uuid.UUID, spells []*lifetime.Spell) error {
	type stored struct {
		id     uuid.UUID
		digest int64
	}
	rows, err := list(ctx, t, func(s *stored) []any { return []any{&s.id, &s.digest} },
		`SELECT set_id, digest FROM spells WHERE valve_id = ANY($1)`, valveIDs)
	if err != nil {
		return err
	}
	old := make(map[uuid.UUID]int64, len(rows))
	for _, row := range rows {
		old[row.id] = row.digest
	}
	places, err := t.spellPlaces(ctx, spells)
	if err != nil {
		return err
	}
	var batch pgx.Batch
	for _, s := range spells {
		at := places[s.ValveID]
		digest, err := spellDigest(s, at)
		if err != nil {
			return err
		}
		if was, ok := old[s.SetID]; !ok || was != digest {
			cols := append(spellColumns(s), column{"plant_id", at.PlantID}, column{"unit_id", at.UnitID}, column{"digest", digest})
			batch.Queue(cols.upsert("spells"), cols.values()...)
		}
		delete(old, s.SetID)
	}
	if len(old) > 0 {
		batch.Queue(`DELETE FROM spells WHERE set_id = ANY($1)`, slices.Collect(maps.Keys(old)))
	}
	if batch.Len() == 0 {
		return nil
	}
	return t.tx.SendBatch(ctx, &batch).Close()
}

// SpellPlace is a unit or, with no UnitID, a plant's valves that are in none.
type SpellPlace struct{ PlantID, UnitID uuid.UUID }

// spellPlaces says where the spells' valves are.
func (t Tx) spellPlaces(ctx context.Context, spells []*lifetime.Spell) (map[uuid.UUID]SpellPlace, error) {
	ids, places := make([]uuid.UUID, len(spells)), map[uuid.UUID]SpellPlace{}
	if len(spells) == 0 {
		return places, nil
	}
	for i, s := range spells {
		ids[i] = s.ValveID
	}
	type placed struct {
		id uuid.UUID
		SpellPlace
	}
	rows, err := list(ctx, t, func(v *placed) []any { return []any{&v.id, &v.PlantID, &v.UnitID} },
		`SELECT id, plant_id, coalesce(unit_id, $2) FROM valves WHERE id = ANY($1)`, ids, uuid.Nil)
	for _, row := range rows {
		places[row.id] = row.SpellPlace
	}
	return places, err
}

// SpellDigest stands for all the spells of a place, and changes when any does.
type SpellDigest struct {
	SpellPlace
	Digest int64
}

// SpellDigests returns one for each place that has spells, at a plant or everywhere.
func (t Tx) SpellDigests(ctx context.Context, plantID uuid.UUID) ([]SpellDigest, error) {
	q := &query{}
	where := t.sees("plant_id")
	if plantID != uuid.Nil {
		where += ` AND plant_id = ` + q.arg(plantID)
	}
	return list(ctx, t, func(d *SpellDigest) []any { return []any{&d.PlantID, &d.UnitID, &d.Digest} },
		`SELECT plant_id, unit_id, bit_xor(digest) FROM spells WHERE `+where+` GROUP BY 1, 2 ORDER BY 1, 2`, q.args...)
}

// Spells returns a place's spells. They are kept in memory, so equal texts share their bytes.
func (t Tx) Spells(ctx context.Context, at SpellPlace) ([]*lifetime.Spell, error) {
	rows, err := list(ctx, t, func(s *lifetime.Spell) []any { return spellColumns(s).pointers() },
		`SELECT `+spellColumns(&lifetime.Spell{}).of("s")+` FROM spells s
		WHERE `+t.sees("plant_id")+` AND plant_id = $1 AND unit_id = $2 ORDER BY set_id`, at.PlantID, at.UnitID)
	spells, texts := make([]*lifetime.Spell, len(rows)), map[string]string{}
	for i := range rows {
		s := &rows[i]
		for _, text := range []*string{
			(*string)(&s.Outcome), (*string)(&s.Removal), (*string)(&s.Material), &s.Supplier, &s.Batch, &s.Series, (*string)(&s.Medium), (*string)(&s.PressureBand),
		} {
			if known, ok := texts[*text]; ok {
				*text = known
			} else {
				texts[*text] = *text
			}
		}
		spells[i] = s
	}
	return spells, err
}
