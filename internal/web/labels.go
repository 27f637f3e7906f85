package web

import (
	"cmp"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/label"
	"salnik/internal/report/pdf"
	"salnik/internal/tracker"
	"salnik/views"
)

func labelRoutes(pages routes) {
	pages.get(plant.LabelPath+":id", openLabel)
	pages.get("/labels", showLabels)
	pages.get("/labels.pdf", printLabels)
}

// openLabel is where a scanned label leads.
func openLabel(r *request) error {
	valve, err := r.valve()
	if err != nil {
		return err
	}
	to := views.ValveURL(valve.Valve.ID)
	if valve.Valve.RetiredAt == nil && r.actor.At(valve.Plant.ID).CanRecord(plant.KindInspection) {
		to += "/new/" + string(plant.KindInspection)
	}
	return r.redirect(to)
}

func showLabels(r *request) error {
	labels, err := r.labels()
	if err != nil {
		return err
	}
	return r.show(views.Labels(r.page(), labels))
}

func printLabels(r *request) error {
	labels, err := r.labels()
	if err != nil {
		return err
	}
	if !labels.Problem.IsZero() {
		return &message.Error{Message: labels.Problem}
	}
	file, err := labels.PDF(pdf.Options{Title: i18n.For(r.lang()).T("labels.title"), Made: r.Tracker.Now()})
	if err != nil {
		return err
	}
	return r.download("labels.pdf", pdf.ContentType, file)
}

// labels reads which valves an address names, and on what sheet they go.
func (r *request) labels() (views.LabelRun, error) {
	q := query{request: r}
	filter := q.registerFilter()
	filter.IDs = q.ids("valve")
	code := cmp.Or(r.QueryParam("format"), label.Formats[0].Code)
	at := slices.IndexFunc(label.Formats, func(f label.Format) bool { return f.Code == code })
	if at < 0 {
		q.refuse("format")
	}
	if q.err != nil {
		return views.LabelRun{}, q.err
	}
	chosen, err := r.Tracker.Labels(r.ctx, r.actor, filter, views.ParseOrder(r.QueryParam("sort"), ""))
	if err != nil {
		return views.LabelRun{}, err
	}
	run := views.LabelRun{
		Run:        label.Run{Format: label.Formats[at], BaseURL: r.baseURL(), Valves: chosen.Valves},
		Configured: r.BaseURL != "", Local: isLocalAddress(r.baseURL()),
	}
	run.Start, _ = strconv.Atoi(cmp.Or(strings.TrimSpace(r.QueryParam("start")), "1")) // what is no number is out of range
	switch {
	case chosen.Total == 0:
		run.Problem = message.New("labels.none")
	case chosen.Total > tracker.MaxLabels:
		run.Problem = message.New("labels.too_many", message.Count("n", chosen.Total), message.Count("max", tracker.MaxLabels))
	case run.Start < 1 || run.Start > run.Format.PerSheet():
		run.Problem = message.New("labels.bad_start", message.Count("max", run.Format.PerSheet()))
	}
	return run, nil
}

// isLocalAddress reports whether an address means "this machine" to whoever opens it.
func isLocalAddress(base string) bool {
	address, err := url.Parse(base)
	if err != nil {
		return false
	}
	host := strings.ToLower(address.Hostname())
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.IsLoopback() || ip.IsUnspecified()
	}
	return host == "localhost" || strings.HasSuffix(host, ".localhost")
}
