package views

import (
	"net/url"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/message"
	"salnik/internal/report"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

// How many ring sizes are shown unfolded, and how many outages are offered.
const (
	lifeSizesShown   = 10
	lifeOutagesShown = 6
)

// lifeView is a life analysis with the addresses of the lists behind it.
type lifeView struct{ report.Life }

func setsURL(f tracker.SetFilter) string {
	query := url.Values{
		"place": {idParameter(f.Place)}, "show": {string(f.Subset)},
		"by": {string(f.By)}, "group": {f.Group}, "material": {string(f.Material)},
	}
	if f.Subset == lifetime.ExpiringSets {
		query.Set("until", f.Until.Format(time.DateOnly))
	}
	return address("/reliability/sets", query)
}

func (l lifeView) sets(subset lifetime.Subset) string { return l.sized(subset, nil) }

// sized is the list behind a line of the forecast: one ring size or, with nil, all.
func (l lifeView) sized(subset lifetime.Subset, size *string) string {
	f := tracker.SetFilter{Place: l.Place, Subset: subset, Until: l.Until}
	if size != nil {
		f.By, f.Group = lifetime.ByRingSize, *size
	}
	return setsURL(f)
}

// compared is the list behind a line of the comparison.
func (l lifeView) compared(subset lifetime.Subset, group string) string {
	return setsURL(tracker.SetFilter{Place: l.Place, Subset: subset, By: l.By, Group: group, Material: l.Material})
}

// outageURL forecasts for an outage's own unit, up to its start.
func (l lifeView) outageURL(o *work.Outage) string {
	return address("/reliability", url.Values{"place": {o.UnitID.String()}, "until": {o.StartsOn.Format(time.DateOnly)}}) + "#forecast"
}

func (l lifeView) interval(e lifetime.Estimate) string { return l.within(l.Interval(e)) }

func (l lifeView) within(limits string) string {
	return l.P.T("reliability.interval", message.Text("range", limits))
}

func (l lifeView) mtbfWorking() string {
	life := l.ServiceLife
	return l.P.T("reliability.mtbf_working",
		message.Text("exposure", l.Days(life.MTBF.ExposureDays)), message.Count("n", life.Failures), message.Text("age", l.Days(*life.MTBF.Days)))
}

// setsScope words what picked a list's sets.
func (p *Page) setsScope(list *tracker.SetList) string {
	f := list.Filter
	var said []string
	if unit := list.Places.Unit(f.Place); unit != nil {
		said = append(said, list.Places.Plant(unit.PlantID).Name, unit.Name)
	} else if home := list.Places.Plant(f.Place); home != nil {
		said = append(said, home.Name)
	}
	if f.Material != "" {
		said = append(said, p.T("material."+string(f.Material)))
	}
	if f.By != "" {
		said = append(said, report.LifeFactor(p.Printer, f.By)+": "+report.LifeGroup(p.Printer, f.By, f.Group))
	}
	if f.Subset == lifetime.ExpiringSets {
		said = append(said, p.T("reliability.list.before", message.Date("date", f.Until)))
	}
	return joined(said...)
}

func (p *Page) setsTitle(subset lifetime.Subset) string {
	if subset == lifetime.AllSets {
		return p.T("reliability.list")
	}
	return p.T("reliability.list." + string(subset))
}

// removalReason says why a set came out, if that is known or inferred.
func (p *Page) removalReason(s *lifetime.Spell) string {
	switch {
	case s.Removal != "":
		return p.T("removal." + string(s.Removal))
	case s.Outcome == lifetime.Failure:
		return p.T("reliability.list.leaking")
	default:
		return ""
	}
}
