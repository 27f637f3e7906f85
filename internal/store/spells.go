package store

import (
	"context"
	"hash/crc64"

	"github.com/google/uuid"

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

// saveSpells replaces the valves' spells. Each row's digest is its valve's over the
// whole of them, made its own by the set's id, so that the digests of a place never cancel out.
func (t Tx) saveSpells(ctx context.Context, valves []*Derived) error {
	if valves == nil {
		return nil
	}
	var rows []columns
	for _, d := range valves {
		for _, s := range d.Spells {
			digest := crc64.Update(uint64(d.digests[spellsPart]), digestTable, s.SetID[:]) * 0x9e3779b97f4a7c15 //nolint:gosec // it is never negative
			rows = append(rows, append(spellColumns(s), columns{{"plant_id", &d.Plant.ID}, {"unit_id", &d.unitID}, {"digest", int64(digest >> 1)}}...))
		}
	}
	t.tx.later(`DELETE FROM spells WHERE valve_id = ANY($1)`, valveIDs(valves))
	return t.copyRows(ctx, "spells", len(rows), func(i int) columns { return rows[i] })
}

// SpellPlace is a unit or, with no UnitID, a plant's valves that are in none.
type SpellPlace struct{ PlantID, UnitID uuid.UUID }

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
