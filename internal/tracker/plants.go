package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
)

// Places are all the plants and their units, by name.
type Places struct {
	Plants []plant.Plant
	Units  []plant.Unit
}

// Plant returns the plant with this id, or nil.
func (p Places) Plant(id uuid.UUID) *plant.Plant {
	if at := slices.IndexFunc(p.Plants, func(x plant.Plant) bool { return x.ID == id }); at >= 0 {
		return &p.Plants[at]
	}
	return nil
}

// Unit returns the unit with this id, or nil.
func (p Places) Unit(id uuid.UUID) *plant.Unit {
	if at := slices.IndexFunc(p.Units, func(x plant.Unit) bool { return x.ID == id }); at >= 0 {
		return &p.Units[at]
	}
	return nil
}

// UnitsOf returns one plant's units.
func (p Places) UnitsOf(plantID uuid.UUID) []plant.Unit {
	return slices.DeleteFunc(slices.Clone(p.Units), func(u plant.Unit) bool { return u.PlantID != plantID })
}

func loadPlaces(ctx context.Context, tx store.Tx) (p Places, err error) {
	if p.Plants, err = tx.Plants(ctx); err != nil {
		return p, err
	}
	p.Units, err = tx.Units(ctx)
	return p, err
}

// Places returns the plants and their units.
func (t *Tracker) Places(ctx context.Context, actor Actor) (Places, error) {
	return t.PlacesFor(ctx, actor, View)
}

// PlacesFor returns the plants at which the actor has a right, and their units.
func (t *Tracker) PlacesFor(ctx context.Context, actor Actor, right Right) (Places, error) {
	return read(ctx, t, actor, right, func(tx store.Tx) (Places, error) { return loadPlaces(ctx, tx) })
}

// SavePlant adds a plant or changes its settings, and reassesses its valves.
func (t *Tracker) SavePlant(ctx context.Context, actor Actor, p plant.Plant) error {
	return t.edit(ctx, actor, Administer, func(tx store.Tx) error { return t.savePlant(ctx, tx, actor, p) })
}

func (t *Tracker) savePlant(ctx context.Context, tx store.Tx, actor Actor, p plant.Plant) error {
	if err := p.Validate().Err(); err != nil {
		return err
	}
	stored, err := store.OrZero(tx.Plant(ctx, p.ID))
	if err != nil {
		return err
	}
	if stored.Version == 0 && !actor.Can(Govern) {
		return ErrForbidden
	}
	revision, err := t.revise(actor, "plant", p.ID, p.Version, stored.Version, plant.Diff(stored.Fields(), p.Fields()))
	if revision == nil {
		return err
	}
	p.Version = revision.Version
	if err := tx.SavePlant(ctx, &p); err != nil {
		return err
	}
	if err := tx.AddRevisions(ctx, *revision); err != nil {
		return err
	}
	valves, err := tx.ValveIDs(ctx, p.ID)
	if err != nil {
		return err
	}
	return t.reassess(ctx, tx, valves...)
}

// SaveUnit adds a unit or renames it.
func (t *Tracker) SaveUnit(ctx context.Context, actor Actor, u plant.Unit) error {
	return t.edit(ctx, actor, Administer, func(tx store.Tx) error { return t.saveUnit(ctx, tx, actor, u) })
}

func (t *Tracker) saveUnit(ctx context.Context, tx store.Tx, actor Actor, u plant.Unit) error {
	if err := plant.Check(u.Fields()).Err(); err != nil {
		return err
	}
	stored, err := store.OrZero(tx.Unit(ctx, u.ID))
	if err != nil {
		return err
	}
	if stored.Version > 0 {
		u.PlantID = stored.PlantID
	} else if _, err := tx.Plant(ctx, u.PlantID); err != nil {
		return err
	}
	revision, err := t.revise(actor, "unit", u.ID, u.Version, stored.Version, plant.Diff(stored.Fields(), u.Fields()))
	if revision == nil {
		return err
	}
	u.Version = revision.Version
	if err := tx.SaveUnit(ctx, &u); err != nil {
		return err
	}
	return tx.AddRevisions(ctx, *revision)
}

// ensureUnits creates the units that these valves name, and spells each
// valve's unit as the unit itself is spelt.
func (t *Tracker) ensureUnits(ctx context.Context, tx store.Tx, actor Actor, valves []*plant.Valve) error {
	units, err := tx.Units(ctx)
	if err != nil {
		return err
	}
	known := plant.IndexUnits(units)
	for _, v := range valves {
		key := v.UnitKey()
		if _, ok := known[key]; !ok && key.Name != "" {
			known[key] = plant.Unit{ID: plant.NewID(), PlantID: v.PlantID, Name: v.Unit}
			if err := t.saveUnit(ctx, tx, actor, known[key]); err != nil {
				return err
			}
		}
		v.Unit = known[key].Name
	}
	return nil
}
