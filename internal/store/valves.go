package store

import (
	"context"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// valveColumns leaves out the unit, which is stored by its id.
func valveColumns(v *plant.Valve) columns {
	fields := slices.DeleteFunc(v.Fields(), func(f plant.Field) bool { return f.Name == "unit" })
	return append(columns{{"id", &v.ID}, {"plant_id", &v.PlantID}, {"version", &v.Version}, {"retired_at", &v.RetiredAt}}, entered(fields)...)
}

func valveTargets(v *plant.Valve) []any { return append(valveColumns(v).pointers(), &v.Unit) }

var valveSelect = valveColumns(&plant.Valve{}).of("v") + `, coalesce(u.name, '')`

const valveFrom = ` FROM valves v LEFT JOIN units u ON u.id = v.unit_id `

const inOrderOfIDs = `JOIN unnest($1::uuid[]) WITH ORDINALITY wanted (id, place) ON wanted.id = v.id`

// Valves returns these valves, in the order of ids.
func (t Tx) Valves(ctx context.Context, ids []uuid.UUID) ([]plant.Valve, error) {
	return list(ctx, t, valveTargets, t.valvesInOrder(), raw(ids))
}

func (t Tx) valvesInOrder() string {
	return `SELECT ` + valveSelect + valveFrom + inOrderOfIDs + ` WHERE ` + t.sees("v.plant_id") + ` ORDER BY wanted.place`
}

// Valve returns one valve.
func (t Tx) Valve(ctx context.Context, id uuid.UUID) (plant.Valve, error) {
	return only(list(ctx, t, valveTargets, `SELECT `+valveSelect+valveFrom+`WHERE v.id = $1 AND `+t.sees("v.plant_id"), id))
}

// LockValves makes others wait to add to these valves or reassess them. It
// locks in the order of ids, so that two callers cannot deadlock.
func (t Tx) LockValves(ctx context.Context, ids ...uuid.UUID) error {
	return t.exec(ctx, lockValves, raw(ids))
}

const lockValves = `SELECT FROM valves WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE`

// ValveIDs returns the ids of a plant's valves, retired ones too, by tag.
func (t Tx) ValveIDs(ctx context.Context, plantID uuid.UUID) ([]uuid.UUID, error) {
	return t.ids(ctx, `SELECT id FROM valves WHERE plant_id = $1 ORDER BY tag, id`, plantID)
}

// ValveIDsByKey returns the ids of a plant's valves whose tags have these keys.
func (t Tx) ValveIDsByKey(ctx context.Context, plantID uuid.UUID, keys []string) ([]uuid.UUID, error) {
	return t.ids(ctx, `SELECT id FROM valves WHERE plant_id = $1 AND tag_key = ANY($2)`, plantID, keys)
}

// SaveValves adds each valve or overwrites it. Their units must exist.
func (t Tx) SaveValves(ctx context.Context, valves ...*plant.Valve) error {
	units, err := t.Units(ctx)
	if err != nil {
		return err
	}
	byName := plant.IndexUnits(units)
	// One valve takes each in turn, as naming its columns costs more than sending them.
	var (
		v           plant.Valve
		unitID      *uuid.UUID
		key, search string
	)
	cols := append(valveColumns(&v), columns{{"unit_id", &unitID}, {"tag_key", &key}, {"search", &search}}...)
	load := func(i int) {
		v, unitID = *valves[i], nil
		if unit, ok := byName[v.UnitKey()]; ok {
			unitID = &unit.ID
		}
		key, search = plant.Key(v.Tag), plant.Key(strings.Join([]string{v.Tag, v.KKS, v.Name, v.Series}, " "))
	}
	if len(valves) > 1 && !slices.ContainsFunc(valves, func(v *plant.Valve) bool { return v.Version != 1 }) {
		return t.copyEach(ctx, "valves", cols, len(valves), load)
	}
	upsert := cols.upsert("valves")
	for i := range valves {
		load(i)
		if err := t.exec(ctx, upsert, cols.values()...); err != nil {
			return err
		}
	}
	return nil
}
