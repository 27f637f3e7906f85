package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/report/document"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// front is what both documents begin with.
func (o Overview) front(press document.Press) table.Document {
	title := o.P.T("dashboard.report")
	answer, grounds := o.Answer()
	doc := table.Document{
		Title: title, Made: press.Now, Intro: []string{answer, grounds},
		Footer: title + " · " + o.P.T("doc.made", message.Text("when", o.P.DateTime(o.Now)), message.Text("who", press.By)),
		Facts: []table.Fact{
			{Name: o.P.T("list.place"), Value: PlaceName(o.P, o.DashboardScope)},
			{Name: o.P.T("dashboard.period"), Value: PeriodName(o.P, o.DashboardScope)},
		},
	}
	if press.Demo {
		doc.Notice = o.P.T("app.demo")
		doc.Footer = strings.TrimSuffix(doc.Notice, ".") + " · " + doc.Footer
	}
	return doc
}

// DashboardXLSX is the overview and the life analysis as a workbook.
func DashboardXLSX(press document.Press, d *tracker.Dashboard, life *tracker.Reliability) ([]byte, error) {
	o := Overview{P: press.Printer, Dashboard: d}
	doc := o.front(press)
	doc.Landscape, doc.Notes = true, []string{o.P.T("dashboard.note.loss"), o.P.T("dashboard.life_scope")}
	doc.Tables = slices.Concat([]table.Table{
		o.figureTable(), o.verdictTable(), o.monthTable(true),
		o.bandTable("backlog", o.Backlog), o.bandTable("fixed", o.classCounts(overview.Fixed, overview.Bands)),
		o.causeTable(), o.worstTable(),
	}, lifeTables(o.P, life))
	return doc.XLSX(o.P)
}

// DashboardPDF is the overview and the life analysis as a report.
func DashboardPDF(press document.Press, dashboard *tracker.Dashboard, life *tracker.Reliability) ([]byte, error) {
	o := Overview{P: press.Printer, Dashboard: dashboard}
	front := o.front(press)
	d := pdf.New(pdf.Options{Title: front.Title, Footer: front.Footer, Made: front.Made})
	d.Title(front.Title)
	for _, f := range front.Facts {
		d.Paragraph(f.Name + ": " + f.Value)
	}
	if front.Notice != "" {
		d.Notice(front.Notice)
	}
	d.Heading(front.Intro[0])
	d.Paragraph(front.Intro[1])
	o.tileTable().Set(d, o.P)
	o.verdictTable().Set(d, o.P)
	o.worstTable().Set(d, o.P)
	o.setPanels(d)
	o.monthTable(false).Set(d, o.P)
	d.NewPage()
	d.Title(o.P.T("dashboard.life"))
	d.Paragraph(o.P.T("dashboard.life_scope"))
	addLifeAnalysis(d, o.P, life)
	return d.Bytes()
}

// setPanels sets the charts two abreast.
func (o Overview) setPanels(d *pdf.Doc) {
	const gap, tallest = 8.0, 82.0
	left, width := d.Left, d.Width
	for pair := range slices.Chunk(o.Panels(), 2) {
		d.Need(tallest)
		d.Space(4)
		top, bottom := d.Y, d.Y
		d.Width = (width+gap)/float64(len(pair)) - gap
		for i, panel := range pair {
			d.Left, d.Y = left+float64(i)*(d.Width+gap), top
			d.Write(panel.Title, pdf.Style{Bold: true})
			if panel.Title = ""; panel.Series != nil {
				d.Chart(panel.Chart, o.P.Number)
			}
			d.Write(panel.Note, pdf.Style{Size: pdf.SmallSize, Muted: true})
			bottom = max(bottom, d.Y)
		}
		d.Y = bottom
	}
	d.Left, d.Width = left, width
}

func (o Overview) column(id string, width float64) table.Column {
	return table.Column{Title: o.P.T("dashboard." + id), Width: width}
}

// tileTable is the headline figures to read.
func (o Overview) tileTable() table.Table {
	t := table.Table{Columns: []table.Column{o.column("figure", 32), o.column("value", 16), o.column("details", 52)}}
	for _, tile := range o.Tiles() {
		var details string
		for _, r := range tile.Details {
			details += r.Label + ":\u00a0" + r.Text + ". "
		}
		value := tile.Text
		if tile.Trend != "" {
			value += "\n" + tile.Trend
		}
		t.Rows = append(t.Rows, []table.Cell{table.Text(tile.Label), table.Text(value).Bold(), table.Text(details)})
	}
	return t
}

func (r Reading) cell() table.Cell { return table.Optional(table.Number, r.Value) }

// figureTable is the headline figures to reckon with.
func (o Overview) figureTable() table.Table {
	t := table.Table{
		Title:   o.P.T("plot.tab.overview"),
		Columns: []table.Column{o.column("figure", 40), o.column("details", 32), o.column("value", 12), o.column("unit", 10), o.column("trend", 24)},
	}
	for _, tile := range o.Tiles() {
		t.Rows = append(t.Rows, []table.Cell{table.Text(tile.Label).Bold(), {}, tile.cell().Bold(), table.Text(tile.Unit), table.Text(tile.Trend)})
		for _, r := range tile.Details {
			t.Rows = append(t.Rows, []table.Cell{{}, table.Text(r.Label), r.cell(), table.Text(r.Unit)})
		}
	}
	return t
}

