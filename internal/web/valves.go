package web

import (
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

// valve is the one in the address.
func (r *request) valve() (tracker.Assessed, error) {
	id, err := r.id()
	if err != nil {
		return tracker.Assessed{}, err
	}
	return r.Tracker.Valve(r.ctx, r.actor, id)
}

func showValve(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	page, err := r.listPage()
	if err != nil {
		return err
	}
	file, err := r.Tracker.ValveFile(r.ctx, r.actor, id, page)
	if err != nil {
		return err
	}
	return r.show(views.Valve(r.page(), &file))
}

func newValve(r *request) error {
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	var v plant.Valve
	f := r.newForm(v.Fields())
	v.ID, v.PlantID = f.ID, r.chosenPlant(f, places)
	return r.saveValve(f, &v, places)
}

func editValve(r *request) error {
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	stored, err := r.valve()
	if err != nil {
		return err
	}
	if places.Plant(stored.Plant.ID) == nil {
		return tracker.ErrForbidden
	}
	v := stored.Valve
	f := r.editForm(v.Fields(), v.Version)
	v.Version = f.Version
	return r.saveValve(f, &v, places)
}

func (r *request) saveValve(f *form, v *plant.Valve, places tracker.Places) error {
	f.fillFromCatalogue(v)
	if f.submit(func() error { return r.Tracker.SaveValve(r.ctx, r.actor, *v) }) {
		return r.done(views.ValveURL(v.ID), "flash.valve")
	}
	return r.showForm(f, views.ValveForm(r.page(), f.Form, v, places))
}

func retireValve(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	retired, flash := r.FormValue("retired") == "yes", "flash.restored"
	if retired {
		flash = "flash.retired"
	}
	if err := r.Tracker.SetRetired(r.ctx, r.actor, id, retired); err != nil {
		return err
	}
	return r.done(views.ValveURL(id), flash)
}
