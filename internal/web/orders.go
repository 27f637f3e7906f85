package web

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

func orderRoutes(pages routes) {
	pages.get("/orders", listOrders)
	pages.post("/orders/raise", raiseOrders)
	pages.post("/orders/assign", assignOrders)
	pages.form("/orders/:id", showOrder)
	pages.form("/orders/:id/defer", deferOrder)
	pages.form("/orders/:id/release", releaseOrder)
	pages.form("/orders/:id/cancel", cancelOrder)
	pages.form("/orders/:id/complete", completeOrder)
}

func (q *query) orderList() views.OrderList {
	return views.OrderList{
		Filter: tracker.OrderFilter{Place: q.id("place"), Assignee: q.id("assignee"), Search: q.text("q")},
		Order:  views.ParseOrder(q.QueryParam("sort"), "due"),
	}
}

func listOrders(r *request) error {
	q := query{request: r}
	list := q.orderList()
	view, page := oneOf(&q, "state", tracker.OrderViews), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	var err error
	if list.OrderBoard, err = r.Tracker.OrderBoard(r.ctx, r.actor, list.Filter, view, list.Order, page); err != nil {
		return err
	}
	if list.Assignees, err = r.Tracker.Assignees(r.ctx, r.actor); err != nil {
		return err
	}
	return r.show(views.Orders(r.page(), list))
}

// order is the one in the address.
func (r *request) order() (*tracker.OrderFile, error) {
	id, err := r.id()
	if err != nil {
		return nil, err
	}
	file, err := r.Tracker.OrderFile(r.ctx, r.actor, id)
	return &file, err
}

// orderToChange refuses a fresh form for a closed order. One that was filled in
// earlier goes on, to be recognised as sent twice or to come back as typed.
func (r *request) orderToChange(may func(*work.Order) bool) (*tracker.OrderFile, error) {
	file, err := r.order()
	switch {
	case err != nil:
	case !may(&file.Order):
		err = tracker.ErrForbidden
	case !file.Order.IsPending() && !r.posted():
		err = work.ErrClosed
	}
	return file, err
}

func (r *request) plans(o *work.Order) bool { return r.actor.At(o.PlantID).Can(tracker.Maintain) }

// orderForm is a form that acts on an order as its reader saw it.
type orderForm struct {
	*form
	view views.OrderForm
}

func (r *request) orderForm(file *tracker.OrderFile, fields []plant.Field) *orderForm {
	f := r.editForm(fields, file.Order.Version)
	return &orderForm{form: f, view: views.OrderForm{Form: f.Form, File: file}}
}

// decide is submit that keeps what was typed when the order has been changed or
// closed meanwhile, and shows the lines of its log that the reader has not seen.
func (f *orderForm) decide(save func(tracker.OrderRef) error) bool {
	file := f.view.File
	if f.submit(func() error { return save(tracker.OrderRef{ID: file.Order.ID, Version: f.Version}) }) {
		return true
	}
	seen, err := strconv.Atoi(f.Typed.Get(views.SeenField))
	if err != nil || seen < 0 || seen > len(file.Events) {
		seen = len(file.Events)
	}
	f.view.Unseen = file.Events[seen:]
	switch {
	case errors.Is(f.failure, work.ErrClosed):
		f.failure, f.status = nil, http.StatusConflict
		f.Problems.Add("", work.ErrClosed.Message)
	case f.Conflict:
		f.Problems = plant.Refuse("", "order.changed_meanwhile")
		f.Conflict = len(views.Pick(f.Fields, "crew")) > 0 // only a plan has saved values to compare with
	case len(f.view.Unseen) > 0:
		f.Version = file.Order.Version // the form now shows what changed
	}
	return false
}

// showOrder is the order's page, which holds the form of its plan.
func showOrder(r *request) error {
	file, err := r.order()
	if err != nil {
		return err
	}
	if r.posted() && !r.plans(&file.Order) {
		return tracker.ErrForbidden
	}
	plan := file.Order.Plan
	f := r.orderForm(file, plan.Fields())
	plan.AssigneeID = f.choice("assignee")
	if f.decide(func(ref tracker.OrderRef) error { return r.Tracker.PlanOrder(r.ctx, r.actor, ref, plan) }) {
		return r.done(views.OrderURL(file.Order.ID), "flash.order_planned")
	}
	users, err := r.Tracker.Assignees(r.ctx, r.actor)
	if err != nil {
		return err
	}
	f.view.Assignees = tracker.AssigneesOf(&file.Order, users)
	if r.posted() {
		return r.showForm(f.form, views.PlanOrder(r.page(), f.view))
	}
	return r.show(views.Order(r.page(), f.view))
}

func deferOrder(r *request) error {
	file, err := r.orderToChange(r.plans)
	if err != nil {
		return err
	}
	deferral, outOfService := work.Deferral{}, false
	f := r.orderForm(file, append(deferral.Fields(), plant.Field{Name: "out_of_service", Value: plant.Flag{Ptr: &outOfService}}))
	outageID := uuid.Nil
	if id := f.choice("outage"); id != nil {
		outageID = *id
	}
	if f.decide(func(ref tracker.OrderRef) error {
		return r.Tracker.DeferOrder(r.ctx, r.actor, ref, outageID, deferral, outOfService)
	}) {
		return r.done(views.OrderURL(file.Order.ID), "flash.order_deferred")
	}
	return r.showForm(f.form, views.DeferOrder(r.page(), f.view))
}

func releaseOrder(r *request) error {
	file, err := r.orderToChange(r.plans)
	if err != nil {
		return err
	}
	f := r.orderForm(file, nil)
	if f.decide(func(ref tracker.OrderRef) error { return r.Tracker.ReleaseOrder(r.ctx, r.actor, ref) }) {
		return r.done(views.OrderURL(file.Order.ID), "flash.order_released")
	}
	return r.showForm(f.form, views.ReleaseOrder(r.page(), f.view))
}

func cancelOrder(r *request) error {
	file, err := r.orderToChange(r.plans)
	if err != nil {
		return err
	}
	var reason string
	f := r.orderForm(file, work.CancelFields(&reason))
	if f.decide(func(ref tracker.OrderRef) error { return r.Tracker.CancelOrder(r.ctx, r.actor, ref, reason) }) {
		return r.done(views.OrderURL(file.Order.ID), "flash.order_cancelled")
	}
	return r.showForm(f.form, views.CancelOrder(r.page(), f.view))
}
