package web

import (
	"cmp"

	"salnik/internal/notice"
	"salnik/internal/report"
	"salnik/internal/report/table"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

func exportRoutes(pages routes) {
	pages.export("/", "worklist", exportWorklist)
	pages.export("/valves", "register", exportRegister)
	pages.export("/valves/:id", "history", exportHistory)
	pages.export("/orders", "orders", exportOrders)
	pages.export("/outages", "outages", exportOutages)
	pages.export("/outages/:id", "outage-scope", exportScope)
	pages.export("/materials", "materials", exportMaterials)
	pages.export("/materials/:id", "stock-movements", exportMovements)
	pages.export("/stock", "stock", exportStock)
	pages.export("/stock/:id", "stock-movements", exportMovements)
	pages.export("/due", "due", exportDue)
	pages.export("/routes", "routes", exportRouteList)
	pages.export("/routes/:id", "route", exportRoute)
	pages.export("/rounds", "rounds-to-walk", exportAgenda)
	pages.export("/rounds/finished", "finished-rounds", exportFinishedRounds)
	pages.export("/rounds/:id", "round", exportRound)
	pages.export("/inbox", "inbox", exportInbox)
	pages.export("/mail", "mail", exportOutbox)
	pages.export("/users", "users", exportUsers)
	pages.export("/tokens", "tokens", exportTokens)
	pages.export("/dashboard/list", "figure", exportFacts)
	pages.export("/reliability/sets", "sets", exportSets)
	pages.export("/reliability/comparison", "comparison", exportLife(report.Life.ComparisonList))
	pages.export("/reliability/forecast", "forecast", exportLife(report.Life.ForecastList))
	pages.export("/audit", "audit", exportAudit)
	pages.export("/valves/:id/audit", "audit", exportAudit)
	pages.export("/imports", "imports", exportImports)
	pages.export("/backups", "backups", exportBackups)
}

func (r *request) exportedValves(filter tracker.ValveFilter, defaultOrder string) table.Source[tracker.ExportedValve] {
	return func(add func(*tracker.ExportedValve) error) error {
		return r.Tracker.ExportValves(r.ctx, r.actor, filter, views.ParseOrder(r.QueryParam("sort"), defaultOrder), add)
	}
}

func exportWorklist(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	filter := q.worklistFilter()
	return views.ExportWorklist(p, filter, r.exportedValves(filter, "urgency")), q.err
}

func exportRegister(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	filter := q.registerFilter()
	return views.ExportRegister(p, filter, r.exportedValves(filter, "")), q.err
}

func exportHistory(r *request, p *views.Page) (table.List, error) {
	id, err := r.id()
	if err != nil {
		return table.List{}, err
	}
	history, err := r.Tracker.ExportHistory(r.ctx, r.actor, id)
	return views.ExportHistory(p, &history), err
}

func exportOrders(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	list, view := q.orderList(), oneOf(&q, "state", tracker.OrderViews)
	return views.ExportOrders(p, func(add func(*tracker.ExportedOrder) error) error {
		return r.Tracker.ExportOrders(r.ctx, r.actor, list.Filter, view, list.Order, add)
	}), q.err
}

func exportOutages(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	list, err := r.Tracker.ListOutages(r.ctx, r.actor, q.id("place"), tracker.WholeList)
	return views.ExportOutages(p, list), cmp.Or(q.err, err)
}

func exportScope(r *request, p *views.Page) (table.List, error) {
	id, err := r.id()
	if err != nil {
		return table.List{}, err
	}
	q := query{request: r}
	file, err := r.Tracker.OutageFile(r.ctx, r.actor, id, oneOf(&q, "show", work.LineStates), tracker.WholeList)
	return views.ExportScope(p, &file), cmp.Or(q.err, err)
}

func exportMaterials(r *request, p *views.Page) (table.List, error) {
	s, err := r.selection()
	if err != nil {
		return table.List{}, err
	}
	list, err := r.Tracker.Materials(r.ctx, r.actor, s)
	return views.ExportMaterials(p, &list), err
}

func exportStock(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	list, err := r.Tracker.ListStock(r.ctx, r.actor, q.id("plant"), oneOf(&q, "kind", work.ItemKinds), tracker.WholeList)
	return views.ExportStock(p, list), cmp.Or(q.err, err)
}

func exportMovements(r *request, p *views.Page) (table.List, error) {
	id, err := r.id()
	s, badSelection := r.selection()
	if err := cmp.Or(err, badSelection); err != nil {
		return table.List{}, err
	}
	file, err := r.Tracker.StockFile(r.ctx, r.actor, id, s, tracker.WholeList)
	return views.ExportMovements(p, &file), err
}

func exportDue(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	filter := q.dueFilter()
	filter.Due = cmp.Or(filter.Due, round.DueNow)
	return views.ExportDue(p, func(add func(*tracker.ExportedValve) error) error {
		return r.Tracker.ExportDue(r.ctx, r.actor, filter, add)
	}), q.err
}

func exportRouteList(r *request, p *views.Page) (table.List, error) {
	list, err := r.Tracker.ListRoutes(r.ctx, r.actor, tracker.WholeList)
	return views.ExportRoutes(p, "route.list", list.Routes), err
}

func exportAgenda(r *request, p *views.Page) (table.List, error) {
	list, err := r.Tracker.Agenda(r.ctx, r.actor, tracker.WholeList)
	return views.ExportRoutes(p, "round.agenda", list.Routes), err
}

func exportRoute(r *request, p *views.Page) (table.List, error) {
	id, err := r.id()
	if err != nil {
		return table.List{}, err
	}
	file, err := r.Tracker.Route(r.ctx, r.actor, id)
	return views.ExportRoute(p, &file), err
}

func exportFinishedRounds(r *request, p *views.Page) (table.List, error) {
	return views.ExportRounds(p, func(add func(*tracker.RoundSummary) error) error {
		return r.Tracker.ExportFinishedRounds(r.ctx, r.actor, add)
	}), nil
}

func exportRound(r *request, p *views.Page) (table.List, error) {
	file, err := r.round()
	return views.ExportRound(p, &file), err
}

func exportInbox(r *request, p *views.Page) (table.List, error) {
	box, err := r.Tracker.Inbox(r.ctx, r.actor, notice.Topic(r.QueryParam("topic")), tracker.WholeList)
	return views.ExportInbox(p, &box), err
}

func exportOutbox(r *request, p *views.Page) (table.List, error) {
	box, err := r.Tracker.Outbox(r.ctx, r.actor, tracker.WholeList)
	return views.ExportOutbox(p, &box), err
}

func exportUsers(r *request, p *views.Page) (table.List, error) {
	users, err := r.Tracker.Users(r.ctx, r.actor)
	if err != nil {
		return table.List{}, err
	}
	places, err := r.places(tracker.Govern)
	return views.ExportUsers(p, users, places), err
}

func exportTokens(r *request, p *views.Page) (table.List, error) {
	tokens, err := r.Tracker.Tokens(r.ctx, r.actor)
	if err != nil {
		return table.List{}, err
	}
	places, err := r.places(tracker.View)
	return views.ExportTokens(p, tokens, places), err
}
