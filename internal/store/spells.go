package store

import (
	"context"
	"math/rand/v2"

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

// saveSpells rewrites the spells that changed, and stamps their places.
func (t Tx) saveSpells(ctx context.Context, valves []*Derived) error {
	var replaced [][16]byte
	var rows, stamps []columns
	touched := map[place]bool{}
	for _, d := range valves {
		if !d.changed(earlierSpellsPart, lastSpellPart) {
			continue
		}
		if touched[d.place] = true; d.stored.exists {
			touched[d.stored.place] = true
		}
		if !d.changed(earlierSpellsPart) {
			t.update("spells", spellColumns(d.Spells[len(d.Spells)-1]), ``)
			continue
		}
		if d.stored.exists {
			replaced = append(replaced, d.Valve.ID)
		}
		for _, s := range d.Spells {
			rows = append(rows, append(spellColumns(s), d.place.columns()...))
		}
	}
	if replaced != nil {
		t.tx.later(`DELETE FROM spells WHERE valve_id = ANY($1)`, replaced)
	}
	for at := range touched {
		stamps = append(stamps, append(at.columns(), column{"stamp", rand.Int64()})) //nolint:gosec // it is no secret
	}
	if err := t.addRows(ctx, "spell_stamps", len(stamps), func(i int) columns { return stamps[i] }); err != nil {
		return err
	}
	return t.addRows(ctx, "spells", len(rows), func(i int) columns { return rows[i] })
}

const sumUpStamps = `
	WITH merged AS (
		DELETE FROM spell_stamps WHERE (plant_id, unit_id) IN (SELECT plant_id, unit_id FROM spell_stamps GROUP BY 1, 2 HAVING count(*) > 1)
		RETURNING *)
	INSERT INTO spell_stamps SELECT plant_id, unit_id, bit_xor(stamp) FROM merged GROUP BY 1, 2`

// SpellPlace is a unit or, with no UnitID, a plant's valves that are in none.
type SpellPlace struct{ PlantID, UnitID uuid.UUID }

// SpellDigest stands for all the spells of a place, and changes when any does.
type SpellDigest struct {
	SpellPlace
	Digest int64
}

// SpellDigests returns one for each place that may have spells, at a plant or everywhere.
func (t Tx) SpellDigests(ctx context.Context, plantID uuid.UUID) ([]SpellDigest, error) {
	q := &query{}
	if q.and(t.sees("plant_id")); plantID != uuid.Nil {
		q.and(`plant_id = ` + q.arg(plantID))
	}
	return list(ctx, t, func(d *SpellDigest) []any { return []any{&d.PlantID, &d.UnitID, &d.Digest} },
		`SELECT plant_id, unit_id, bit_xor(stamp) FROM spell_stamps`+q.where()+` GROUP BY 1, 2 ORDER BY 1, 2`, q.args...)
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
