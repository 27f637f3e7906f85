package report

import (
	"math"
	"strings"

	"salnik/internal/i18n"
	"salnik/internal/lifetime"
	"salnik/internal/message"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// Life words a life analysis once, for the page, the command and the documents.
type Life struct {
	P i18n.Printer
	*tracker.Reliability
}

const (
	daysPerYear = 365.25
	// namedGroups is how many groups a sentence names and a chart draws.
	namedGroups = 5
)

// roundDays keeps whole days, and two digits of less than ten.
func roundDays(days float64) float64 {
	if days < 10 {
		return units.Significant(days, 2)
	}
	return math.Round(days)
}

// Days words an age.
func (l Life) Days(days float64) string {
	return l.P.T("reliability.days", message.Exact("count", roundDays(days), units.None))
}

// span is Days with the years too, from two of them.
func (l Life) span(days float64) string {
	if days < 2*daysPerYear {
		return l.Days(days)
	}
	return l.Days(days) + " (" + l.P.Rounded(units.Years.Of(days/daysPerYear), 2) + ")"
}

// Interval words the limits of an age.
func (l Life) Interval(e lifetime.Estimate) string { return l.limits(e, roundDays) }

// Shape words a Weibull shape and its limits.
func (l Life) Shape(w *lifetime.Weibull) (value, limits string) {
	return l.P.Number(roundShape(w.Shape.Value)), l.limits(w.Shape, roundShape)
}

func roundShape(shape float64) float64 { return units.Significant(shape, 3) }

func (l Life) limits(e lifetime.Estimate, round func(float64) float64) string {
	low := message.Exact("low", round(e.Low), units.None)
	if e.High == nil {
		return l.P.T("reliability.open_range", low)
	}
	return l.P.T("reliability.range", low, message.Exact("high", round(*e.High), units.None))
}

func (l Life) estimate(id string, e lifetime.Estimate) string {
	return l.P.T(id, message.Text("age", l.span(e.Value)), message.Text("range", l.Interval(e)))
}

// Summary says in plain words how long sets last. The first sentence is the answer.
func (l Life) Summary() []string {
	life := l.ServiceLife
	if life.Sets == 0 {
		return []string{l.P.T("reliability.empty") + ".", l.P.T("reliability.empty_how")}
	}
	w := life.Weibull
	if w == nil {
		said := []string{l.P.T("reliability.too_little"), l.obstacle(life.Obstacle, life.Failures, "failures")}
		if bound := life.MTBF.AtLeastDays; bound != nil {
			said = append(said, l.P.T("reliability.at_least", message.Text("age", l.span(*bound))))
		}
		return said
	}
	said := l.fitted("reliability.median", w, life.Curve.UntilDays)
	said = append(said, l.estimate("reliability.tenth", w.B10Days))
	switch {
	case w.Shape.Low > 1:
		return append(said, l.P.T("reliability.shape.wear"))
	case w.Shape.High != nil && *w.Shape.High < 1:
		return append(said, l.P.T("reliability.shape.early"))
	default:
		return append(said, l.P.T("reliability.shape.unclear"))
	}
}

// MTBFMisleads reports whether sets wear out, and the mean time between failures is well above their life.
func (l Life) MTBFMisleads() bool {
	w := l.ServiceLife.Weibull
	return w != nil && w.Shape.Low > 1 && *l.ServiceLife.MTBF.Days > 1.5*w.MedianDays.Value
}

// fitted gives a fit's median, and says so if no set has been seen at that age.
func (l Life) fitted(id string, w *lifetime.Weibull, seenDays float64) []string {
	said := []string{
		l.P.T(id, message.Text("age", l.span(w.MedianDays.Value))),
		l.estimate("reliability.median_range", w.MedianDays),
	}
	if w.MedianDays.Value > seenDays {
		said = append(said, l.P.T("reliability.extrapolated", message.Text("age", l.Days(seenDays))))
	}
	return said
}

func (l Life) obstacle(o lifetime.Obstacle, events int, of string) string {
	if o == lifetime.TooFewFailures {
		return l.P.T("reliability.few_"+of, message.Count("n", events), message.Count("min", lifetime.MinFailures))
	}
	return l.P.T("reliability.obstacle." + string(o))
}

// LeakSummary says how long sets stay tight.
func (l Life) LeakSummary() []string {
	leak := l.FirstLeak
	switch {
	case leak.Sets == 0:
		return []string{l.P.T("reliability.leak.unseen")}
	case leak.Weibull != nil:
		said := l.fitted("reliability.leak.median", leak.Weibull, leak.UntilDays)
		// A set that nobody inspects is counted only if it is removed for a leak.
		if leak.Unseen*4 > leak.Sets {
			said = append(said, l.P.T("reliability.leak.many_unseen"))
		}
		return said
	}
	said := []string{l.obstacle(leak.Obstacle, leak.Leaks, "leaks")}
	if leak.AtLeastDays != nil {
		said = append(said, l.P.T("reliability.leak.at_least", message.Text("age", l.span(*leak.AtLeastDays))))
	}
	return said
}

// LifeFactor names what sets are grouped by.
func LifeFactor(p i18n.Printer, by lifetime.Factor) string {
	return p.T("reliability.factor." + string(by))
}

// LifeGroup words a group's name.
func LifeGroup(p i18n.Printer, by lifetime.Factor, name string) string {
	switch {
	case name == "":
		return p.T("reliability.not_recorded")
	case by == lifetime.ByMaterial, by == lifetime.ByMedium:
		return p.T(string(by) + "." + name)
	case by == lifetime.ByPressure:
		return p.T("reliability.band." + name)
	default:
		return name
	}
}

// Chance words a p-value.
func (l Life) Chance(p float64) string {
	if p < 0.001 {
		return "p\u00a0<\u00a0" + l.P.Number(0.001)
	}
	return "p\u00a0=\u00a0" + l.P.Number(units.Significant(p, 2))
}

// Verdict says whether the groups differ by more than chance, and which.
func (l Life) Verdict() []string {
	c := l.Comparison
	switch {
	case len(c.Groups) < 2:
		return []string{l.P.T("reliability.compare.alone")}
	case c.P == nil:
		return []string{l.P.T("reliability.compare.too_little_data")}
	}
	said := []string{l.P.T("reliability.compare." + string(c.Verdict))}
	test := l.P.T("reliability.compare.test", message.Text("p", l.Chance(*c.P)))
	if c.Verdict != lifetime.Differs {
		return append(said, l.P.T("reliability.compare.not_proof"), test)
	}
	for _, verdict := range []lifetime.Verdict{lifetime.Shorter, lifetime.Longer} {
		var names []string
		for _, g := range c.Groups {
			if g.Standing.Verdict == verdict {
				names = append(names, LifeGroup(l.P, c.By, g.Name))
			}
		}
		if len(names) > namedGroups {
			names = append(names[:namedGroups], l.P.T("reliability.and_more", message.Count("n", len(names)-namedGroups)))
		}
		if len(names) > 0 {
			said = append(said, l.P.T("reliability.compare."+string(verdict), message.Text("names", strings.Join(names, "; "))))
		}
	}
	if c.By != lifetime.ByMaterial && l.Material == "" && len(l.Materials) > 1 {
		said = append(said, l.P.T("reliability.compare.mixed"))
	}
	return append(said, l.P.T("reliability.compare.caution"), test)
}

// roundCount keeps a tenth of a small expectation.
func roundCount(expected float64) float64 {
	if expected < 10 {
		return math.Round(expected*10) / 10
	}
	return math.Round(expected)
}

// Expected words a count to come, and its limits.
func (l Life) Expected(c *lifetime.Count) (value, limits string) {
	return l.P.Number(roundCount(c.Expected)), l.P.T("reliability.range", message.Count("low", c.Low), message.Count("high", c.High))
}

// Outlook says how many repackings to expect.
func (l Life) Outlook() []string {
	f, date := l.Forecast, message.Date("date", l.Until)
	if f.Total.Sets == 0 {
		return []string{l.P.T("reliability.forecast.no_sets")}
	}
	var said []string
	if f.Total.Repackings == nil {
		said = []string{l.P.T("reliability.forecast.none", date), l.P.T("reliability.obstacle." + string(f.Obstacle))}
	} else {
		value, limits := l.Expected(f.Total.Repackings)
		said = []string{l.P.T("reliability.forecast.total", date, message.Text("n", value), message.Text("range", limits)), l.P.T("reliability.forecast.counts")}
	}
	if l.Outage != nil {
		said = append(said, l.P.T("reliability.forecast.outage", message.Text("name", l.Outage.Name)))
	}
	if f.Total.Repackings != nil && l.Places.Unit(l.Place) != nil {
		said = append(said, l.P.T("reliability.forecast.plant_history"))
	}
	if len(f.Pooled) > 0 {
		names := make([]string, len(f.Pooled))
		for i, material := range f.Pooled {
			names[i] = LifeGroup(l.P, lifetime.ByMaterial, string(material))
		}
		said = append(said, l.P.T("reliability.forecast.pooled", message.Text("names", strings.Join(names, "; "))))
	}
	return said
}
