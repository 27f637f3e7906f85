package web

import (
	"slices"
	"strconv"

	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/views"
)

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
