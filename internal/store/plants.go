package store

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

func plantColumns(p *plant.Plant) columns {
	return append(columns{{"id", &p.ID}, {"version", &p.Version}}, entered(p.Fields())...)
}

func plantTargets(p *plant.Plant) []any { return plantColumns(p).pointers() }

var plantSelect = plantColumns(&plant.Plant{}).of("p")

func (t Tx) plants(ctx context.Context, rest string, args ...any) ([]plant.Plant, error) {
	return list(ctx, t, plantTargets, `SELECT `+plantSelect+` FROM plants p WHERE `+t.sees("p.id")+rest, args...)
}

// Plants returns every plant, by name.
func (t Tx) Plants(ctx context.Context) ([]plant.Plant, error) {
	return t.plants(ctx, ` ORDER BY p.name`)
}

// Plant returns one plant.
func (t Tx) Plant(ctx context.Context, id uuid.UUID) (plant.Plant, error) {
	return only(t.plants(ctx, ` AND p.id = $1`, id))
}

// SavePlant adds p or overwrites it.
func (t Tx) SavePlant(ctx context.Context, p *plant.Plant) error {
	cols := append(plantColumns(p), column{"name_key", plant.Key(p.Name)})
	return t.exec(ctx, cols.upsert("plants"), cols.values()...)
}

func unitColumns(u *plant.Unit) columns {
	return append(columns{{"id", &u.ID}, {"plant_id", &u.PlantID}, {"version", &u.Version}}, entered(u.Fields())...)
}

func (t Tx) units(ctx context.Context, rest string, args ...any) ([]plant.Unit, error) {
	return list(ctx, t, func(u *plant.Unit) []any { return unitColumns(u).pointers() },
		`SELECT `+unitColumns(&plant.Unit{}).of("u")+` FROM units u WHERE `+t.sees("u.plant_id")+rest, args...)
}

// Units returns the units of every plant, by name.
func (t Tx) Units(ctx context.Context) ([]plant.Unit, error) { return t.units(ctx, ` ORDER BY u.name`) }

// Unit returns one unit.
func (t Tx) Unit(ctx context.Context, id uuid.UUID) (plant.Unit, error) {
	return only(t.units(ctx, ` AND u.id = $1`, id))
}

// SaveUnit adds u or overwrites it.
func (t Tx) SaveUnit(ctx context.Context, u *plant.Unit) error {
	cols := append(unitColumns(u), column{"name_key", plant.Key(u.Name)})
	return t.exec(ctx, cols.upsert("units"), cols.values()...)
}
