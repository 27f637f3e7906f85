package views

import (
	"time"

	"salnik/internal/backup"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// zonedColumn is for the times of a log that belongs to no one plant. It names their zone.
func zonedColumn[T any](title string, zone *time.Location, at func(*T) time.Time) table.Columns[T] {
	return table.Col(title+", "+zone.String(), timeWidth, func(row *T) table.Cell { return table.DateTime(at(row).In(zone)) })
}

// ExportAudit has a row for each entry of the audit log.
func ExportAudit(p *Page, log *tracker.AuditLog, entries table.Source[plant.AuditEntry]) table.List {
	type row = plant.AuditEntry
	return table.ListOf(p.T("audit.title"), entries,
		zonedColumn(p.T("history.when"), log.Zone, func(e *row) time.Time { return e.At }),
		textColumn(p.T("audit.what"), nameWidth, p.auditTitle),
		textColumn(p.T("field.tag"), timeWidth, func(e *row) string { return e.Tag }),
		textColumn(p.T("audit.change"), proseWidth, func(e *row) string {
			var said []string
			if e.Record != nil {
				headline, details := p.Headline(e.Record.Fact)
				said = append(said, joined(p.DateTime(e.Record.At.In(log.Zone)), headline, p.inline(details), e.Record.Note))
			}
			for _, line := range p.auditLines(log, e) {
				if line.before != "" {
					line.after = line.before + " → " + line.after
				}
				said = append(said, line.label+": "+line.after)
			}
			return listed(said)
		}),
		textColumn(p.T("history.who"), wordWidth, func(e *row) string {
			if e.UserID == nil {
				return p.T("audit.nobody")
			}
			return e.UserName
		}),
		flagColumn(p, p.T("nav.import"), func(e *row) bool { return e.ImportID != nil }),
		textColumn(p.T("export.request"), wordWidth, func(e *row) string { return e.Request }),
	)
}

// ExportImports has a row for each past import.
func ExportImports(p *Page, list *tracker.ImportList) table.List {
	type row = plant.Import
	var counts []table.Columns[row]
	for _, fate := range []tracker.Fate{tracker.FateNew, tracker.FateChanged, tracker.FateUnchanged, tracker.FateWrong} {
		counts = append(counts, countColumn(p.T("import.fate."+string(fate)), func(im *row) (total int) {
			for _, f := range im.Files {
				total += fate.Count(f)
			}
			return total
		}))
	}
	return table.ListOf(p.T("import.past"), table.Items(list.Imports),
		table.Col(p.T("history.when"), timeWidth, func(im *row) table.Cell { return table.DateTime(im.At.In(firstZone(list.Places, im.PlantIDs...))) }),
		textColumn(p.T("field.plant"), wordWidth, func(im *row) string { return plantNames(list.Places, im.PlantIDs) }),
		textColumn(p.T("import.files"), nameWidth, func(im *row) string { return listed(importedNames(im.Files)) }),
		table.Join(counts...),
		flagColumn(p, p.T("import.reverted"), func(im *row) bool { return im.Reverted != nil }),
		textColumn(p.T("history.who"), wordWidth, func(im *row) string { return p.author(im.Stamp) }),
	)
}

// ExportBackups has a row for each backup made, failed or restored.
func ExportBackups(p *Page, b *tracker.Backups) table.List {
	type row = backup.Event
	return table.ListOf(p.T("nav.backups"), table.Items(b.Events),
		zonedColumn(p.T("backup.when"), firstZone(b.Places), func(e *row) time.Time { return e.At }),
		textColumn(p.T("backup.what"), wordWidth, func(e *row) string { return p.T("backup.kind." + string(e.Kind)) }),
		textColumn(p.T("backup.file"), nameWidth, func(e *row) string { return e.Path }),
		textColumn(p.T("backup.host"), wordWidth, func(e *row) string { return e.Host }),
		countColumn(p.T("export.bytes"), func(e *row) int { return int(e.Bytes) }),
		textColumn(p.T("field.note"), nameWidth, func(e *row) string {
			switch {
			case e.Failure != nil:
				return joined(p.T("backup.not_made"), p.Say(*e.Failure))
			case e.Pruned:
				return p.T("backup.pruned")
			default:
				return ""
			}
		}),
	)
}
