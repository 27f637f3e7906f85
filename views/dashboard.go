package views

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/overview"
	"salnik/internal/report"
	"salnik/internal/round"
	"salnik/internal/tracker"
)

// dashboardQuery is the parameters that name a place and a period.
func dashboardQuery(place uuid.UUID, period overview.Period) url.Values {
	return url.Values{"place": {idParameter(place)}, "months": {strconv.Itoa(len(period.Months()))}, "to": {period.Last.String()}}
}

// factsURL is the list behind a number, of one valve unless that is zero. A bar
// has a period of its own, so the address also keeps the one chosen here.
func (p *Page) factsURL(place uuid.UUID, pick overview.Pick, valveID uuid.UUID) string {
	query, chosen := dashboardQuery(place, pick.Period), p.URL.Query()
	query.Set("figure", string(pick.Figure))
	query.Set("class", string(pick.Class))
	query.Set("back_months", chosen.Get("months"))
	query.Set("back_to", chosen.Get("to"))
	query.Set("valve", idParameter(valveID))
	return address("/dashboard/list", query)
}

func (p *Page) overview(d *tracker.Dashboard) report.Overview {
	return report.Overview{
		P: p.Printer, Dashboard: d,
		Link:        func(pick overview.Pick) string { return p.factsURL(d.Place, pick, uuid.Nil) },
		OverdueLink: address("/due", url.Values{"due": {string(round.Overdue)}, "place": {p.URL.Query().Get("place")}}),
	}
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
