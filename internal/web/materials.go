package web

import (
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

func materialRoutes(pages routes) {
	pages.get("/materials", showMaterials)
	pages.form("/materials/:id", func(r *request) error { return r.stockItem("/materials?" + r.QueryString()) })
	pages.get("/stock", listStock)
	pages.form("/stock/new", receiveRings)
	pages.form("/stock/:id", func(r *request) error { return r.stockItem("/stock") })
}

func showMaterials(r *request) error {
	s, err := r.selection()
	if err != nil {
		return err
	}
	list, err := r.Tracker.Materials(r.ctx, r.actor, s)
	if err != nil {
		return err
	}
	return r.show(views.Materials(r.page(), &list, s))
}

func listStock(r *request) error {
	q := query{request: r}
	plantID, kind, page := q.id("plant"), oneOf(&q, "kind", work.ItemKinds), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	list, err := r.Tracker.ListStock(r.ctx, r.actor, plantID, kind, page)
	if err != nil {
		return err
	}
	return r.show(views.Stock(r.page(), list))
}

// stockItem shows an item, and returns to the list at back once it has moved.
func (r *request) stockItem(back string) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	s, err := r.selection()
	if err != nil {
		return err
	}
	page, err := r.listPage()
	if err != nil {
		return err
	}
	file, err := r.Tracker.StockFile(r.ctx, r.actor, id, s, page)
	if err != nil {
		return err
	}
	m := work.Movement{Kind: work.Receipt}
	f := r.newForm(m.Fields())
	m.ID = f.ID
	if f.submit(func() error {
		seen := file.Item
		if seen.Version, err = strconv.Atoi(f.Typed.Get("seen")); err != nil {
			return errBadRequest
		}
		return r.Tracker.MoveStock(r.ctx, r.actor, seen, m)
	}) {
		return r.done(back, "stock.saved")
	}
	return r.showForm(f, views.StockItem(r.page(), f.Form, &file, back))
}

// receiveRings takes in rings that no work has asked for yet.
func receiveRings(r *request) error {
	places, err := r.places(tracker.Maintain)
	if err != nil {
		return err
	}
	var ring work.RingChoice
	m := work.Movement{Kind: work.Receipt}
	f := r.newForm(append(ring.Fields(), views.Pick(m.Fields(), "pieces", "note")...))
	m.ID = f.ID
	plantID, _ := uuid.Parse(r.FormValue("plant"))
	if f.submit(func() error {
		item, problems := ring.Item()
		if places.Plant(plantID) == nil {
			problems.Merge(plant.Refuse("plant", "invalid.required"))
		}
		if problems.Merge(m.Validate()); len(problems) > 0 {
			return problems
		}
		return r.Tracker.MoveStock(r.ctx, r.actor, work.NewStockItem(plantID, item), m)
	}) {
		return r.done("/stock", "stock.saved")
	}
	return r.showForm(f, views.RingsForm(r.page(), f.Form, places, plantID))
}