func (o Overview) verdictTable() table.Table {
	t := table.Table{Title: o.P.T("dashboard.verdicts"), Columns: []table.Column{o.column("in_service", 0)}, Rows: [][]table.Cell{{table.Count(o.Valves)}}}
	for _, v := range assess.Verdicts {
		t.Columns, t.Rows[0] = append(t.Columns, table.Column{Title: o.P.T("verdict." + string(v))}), append(t.Rows[0], table.Count(o.Verdicts[v]))
	}
	return t
}

// month is one month's figures. In full, it has the counts behind the shares too.
func (o Overview) month(p overview.Period, full bool) []Reading {
	t := func(id string) string { return o.P.T("dashboard." + id) }
	row := []Reading{
		o.share(t("leaking"), overview.LeakingShare(p)), o.count(t("opened"), overview.Opened.Over(p)), o.count(t("closed"), overview.Closed.Over(p)),
		o.meanFix(t("to_fix"), p), o.share(ClassName(o.P, overview.Cured), overview.CureShare(p)),
		o.share(ClassName(o.P, overview.OnTime), overview.OnTimeShare(p)), o.share(ClassName(o.P, overview.TRG), overview.TRGShare(p)), o.loss(t("axis.loss"), p),
	}
	if !full {
		return row
	}
	row = append(row, o.count(t("leaking"), overview.Leaking.Over(p)), o.count(t("watched"), overview.Watched.Over(p)),
		o.count(t("tile.backlog"), overview.Backlog.Over(p)), o.count(t("fixed"), overview.Fixed.Over(p)))
	for _, figure := range []overview.Figure{overview.Retightened, overview.Inspections, overview.Packed} {
		for _, class := range figure.Classes() {
			row = append(row, o.classCount(figure.Over(p), class))
		}
	}
	return row
}

func (o Overview) monthTable(full bool) table.Table {
	t := table.Table{Title: o.P.T("dashboard.by_month"), Columns: []table.Column{o.column("axis.month", 0)}}
	for _, r := range o.month(o.Period, full) {
		if r.Unit != "" {
			r.Label += ", " + r.Unit
		}
		// The title's first word must fit on a line.
		word, _, _ := strings.Cut(r.Label, " ")
		t.Columns = append(t.Columns, table.Column{Title: r.Label, Width: float64(max(13, utf8.RuneCountInString(word)+6))})
	}
	for _, m := range o.Period.Months() {
		row := []table.Cell{table.Text(MonthName(o.P, m))}
		for _, r := range o.month(m.Only(), full) {
			row = append(row, r.cell())
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (o Overview) bandTable(id string, counts []int) table.Table {
	t := table.Table{Title: o.P.T("dashboard.chart." + id), Columns: []table.Column{o.column("axis."+id, 36), o.column("axis.leaks", 0)}}
	for i, band := range overview.Bands {
		t.Rows = append(t.Rows, []table.Cell{table.Text(ClassName(o.P, band)), table.Count(counts[i])})
	}
	return t
}

func (o Overview) causeTable() table.Table {
	t := table.Table{
		Title: o.P.T("dashboard.chart.causes"), Empty: o.P.T("dashboard.none.causes"),
		Columns: []table.Column{o.column("axis.causes", 40), o.column("axis.leaks", 0), o.column("cumulative", 0)},
	}
	causes, counts, cumulative := o.rankedCauses()
	for i, cause := range causes {
		t.Rows = append(t.Rows, []table.Cell{table.Text(ClassName(o.P, cause)), table.Count(counts[i]), table.Number(cumulative[i])})
	}
	return t
}

func (o Overview) worstTable() table.Table {
	t := table.Table{
		Title: o.P.T("dashboard.worst"), Empty: o.P.T("dashboard.none.causes"),
		Columns: []table.Column{
			{Title: o.P.T("list.tag")}, {Title: o.P.T("field.name"), Width: 36}, {Title: o.P.T("list.place"), Width: 24},
			o.column("axis.leaks", 8), o.column("days_open", 0), o.column("verdict_now", 0),
		},
	}
	for _, w := range o.Worst {
		t.Rows = append(t.Rows, []table.Cell{
			table.Text(w.Valve.Tag), table.Text(w.Valve.Name), table.Text(o.where(w)), table.Count(w.Leaks), table.Number(Tenths(w.Days)), table.Text(o.standing(w)),
		})
	}
	return t
}

func (o Overview) where(w tracker.WorstValve) string {
	switch name := o.Places.Plant(w.Valve.PlantID).Name; {
	case w.Valve.Unit == "":
		return name
	case len(o.Places.Plants) > 1:
		return name + ", " + w.Valve.Unit
	default:
		return w.Valve.Unit
	}
}

func (o Overview) standing(w tracker.WorstValve) string {
	if w.Valve.RetiredAt != nil {
		return o.P.T("register.retired")
	}
	return o.P.T("verdict." + string(w.Assessment.Verdict))
}
