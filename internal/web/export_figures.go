package web

import (
	"cmp"

	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/views"
)

func exportFacts(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	asked := q.factQuery()
	return views.ExportFacts(p, asked.Figure, func(add func(*tracker.ExportedFact) error) error {
		return r.Tracker.ExportFacts(r.ctx, r.actor, asked, add)
	}), q.err
}

func exportSets(r *request, p *views.Page) (table.List, error) {
	q := query{request: r}
	filter := q.setFilter()
	return views.ExportSets(p, filter, func(add func(*tracker.ExportedSet) error) error {
		return r.Tracker.ExportSets(r.ctx, r.actor, filter, add)
	}), q.err
}

// exportLife is one table of the life analysis.
func exportLife(pick func(report.Life) table.List) listExport {
	return func(r *request, p *views.Page) (table.List, error) {
		q := query{request: r}
		life, err := r.Tracker.Reliability(r.ctx, r.actor, q.reliabilityQuery())
		if err := cmp.Or(q.err, err); err != nil {
			return table.List{}, err
		}
		return pick(report.Life{P: p.Printer, Reliability: &life}), nil
	}
}

func exportAudit(r *request, p *views.Page) (table.List, error) {
	f, err := r.auditFilter()
	if err != nil {
		return table.List{}, err
	}
	f.Before = plant.AuditMark{}
	log, err := r.Tracker.AuditLog(r.ctx, r.actor, f)
	if err != nil {
		return table.List{}, err
	}
	return views.ExportAudit(p, &log, func(add func(*plant.AuditEntry) error) error {
		return r.Tracker.ExportAudit(r.ctx, r.actor, f, log.Zone, add)
	}), nil
}

func exportImports(r *request, p *views.Page) (table.List, error) {
	list, err := r.Tracker.Imports(r.ctx, r.actor, tracker.WholeList)
	return views.ExportImports(p, &list), err
}

func exportBackups(r *request, p *views.Page) (table.List, error) {
	backups, err := r.Tracker.Backups(r.ctx, r.actor, tracker.WholeList)
	return views.ExportBackups(p, &backups), err
}
