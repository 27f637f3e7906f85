package views

import (
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// orderColumns are an order's number and where it stands.
func orderColumns[T any](p *Page, of func(*T) *work.Order) table.Columns[T] {
	return table.Via(of,
		countColumn(p.T("orders.order"), func(o *work.Order) int { return o.Number }),
		textColumn(p.T("orders.state"), wordWidth, func(o *work.Order) string {
			words := []string{p.T("order.state." + string(o.State))}
			for _, mark := range orderMarks(o, p.Now) {
				words = append(words, p.T("order.mark."+mark))
			}
			return listed(words)
		}),
		dayColumn(p.T("orders.due"), func(o *work.Order) *time.Time { return o.DueOn }),
	)
}

// ExportOrders has a row for each work order.
func ExportOrders(p *Page, orders table.Source[tracker.ExportedOrder]) table.List {
	type row = tracker.ExportedOrder
	return table.ListOf(p.T("nav.orders"), orders,
		orderColumns(p, func(o *row) *work.Order { return &o.Order }),
		plantColumn(p, func(o *row) *plant.Plant { return o.Plant }),
		valveColumns(p, func(o *row) *plant.Valve { return &o.Valve }),
		textColumn(p.T("field.seal"), wordWidth, func(o *row) string { return p.Say(o.Order.Seal.Label()) }),
		taskColumns(p, func(o *row) []assess.Task { return o.Order.Work() }),
		dayColumn(p.T("field.planned_on"), func(o *row) *time.Time { return o.Order.Plan.PlannedOn }),
		textColumn(p.T("field.outage"), wordWidth, func(o *row) string { return o.Outage }),
		textColumn(p.T("field.assignee"), wordWidth, func(o *row) string { return o.Assignee }),
		textColumn(p.T("field.crew"), wordWidth, func(o *row) string { return o.Order.Plan.Crew }),
		timeColumn(p.T("export.raised"), func(o *row) (*time.Time, *plant.Plant) { return &o.Order.Raised.At, o.Plant }),
		timeColumn(p.T("field.done_at"), func(o *row) (*time.Time, *plant.Plant) { return o.Order.Report.At, o.Plant }),
		textColumn(p.T("export.deferral"), nameWidth, func(o *row) string { return joined(o.Order.Deferral.Reason, o.Order.Deferral.ApprovedBy) }),
		textColumn(p.T("field.note"), nameWidth, func(o *row) string { return joined(o.Order.Plan.Note, o.Order.CancelReason) }),
	)
}

// ExportOutages has a row for each outage.
func ExportOutages(p *Page, list tracker.OutageList) table.List {
	type row = tracker.ListedOutage
	return table.ListOf(p.T("nav.outages"), table.Items(list.Shown),
		plantColumn(p, func(o *row) *plant.Plant { return list.Places.Plant(o.PlantID) }),
		textColumn(p.T("field.unit"), figureWidth, func(o *row) string { return o.Unit }),
		textColumn(p.T("field.outage"), nameWidth, func(o *row) string { return o.Name }),
		dayColumn(p.T("field.starts_on"), func(o *row) *time.Time { return o.StartsOn }),
		dayColumn(p.T("field.ends_on"), func(o *row) *time.Time { return o.EndsOn }),
		countColumn(p.T("export.days"), func(o *row) int { return o.Days() }),
		textColumn(p.T("orders.state"), wordWidth, func(o *row) string { return p.T("outages.phase." + string(o.Phase)) }),
		countColumn(p.T("export.orders"), func(o *row) int { return o.Orders }),
		countColumn(p.T("export.orders_done"), func(o *row) int { return o.Done }),
	)
}

// ExportScope has a row for each line of an outage's scope.
func ExportScope(p *Page, file *tracker.OutageFile) table.List {
	type row = work.ScopeLine
	return table.ListOf(p.T("outages.scope"), table.Items(file.Lines),
		plantColumn(p, func(*row) *plant.Plant { return file.Plant }),
		textColumn(p.T("field.outage"), wordWidth, func(*row) string { return file.Outage.Name }),
		valveColumns(p, func(l *row) *plant.Valve { return l.Valve }),
		textColumn(p.T("field.seal"), wordWidth, func(l *row) string { return p.Say(l.Seal.Label()) }),
		textColumn(p.T("outages.decision"), wordWidth, func(l *row) string {
			state := p.T("outages.state." + string(l.State))
			if l.Other != nil {
				return joined(state, l.Other.Name)
			}
			return state
		}),
		taskColumns(p, (*row).Work),
		orderColumns(p, func(l *row) *work.Order { return l.Order }),
	)
}

// materialRow is an item to order or, with no line, a remark on the list.
type materialRow struct {
	plant              *plant.Plant
	line               *work.MaterialLine
	kind, name, valves string
}

// ExportMaterials has a row for each item, and then for what the counts leave
// out: without those, the list would look complete.
func ExportMaterials(p *Page, list *tracker.MaterialList) table.List {
	var rows []materialRow
	for i, line := range list.Lines {
		uses := make([]string, len(line.Uses))
		for i, use := range line.Uses {
			uses[i] = use.Valve.Tag + " × " + p.Number(float64(use.Count))
		}
		rows = append(rows, materialRow{list.Places.Plant(line.PlantID), &list.Lines[i], p.Say(line.Kind.Label()), p.Say(line.Name), listed(uses)})
	}
	for _, u := range list.Uncounted {
		rows = append(rows, materialRow{
			plant: list.Places.Plant(u.Valve.PlantID), kind: p.T("materials.uncounted.heading"),
			name: joined(p.Say(u.Seal.Label()), p.Say(u.Why)), valves: u.Valve.Tag,
		})
	}
	for _, c := range list.Cautions {
		rows = append(rows, materialRow{
			plant: &plant.Plant{}, kind: p.T("materials.cautions.heading"),
			name: p.cited(assess.Finding{Message: c.Text, Source: c.Source}), valves: listed(c.Tags()),
		})
	}
	return table.ListOf(p.T("materials.heading"), table.Items(rows),
		plantColumn(p, func(r *materialRow) *plant.Plant { return r.plant }),
		textColumn(p.T("doc.materials.kind"), wordWidth, func(r *materialRow) string { return r.kind }),
		textColumn(p.T("stock.item"), proseWidth, func(r *materialRow) string { return r.name }),
		table.Via(func(r *materialRow) *work.MaterialLine { return r.line },
			countColumn(p.T("materials.col.needed"), func(l *work.MaterialLine) int { return l.Needed }),
			countColumn(p.T("materials.col.stock"), func(l *work.MaterialLine) int { return l.Stock }),
			countColumn(p.T("materials.col.order"), func(l *work.MaterialLine) int { return l.Shortfall }),
			flagColumn(p, p.T("stock.recount"), func(l *work.MaterialLine) bool { return l.NeedsRecount }),
		),
		textColumn(p.T("list.valve"), nameWidth, func(r *materialRow) string { return r.valves }),
	)
}

// ExportStock has a row for each item.
func ExportStock(p *Page, list tracker.StockList) table.List {
	type row = work.StockItem
	return table.ListOf(p.T("nav.stock"), table.Items(list.Items),
		plantColumn(p, func(s *row) *plant.Plant { return list.Places.Plant(s.PlantID) }),
		textColumn(p.T("doc.materials.kind"), wordWidth, func(s *row) string { return p.Say(s.Kind.Label()) }),
		textColumn(p.T("stock.item"), proseWidth, func(s *row) string { return p.Say(s.Name) }),
		countColumn(p.T("materials.col.stock"), func(s *row) int { return s.Count }),
		flagColumn(p, p.T("stock.recount"), (*row).NeedsRecount),
		timeColumn(p.T("stock.counted"), func(s *row) (*time.Time, *plant.Plant) { return s.CountedAt, list.Places.Plant(s.PlantID) }),
	)
}

// ExportMovements is an item's log. What was drawn is negative.
func ExportMovements(p *Page, file *tracker.StockFile) table.List {
	type row = tracker.ListedMovement
	return table.ListOf(p.T("stock.log"), table.Items(file.Movements),
		plantColumn(p, func(*row) *plant.Plant { return &file.Plant }),
		textColumn(p.T("stock.item"), nameWidth, func(*row) string { return p.Say(file.Item.Name) }),
		timeColumn(p.T("history.when"), func(m *row) (*time.Time, *plant.Plant) { return &m.At, &file.Plant }),
		textColumn(p.T("field.movement"), wordWidth, func(m *row) string { return p.T("movement." + string(m.Kind)) }),
		table.Col(p.T("field.pieces"), figureWidth, func(m *row) table.Cell {
			if m.Quantity != nil && m.Kind == work.Draw {
				return table.Count(-*m.Quantity)
			}
			return table.Optional(table.Count, m.Quantity)
		}),
		countColumn(p.T("stock.balance"), func(m *row) int { return m.Balance }),
		flagColumn(p, p.T("export.covered"), func(m *row) bool { return m.Covered }),
		textColumn(p.T("list.valve"), timeWidth, func(m *row) string { return m.Tag }),
		textColumn(p.T("field.note"), nameWidth, func(m *row) string { return m.Note }),
		textColumn(p.T("history.who"), wordWidth, func(m *row) string { return p.author(m.Stamp) }),
	)
}
