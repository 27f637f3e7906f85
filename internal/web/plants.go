package web

import (
	"slices"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func listPlants(r *request) error {
	places, err := r.places(tracker.Administer)
	if err != nil {
		return err
	}
	return r.show(views.Plants(r.page(), places))
}

func newPlant(r *request) error {
	if err := r.need(tracker.Govern); err != nil {
		return err
	}
	p := plant.NewPlant("")
	r.takeOtherZone()
	f := r.newForm(p.Fields())
	p.ID = f.ID
	return r.savePlant(f, &p)
}

func editPlant(r *request) error {
	p, err := r.plant()
	if err != nil {
		return err
	}
	r.takeOtherZone()
	f := r.editForm(p.Fields(), p.Version)
	p.Version = f.Version
	return r.savePlant(f, p)
}

// takeOtherZone reads a time zone that was typed as if it had been chosen.
func (r *request) takeOtherZone() {
	if sent := r.Request().PostForm; r.posted() && sent.Get("time_zone") == "" {
		sent.Set("time_zone", sent.Get(views.OtherZoneField))
	}
}

// plant is the one in the address, for an administrator.
func (r *request) plant() (*plant.Plant, error) {
	places, err := r.places(tracker.Administer)
	if err != nil {
		return nil, err
	}
	id, _ := r.id()
	if p := places.Plant(id); p != nil {
		return p, nil
	}
	return nil, tracker.ErrNotFound
}

func (r *request) savePlant(f *form, p *plant.Plant) error {
	// A form with a value that cannot be read never reaches the use case, which checks the zone.
	if len(f.Problems) > 0 {
		f.Problems.Merge(slices.DeleteFunc(p.Validate(), func(problem plant.Problem) bool { return problem.Field != "time_zone" }))
	}
	if f.submit(func() error { return r.Tracker.SavePlant(r.ctx, r.actor, *p) }) {
		return r.done("/plants", "flash.plant")
	}
	return r.showForm(f, views.PlantForm(r.page(), f.Form))
}

func newUnit(r *request) error {
	p, err := r.plant()
	if err != nil {
		return err
	}
	u := plant.Unit{PlantID: p.ID}
	f := r.newForm(u.Fields())
	u.ID = f.ID
	return r.saveUnit(f, &u, p)
}

func editUnit(r *request) error {
	places, err := r.places(tracker.Administer)
	if err != nil {
		return err
	}
	id, _ := r.id()
	u := places.Unit(id)
	if u == nil {
		return tracker.ErrNotFound
	}
	f := r.editForm(u.Fields(), u.Version)
	u.Version = f.Version
	return r.saveUnit(f, u, places.Plant(u.PlantID))
}

func (r *request) saveUnit(f *form, u *plant.Unit, p *plant.Plant) error {
	if f.submit(func() error { return r.Tracker.SaveUnit(r.ctx, r.actor, *u) }) {
		return r.done("/plants", "flash.unit")
	}
	return r.showForm(f, views.UnitForm(r.page(), f.Form, p))
}
