package web

import (
	"net/url"
	"slices"
	"strconv"

	"salnik/internal/message"
	"salnik/internal/tracker"
	"salnik/views"
)

// outputs are what a list's bar can open for a selection. The bar posts, and is
// then sent on, so that its CSRF token never gets into an address.
var outputs = map[string]string{
	"materials":        "/materials",
	"job_cards":        "/documents/job-cards.pdf",
	"defect_list_pdf":  "/documents/defect-list.pdf",
	"defect_list_xlsx": "/documents/defect-list.xlsx",
}

func (r *request) openOutput(selection url.Values) error {
	path, ok := outputs[r.Request().PostForm.Get("open")]
	if !ok {
		return errBadRequest
	}
	return r.redirect((&url.URL{Path: path, RawQuery: selection.Encode()}).String())
}

// backTo is the list at path, as it was filtered when its bar was used.
func (r *request) backTo(path string) string {
	return (&url.URL{Path: path, RawQuery: r.QueryParams().Encode()}).String()
}

// nothingTicked returns to the list, since nothing is lost by that.
func (r *request) nothingTicked(path string) error { return r.done(r.backTo(path), "bulk.nothing") }

// raiseOrders serves the worklist's bar, and the button of a single valve.
func raiseOrders(r *request) error {
	q, sent := query{request: r}, r.Request().PostForm
	filter, ticked, assignee := q.worklistFilter(), q.sentIDs("valve"), q.sentID("assignee")
	all := sent.Get("scope") == "all"
	switch {
	case q.err != nil:
		return q.err
	case !all && len(ticked) == 0:
		return r.nothingTicked("/")
	case sent.Has("open") && all:
		filters := r.QueryParams()
		filters.Del("sort")
		filters.Del("page")
		return r.openOutput(filters)
	case sent.Has("open"):
		return r.openOutput(url.Values{"valve": sent["valve"]})
	}
	var raised tracker.Raised
	var err error
	if all {
		raised, err = r.Tracker.RaiseFiltered(r.ctx, r.actor, filter, assignee)
	} else {
		raised, err = r.Tracker.RaiseOrders(r.ctx, r.actor, ticked, assignee)
	}
	if err != nil {
		return err
	}
	return r.afterRaising(raised, !sent.Has("scope"))
}

// afterRaising leads from a single valve to its order, and from the bar back to the worklist.
func (r *request) afterRaising(raised tracker.Raised, single bool) error {
	orders := slices.Concat(raised.New, raised.Existing)
	switch {
	case single && len(raised.New) == 1:
		return r.done(views.OrderURL(orders[0]), "flash.order_raised")
	case single && len(orders) == 1:
		return r.done(views.OrderURL(orders[0]), "flash.order_existed")
	case len(raised.New) == 0:
		return r.done(r.backTo("/"), "flash.orders_none")
	case len(raised.Existing) > 0:
		return r.done(r.backTo("/"), "flash.orders_some")
	default:
		return r.done(r.backTo("/"), "flash.orders_raised")
	}
}

// assignOrders serves the bar of the list of orders.
func assignOrders(r *request) error {
	q, sent := query{request: r}, r.Request().PostForm
	ticked := q.sentIDs("order")
	switch {
	case q.err != nil:
		return q.err
	case len(ticked) == 0:
		return r.nothingTicked("/orders")
	case sent.Has("open"):
		return r.openOutput(url.Values{"order": sent["order"]})
	case sent.Get("assignee") == "":
		return message.Fail("bulk.no_assignee")
	}
	refs := make([]tracker.OrderRef, len(ticked))
	for i, id := range ticked {
		version, err := strconv.Atoi(sent.Get(views.VersionField(id)))
		if err != nil {
			return errBadRequest
		}
		refs[i] = tracker.OrderRef{ID: id, Version: version}
	}
	assignee := q.sentID("assignee")
	if q.err != nil {
		return q.err
	}
	if err := r.Tracker.AssignOrders(r.ctx, r.actor, refs, assignee); err != nil {
		return err
	}
	return r.done(r.backTo("/orders"), "flash.orders_assigned")
}
