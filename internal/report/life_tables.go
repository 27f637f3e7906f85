package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"salnik/internal/i18n"
	"salnik/internal/lifetime"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// printedLifeRows is where a printed table of groups stops. A workbook has them all.
const printedLifeRows = 40

// lifeSection is a question, its answer in words, and the working.
type lifeSection struct {
	said  []string
	chart *LifeChart
	table table.Table
}

func (l Life) sections() []lifeSection {
	life := lifeSection{l.Summary(), l.SurvivalChart(), l.lifeTable()}
	if l.ServiceLife.Sets == 0 {
		return []lifeSection{life}
	}
	return []lifeSection{
		life,
		{l.LeakSummary(), l.LeakChart(), l.leakTable()},
		{l.Verdict(), l.ComparisonChart(), l.comparisonTable()},
		{l.Outlook(), nil, l.forecastTable()},
	}
}

// addLifeAnalysis sets the life analysis, with its charts and tables, into a PDF that is being written.
func addLifeAnalysis(d *pdf.Doc, p i18n.Printer, r *tracker.Reliability) {
	for _, s := range (Life{p, r}).sections() {
		// A section begins on a page that has room for its chart and the first rows.
		const perRow, forWords, forChart, firstRows = 5.2, 32, 62, 10
		need := forWords + perRow*float64(min(len(s.table.Rows), firstRows))
		if s.chart != nil {
			need += forChart
		}
		d.Need(need)
		d.Heading(s.table.Title)
		d.Paragraph(strings.Join(s.said, " "))
		if s.chart != nil {
			s.chart.Title = ""
			d.Chart(s.chart.Chart, p.Number)
		}
		t, more := s.table, len(s.table.Rows) > printedLifeRows
		t.Title, t.Rows = "", t.Rows[:min(len(t.Rows), printedLifeRows)]
		if len(t.Rows) > 0 {
			t.Set(d, p)
		}
		if more {
			d.Write(p.T("reliability.rest_in_workbook"), pdf.Style{Size: pdf.SmallSize})
		}
	}
}

// lifeTables is the life analysis as sheets of a workbook: the conclusions, the figures and the charts' values.
func lifeTables(p i18n.Printer, r *tracker.Reliability) []table.Table {
	l := Life{p, r}
	tables := []table.Table{{
		Title:   p.T("reliability.conclusions"),
		Columns: []table.Column{{Title: p.T("reliability.figure"), Width: 30}, {Title: p.T("reliability.standing"), Width: 100}},
	}}
	for _, s := range l.sections() {
		tables[0].Rows = append(tables[0].Rows, []table.Cell{table.Text(s.table.Title), table.Text(strings.Join(s.said, " "))})
		if tables = append(tables, s.table); s.chart != nil {
			tables = append(tables, s.chart.Values)
		}
	}
	return tables
}

// LifeText writes the life analysis in columns for a terminal.
func LifeText(w io.Writer, p i18n.Printer, r *tracker.Reliability) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	// The tab writer reports a failed write again when flushed.
	line := func(cells ...string) { _, _ = fmt.Fprintln(out, strings.Join(cells, "\t")) }
	for _, s := range (Life{p, r}).sections() {
		line(strings.ToUpper(s.table.Title))
		line(strings.Join(s.said, "\n") + "\n")
		if len(s.table.Rows) == 0 {
			continue
		}
		cells := make([]string, len(s.table.Columns))
		for i, c := range s.table.Columns {
			cells[i] = c.Title
		}
		line(cells...)
		for _, row := range s.table.Rows {
			clear(cells)
			for i, cell := range row {
				cells[i] = cell.In(p)
			}
			line(cells...)
		}
		line()
	}
	return out.Flush()
}

// columns are named by ids under "reliability.". The first is wide.
func (l Life) columns(first string, ids ...string) []table.Column {
	columns := []table.Column{{Title: first, Width: 34}}
	for _, id := range ids {
		columns = append(columns, table.Column{Title: l.P.T("reliability." + id)})
	}
	return columns
}

func daysCell(days float64) table.Cell { return table.Number(roundDays(days)) }

// estimateCells are a value and its limits, or three blanks.
func estimateCells(e *lifetime.Estimate, cell func(float64) table.Cell) []table.Cell {
	if e == nil {
		return make([]table.Cell, 3)
	}
	return []table.Cell{cell(e.Value), cell(e.Low), table.Optional(cell, e.High)}
}

func (l Life) row(id string, cells ...table.Cell) []table.Cell {
	return append([]table.Cell{table.Text(l.P.T("reliability." + id))}, cells...)
}

