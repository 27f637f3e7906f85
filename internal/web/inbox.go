package web

import (
	"time"

	"salnik/internal/notice"
	"salnik/views"
)

func inboxRoutes(pages routes) {
	pages.form("/inbox", showInbox)
	pages.post("/inbox/read", markInboxRead)
	pages.form("/mail", showOutbox)
}

func showInbox(r *request) error {
	settings, err := r.Tracker.MailSettings(r.ctx, r.actor)
	if err != nil {
		return err
	}
	f := r.editForm(settings.Fields(), settings.Version)
	settings.Version = f.Version
	if f.submit(func() error { return r.Tracker.SaveMailChoices(r.ctx, r.actor, settings.Choices) }) {
		return r.done("/inbox", "flash.mail_choices")
	}
	topic := notice.Topic(r.QueryParam("topic"))
	q := query{request: r}
	page := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	box, err := r.Tracker.Inbox(r.ctx, r.actor, topic, page)
	if err != nil {
		return err
	}
	return r.showForm(f, views.Inbox(r.page(), &box, topic, f.Form, settings.Running))
}

func markInboxRead(r *request) error {
	seen, err := time.Parse(time.RFC3339Nano, r.Request().PostForm.Get("seen"))
	if err != nil {
		return errBadRequest
	}
	if err := r.Tracker.MarkInboxRead(r.ctx, r.actor, seen); err != nil {
		return err
	}
	return r.done("/inbox", "flash.inbox_read")
}

func showOutbox(r *request) error {
	f := r.plainForm(nil)
	if f.submit(func() error { return r.Tracker.SendTestLetter(r.ctx, r.actor, r.baseURL()) }) {
		return r.done("/mail", "flash.mail_test")
	}
	q := query{request: r}
	page := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	box, err := r.Tracker.Outbox(r.ctx, r.actor, page)
	if err != nil {
		return err
	}
	return r.showForm(f, views.Outbox(r.page(), &box, f.Form))
}
