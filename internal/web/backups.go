package web

import (
	"strconv"

	"salnik/views"
)

func backupRoutes(pages routes) { pages.get("/backups", listBackups) }

func listBackups(r *request) error {
	page, _ := strconv.Atoi(r.QueryParam("page"))
	backups, err := r.Tracker.Backups(r.ctx, r.actor, max(page, 0))
	if err != nil {
		return err
	}
	return r.show(views.Backups(r.page(), &backups))
}