func (l Life) figureTable(title string, w *lifetime.Weibull, atLeast *float64, rows ...[]table.Cell) table.Table {
	if w != nil {
		rows = append(rows,
			l.row("row.median", estimateCells(&w.MedianDays, daysCell)...),
			l.row("row.b10", estimateCells(&w.B10Days, daysCell)...),
			l.row("weibull_shape", estimateCells(&w.Shape, func(shape float64) table.Cell { return table.Number(roundShape(shape)) })...),
			l.row("row.scale", estimateCells(&w.ScaleDays, daysCell)...))
	} else if atLeast != nil {
		rows = append(rows, l.row("row.at_least", daysCell(*atLeast)))
	}
	return table.Table{Title: l.P.T(title), Columns: l.columns(l.P.T("reliability.figure"), "value", "low", "high"), Rows: rows}
}

func (l Life) lifeTable() table.Table {
	life := l.ServiceLife
	mtbf := []table.Cell{table.Optional(daysCell, life.MTBF.Days)}
	if life.MTBF.Interval != nil {
		mtbf = estimateCells(life.MTBF.Interval, daysCell)
	}
	return l.figureTable("reliability.life", life.Weibull, life.MTBF.AtLeastDays,
		l.row("sets", table.Count(life.Sets)), l.row("show.failed", table.Count(life.Failures)),
		l.row("show.running", table.Count(life.Running)), l.row("show.removed", table.Count(life.Sets-life.Failures-life.Running)),
		l.row("row.exposure", daysCell(life.MTBF.ExposureDays)), l.row("row.mtbf", mtbf...))
}

func (l Life) leakTable() table.Table {
	leak := l.FirstLeak
	return l.figureTable("reliability.leak", leak.Weibull, leak.AtLeastDays,
		l.row("show.seen", table.Count(leak.Sets)), l.row("show.leaked", table.Count(leak.Leaks)), l.row("show.unseen", table.Count(leak.Unseen)))
}

// Standing words how a group stands against the others.
func (l Life) Standing(g lifetime.GroupLife) string {
	text := l.P.T("reliability.standing." + string(g.Standing.Verdict))
	if g.Standing.Verdict != lifetime.TooLittleData {
		text += ", " + l.Chance(g.Standing.P)
	}
	return text
}

// Alike words the failures that a group would have if all lasted alike.
func (l Life) Alike(g lifetime.GroupLife) string { return l.P.Number(roundCount(g.Standing.Expected)) }

func (l Life) comparisonTable() table.Table {
	t := table.Table{
		Title:   l.P.T("reliability.compare"),
		Columns: l.columns(LifeFactor(l.P, l.By), "sets", "show.failed", "alike", "row.median", "low", "high", "standing"),
	}
	t.Columns[0].Width, t.Columns[1].Width, t.Columns[len(t.Columns)-1].Width = 30, 17, 24
	for _, g := range l.Comparison.Groups {
		var median *lifetime.Estimate
		if g.Life.Weibull != nil {
			median = &g.Life.Weibull.MedianDays
		}
		t.Rows = append(t.Rows, slices.Concat(
			[]table.Cell{table.Text(LifeGroup(l.P, l.By, g.Name)), table.Count(g.Life.Sets), table.Count(g.Life.Failures), table.Number(roundCount(g.Standing.Expected))},
			estimateCells(median, daysCell), []table.Cell{table.Text(l.Standing(g))}))
	}
	if l.Comparison.Unnamed > 0 {
		t.Rows = append(t.Rows, l.row("not_recorded", table.Count(l.Comparison.Unnamed)))
	}
	return t
}

func (l Life) forecastTable() table.Table {
	t := table.Table{
		Title:   l.P.T("reliability.forecast"),
		Columns: l.columns(LifeFactor(l.P, lifetime.ByRingSize), "show.running", "show.expiring", "failures_ahead", "repackings", "low", "high"),
	}
	t.Columns[0].Width, t.Columns[4].Width = 24, 18
	add := func(name table.Cell, d lifetime.Demand) {
		row := []table.Cell{name, table.Count(d.Sets), table.Count(d.LifeEnds)}
		if c := d.Repackings; c != nil {
			row = append(row, table.Number(roundCount(d.Failures.Expected)), table.Number(roundCount(c.Expected)), table.Count(c.Low), table.Count(c.High))
		}
		t.Rows = append(t.Rows, row)
	}
	add(table.Text(l.P.T("reliability.all_sizes")).Bold(), l.Forecast.Total)
	for _, d := range l.Forecast.Groups {
		add(table.Text(LifeGroup(l.P, lifetime.ByRingSize, d.Name)), d)
	}
	return t
}

// ComparisonList has a row for each of the groups that are compared.
func (l Life) ComparisonList() table.List { return l.comparisonTable().List() }

// ForecastList has a row for each ring size of the forecast.
func (l Life) ForecastList() table.List { return l.forecastTable().List() }
