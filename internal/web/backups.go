package web

import "salnik/views"

func backupRoutes(pages routes) { pages.get("/backups", listBackups) }

func listBackups(r *request) error {
	q := query{request: r}
	page := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	backups, err := r.Tracker.Backups(r.ctx, r.actor, page)
	if err != nil {
		return err
	}
	return r.show(views.Backups(r.page(), &backups))
}
