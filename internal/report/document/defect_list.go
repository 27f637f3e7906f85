package document

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// DefectList is the дефектная ведомость: each job's defects, work and materials.
func (p Press) DefectList(papers tracker.JobPapers) table.Document {
	jobs := papers.Jobs.Jobs
	plants := plantsOf(papers.Places, len(jobs), func(i int) *plant.Valve { return &jobs[i].Valve })
	doc := p.start("doc.defect_list", plants)
	doc.Landscape, doc.Facts = true, append(doc.Facts, p.outage(papers.Outage))
	doc.Notes = []string{p.cited(p.Say(assess.IsolateFirst), assess.IsolateFirstSource)}
	doc.Signers = p.each("doc.sign.compiled", "doc.sign.agreed", "doc.sign.approved")
	t := table.Table{Empty: p.T("doc.no_defects"), Columns: []table.Column{
		p.column("doc.n", 6), p.column("list.valve", 13), p.column("doc.about", 28), p.column("field.seal", 14.5),
		p.column("doc.defect", 31), p.column("doc.work", 19), p.column("doc.needs", 32), p.column("orders.due", 13.5), p.column("orders.order", 20),
	}}
	for i := range jobs {
		job, v := &jobs[i], &jobs[i].Valve
		procedure := assess.Proceed(v, &job.Assessment, job.Seal, job.Tasks)
		var defects, toDo []string
		for _, task := range procedure.Tasks {
			defects, toDo = append(defects, p.reasons(task.Findings)), append(toDo, p.decided(task))
		}
		var due, order table.Cell
		if o := job.Order; o != nil {
			due, order = table.Optional(table.Date, o.DueOn), table.Text(join("\n", p.order(o), papers.Assignees[o.ID], o.Plan.Crew))
		}
		t.Rows = append(t.Rows, []table.Cell{
			table.Count(i + 1), table.Text(v.Tag).Bold(), table.Text(join("\n", v.Name, p.model(v), where(v, papers.Places, plants))),
			table.Text(p.sealName(job.Seal)), table.Text(join("\n", defects...)), table.Text(join("\n", toDo...)),
			table.Text(p.needs(&procedure)), due, order,
		})
	}
	doc.Tables = []table.Table{t}
	return doc
}

func (p Press) outage(o *work.Outage) table.Fact {
	if o == nil {
		return table.Fact{}
	}
	return p.fact("field.outage", join(", ", o.Name, o.Unit, p.Date(*o.StartsOn)+" – "+p.Date(*o.EndsOn)))
}

// decided words a task, with its urgency and its remedies.
func (p Press) decided(task assess.Task) string {
	lines := []string{p.Say(task.Instruction()) + "."}
	if task.Urgency != assess.Whenever {
		lines[0] += " " + p.T("urgency."+string(task.Urgency)) + "."
	}
	for _, f := range task.Findings {
		if remedy := p.optional(f.Remedy); !slices.Contains(lines, remedy) {
			lines = append(lines, remedy)
		}
	}
	return join(" ", lines...)
}

func (p Press) order(o *work.Order) string {
	text := p.T("order.number", message.Count("number", o.Number)) + ": " + p.T("order.state."+string(o.State))
	if o.IsPending() && o.Lapse != "" {
		text += ". " + p.T("order.mark."+string(o.Lapse))
	}
	return text
}

func (p Press) needs(procedure *assess.Procedure) string {
	if !procedure.Opened {
		return "—"
	}
	if len(procedure.Advice.Items) == 0 {
		return join(" ", p.T("seal.advice.unknown"), p.optional(procedure.Advice.Unknown))
	}
	var lines []string
	for _, item := range procedure.Advice.Items {
		lines = append(lines, p.Say(item.Label()))
	}
	if spacer := procedure.Advice.Spacer; spacer != nil {
		lines = append(lines, p.Say(spacer.Text))
	}
	for _, caution := range procedure.Advice.Cautions {
		lines = append(lines, p.Say(caution.Text))
	}
	return join("\n", lines...)
}
