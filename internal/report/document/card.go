package document

import (
	"cmp"
	"strconv"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// handHeight is that of a row to write in.
const handHeight = 6.5

var (
	small   = pdf.Style{Size: 8.5}
	formula = pdf.Style{Size: 8.5, Formula: true}
)

// card is one job's card as it is being set.
type card struct {
	Press
	assess.Procedure
	d     *pdf.Doc
	job   *tracker.Job
	plant *plant.Plant
}

// JobCards writes a card for each job, each on pages of its own.
func (p Press) JobCards(papers tracker.JobPapers) ([]byte, error) {
	d := pdf.New(pdf.Options{Title: p.T("doc.cards"), Made: p.Now})
	for i := range papers.Jobs.Jobs {
		job := &papers.Jobs.Jobs[i]
		c := card{
			Press: p, d: d, job: job, plant: papers.Places.Plant(job.Valve.PlantID),
			Procedure: assess.Proceed(&job.Valve, &job.Assessment, job.Seal, job.Tasks),
		}
		c.head(papers)
		c.safety()
		c.work()
		switch {
		case c.Opened:
			c.repacking()
		case job.Seal == plant.ValveSeat:
			c.seat()
		default:
			c.tightening()
		}
		d.Signatures(p.each("doc.sign.issued", "doc.sign.done", "doc.sign.accepted"), table.SignatureCaptions(p.Printer)...)
	}
	return d.Bytes()
}

func (c card) pair(id, value string) pdf.Pair { return pdf.Pair{Key: c.T(id), Value: value} }

func (c card) head(papers tracker.JobPapers) {
	const side, margin = 27.0, 5.0
	d, v, o := c.d, &c.job.Valve, c.job.Order
	title, path := c.T("doc.card.no_order"), "/valves/"+v.ID.String()
	pairs := []pdf.Pair{
		{Key: c.T("list.valve"), Value: join(" · ", v.Tag, v.KKS, v.Name), Bold: true},
		c.pair("doc.where", join("; ", join(", ", c.plant.Name, v.Unit, v.System), v.Location)),
		c.pair("doc.model", join("; ", c.model(v), c.Duty(v))),
		c.pair("field.seal", c.sealName(c.job.Seal)),
	}
	if o != nil {
		title, path = c.T("doc.card.of_order", message.Text("number", strconv.Itoa(o.Number))), "/orders/"+o.ID.String()
		var due, deferred, planned string
		if o.DueOn != nil {
			due = c.Date(*o.DueOn)
		}
		if o.IsPending() && o.IsDeferred() {
			deferred = c.T("doc.deferred", message.Text("approver", o.Deferral.ApprovedBy))
		}
		if on := o.Plan.PlannedOn; on != nil {
			planned = c.T("doc.planned", message.Date("date", *on))
		}
		pairs = append(pairs, c.pair("orders.due", join("; ", due, papers.Outages[o.ID], deferred, planned)),
			c.pair("field.assignee", cmp.Or(join(", ", papers.Assignees[o.ID], o.Plan.Crew), blank)))
	}
	d.NewPart(c.footer(title+" · "+v.Tag, c.plant.Zone()))
	top := d.Y
	d.QR(d.Left+d.Width-side, top, side, c.BaseURL+path)
	d.Width -= side + margin
	d.Title(title)
	d.Write(c.demo(), pdf.Style{Bold: true})
	d.Pairs(pairs...)
	d.Width += side + margin
	d.Y = max(d.Y, top+side+margin-1)
}

func (c card) safety() {
	switch o := c.job.Order; {
	case o == nil:
	case !o.IsPending():
		c.d.Notice(c.T("doc.card.closed", message.Date("date", o.Report.At.In(c.plant.Zone())), message.Text("permit", o.Report.Permit)))
	case o.Lapse != "":
		c.d.Notice(c.T("doc.card.lapsed", message.List("why", message.New("order.mark."+string(o.Lapse)))))
	}
	var hazard string
	if v := &c.job.Valve; v.Hazardous || v.Medium.IsHazardous() {
		hazard = c.T("doc.card.hazard")
	}
	c.d.Notice(join("\n", c.cited(c.Say(assess.IsolateFirst), assess.IsolateFirstSource), hazard))
	c.d.Space(1.5)
	c.d.Paragraph(c.T("doc.card.permit"))
	c.d.Signatures(c.each("doc.sign.isolated"), table.SignatureCaptions(c.Printer)...)
}

func (c card) work() {
	c.d.Space(2)
	for _, task := range c.Tasks {
		heading := c.Say(task.Instruction())
		if task.Urgency != assess.Whenever {
			heading += ". " + c.T("urgency."+string(task.Urgency))
		}
		c.d.Write(heading, pdf.Style{Size: 12, Bold: true})
		for _, f := range task.Findings {
			c.d.Item("•", c.cited(join(" ", c.Say(f.Message), c.optional(f.Remedy)), f.Source), small)
		}
	}
	if o := c.job.Order; o != nil && o.Plan.Note != "" {
		c.d.Write(c.T("field.note")+": "+o.Plan.Note, small)
	}
	outlook, ok := c.job.Assessment.DriveOutlook()
	if !ok || outlook.Verdict == assess.OK || c.job.Seal != plant.StemGland {
		return
	}
	if c.Opened {
		// The outlook's figures are for the old set.
		c.d.Notice(c.T("doc.card.drive_old_set"))
		return
	}
	warning := c.Say(outlook.Answer)
	for _, figure := range outlook.Figures {
		warning += " " + c.Say(figure)
	}
	c.d.Notice(warning)
}

func (c card) tightening() {
	a, stem := &c.job.Assessment, c.job.Seal == plant.StemGland
	state := a.Seal(c.job.Seal)
	torque := pdf.Pair{Key: c.T("seal.torque"), Value: c.T("doc.card.no_torque"), Bold: true}
	if len(c.Tasks) > 0 && c.Tasks[0].TorqueNM != nil {
		torque.Value = c.Wrench(*c.Tasks[0].TorqueNM) + "."
		if stem && a.Torque.Load != nil {
			torque.Value += " " + c.Nuts(a.Torque.Load)
		}
	}
	pairs := []pdf.Pair{torque}
	if design := state.TorqueNM; design != nil && stem {
		pairs = append(pairs, c.pair("report.design_torque", c.Wrench(*design)),
			c.pair("valve.torque.most", c.cited(c.Wrench(rd153.MaxTorqueNM(*design)), norms.RD153.Clause("8.3"))))
	}
	if set := state.Set; set != nil {
		pairs = append(pairs, c.pair("seal.fitted", c.Say(set.Material.Label())+", "+c.Date(set.At.In(c.plant.Zone()))))
	}
	c.d.Heading(c.T("doc.card.tightening"))
	c.d.Pairs(append(pairs, c.pair("valve.retightenings", c.Retightenings(state.Retightenings)))...)
	if !stem {
		c.d.Paragraph(c.T("doc.card.tighten_studs"))
		c.results(c.result("field.torque_nm", units.NM))
		return
	}
	c.d.Paragraph(c.T("doc.card.tighten_gland"))
	c.results(c.result("field.torque_nm", units.NM), pdf.Row(c.T("field.no_travel"), c.T("doc.card.yes_no")), c.handwheel())
}

func (c card) seat() {
	limit := c.T("valve.cannot_assess")
	if most := c.job.Valve.Seat.LimitCM3Min; most != nil {
		limit = c.Quantity(units.CM3Min.Of(*most))
	}
	c.d.Paragraph(c.T("doc.card.seat"))
	c.results(pdf.Row(c.T("doc.card.seat_leak", message.Text("limit", limit)), ""), pdf.Row(c.T("field.seat_restored"), c.T("doc.card.yes_no")))
}

func (c card) result(id string, unit units.Unit) []pdf.Cell {
	return pdf.Row(join(", ", c.T(id), c.Unit(unit)), "")
}

func (c card) handwheel() []pdf.Cell {
	return pdf.Row(c.T("doc.card.handwheel", message.Exact("limit", assess.HandLimitN, units.N)), "")
}

// results leaves blanks for what completing the order asks.
func (c card) results(rows ...[]pdf.Cell) {
	// They share a page with the signatures that vouch for them.
	const otherRows, signatures = 4, 36
	c.d.Need(handHeight*float64(len(rows)+otherRows) + signatures)
	c.d.Space(1)
	c.d.Table(pdf.Table{
		Columns: []pdf.Column{{Title: c.T("doc.card.results")}, {Title: c.T("doc.card.actual")}}, MinRowHeight: handHeight,
		Rows: append(rows, c.result("doc.card.finished", units.None), c.result("doc.card.remarks", units.None)),
	})
}
