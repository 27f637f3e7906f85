package document

import (
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// DefectLog is the журнал дефектов: what was found, decided, done and checked.
func (p Press) DefectLog(log tracker.DefectLog) table.Document {
	plants := plantsOf(log.Places, len(log.Defects), func(i int) *plant.Valve { return log.Defects[i].Valve })
	var unitName string
	if unit := log.Places.Unit(log.Place); unit != nil {
		unitName, plants = unit.Name, []*plant.Plant{log.Places.Plant(unit.PlantID)}
	} else if at := log.Places.Plant(log.Place); at != nil {
		plants = []*plant.Plant{at}
	}
	doc := p.start("doc.defect_log", plants)
	doc.Facts = append(doc.Facts, p.fact("field.unit", unitName), p.fact("doc.period", p.Date(log.From)+" – "+p.Date(log.To)))
	doc.Landscape, doc.Notes, doc.Signers = true, p.each("doc.log.note"), p.each("doc.sign.compiled", "doc.sign.checked")
	t := table.Table{Empty: p.T("doc.no_defects"), Columns: []table.Column{
		p.column("doc.n", 6.5), p.column("doc.log.found", 13.5), p.column("doc.log.found_by", 13), p.column("list.valve", 12), p.column("doc.where", 19),
		p.column("doc.defect", 28), p.column("doc.log.decided", 23), p.column("doc.log.done_on", 13), p.column("doc.log.done", 26), p.column("doc.log.checked", 18),
	}}
	for i := range log.Defects {
		d := &log.Defects[i]
		zone := log.Places.Plant(d.Valve.PlantID).Zone()
		by := p.T("doc.log.by_time")
		if d.Found != nil {
			by = p.author(d.Found.Entered)
		}
		var endedOn table.Cell
		if d.Ended != nil {
			endedOn = table.Date(d.Ended.At.In(zone))
		}
		t.Rows = append(t.Rows, []table.Cell{
			table.Count(i + 1), table.DateTime(d.At.In(zone)), table.Text(by), table.Text(d.Valve.Tag).Bold(),
			table.Text(join("\n", where(d.Valve, log.Places, plants), p.sealName(d.Seal))), table.Text(p.found(d, zone)),
			table.Text(p.decision(d)), endedOn, table.Text(p.done(d, zone)), table.Text(p.checked(d, zone)),
		})
	}
	doc.Tables = []table.Table{t}
	return doc
}

func (p Press) found(d *tracker.LoggedDefect, zone *time.Location) string {
	first, last := p.reasons(d.First), p.reasons(d.Last)
	if d.Found != nil {
		first = join("\n", first, d.Found.Note)
	}
	if last == p.reasons(d.First) {
		return first
	}
	return first + "\n" + p.Date(d.LastAt.In(zone)) + ": " + last
}

func (p Press) decision(d *tracker.LoggedDefect) string {
	f := d.Last[0]
	// The log is no instruction, so it gives no torque.
	lines := []string{join(" ", p.T("verdict."+string(f.Action))+".", p.T("urgency."+string(f.Urgency))+".")}
	if f.Action == assess.Repair {
		lines = append(lines, p.optional(f.Remedy))
	}
	if len(d.Orders) == 0 {
		lines = append(lines, p.T("doc.log.no_order"))
	}
	for _, o := range d.Orders {
		var due, deferred string
		if o.IsPending() && o.DueOn != nil {
			due = p.T("order.due", message.Date("date", *o.DueOn))
		}
		if o.IsDeferred() {
			deferred = p.T("doc.log.deferred", message.Text("reason", o.Deferral.Reason), message.Text("who", o.Deferral.ApprovedBy))
		}
		lines = append(lines, join(". ", p.order(&o), due, o.CancelReason, deferred))
	}
	return join("\n", lines...)
}

func (p Press) done(d *tracker.LoggedDefect, zone *time.Location) string {
	r := d.Ended
	switch {
	case r == nil && d.Valve.RetiredAt != nil:
		return p.T("valve.retired", message.Date("date", d.Valve.RetiredAt.In(zone)))
	case r == nil:
		return p.T("doc.log.stands")
	case r.Fact.Kind() == plant.KindInspection:
		return p.T("doc.log.no_work")
	}
	lines := []string{p.remedy(r), p.recordedBy(r)}
	for _, o := range d.Orders {
		if slices.Contains(o.Report.RecordIDs, r.ID) {
			lines = append(lines, p.T("doc.log.permit", message.Text("permit", o.Report.Permit)))
		}
	}
	return join("\n", lines...)
}

// remedy is what a record did to a defect, without the figures that are in the valve's history.
func (p Press) remedy(r *plant.Record) string {
	var except []string
	switch fact := r.Fact.(type) {
	case *plant.GlandSet:
		return p.T("doc.log.new_set") + ": " + p.said(r, "grade", "closing_rings", "pack_height_mm", "density_g_cm3", "supplier", "batch",
			"supplier_torque_nm", "life_years", "life_hours", "life_cycles", "carbon_pct", "sulphur_pct", "chloride_ppm")
	case *plant.Measurement:
		for _, f := range fact.Fields() {
			if _, size := f.Value.(plant.Number); size && len(fact.Replaced) > 0 {
				except = append(except, f.Name)
			}
		}
	}
	return p.said(r, except...)
}

func (p Press) checked(d *tracker.LoggedDefect, zone *time.Location) string {
	switch {
	case d.Ended == nil:
		return ""
	case d.Check == nil:
		return p.T("order.mark.unchecked")
	}
	var failed string
	if d.CheckFailed {
		failed = p.T("doc.log.leaks")
	}
	return join("\n", p.Date(d.Check.At.In(zone))+": "+p.said(d.Check), failed, p.recordedBy(d.Check))
}

func (p Press) recordedBy(r *plant.Record) string {
	return p.T("doc.log.by", message.Text("who", p.author(r.Entered)))
}
