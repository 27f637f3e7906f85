package document

import (
	"cmp"
	"slices"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// certified are what a claim must state of a set, even if only as not recorded.
var certified = []string{"supplier", "batch", "carbon_pct", "sulphur_pct", "chloride_ppm", "density_g_cm3", "torque_nm"}

// Warranty is the claim on a set's supplier, with the set's whole history.
func (p Press) Warranty(file *tracker.WarrantyFile, claim assess.Claim) table.Document {
	v, zone := &file.Valve, file.Plant.Zone()
	doc := p.start("doc.warranty", []*plant.Plant{&file.Plant})
	doc.Facts = append(doc.Facts, p.fact("list.valve", join(" · ", v.Tag, v.KKS, v.Name)), p.fact("field.seal", p.sealName(claim.Set.Seal)))
	doc.Intro = []string{p.cited(p.T("doc.warranty.claim",
		message.Date("installed", claim.Set.At.In(zone)), message.Date("leaked", claim.Leak.At.In(zone)), message.Date("until", claim.Until),
	), norms.RD153.Clause("8.5"))}
	doc.Notes, doc.Signers = p.each("doc.warranty.note"), p.each("doc.sign.compiled", "doc.sign.approved", "doc.sign.supplier")

	leak, besides := claim.Grounds(v, file.Records, &file.Plant)
	fate := p.T("doc.warranty.in_place")
	if r := claim.Replaced; r != nil {
		fate = p.Date(r.At.In(zone))
	}
	particulars := table.Table{Title: p.T("doc.warranty.set"), Columns: []table.Column{p.column("doc.warranty.item", 36), p.column("doc.warranty.value", 64)}}
	for _, f := range slices.Concat(p.setFacts(&claim.Set), []table.Fact{
		p.fact("doc.where", join(", ", v.Unit, v.System)), p.fact("doc.model", join("; ", p.model(v), p.Duty(v))),
		p.fact("doc.warranty.failure", p.reasons(leak)),
		p.fact("doc.warranty.besides", cmp.Or(p.reasons(besides), p.T("doc.warranty.nothing"))), p.fact("doc.warranty.removed", fate),
	}) {
		if f.Value != "" {
			particulars.Rows = append(particulars.Rows, []table.Cell{table.Text(f.Name), table.Text(f.Value)})
		}
	}

	history := table.Table{Title: p.T("doc.warranty.history"), Columns: []table.Column{
		p.column("history.when", 18), p.column("history.record", 19), p.column("history.what", 50), p.column("history.who", 18),
	}}
	for _, r := range claim.History {
		said := table.Text(join("\n", p.said(&r), r.Note))
		if r.ID == claim.Leak.ID {
			said = said.Bold()
		}
		history.Rows = append(history.Rows, []table.Cell{
			table.DateTime(r.At.In(zone)), table.Text(p.T("record." + string(r.Fact.Kind()))), said, table.Text(p.author(r.Entered)),
		})
	}
	doc.Tables = []table.Table{particulars, history}
	return doc
}

func (p Press) setFacts(set *plant.Record) []table.Fact {
	var facts []table.Fact
	for _, field := range set.Seal.FieldsOf(set.Fact) {
		if field.Value.String() == "" && slices.Contains(certified, field.Name) {
			facts = append(facts, table.Fact{Name: p.Say(field.Label()), Value: p.T("doc.warranty.unrecorded")})
		}
		facts = append(facts, p.entries([]plant.Field{field}, "removal_reason")...)
	}
	return facts
}
