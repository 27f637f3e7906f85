package api

import (
	"encoding/json"
	"net/http"
	"slices"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func plantEndpoints() []endpoint {
	one := plantObject(&plant.Plant{}, tracker.Places{}, "").schema().named("Plant")
	return []endpoint{
		{
			method: http.MethodGet, path: "/plants", id: "listPlants", summary: "List the token's plants.",
			answer: wholeSchema(one).named("Plants"), handle: listPlants,
		},
		{
			method: http.MethodPost, path: "/plants", id: "createPlant", right: tracker.Govern, writes: true, creates: true,
			summary: "Add a plant. The token must be for all plants. A setting that is left out takes its default.",
			body:    entered(new(plant.NewPlant("")).Fields()).schema().named("PlantInput"), answer: one, handle: createPlant,
		},
		{method: http.MethodGet, path: "/plants/{id}", id: "getPlant", summary: "Read a plant.", answer: one, handle: getPlant},
		{
			method: http.MethodPatch, path: "/plants/{id}", id: "changePlant", right: tracker.Administer, writes: true,
			summary: "Change a plant's settings. Its valves are reassessed.",
			body:    plantChange(&plant.Plant{}).schema().named("PlantChange"), answer: one, handle: changePlant,
		},
	}
}

func plantObject(p *plant.Plant, places tracker.Places, role plant.Role) object {
	names := []string{}
	for _, u := range places.UnitsOf(p.ID) {
		names = append(names, u.Name)
	}
	return slices.Concat(object{told("id", p.ID, ""), told(versionName, p.Version, "")}, toldFields(p.Fields()),
		object{told("units", names, "The names of its units."), told("role", role, "What the token may do here.")})
}

func plantChange(p *plant.Plant) inputs {
	return append(entered(p.Fields()).optional(), versionInput(&p.Version))
}

func listPlants(r *request) (json.Marshaler, error) {
	places, err := r.Places(r.ctx, r.actor)
	return whole(each(places.Plants, func(p *plant.Plant) object { return plantObject(p, places, r.actor.RoleAt(p.ID)) })), err
}

// plant is the one in the path.
func (r *request) plant() (*plant.Plant, tracker.Places, error) {
	places, err := r.Places(r.ctx, r.actor)
	p := places.Plant(r.id)
	if err == nil && p == nil {
		err = tracker.ErrNotFound
	}
	return p, places, err
}

func getPlant(r *request) (json.Marshaler, error) {
	p, places, err := r.plant()
	if err != nil {
		return nil, err
	}
	return plantObject(p, places, r.actor.RoleAt(p.ID)), nil
}

func createPlant(r *request) (json.Marshaler, error) {
	p := plant.NewPlant("")
	if err := entered(p.Fields()).read(r.body).Err(); err != nil {
		return nil, err
	}
	if err := r.SavePlant(r.ctx, r.actor, p); err != nil {
		return nil, err
	}
	r.id, r.location = p.ID, "/plants/"+p.ID.String()
	return getPlant(r)
}

func changePlant(r *request) (json.Marshaler, error) {
	if err := r.change(func() error {
		p, _, err := r.plant()
		if err != nil {
			return err
		}
		if err := r.mayAt(p.ID, tracker.Administer); err != nil {
			return err
		}
		if err := plantChange(p).read(r.body).Err(); err != nil {
			return err
		}
		return r.SavePlant(r.ctx, r.actor, *p)
	}); err != nil {
		return nil, err
	}
	return getPlant(r)
}
