package report

import (
	"cmp"
	"math"
	"slices"

	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/report/plot"
)

// Panel is a chart of the overview. One with nothing to draw has no series, and its note says why.
type Panel struct {
	plot.Chart
	Note string
}

// Panels are the overview's charts.
func (o Overview) Panels() []Panel {
	t := func(id string) string { return o.P.T("dashboard." + id) }
	lossUnit, _ := o.lossUnit()
	class := func(kind plot.Kind, figure overview.Figure, class overview.Class) plot.Series {
		return o.counts(ClassName(o.P, class), kind, figure, class)
	}
	return []Panel{
		o.overTime("leaking", plot.Axis{Label: t("axis.valves_pct")}, o.shares(t("tile.leaking"), overview.LeakingShare)),
		o.overTime("flow", plot.Axis{Label: t("axis.leaks"), Whole: true},
			o.counts(t("opened"), plot.Bars, overview.Opened, ""), o.counts(t("closed"), plot.Bars, overview.Closed, "")),
		o.banded("backlog", overview.Backlog, o.Backlog),
		o.banded("fixed", overview.Fixed, o.classCounts(overview.Fixed, overview.Bands)),
		o.overTime("cured", plot.Axis{Label: t("axis.retightenings"), Whole: true},
			class(plot.Bars, overview.Retightened, overview.Cured), class(plot.Bars, overview.Retightened, overview.NotCured)),
		o.overTime("on_time", plot.Axis{Label: t("axis.inspections_pct"), Max: 100}, o.shares(t("tile.on_time"), overview.OnTimeShare)),
		o.overTime("trg", plot.Axis{Label: t("axis.glands"), Whole: true},
			class(plot.Line, overview.Packed, overview.TRG), class(plot.Line, overview.Packed, overview.Asbestos)),
		o.overTime("loss", plot.Axis{Label: t("axis.loss") + ", " + lossUnit}, o.series(t("axis.loss"), plot.Bars, func(p overview.Period) Reading {
			return o.loss("", p)
		})),
		o.causes(),
	}
}

func point(r Reading) plot.Point {
	if r.Value == nil {
		return plot.Point{Missing: true}
	}
	return plot.Point{Y: *r.Value, Text: r.Text, Link: r.Link}
}

func (o Overview) series(label string, kind plot.Kind, read func(overview.Period) Reading) plot.Series {
	s := plot.Series{Label: label, Kind: kind}
	for _, step := range o.Period.Steps() {
		s.Points = append(s.Points, point(read(step)))
	}
	return s
}

func (o Overview) counts(label string, kind plot.Kind, figure overview.Figure, class overview.Class) plot.Series {
	return o.series(label, kind, func(p overview.Period) Reading { return o.count("", figure.Over(p).Of(class)) })
}

// shares words each with its counts, since a share of three says little.
func (o Overview) shares(label string, ratio func(overview.Period) overview.Ratio) plot.Series {
	return o.series(label, plot.Line, func(p overview.Period) Reading {
		r, share := o.share("", ratio(p)), o.Sums.Share(ratio(p))
		r.Text = o.P.T("dashboard.share_of", message.Text("share", r.Text), message.Count("part", share.Part), message.Count("whole", share.Whole))
		return r
	})
}

func (o Overview) panel(id string, c plot.Chart, drawn bool) Panel {
	if c.Title = o.P.T("dashboard.chart." + id); !drawn {
		return Panel{plot.Chart{Title: c.Title}, o.P.T("dashboard.none." + id)}
	}
	return Panel{c, o.P.T("dashboard.note." + id)}
}

// overTime draws a share that is nil throughout, which is news, but not such a count.
func (o Overview) overTime(id string, y plot.Axis, series ...plot.Series) Panel {
	c := plot.Chart{X: plot.Axis{Label: o.P.T("dashboard.axis.month")}, Y: y, Series: series}
	steps := o.Period.Steps()
	if months := len(steps[0].Months()); months > 1 {
		c.X.Label = o.P.T("dashboard.axis.months_to", message.Count("n", months))
	}
	for _, step := range steps {
		c.Categories = append(c.Categories, shortMonth(o.P, step.Last))
	}
	isShare := !y.Whole && series[0].Kind == plot.Line
	return o.panel(id, c, slices.ContainsFunc(series, func(s plot.Series) bool {
		return slices.ContainsFunc(s.Points, func(at plot.Point) bool { return !at.Missing && (at.Y > 0 || isShare) })
	}))
}

func (o Overview) classCounts(figure overview.Figure, classes []overview.Class) []int {
	counts := make([]int, len(classes))
	for i, class := range classes {
		counts[i] = o.Sums.Count(figure.Over(o.Period).Of(class))
	}
	return counts
}

// sideways has a bar for each class of a figure.
func (o Overview) sideways(id string, figure overview.Figure, classes []overview.Class, counts []int) plot.Chart {
	leaks := o.P.T("dashboard.axis.leaks")
	c := plot.Chart{
		X: plot.Axis{Label: o.P.T("dashboard.axis." + id)}, Y: plot.Axis{Label: leaks, Whole: true},
		Sideways: true, Series: []plot.Series{{Label: leaks}},
	}
	for i, class := range classes {
		c.Categories = append(c.Categories, ClassName(o.P, class))
		c.Series[0].Points = append(c.Series[0].Points, point(o.reading("", figure.Over(o.Period).Of(class), float64(counts[i]), "")))
	}
	return c
}

func (o Overview) banded(id string, figure overview.Figure, counts []int) Panel {
	return o.panel(id, o.sideways(id, figure, overview.Bands, counts), slices.Max(counts) > 0)
}

// rankedCauses are those that have leaks, the commonest first and the unexplained last.
func (o Overview) rankedCauses() (causes []overview.Class, counts []int, cumulativePct []float64) {
	opened := overview.Opened.Over(o.Period)
	leaks := func(cause overview.Class) int { return o.Sums.Count(opened.Of(cause)) }
	causes = slices.Clone(overview.Causes)
	slices.SortStableFunc(causes[:len(causes)-1], func(a, b overview.Class) int { return cmp.Compare(leaks(b), leaks(a)) })
	causes = slices.DeleteFunc(causes, func(cause overview.Class) bool { return leaks(cause) == 0 })
	counts = o.classCounts(overview.Opened, causes)
	running := overview.Share{Whole: o.Sums.Count(opened)}
	for _, n := range counts {
		running.Part += n
		cumulativePct = append(cumulativePct, math.Round(running.Percent()))
	}
	return causes, counts, cumulativePct
}

func (o Overview) causes() Panel {
	causes, counts, cumulative := o.rankedCauses()
	c := o.sideways("causes", overview.Opened, causes, counts)
	c.Y.Label = o.P.T("dashboard.axis.leaks_cumulative")
	for i := range causes {
		c.Series[0].Points[i].Text += "\u00a0(Σ\u00a0" + o.P.Number(cumulative[i]) + "\u00a0%)"
	}
	return o.panel("causes", c, len(causes) > 0)
}
