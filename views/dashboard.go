package views

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/round"
	"salnik/internal/tracker"
)

// dashboardQuery is the parameters that name a place and a period.
func dashboardQuery(place uuid.UUID, period overview.Period) url.Values {
	query := url.Values{"months": {strconv.Itoa(len(period.Months()))}, "to": {period.Last.String()}}
	if place != uuid.Nil {
		query.Set("place", place.String())
	}
	return query
}

// factsURL is the list behind a number, of one valve unless that is zero.
func factsURL(place uuid.UUID, pick overview.Pick, valveID uuid.UUID) string {
	query := dashboardQuery(place, pick.Period)
	query.Set("figure", string(pick.Figure))
	query.Set("class", string(pick.Class))
	if valveID != uuid.Nil {
		query.Set("valve", valveID.String())
	}
	return address("/dashboard/list", query)
}

func (p *Page) overview(d *tracker.Dashboard) report.Overview {
	return report.Overview{
		P: p.Printer, Dashboard: d,
		Link:        func(pick overview.Pick) string { return factsURL(d.Place, pick, uuid.Nil) },
		OverdueLink: address("/due", url.Values{"due": {string(round.Overdue)}, "place": {p.URL.Query().Get("place")}}),
	}
}

func dashboardPlaces(s tracker.DashboardScope) List {
	return List{ValveList: tracker.ValveList{Places: s.Places}, Filter: tracker.ValveFilter{Place: s.Place}}
}

// periodLengths are the lengths on offer, with the one in the address.
func periodLengths(s tracker.DashboardScope) []int {
	lengths := []int{1, 3, 6, tracker.DashboardMonths, 24, 36, tracker.MaxDashboardMonths, len(s.Period.Months())}
	slices.Sort(lengths)
	return slices.Compact(lengths)
}

// periodEnds are the past months on offer as a period's last, with the one in the address.
func periodEnds(s tracker.DashboardScope) []overview.Month {
	current := overview.MonthOf(s.Now)
	ends := overview.Period{First: current - tracker.MaxDashboardMonths, Last: current - 1}.Months()
	slices.Reverse(ends)
	if s.Period.Last < current-tracker.MaxDashboardMonths {
		ends = append(ends, s.Period.Last)
	}
	return ends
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
	case "cause", "material", "outcome":
		return report.ClassName(p.Printer, f.Class)
	case "age_days":
		return p.Number(report.Tenths(f.AgeDays(l.Period, l.Now)))
	case "fix_days":
		return p.Number(report.Tenths(f.FixDays()))
	case "leak_found":
		return p.Date(f.Found())
	case "rate":
		return p.Number(f.RateCM3Min())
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
