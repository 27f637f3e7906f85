package views

import (
	"time"

	"salnik/internal/assess"
	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// ExportInbox has a row for each entry of each topic.
func ExportInbox(p *Page, box *tracker.Inbox) table.List {
	type row struct {
		*tracker.InboxItem
		topic notice.Topic
	}
	var rows []row
	for _, s := range box.Sections {
		for i := range s.Items {
			rows = append(rows, row{&s.Items[i], s.Topic})
		}
	}
	return table.ListOf(p.T("nav.inbox"), table.Items(rows),
		textColumn(p.T("export.topic"), wordWidth, func(r *row) string { return p.T("inbox.topic." + string(r.topic)) }),
		flagColumn(p, p.T("inbox.new"), func(r *row) bool { return r.New }),
		plantColumn(p, func(r *row) *plant.Plant { return box.Places.Plant(r.Valve.PlantID) }),
		valveColumns(p, func(r *row) *plant.Valve { return &r.Valve }),
		taskColumns(p, func(r *row) []assess.Task {
			if r.topic.OfValves() {
				return notice.UrgentTasks(&r.Valve, &r.Assessment)
			}
			return r.Order.Work()
		}),
		orderColumns(p, func(r *row) *work.Order {
			if r.topic.OfValves() {
				return nil
			}
			return &r.Order
		}),
		textColumn(p.T("field.assignee"), wordWidth, func(r *row) string { return r.Assignee }),
	)
}

// ExportOutbox has a row for each letter.
func ExportOutbox(p *Page, box *tracker.Outbox) table.List {
	type row = tracker.ListedLetter
	return table.ListOf(p.T("mail.outbox"), table.Items(box.Letters),
		textColumn(p.T("mail.subject"), nameWidth, func(l *row) string { return l.Subject }),
		textColumn(p.T("mail.to"), nameWidth, func(l *row) string { return l.To }),
		zonedColumn(p.T("mail.queued"), firstZone(box.Places), func(l *row) time.Time { return l.QueuedAt }),
		textColumn(p.T("mail.state"), wordWidth, func(l *row) string { return p.T("mail.state." + string(l.State)) }),
		textColumn(p.T("field.reason"), nameWidth, func(l *row) string {
			if l.State == notice.Sent || l.FailedAt == nil {
				return ""
			}
			return p.Say(l.Failure)
		}),
	)
}

// ExportUsers has a row for each user.
func ExportUsers(p *Page, users []plant.User, places tracker.Places) table.List {
	return table.ListOf(p.T("user.list"), table.Items(users),
		textColumn(p.T("field.full_name"), nameWidth, func(u *plant.User) string { return u.Name }),
		textColumn(p.T("field.login"), wordWidth, func(u *plant.User) string { return u.Login }),
		textColumn(p.T("field.email"), nameWidth, func(u *plant.User) string { return u.Email }),
		textColumn(p.T("field.role"), nameWidth, func(u *plant.User) string { return p.roles(u, places) }),
		flagColumn(p, p.T("field.disabled"), func(u *plant.User) bool { return u.Disabled }),
	)
}

// ExportTokens has a row for each API token, and nothing of its secret.
func ExportTokens(p *Page, tokens []tracker.OwnedToken, places tracker.Places) table.List {
	type row = tracker.OwnedToken
	return table.ListOf(p.T("nav.tokens"), table.Items(tokens),
		textColumn(p.T("token.field.name"), nameWidth, func(k *row) string { return k.Name }),
		textColumn(p.T("token.owner"), wordWidth, func(k *row) string { return k.Owner.Name }),
		textColumn(p.T("token.rights"), nameWidth, func(k *row) string { return joined(p.T("role."+string(k.Role)), p.tokenPlants(&k.Token, places)) }),
		dayColumn(p.T("export.created"), func(k *row) *time.Time { return &k.CreatedAt }),
		dayColumn(p.T("export.last_used"), func(k *row) *time.Time { return k.LastUsedAt }),
		flagColumn(p, p.T("export.works"), func(k *row) bool { return k.Works(&k.Owner) }),
	)
}
