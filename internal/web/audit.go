package web

import (
	"cmp"
	"strings"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func auditRoutes(pages routes) {
	pages.get("/audit", auditLog)
	pages.get("/valves/:id/audit", auditLog)
}

func (r *request) auditFilter() (f tracker.AuditFilter, err error) {
	q := query{request: r}
	f = tracker.AuditFilter{
		Kind: oneOf(&q, "kind", plant.AuditKinds), UserID: q.id("user"), ImportID: q.id("import"),
		Request: q.text("request"), Search: q.text("q"), From: q.day("from"), Until: q.day("to"),
	}
	// An id from the server's log is pasted into the one search box.
	if id, isRequest := strings.CutPrefix(f.Search, "#"); isRequest {
		f.Request, f.Search = id, ""
	}
	if before := r.QueryParam("before"); before != "" {
		var ok bool
		if f.Before, ok = views.ParseAuditMark(before); !ok {
			q.refuse("before")
		}
	}
	if r.Param("id") != "" {
		f.ValveID, err = r.id()
	}
	return f, cmp.Or(q.err, err)
}

func auditLog(r *request) error {
	f, err := r.auditFilter()
	if err != nil {
		return err
	}
	log, err := r.Tracker.AuditLog(r.ctx, r.actor, f)
	if err != nil {
		return err
	}
	return r.show(views.AuditLog(r.page(), &log))
}
