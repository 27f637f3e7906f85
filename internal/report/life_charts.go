package report

import (
	"math"
	"slices"

	"salnik/internal/lifetime"
	"salnik/internal/report/plot"
	"salnik/internal/report/table"
)

// curvePoints is as many steps as can be told apart on a chart.
const curvePoints = 300

// LifeChart is a chart with its values at round ages.
type LifeChart struct {
	plot.Chart
	Values table.Table
}

func (l Life) newChart(title, share string, untilDays float64) (c *LifeChart, ages []float64) {
	c = &LifeChart{Chart: plot.Chart{Title: title, X: plot.Axis{Label: l.P.T("reliability.axis.age")}, Y: plot.Axis{Label: l.P.T(share), Max: 100}}}
	c.Values = table.Table{Title: title, Columns: []table.Column{{Title: c.X.Label}}}
	for step, i := plot.Ticks(untilDays / 3)[1], 1.0; step*i < untilDays; i++ {
		ages = append(ages, step*i)
	}
	ages = append(ages, untilDays)
	for _, age := range ages {
		c.Values.Rows = append(c.Values.Rows, []table.Cell{table.Number(roundDays(age))})
	}
	return c, ages
}

// addColumn adds shares to the table. One that is not known is NaN.
func (c *LifeChart) addColumn(title string, ages []float64, share func(days float64) float64) {
	c.Values.Columns = append(c.Values.Columns, table.Column{Title: title + ", %"})
	for i, age := range ages {
		var cell table.Cell
		if value := share(age); !math.IsNaN(value) {
			cell = table.Number(math.Round(value*1000) / 10)
		}
		c.Values.Rows[i] = append(c.Values.Rows[i], cell)
	}
}

func (c *LifeChart) addFit(label string, w *lifetime.Weibull, ages []float64) {
	if w == nil {
		return
	}
	const segments = 80
	fit := plot.Series{Label: label, Kind: plot.Line}
	for i := range segments + 1 {
		days := ages[len(ages)-1] * float64(i) / segments
		fit.Points = append(fit.Points, plot.Point{X: days, Y: 100 * w.Survival(days)})
	}
	c.Series = append(c.Series, fit)
	c.addColumn(label, ages, w.Survival)
}

// curveSteps traces a curve and its band. Of steps too close to tell apart it keeps the last.
func curveSteps(c lifetime.Curve) (line, band []plot.Point) {
	line, band = []plot.Point{{Y: 100}}, []plot.Point{{Y: 100, Low: 100}}
	add := func(days float64, s lifetime.Step) {
		line, band = append(line, plot.Point{X: days, Y: 100 * s.Survival}), append(band, plot.Point{X: days, Y: 100 * s.High, Low: 100 * s.Low})
	}
	slot := func(s lifetime.Step) int { return int(s.Days / c.UntilDays * curvePoints) }
	for i, s := range c.Steps {
		if i+1 == len(c.Steps) || slot(c.Steps[i+1]) != slot(s) {
			add(s.Days, s)
		}
	}
	add(c.UntilDays, c.At(c.UntilDays))
	return line, band
}

// SurvivalChart is the service life's curve, or nil with too few failures.
func (l Life) SurvivalChart() *LifeChart {
	curve := l.ServiceLife.Curve
	if l.ServiceLife.Failures < lifetime.MinFailures || curve.UntilDays == 0 {
		return nil
	}
	c, ages := l.newChart(l.P.T("reliability.chart.life"), "reliability.axis.surviving", curve.UntilDays)
	line, band := curveSteps(curve)
	observed := l.P.T("reliability.kaplan_meier")
	c.Series = []plot.Series{{Label: l.P.T("reliability.band"), Kind: plot.Band, Points: band}, {Label: observed, Kind: plot.Steps, Points: line}}
	c.addColumn(observed, ages, func(days float64) float64 { return curve.At(days).Survival })
	c.addColumn(l.P.T("reliability.low"), ages, func(days float64) float64 { return curve.At(days).Low })
	c.addColumn(l.P.T("reliability.high"), ages, func(days float64) float64 { return curve.At(days).High })
	c.addFit(l.P.T("reliability.weibull"), l.ServiceLife.Weibull, ages)
	return c
}

// LeakChart is the curve of time to a first leak, or nil if the leaks are too
// few or too loosely dated for a fit: known only from removals, they would all seem early.
// Each fall is drawn as a slope across the ages within which it lies.
func (l Life) LeakChart() *LifeChart {
	leak := l.FirstLeak
	if leak.Weibull == nil || leak.UntilDays == 0 {
		return nil
	}
	c, ages := l.newChart(l.P.T("reliability.chart.leak"), "reliability.axis.tight", leak.UntilDays)
	points, level := []plot.Point{{Y: 100}}, 100.0
	for _, fall := range leak.Curve {
		points = append(points, plot.Point{X: fall.FromDays, Y: level}, plot.Point{X: fall.ToDays, Y: 100 * fall.Survival})
		level = 100 * fall.Survival
	}
	observed := l.P.T("reliability.turnbull")
	c.Series = []plot.Series{{Label: observed, Kind: plot.Line, Points: append(points, plot.Point{X: leak.UntilDays, Y: level})}}
	c.addColumn(observed, ages, func(days float64) float64 {
		share := 1.0
		for _, fall := range leak.Curve {
			if fall.ToDays <= days {
				share = fall.Survival
			} else if fall.FromDays < days {
				return math.NaN()
			}
		}
		return share
	})
	c.addFit(l.P.T("reliability.weibull"), leak.Weibull, ages)
	return c
}

// ComparisonChart draws the first groups that have failures enough for a curve, if two have.
func (l Life) ComparisonChart() *LifeChart {
	groups := slices.DeleteFunc(slices.Clone(l.Comparison.Groups), func(g lifetime.GroupLife) bool {
		return g.Life.Curve.UntilDays == 0 || max(float64(g.Life.Failures), g.Standing.Expected) < lifetime.MinFailures
	})
	if len(groups) < 2 {
		return nil
	}
	groups = groups[:min(len(groups), namedGroups)]
	var until float64
	for _, g := range groups {
		until = max(until, g.Life.Curve.UntilDays)
	}
	c, ages := l.newChart(l.P.T("reliability.chart.groups"), "reliability.axis.surviving", until)
	for _, g := range groups {
		name, curve := LifeGroup(l.P, l.By, g.Name), g.Life.Curve
		line, _ := curveSteps(curve)
		c.Series = append(c.Series, plot.Series{Label: name, Kind: plot.Steps, Points: line})
		c.addColumn(name, ages, func(days float64) float64 {
			if days > curve.UntilDays {
				return math.NaN()
			}
			return curve.At(days).Survival
		})
	}
	return c
}
