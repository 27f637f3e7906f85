package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// PlantRef is how another program names a plant: by its id or by its name.
type PlantRef struct {
	ID   *uuid.UUID
	Name string
}

// Find returns the plant that ref names, or says why there is none.
func (ref PlantRef) Find(places Places) (*plant.Plant, plant.Problems) {
	if (ref.ID == nil) == (ref.Name == "") {
		return nil, plant.Refuse("plant", "api.name_plant")
	}
	if ref.ID != nil {
		if p := places.Plant(*ref.ID); p != nil {
			return p, nil
		}
		return nil, plant.Refuse("plant_id", "api.no_plant")
	}
	key := plant.Key(ref.Name)
	if at := slices.IndexFunc(places.Plants, func(p plant.Plant) bool { return plant.Key(p.Name) == key }); at >= 0 {
		return &places.Plants[at], nil
	}
	return nil, plant.Refuse("plant", "api.no_plant")
}

// ValveRef is how another program names a valve: by its id, or by its plant and tag.
type ValveRef struct {
	ID    *uuid.UUID
	Plant PlantRef
	Tag   string
}

// FindValve returns the valve that ref names.
func (t *Tracker) FindValve(ctx context.Context, actor Actor, ref ValveRef) (plant.Valve, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (plant.Valve, error) {
		index, err := indexValves(ctx, tx, []ValveRef{ref})
		if err != nil {
			return plant.Valve{}, err
		}
		v, problems := index.find(ref)
		if v == nil {
			return plant.Valve{}, problems
		}
		return *v, nil
	})
}

// valveIndex holds the valves that some references name.
type valveIndex struct {
	places Places
	byID   map[uuid.UUID]*plant.Valve
	byTag  map[valveKey]*plant.Valve
}

func indexValves(ctx context.Context, tx store.Tx, refs []ValveRef) (*valveIndex, error) {
	places, err := loadPlaces(ctx, tx)
	if err != nil {
		return nil, err
	}
	var ids []uuid.UUID
	keys := map[uuid.UUID][]string{}
	for _, ref := range refs {
		if ref.ID != nil {
			ids = append(ids, *ref.ID)
		} else if p, _ := ref.Plant.Find(places); p != nil {
			keys[p.ID] = append(keys[p.ID], plant.Key(ref.Tag))
		}
	}
	for plantID, some := range keys {
		found, err := tx.ValveIDsByKey(ctx, plantID, some)
		if err != nil {
			return nil, err
		}
		ids = append(ids, found...)
	}
	valves, err := tx.Valves(ctx, sortedIDs(ids))
	index := &valveIndex{places: places, byID: map[uuid.UUID]*plant.Valve{}, byTag: map[valveKey]*plant.Valve{}}
	for i := range valves {
		v := &valves[i]
		index.byID[v.ID], index.byTag[valveKey{v.PlantID, plant.Key(v.Tag)}] = v, v
	}
	return index, err
}

func (x *valveIndex) find(ref ValveRef) (*plant.Valve, plant.Problems) {
	switch {
	case ref.ID == nil && ref.Tag == "", ref.ID != nil && (ref.Tag != "" || ref.Plant != PlantRef{}):
		return nil, plant.Refuse("valve_id", "api.name_valve")
	case ref.ID != nil && x.byID[*ref.ID] == nil:
		return nil, plant.Refuse("valve_id", "api.no_valve")
	case ref.ID != nil:
		return x.byID[*ref.ID], nil
	}
	p, problems := ref.Plant.Find(x.places)
	if p == nil {
		return nil, problems
	}
	if v := x.byTag[valveKey{p.ID, plant.Key(ref.Tag)}]; v != nil {
		return v, nil
	}
	return nil, plant.Refuse("tag", "api.no_tag", message.Text("tag", ref.Tag), message.Text("plant", p.Name))
}
