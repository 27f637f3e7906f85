package document

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// Materials is the list of what to order, and of the work that could not be counted.
func (p Press) Materials(list tracker.MaterialList) table.Document {
	var valves []*plant.Valve
	for _, line := range list.Lines {
		valves = append(valves, line.Uses[0].Valve)
	}
	for _, u := range list.Uncounted {
		valves = append(valves, u.Valve)
	}
	plants := plantsOf(list.Places, len(valves), func(i int) *plant.Valve { return valves[i] })
	doc := p.start("doc.materials", plants)
	doc.Facts = append(doc.Facts, p.outage(list.Outage))
	doc.Intro = []string{p.T("doc.materials.jobs", message.Count("pending", list.Pending), message.Count("tightenings", list.Tightenings))}
	doc.Landscape, doc.Signers = true, p.each("doc.sign.compiled", "doc.sign.agreed", "doc.sign.approved")
	doc.Tables = []table.Table{p.materialLines(list, len(plants) > 1)}
	if n := len(list.Uncounted); n > 0 {
		doc.Notice = join("\n", doc.Notice, p.T("doc.materials.incomplete", message.Count("n", n)))
		t := table.Table{Title: p.T("doc.materials.uncounted"), Columns: []table.Column{
			p.column("list.valve", 18), p.column("doc.where", 34), p.column("field.seal", 22), p.column("doc.materials.why", 80),
		}}
		for _, u := range list.Uncounted {
			t.Rows = append(t.Rows, []table.Cell{
				table.Text(u.Valve.Tag).Bold(), table.Text(where(u.Valve, list.Places, plants)), table.Text(p.sealName(u.Seal)), table.Text(p.Say(u.Why)),
			})
		}
		doc.Tables = append(doc.Tables, t)
	}
	if len(list.Cautions) > 0 {
		t := table.Table{Title: p.T("doc.materials.cautions"), Columns: []table.Column{p.column("doc.materials.caution", 90), p.column("list.valve", 60)}}
		for _, c := range list.Cautions {
			t.Rows = append(t.Rows, []table.Cell{table.Text(p.cited(p.Say(c.Text), c.Source)), table.Text(join(", ", c.Tags()...))})
		}
		doc.Tables = append(doc.Tables, t)
	}
	return doc
}

func (p Press) materialLines(list tracker.MaterialList, withPlant bool) table.Table {
	t := table.Table{Empty: p.T("doc.materials.none"), Columns: []table.Column{
		p.column("doc.n", 5), p.column("doc.materials.kind", 27), p.column("field.name", 58), p.column("doc.materials.needed", 11),
		p.column("doc.materials.stock", 12.5), p.column("doc.materials.order", 11), p.column("list.valve", 37),
	}}
	if withPlant {
		t.Columns = slices.Insert(t.Columns, 1, p.column("field.plant", 18))
	}
	for i, line := range list.Lines {
		row := []table.Cell{
			table.Count(i + 1), table.Text(p.Say(line.Kind.Label())), table.Text(p.Say(line.Name)), table.Count(line.Needed),
			table.Count(line.Stock), table.Count(line.Shortfall).Bold(), table.Text(p.uses(line.Uses)),
		}
		if withPlant {
			row = slices.Insert(row, 1, table.Text(list.Places.Plant(line.PlantID).Name))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (p Press) uses(uses []work.Use) string {
	texts := make([]string, len(uses))
	for i, use := range uses {
		texts[i] = use.Valve.Tag + "\u00a0(" + p.Number(float64(use.Count)) + ")"
	}
	return join(", ", texts...)
}
