package web

import (
	"github.com/google/uuid"

	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/views"
)

// sheetKB holds a sheet of round.MaxStops rows, each with the longest note in Russian.
const sheetKB = 1024

func roundRoutes(pages routes) {
	pages.get("/due", listDue)
	pages.get("/routes", listRoutes)
	pages.form("/routes/new", newRoute)
	pages.form("/routes/:id", showRoute)
	pages.form("/routes/:id/edit", editRoute)
	pages.form("/routes/:id/add", addStops)
	pages.post("/routes/:id/start", startRound)
	pages.get("/rounds", agenda)
	pages.get("/rounds/finished", finishedRounds)
	pages.get("/rounds/:id", showRound)
	pages.post("/rounds/:id/finish", finishRound)
	pages.form("/rounds/:id/stops/:number", visitStop)
	pages.get("/rounds/:id/sheet", printSheet)
	pages.upTo(sheetKB).form("/rounds/:id/grid", typeSheet)
}

func (q *query) dueFilter() tracker.ValveFilter {
	return tracker.ValveFilter{Place: q.id("place"), Search: q.text("q"), System: q.text("system"), Due: oneOf(q, "due", round.Windows)}
}

func listDue(r *request) error {
	q := query{request: r}
	filter, page := q.dueFilter(), q.pageNumber()
	if q.err != nil {
		return q.err
	}
	if filter.Due == "" {
		filter.Due = round.DueNow
	}
	list, err := r.Tracker.ListDue(r.ctx, r.actor, filter, page)
	if err != nil {
		return err
	}
	return r.show(views.Due(r.page(), &list))
}

func agenda(r *request) error {
	page, err := r.listPage()
	if err != nil {
		return err
	}
	list, err := r.Tracker.Agenda(r.ctx, r.actor, page)
	if err != nil {
		return err
	}
	return r.show(views.Agenda(r.page(), &list))
}

func finishedRounds(r *request) error {
	number, err := r.listPage()
	if err != nil {
		return err
	}
	rounds, page, err := r.Tracker.FinishedRounds(r.ctx, r.actor, number)
	if err != nil {
		return err
	}
	return r.show(views.FinishedRounds(r.page(), rounds, page))
}

func startRound(r *request) error {
	routeID, err := r.id()
	if err != nil {
		return err
	}
	id, err := uuid.Parse(r.FormValue("id"))
	if err != nil || id == uuid.Nil {
		return errBadRequest
	}
	if id, err = r.Tracker.StartRound(r.ctx, r.actor, routeID, id); err != nil {
		return err
	}
	return r.redirect(views.RoundURL(id))
}

// round is the one in the address, with the details of these stops or else of all.
func (r *request) round(only ...int) (tracker.RoundFile, error) {
	id, err := r.id()
	if err != nil {
		return tracker.RoundFile{}, err
	}
	return r.Tracker.Round(r.ctx, r.actor, id, only...)
}

func showRound(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	outline, err := r.Tracker.RoundOutline(r.ctx, r.actor, id, r.previousStop())
	if err != nil {
		return err
	}
	return r.show(views.Round(r.page(), &outline.RoundFile, outline.Lines, outline.Stop(r.previousStop())))
}

func finishRound(r *request) error {
	id, err := r.id()
	if err != nil {
		return err
	}
	if err := r.Tracker.FinishRound(r.ctx, r.actor, id); err != nil {
		return err
	}
	return r.done(views.RoundURL(id), "flash.round_finished")
}
