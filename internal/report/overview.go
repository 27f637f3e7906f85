package report

import (
	"fmt"
	"math"
	"strconv"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// Overview words the dashboard once, for the page and the documents.
type Overview struct {
	P i18n.Printer
	*tracker.Dashboard
	// Link is the address of the list behind a pick, and OverdueLink that of the
	// overdue inspections. A document has neither.
	Link        func(overview.Pick) string
	OverdueLink string
}

// Reading is a number with its name, and the address of the list behind it.
type Reading struct {
	Label, Text, Link string
	// Value is nil if there is nothing to work it out from. It is rounded, and in Unit.
	Value *float64
	Unit  string
}

// Tile is a headline figure with the numbers that explain it.
type Tile struct {
	Reading
	Details []Reading
	// Trend says how a share has moved, if that can be told.
	Trend string
}

const litresPerM3 = 1000

// MonthName words a month with its year.
func MonthName(p i18n.Printer, m overview.Month) string {
	return p.T("dashboard.month."+strconv.Itoa(int(m.Begins().Month()))) + "\u00a0" + strconv.Itoa(m.Begins().Year())
}

func shortMonth(p i18n.Printer, m overview.Month) string {
	return fmt.Sprintf("%s\u00a0’%02d", p.T("dashboard.month."+strconv.Itoa(int(m.Begins().Month()))), m.Begins().Year()%100)
}

// LastDay words the last day of a period, which is today while it is running.
func LastDay(p i18n.Printer, s tracker.DashboardScope, period overview.Period) string {
	if s.Now.Before(period.Ends()) {
		return p.Date(s.Now)
	}
	return p.Date(period.Ends().AddDate(0, 0, -1))
}

// PeriodName words the scope's period.
func PeriodName(p i18n.Printer, s tracker.DashboardScope) string {
	return p.Date(s.Period.First.Begins()) + " – " + LastDay(p, s, s.Period)
}

// PlaceName words the scope's place.
func PlaceName(p i18n.Printer, s tracker.DashboardScope) string {
	switch unit, at := s.Places.Unit(s.Place), s.Places.Plant(s.Place); {
	case unit != nil:
		return s.Places.Plant(unit.PlantID).Name + ", " + unit.Name
	case at != nil:
		return at.Name
	case len(s.Places.Plants) == 1:
		return s.Places.Plants[0].Name
	default:
		return p.T("dashboard.all_plants")
	}
}

// Tenths rounds to a tenth, but keeps two digits of less than one, so that a little never reads as none.
func Tenths(value float64) float64 {
	if value < 1 {
		return units.Significant(value, 2)
	}
	return math.Round(value*10) / 10
}

// ClassName words a class of a figure.
func ClassName(p i18n.Printer, class overview.Class) string {
	return p.T("dashboard.class." + string(class))
}

func (o Overview) reading(label string, pick overview.Pick, value float64, unit string) Reading {
	r := Reading{Label: label, Text: o.P.Number(value), Value: &value, Unit: unit}
	if unit != "" {
		r.Text += "\u00a0" + unit
	}
	if o.Link != nil {
		r.Link = o.Link(pick)
	}
	return r
}

func (o Overview) nothing(label, unit string) Reading {
	return Reading{Label: label, Text: "—", Unit: unit}
}

func (o Overview) count(label string, pick overview.Pick) Reading {
	return o.reading(label, pick, float64(o.Sums.Count(pick)), "")
}

func (o Overview) classCount(pick overview.Pick, class overview.Class) Reading {
	return o.count(ClassName(o.P, class), pick.Of(class))
}

func (o Overview) share(label string, r overview.Ratio) Reading {
	share := o.Sums.Share(r)
	if share.Whole == 0 {
		return o.nothing(label, "%")
	}
	percent := Tenths(share.Percent())
	if share.Part < share.Whole {
		percent = min(percent, 99.9) // nearly all is not all
	}
	return o.reading(label, r.Part, percent, "%")
}

func (o Overview) meanFix(label string, p overview.Period) Reading {
	days, ok := o.Sums.MeanFixDays(p)
	if !ok {
		return o.nothing(label, o.P.T("dashboard.unit.days"))
	}
	return o.reading(label, overview.Fixed.Over(p), Tenths(days), o.P.T("dashboard.unit.days"))
}

// lossUnit suits the whole period's loss, so that its months can be compared.
func (o Overview) lossUnit() (name string, litres float64) {
	if o.Sums.Litres(o.Period, o.Now) >= litresPerM3 {
		return o.P.T("dashboard.unit.m3"), litresPerM3
	}
	return o.P.T("dashboard.unit.litres"), 1
}

func (o Overview) loss(label string, p overview.Period) Reading {
	unit, litres := o.lossUnit()
	return o.reading(label, overview.Loss.Over(p), Tenths(o.Sums.Litres(p, o.Now)/litres), unit)
}

// trend says better or worse, where good is the way that a share should move.
func (o Overview) trend(before, after overview.Ratio, good overview.Trend) string {
	switch moved := overview.Compare(o.Sums.Share(before), o.Sums.Share(after)); moved {
	case overview.TooFew, overview.Steady:
		return string(moved)
	case good:
		return "better"
	default:
		return "worse"
	}
}

func (o Overview) trendWord(before, after overview.Ratio, good overview.Trend) string {
	if trend := o.trend(before, after, good); trend != string(overview.TooFew) {
		return o.P.T("dashboard.trend." + trend)
	}
	return ""
}

// Answer says whether it is getting better, and on what grounds.
func (o Overview) Answer() (answer, grounds string) {
	after := overview.LeakingShare(o.Period)
	if o.Sums.Count(after.Whole) == 0 {
		return o.P.T("dashboard.answer.unseen"), o.P.T("dashboard.grounds.unseen")
	}
	now, on := message.Text("now", o.share("", after).Text), message.Text("on", LastDay(o.P, o.DashboardScope, o.Period))
	base, ok := o.Sums.Baseline(o.Period)
	if !ok {
		return o.P.T("dashboard.answer.early"), o.P.T("dashboard.grounds.early", now, on)
	}
	before := overview.LeakingShare(base.Only())
	trend := o.trend(before, after, overview.Fell)
	compared := o.P.T("dashboard.grounds", now, on,
		message.Text("then", o.share("", before).Text), message.Text("since", LastDay(o.P, o.DashboardScope, base.Only())))
	return o.P.T("dashboard.answer." + trend), compared + " " + o.P.T("dashboard.grounds."+trend)
}

// Tiles are the headline figures, each beside what it was before.
func (o Overview) Tiles() []Tile {
	p, previous, t := o.Period, o.Period.Previous(), func(id string) string { return o.P.T("dashboard." + id) }
	month, _ := o.Sums.Baseline(p)
	base, before := month.Only(), t("before")
	then := o.P.T("dashboard.on", message.Text("date", LastDay(o.P, o.DashboardScope, base)))
	overdue := float64(o.Overdue)
	packed, retightened, inspections := overview.Packed.Over(p), overview.Retightened.Over(p), overview.Inspections.Over(p)
	return []Tile{
		{o.share(t("tile.leaking"), overview.LeakingShare(p)), []Reading{
			o.count(t("leaking"), overview.Leaking.Over(p)), o.count(t("watched"), overview.Watched.Over(p)),
			o.share(then, overview.LeakingShare(base)),
		}, o.trendWord(overview.LeakingShare(base), overview.LeakingShare(p), overview.Fell)},
		{o.count(t("tile.opened"), overview.Opened.Over(p)), []Reading{
			o.count(t("closed"), overview.Closed.Over(p)), o.count(t("opened_before"), overview.Opened.Over(previous)),
		}, ""},
		{o.count(t("tile.backlog"), overview.Backlog.Over(p)), []Reading{o.count(then, overview.Backlog.Over(base))}, ""},
		{o.meanFix(t("tile.fixed"), p), []Reading{o.count(t("fixed"), overview.Fixed.Over(p)), o.meanFix(before, previous)}, ""},
		{o.share(t("tile.cured"), overview.CureShare(p)), []Reading{
			o.classCount(retightened, overview.Cured), o.classCount(retightened, overview.NotCured),
			o.classCount(retightened, overview.Unchecked), o.share(before, overview.CureShare(previous)),
		}, o.trendWord(overview.CureShare(previous), overview.CureShare(p), overview.Rose)},
		{o.share(t("tile.on_time"), overview.OnTimeShare(p)), []Reading{
			o.classCount(inspections, overview.OnTime), o.classCount(inspections, overview.Late),
			{Label: t("overdue"), Text: o.P.Number(overdue), Value: &overdue, Link: o.OverdueLink},
			o.share(before, overview.OnTimeShare(previous)),
		}, o.trendWord(overview.OnTimeShare(previous), overview.OnTimeShare(p), overview.Rose)},
		{o.share(t("tile.trg"), overview.TRGShare(p)), []Reading{
			o.classCount(packed, overview.Asbestos), o.classCount(packed, overview.OtherPacking),
			o.classCount(packed, overview.NoPacking), o.share(then, overview.TRGShare(base)),
		}, ""},
		{o.loss(t("tile.loss"), p), []Reading{o.loss(before, previous)}, ""},
	}
}
