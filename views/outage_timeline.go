package views

import (
	"fmt"
	"time"

	"github.com/google/uuid"

	"salnik/internal/tracker"
)

// The rows of a timeline, in pixels.
const timelineTop, timelineRow = 20, 48

// timeline is outages by unit, from half a year ago to past the last one
// planned, or five years ahead at most.
type timeline struct {
	from, to time.Time
	x        scale
	rows     []timelineUnit
}

type timelineUnit struct {
	name    string
	outages []tracker.ListedOutage
}

func newTimeline(list tracker.OutageList, now time.Time) timeline {
	t := timeline{from: now.AddDate(0, -6, 0), to: now.AddDate(1, 0, 0)}
	byUnit := map[uuid.UUID][]tracker.ListedOutage{}
	for _, o := range list.All {
		if o.Cancelled || o.EndsOn.Before(t.from) || o.StartsOn.After(now.AddDate(5, 0, 0)) {
			continue
		}
		byUnit[o.UnitID] = append(byUnit[o.UnitID], o)
		if end := o.EndsOn.AddDate(0, 1, 0); end.After(t.to) && end.Before(now.AddDate(6, 0, 0)) {
			t.to = end
		}
	}
	for _, unit := range list.Places.Units {
		if outages := byUnit[unit.ID]; outages != nil {
			t.rows = append(t.rows, timelineUnit{unitName(list.Places, unit.PlantID, unit.Name), outages})
		}
	}
	t.x = scale{float64(t.from.Unix()), float64(t.to.Unix()), 0, 100}
	return t
}

func (t timeline) at(day time.Time) float64 { return min(max(t.x.at(float64(day.Unix())), 0), 100) }

func (t timeline) place(day time.Time) string { return fmt.Sprintf("%.2f%%", t.at(day)) }

// width keeps the shortest outage in sight.
func (t timeline) width(o tracker.ListedOutage) string {
	return fmt.Sprintf("%.2f%%", max(t.at(o.EndsOn.AddDate(0, 0, 1))-t.at(*o.StartsOn), 0.6))
}

func (t timeline) top(row int) int { return timelineTop + row*timelineRow }

// ticks are the first days of few enough months for a phone to label.
func (t timeline) ticks() []time.Time {
	step := 6
	if years := t.to.Sub(t.from).Hours() / 24 / 365; years > 5 {
		step = 24
	} else if years > 2.5 {
		step = 12
	}
	var days []time.Time
	for day := time.Date(t.from.Year(), 1, 1, 0, 0, 0, 0, time.UTC); day.Before(t.to); day = day.AddDate(0, step, 0) {
		if day.After(t.from) {
			days = append(days, day)
		}
	}
	return days
}
