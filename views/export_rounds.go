package views

import (
	"slices"
	"time"

	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// dueColumns are a due date, and by how many days it has been missed.
func dueColumns[T any](p *Page, title string, of func(*T) (round.Due, *plant.Plant)) table.Columns[T] {
	return table.Join(
		dayColumn(title, func(row *T) *time.Time {
			due, _ := of(row)
			return due.On
		}),
		table.Col(p.T("export.days_late"), figureWidth, func(row *T) table.Cell {
			if due, at := of(row); due.On != nil && due.DaysLate(at.DayOf(p.Now)) > 0 {
				return table.Count(due.DaysLate(at.DayOf(p.Now)))
			}
			return table.Cell{}
		}),
	)
}

func dueValveColumns(p *Page) table.Columns[valveRow] {
	return table.Join(
		valveRowColumns(p),
		textColumn(p.T("field.system"), wordWidth, func(v *valveRow) string { return v.Valve.System }),
		textColumn(p.T("field.location"), nameWidth, func(v *valveRow) string { return v.Valve.Location }),
		dueColumns(p, p.T("due.next"), func(v *valveRow) (round.Due, *plant.Plant) { return v.Due, &v.Plant }),
		textColumn(p.T("export.due_cause"), nameWidth, func(v *valveRow) string {
			if v.Valve.RetiredAt != nil {
				return p.T("field.retired")
			}
			return p.dueCause(v.Due)
		}),
		standingColumns(p),
	)
}

// ExportDue has a row for each valve whose inspection is due.
func ExportDue(p *Page, valves table.Source[valveRow]) table.List {
	return table.ListOf(p.T("due.title"), valves, dueValveColumns(p))
}

// ExportRoute has a row for each stop of a route.
func ExportRoute(p *Page, file *tracker.RouteFile) table.List {
	type stop struct {
		valveRow
		number int
	}
	stops := make([]stop, len(file.Valves))
	for i, v := range file.Valves {
		stops[i].number, stops[i].Assessed = i+1, tracker.Assessed{Valve: v.Valve, Plant: *file.Plant, Assessment: v.Assessment}
		if v.Valve.RetiredAt == nil {
			stops[i].Due = v.Due
		}
	}
	return table.ListOf(file.Name, table.Items(stops),
		countColumn(p.T("round.number"), func(s *stop) int { return s.number }),
		table.Via(func(s *stop) *valveRow { return &s.valveRow }, dueValveColumns(p)),
	)
}

// ExportRoutes has a row for each route, under the title with this id.
func ExportRoutes(p *Page, title string, routes []tracker.ListedRoute) table.List {
	type row = tracker.ListedRoute
	return table.ListOf(p.T(title), table.Items(routes),
		plantColumn(p, func(r *row) *plant.Plant { return r.Plant }),
		textColumn(p.T("route.one"), nameWidth, func(r *row) string { return r.Name }),
		textColumn(p.T("field.inspector"), wordWidth, func(r *row) string { return r.Inspector }),
		countColumn(p.T("export.stops"), func(r *row) int { return r.StopCount }),
		countColumn(p.T("field.interval_days"), func(r *row) int { return *r.IntervalDays }),
		timeColumn(p.T("export.walked"), func(r *row) (*time.Time, *plant.Plant) { return r.Walked, r.Plant }),
		dueColumns(p, p.T("route.next"), func(r *row) (round.Due, *plant.Plant) {
			if !r.CanStart() {
				return round.Due{}, r.Plant
			}
			return r.Due, r.Plant
		}),
		flagColumn(p, p.T("round.in_progress"), func(r *row) bool { return r.OpenRound != nil }),
		flagColumn(p, p.T("field.archived"), func(r *row) bool { return r.Archived }),
	)
}

// ExportRounds has a row for each finished round.
func ExportRounds(p *Page, rounds table.Source[tracker.RoundSummary]) table.List {
	type row = tracker.RoundSummary
	outcome := func(o round.Outcome) table.Columns[row] {
		return countColumn(p.T("round.outcome."+string(o)), func(r *row) int { return r.Visits.Count(o) })
	}
	return table.ListOf(p.T("nav.rounds"), rounds,
		plantColumn(p, func(r *row) *plant.Plant { return r.Plant }),
		textColumn(p.T("route.one"), nameWidth, func(r *row) string { return r.Name }),
		textColumn(p.T("field.inspector"), wordWidth, func(r *row) string { return p.author(r.Started) }),
		timeColumn(p.T("export.started"), func(r *row) (*time.Time, *plant.Plant) { return &r.Started.At, r.Plant }),
		timeColumn(p.T("export.finished"), func(r *row) (*time.Time, *plant.Plant) { return &r.Finished.At, r.Plant }),
		countColumn(p.T("export.stops"), func(r *row) int { return len(r.Visits) }),
		outcome(round.Inspected), outcome(round.Skipped), outcome(round.Missed),
		countColumn(p.T("round.leaks"), func(r *row) int { return r.Visits.Leaks() }),
	)
}

// ExportRound has a row for each stop of a round.
func ExportRound(p *Page, file *tracker.RoundFile) table.List {
	type row = tracker.RoundStop
	return table.ListOf(file.Name, table.Items(file.Details),
		countColumn(p.T("round.number"), func(s *row) int { return s.Number }),
		plantColumn(p, func(*row) *plant.Plant { return file.Plant }),
		valveColumns(p, func(s *row) *plant.Valve { return &s.Valve }),
		textColumn(p.T("field.location"), nameWidth, func(s *row) string { return s.Valve.Location }),
		textColumn(p.T("round.result"), nameWidth, func(s *row) string {
			if slices.Contains([]round.Outcome{round.Inspected, round.Skipped}, s.Outcome) {
				return p.visitResult(s.Visit)
			}
			return p.T("round.outcome." + string(s.Outcome))
		}),
		figureColumn(p.titleIn("field.leak", units.CM3Min), func(s *row) *float64 {
			if s.Outcome != round.Inspected {
				return nil
			}
			return s.Entry.Inspection.LeakCM3Min
		}),
		table.Via(func(s *row) *round.Entry { return s.Entry },
			timeColumn(p.T("history.when"), func(e *round.Entry) (*time.Time, *plant.Plant) { return &e.At, file.Plant }),
			textColumn(p.T("history.who"), wordWidth, func(e *round.Entry) string { return p.author(e.Entered) }),
			textColumn(p.T("field.note"), nameWidth, func(e *round.Entry) string { return e.Note }),
		),
		textColumn(p.T("report.verdict"), wordWidth, func(s *row) string { return p.T("verdict." + string(s.Assessment.Verdict)) }),
	)
}
