package views

import (
	"net/url"

	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// overviewURL leads from a list back to the place and the period that its overview had.
func (p *Page) overviewURL() string {
	asked := p.URL.Query()
	return address("/dashboard", url.Values{"place": {asked.Get("place")}, "months": {asked.Get("back_months")}, "to": {asked.Get("back_to")}})
}

// factColumns name what a figure's list says of each fact, after its valve.
var factColumns = map[overview.Figure][]string{
	overview.Watched:     {"first_inspected"},
	overview.Leaking:     {"since", "age_days"},
	overview.Backlog:     {"found", "cause", "age_days"},
	overview.Packed:      {"material", "since"},
	overview.Opened:      {"found", "cause", "ending"},
	overview.Closed:      {"found", "cause", "ending"},
	overview.Fixed:       {"leak_found", "verified", "fix_days"},
	overview.Retightened: {"date", "outcome"},
	overview.Inspections: {"date", "timing"},
	overview.Loss:        {"measured", "stood_until", "rate", "litres"},
}

func (p *Page) factCell(l *tracker.FactList, f overview.Fact, column string) string {
	switch column {
	case "cause", "material":
		return report.ClassName(p.Printer, f.Class)
	case "outcome":
		return p.T("dashboard.outcome." + string(f.Class))
	case "age_days":
		return p.Number(report.Tenths(f.AgeDays(l.Period, l.Now)))
	case "fix_days":
		return p.Number(report.Tenths(f.FixDays()))
	case "leak_found":
		return p.Date(f.Found())
	case "rate":
		return p.Number(units.Significant(f.RateCM3Min(), 3))
	case "litres":
		return p.Number(report.Tenths(f.Litres(l.Period, l.Now)))
	case "timing":
		if f.Class == overview.Late {
			return p.T("due.late", message.Count("count", int(f.Amount)))
		}
		return report.ClassName(p.Printer, f.Class)
	case "ending":
		if f.Ending == "" {
			return p.T("dashboard.ending.open")
		}
		return p.Date(f.Ended) + ", " + p.T("dashboard.ending."+string(f.Ending))
	case "stood_until":
		if f.Ended.Equal(overview.Ongoing) {
			return p.T("dashboard.ending.standing")
		}
		return p.Date(f.Ended)
	default:
		if f.Began.Equal(overview.Always) {
			return nothing
		}
		return p.Date(f.Began)
	}
}

// factSeal names a fact's seal, unless it is the stem gland.
func (p *Page) factSeal(f overview.Fact) string {
	if f.Seal == plant.StemGland {
		return ""
	}
	return p.Say(f.Seal.Label())
}

// factsWhen is the day or the period that a list is of.
func (p *Page) factsWhen(l *tracker.FactList) string {
	if l.Pick.Figure.AtEnd() {
		return p.T("dashboard.on", message.Text("date", report.LastDay(p.Printer, l.DashboardScope, l.Period)))
	}
	return report.PeriodName(p.Printer, l.DashboardScope)
}

// factsTotal is the figure that a list comes to, where that is not its length.
func (p *Page) factsTotal(l *tracker.FactList) string {
	switch days, fixed := l.Sums.MeanFixDays(l.Period); {
	case l.Sums == nil:
		return ""
	case l.Pick.Figure == overview.Loss:
		return p.T("dashboard.total.litres", message.Text("n", p.Number(report.Tenths(l.Sums.Litres(l.Period, l.Now)))))
	case l.Pick.Figure == overview.Fixed && l.Pick.Class == "" && fixed:
		return p.T("dashboard.total.mean", message.Text("n", p.Number(report.Tenths(days))))
	default:
		return ""
	}
}

// classCount is how many facts a class of the list has, or -1 if the sums cannot tell.
func classCount(l *tracker.FactList, class overview.Class) int {
	if l.Sums == nil || l.Pick.Figure == overview.Backlog && class != "" {
		return -1
	}
	return l.Sums.Count(l.Pick.Of(class))
}
