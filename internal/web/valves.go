package web

import (
	"slices"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/norms/rd153"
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

// need refuses to show a form that the use case would refuse to save.
func (r *request) need(right tracker.Right) error {
	if !r.actor.Can(right) {
		return tracker.ErrForbidden
	}
	return nil
}

// places returns the plants and units at which the actor has the right.
func (r *request) places(right tracker.Right) (tracker.Places, error) {
	return r.Tracker.PlacesFor(r.ctx, r.actor, right)
}

func showValve(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	q := query{request: r}
	page := q.pageNumber()
	if q.err != nil {
		return q.err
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
	v.ID = f.ID
	if v.PlantID, _ = uuid.Parse(r.FormValue("plant")); len(places.Plants) == 1 {
		v.PlantID = places.Plants[0].ID
	}
	if r.posted() && places.Plant(v.PlantID) == nil {
		f.Problems.Merge(plant.Refuse("plant", "invalid.required"))
	}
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

// catalogue answers a designation as it is typed with the gland's dimensions.
func catalogue(r *request) error {
	var v plant.Valve
	f := r.plainForm(v.Fields())
	f.fillFromCatalogue(&v)
	return r.show(views.GlandDimensions(r.page(), f.Form, &v))
}

// fillFromCatalogue shows the catalogue's dimensions where none are entered.
// One that comes back as it was shown is still not entered, so it is not stored
// and cannot outlive the series that it came from.
func (f *form) fillFromCatalogue(v *plant.Valve) {
	for _, field := range views.Pick(f.Fields, views.CatalogueFields...) {
		if shown := f.Typed.Get(views.FilledPrefix + field.Name); shown != "" && shown == field.Value.String() {
			_ = field.Value.Set("") // clearing cannot fail
			f.Typed.Del(field.Name)
		}
	}
	f.chooseRow(v)
	f.Filled = map[string]string{}
	for _, change := range plant.Diff(v.Fields(), v.WithCatalogue().Fields()) {
		if slices.Contains(views.CatalogueFields, change.Field) && !f.Problems.Has(change.Field) {
			f.Filled[change.Field] = change.After
		}
	}
}

// chooseRow settles a series that has two rows, by entering the chosen row's
// stem. That stem is dropped if the series becomes one with a single row, or it
// would override the catalogue there and give a wrong torque.
func (f *form) chooseRow(v *plant.Valve) {
	stem, listed := views.Pick(f.Fields, "stem_mm")[0].Value, len(rd153.FindSeries(v.Series))
	if shown := f.Typed.Get(views.RowStemField); shown != "" && shown == stem.String() {
		if listed == 1 {
			v.StemMM = nil
			f.Typed.Del("stem_mm")
		}
		f.RowStem = stem.String()
	}
	if rows := v.CatalogueRows(); len(rows) > 1 {
		for _, row := range rows {
			if f.Typed.Get(views.CatalogueRowField) == strconv.Itoa(row.Row) {
				v.StemMM = &row.StemMM
				f.Typed.Set("stem_mm", stem.String())
			}
		}
	}
	if listed > 1 && len(v.CatalogueRows()) == 1 {
		f.RowStem = stem.String()
	}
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
