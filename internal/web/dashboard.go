package web

import (
	"strconv"

	"salnik/internal/overview"
	"salnik/internal/report"
	"salnik/internal/report/document"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/views"
)

func dashboardRoutes(pages routes) {
	pages.get("/dashboard", dashboard)
	pages.get("/dashboard/list", dashboardList)
	pages.document("/dashboard/report.pdf", "dashboard.pdf", pdf.ContentType, dashboardReport(report.DashboardPDF))
	pages.document("/dashboard/report.xlsx", "dashboard.xlsx", table.XLSXContentType, dashboardReport(report.DashboardXLSX))
}

func (q *query) dashboardQuery() tracker.DashboardQuery {
	asked := tracker.DashboardQuery{Place: q.id("place")}
	if text := q.QueryParam("months"); text != "" {
		var err error
		if asked.Months, err = strconv.Atoi(text); err != nil {
			q.refuse("months")
		}
	}
	if text := q.QueryParam("to"); text != "" {
		var ok bool
		if asked.Last, ok = overview.ParseMonth(text); !ok {
			q.refuse("to")
		}
	}
	return asked
}

func (r *request) dashboard() (tracker.Dashboard, error) {
	q := query{request: r}
	asked := q.dashboardQuery()
	if q.err != nil {
		return tracker.Dashboard{}, q.err
	}
	return r.Tracker.Dashboard(r.ctx, r.actor, asked)
}

func dashboard(r *request) error {
	d, err := r.dashboard()
	if err != nil {
		return err
	}
	return r.show(views.Dashboard(r.page(), &d))
}

func (q *query) factQuery() tracker.FactQuery {
	asked := tracker.FactQuery{DashboardQuery: q.dashboardQuery(), Figure: oneOf(q, "figure", overview.Figures), Valve: q.id("valve")}
	if asked.Figure == "" {
		asked.Figure = overview.Backlog
	}
	asked.Class = oneOf(q, "class", asked.Figure.Classes())
	return asked
}

func dashboardList(r *request) error {
	q := query{request: r}
	asked := q.factQuery()
	page := q.pageNumber()
	if q.err != nil {
		return q.err
	}
	list, err := r.Tracker.ListFacts(r.ctx, r.actor, asked, page)
	if err != nil {
		return err
	}
	return r.show(views.DashboardList(r.page(), &list))
}

func dashboardReport(
	write func(document.Press, *tracker.Dashboard, *tracker.Reliability) ([]byte, error),
) func(*request, document.Press) ([]byte, error) {
	return func(r *request, press document.Press) ([]byte, error) {
		d, err := r.dashboard()
		if err != nil {
			return nil, err
		}
		life, err := r.Tracker.Reliability(r.ctx, r.actor, tracker.ReliabilityQuery{Place: d.Place})
		if err != nil {
			return nil, err
		}
		return write(press, &d, &life)
	}
}
