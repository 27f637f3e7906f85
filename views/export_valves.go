package views

import (
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

type valveRow = tracker.ExportedValve

func valveRowColumns(p *Page) table.Columns[valveRow] {
	return table.Join(
		plantColumn(p, func(v *valveRow) *plant.Plant { return &v.Plant }),
		valveColumns(p, func(v *valveRow) *plant.Valve { return &v.Valve }),
	)
}

// standingColumns are a valve's last inspection, and the limit that it was held to.
func standingColumns(p *Page) table.Columns[valveRow] {
	return table.Join(
		timeColumn(p.T("export.seen_on"), func(v *valveRow) (*time.Time, *plant.Plant) {
			if seen := v.Assessment.LastInspection; seen != nil {
				return &seen.At, &v.Plant
			}
			return nil, nil
		}),
		table.Via(func(v *valveRow) *assess.Seen { return v.Assessment.LastInspection },
			textColumn(p.T("export.seen_state"), timeWidth, func(s *assess.Seen) string { return p.T("state." + string(s.State)) }),
			figureColumn(p.titleIn("export.seen_leak", units.CM3Min), func(s *assess.Seen) *float64 { return s.LeakCM3Min }),
		),
		figureColumn(p.titleIn("export.limit", units.CM3Min), func(v *valveRow) *float64 { return v.Assessment.Limit.CM3Min }),
	)
}

// ExportWorklist has a row for each valve that needs work.
func ExportWorklist(p *Page, filter tracker.ValveFilter, valves table.Source[valveRow]) table.List {
	list := List{Filter: filter}
	return table.ListOf(p.T("nav.worklist"), valves,
		valveRowColumns(p),
		taskColumns(p, func(v *valveRow) []assess.Task { return list.tasks(&v.Assessment) }),
		textColumn(p.T("nav.orders"), wordWidth, func(v *valveRow) string {
			orders := make([]string, len(v.Orders))
			for i := range v.Orders {
				orders[i] = joined(p.orderNumber(&v.Orders[i]), p.orderDue(&v.Orders[i]))
			}
			return listed(orders)
		}),
		standingColumns(p),
		flagColumn(p, p.T("field.out_of_service"), func(v *valveRow) bool { return v.Valve.OutOfService }),
	)
}

// ExportRegister has all that is entered for each valve, under the headers that
// the import knows, with the verdict beside the name.
func ExportRegister(p *Page, filter tracker.ValveFilter, valves table.Source[valveRow]) table.List {
	rest := func(v *plant.Valve) []plant.Field {
		return slices.DeleteFunc(v.Fields(), func(f plant.Field) bool { return f.Name == "unit" || f.Name == "tag" || f.Name == "name" })
	}
	fields := table.Columns[valveRow]{Append: func(row []table.Cell, v *valveRow) []table.Cell {
		for _, f := range rest(&v.Valve) {
			row = append(row, p.fieldCell(f))
		}
		return row
	}}
	for _, f := range rest(&plant.Valve{}) {
		fields.Heads = append(fields.Heads, p.fieldHead(f))
	}
	// Imported later, a blank one would bring back the valves retired meanwhile.
	if filter.Retired {
		fields = table.Join(fields, timeColumn(p.T("export.retired"), func(v *valveRow) (*time.Time, *plant.Plant) { return v.Valve.RetiredAt, &v.Plant }))
	}
	list := table.ListOf(p.T("nav.register"), valves,
		valveRowColumns(p),
		textColumn(p.T("report.verdict"), wordWidth, func(v *valveRow) string { return p.T("verdict." + string(v.Assessment.Verdict)) }),
		countColumn(p.T("export.gaps"), func(v *valveRow) int { return len(v.Assessment.Gaps()) }),
		standingColumns(p),
		fields,
	)
	list.Frozen = 3 // up to the tag
	return list
}

// ExportHistory has a row for each record, and a column for each field that any of them has.
func ExportHistory(p *Page, h *tracker.ValveHistory) table.List {
	return table.ListOf(p.T("history.title")+" "+h.Valve.Tag, table.Items(h.Records),
		plantColumn(p, func(*plant.Record) *plant.Plant { return &h.Plant }),
		textColumn(p.T("field.tag"), timeWidth, func(*plant.Record) string { return h.Valve.Tag }),
		timeColumn(p.T("history.when"), func(r *plant.Record) (*time.Time, *plant.Plant) { return &r.At, &h.Plant }),
		textColumn(p.T("history.record"), wordWidth, p.recordTitle),
		textColumn(p.T("export.void"), wordWidth, func(r *plant.Record) string {
			if r.Void == nil {
				return ""
			}
			return joined(r.Void.Reason, p.stamp(r.Void.Stamp, h.Plant.Zone()))
		}),
		recordedColumns(p, h.Records),
		figureColumn(p.titleIn("export.judged_leak", units.CM3Min), func(r *plant.Record) *float64 {
			if seen, ok := r.Fact.(*plant.Inspection); ok {
				return seen.LeakCM3Min
			}
			return nil
		}),
		textColumn(p.T("field.note"), nameWidth, func(r *plant.Record) string { return r.Note }),
		textColumn(p.T("history.who"), wordWidth, func(r *plant.Record) string { return p.author(r.Entered) }),
		timeColumn(p.T("export.entered"), func(r *plant.Record) (*time.Time, *plant.Plant) { return &r.Entered.At, &h.Plant }),
	)
}

func recordedColumns(p *Page, records []plant.Record) table.Columns[plant.Record] {
	used := map[string]bool{}
	for i := range records {
		for _, f := range entered(records[i].Fact.Fields()) {
			used[f.Name] = true
		}
	}
	var heads []table.Column
	places := map[string]int{}
	for _, kind := range plant.RecordKinds {
		for _, f := range kind.NewFact().Fields() {
			if _, placed := places[f.Name]; used[f.Name] && !placed {
				places[f.Name], heads = len(heads), append(heads, p.fieldHead(f))
			}
		}
	}
	return table.Columns[plant.Record]{Heads: heads, Append: func(row []table.Cell, r *plant.Record) []table.Cell {
		cells := make([]table.Cell, len(heads))
		for _, f := range entered(r.Fact.Fields()) {
			cells[places[f.Name]] = p.fieldCell(f)
		}
		return append(row, cells...)
	}}
}
