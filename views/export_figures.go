package views

import (
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// ExportFacts has a row for each fact behind a figure.
func ExportFacts(p *Page, figure overview.Figure, facts table.Source[tracker.ExportedFact]) table.List {
	type row = tracker.ExportedFact
	columns := []table.Columns[row]{
		plantColumn(p, func(f *row) *plant.Plant { return f.List.Places.Plant(f.Valve.PlantID) }),
		valveColumns(p, func(f *row) *plant.Valve { return f.Valve }),
		textColumn(p.T("field.seal"), wordWidth, func(f *row) string { return p.Say(f.Seal.Label()) }),
	}
	for _, name := range factColumns[figure] {
		columns = append(columns, table.Col(p.T("dashboard.column."+name), wordWidth, func(f *row) table.Cell { return p.exportedFact(f, name) }))
		if name == "ending" {
			columns = append(columns, textColumn(p.T("dashboard.column.outcome"), wordWidth, func(f *row) string {
				if f.Ending == "" {
					return p.T("dashboard.ending.open")
				}
				return p.T("dashboard.ending." + string(f.Ending))
			}))
		}
	}
	return table.ListOf(p.T("dashboard.list."+string(figure)), facts, columns...)
}

// exportedFact is factCell with real numbers and dates. A fact's times are by its plant's clock already.
func (p *Page) exportedFact(f *tracker.ExportedFact, column string) table.Cell {
	day := func(at time.Time) table.Cell {
		if at.Equal(overview.Always) || at.Equal(overview.Ongoing) {
			return table.Cell{}
		}
		return table.Date(at)
	}
	switch column {
	case "age_days":
		return table.Number(report.Tenths(f.AgeDays(f.List.Period, f.List.Now)))
	case "fix_days":
		return table.Number(report.Tenths(f.FixDays()))
	case "rate":
		return table.Number(f.RateCM3Min())
	case "litres":
		return table.Number(report.Tenths(f.Litres(f.List.Period, f.List.Now)))
	case "leak_found":
		return day(f.Found())
	case "ending", "stood_until":
		return day(f.Ended)
	case "first_inspected", "since", "found", "verified", "date", "measured":
		return day(f.Began)
	default:
		return table.Text(p.factCell(f.List, f.Fact, column))
	}
}

// ExportSets has a row for each set behind a figure of the life analysis.
func ExportSets(p *Page, filter tracker.SetFilter, sets table.Source[tracker.ExportedSet]) table.List {
	type row = tracker.ExportedSet
	day := func(title string, at func(*row) *time.Time) table.Columns[row] {
		return table.Col(p.T(title), figureWidth, func(s *row) table.Cell {
			return table.Optional(func(t time.Time) table.Cell { return table.Date(t.In(s.Plant.Zone())) }, at(s))
		})
	}
	return table.ListOf(p.setsTitle(filter.Subset), sets,
		plantColumn(p, func(s *row) *plant.Plant { return s.Plant }),
		valveColumns(p, func(s *row) *plant.Valve { return &s.Valve }),
		textColumn(p.T("field.material"), wordWidth, func(s *row) string { return p.T("material." + string(s.Material)) }),
		textColumn(report.LifeFactor(p.Printer, lifetime.ByRingSize), figureWidth, func(s *row) string { return lifetime.ByRingSize.Name(&s.Spell) }),
		textColumn(p.T("field.supplier"), wordWidth, func(s *row) string { return s.Supplier }),
		textColumn(p.T("field.batch"), figureWidth, func(s *row) string { return s.Batch }),
		day("reliability.list.installed", func(s *row) *time.Time { return &s.Installed }),
		day("export.removed", func(s *row) *time.Time { return s.Ended }),
		table.Col(p.T("export.days_served"), figureWidth, func(s *row) table.Cell { return table.Number(report.Tenths(s.Days)) }),
		textColumn(p.T("reliability.list.outcome"), wordWidth, func(s *row) string { return p.T("reliability.outcome." + string(s.Outcome)) }),
		textColumn(p.T("field.reason"), wordWidth, func(s *row) string {
			if s.Ended == nil {
				return ""
			}
			return p.removalReason(&s.Spell)
		}),
		day("export.first_leak", func(s *row) *time.Time { return s.LeakFound }),
		day("export.life_ends", func(s *row) *time.Time { return s.LifeEnds }),
	)
}
