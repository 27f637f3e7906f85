package views

import (
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

const (
	// trendInspections is few enough for a leak of the last weeks to stay legible.
	trendInspections = 12
	// unmeasuredY is the row, above the scale, of leaks that have no rate.
	unmeasuredY = "10"
	trendTop    = 34
)

// trend is the stem gland's latest inspections, placed against its limit.
type trend struct {
	x, y     scale
	ticks    []float64
	from, to time.Time
	points   []point
	// segments join the rates between which nothing was done to the gland.
	segments   [][2]point
	events     []point
	unmeasured bool
}

func newTrend(p *Page, file *tracker.ValveFile) *trend {
	records := slices.DeleteFunc(slices.Clone(file.Recent), func(r plant.Record) bool { return r.Seal != plant.StemGland })
	inspections, limit := 0, file.Assessment.Limit
	most := 0.0
	if limit.CM3Min != nil {
		most = *limit.CM3Min * 1.2
	}
	first := len(records)
	for i, r := range slices.Backward(records) {
		if seen, ok := r.Fact.(*plant.Inspection); ok && inspections < trendInspections {
			first, inspections = i, inspections+1
			if seen.LeakCM3Min != nil {
				most = max(most, *seen.LeakCM3Min)
			}
		}
	}
	if inspections == 0 {
		return nil
	}
	records = records[first:]
	zone := file.Plant.Zone()
	t := &trend{ticks: ticks(most), from: records[0].At.In(zone), to: records[len(records)-1].At.In(zone)}
	t.x = scale{float64(t.from.Unix()), float64(t.to.Unix()), 2, 98}
	t.y = scale{0, t.ticks[len(t.ticks)-1], chartHeight, trendTop}
	var previous *point
	for _, r := range records {
		at := point{x: t.x.percent(float64(r.At.Unix())), class: string(r.Fact.Kind())}
		headline, _ := p.Headline(r.Fact)
		at.title = p.DateTime(r.At.In(zone)) + ": " + headline
		switch fact := r.Fact.(type) {
		case *plant.GlandSet, *plant.Tightening:
			t.events, previous = append(t.events, at), nil
		case *plant.Inspection:
			t.place(&at, fact, limit)
			t.points = append(t.points, at)
			if previous != nil && at.y != unmeasuredY && previous.y != unmeasuredY {
				t.segments = append(t.segments, [2]point{*previous, at})
			}
			previous = &at
		}
	}
	return t
}

func (t *trend) place(at *point, seen *plant.Inspection, limit assess.Limit) {
	at.y, at.shape, at.class = t.y.pixels(0), "circle", "v-ok"
	f, leaking := assess.JudgeLeak(seen, limit)
	switch {
	case !leaking:
	case f.Action.IsWork():
		at.shape, at.class = "triangle", "v-retighten"
	default:
		at.shape, at.class = "diamond", "v-watch"
	}
	if seen.LeakCM3Min != nil {
		at.y = t.y.pixels(*seen.LeakCM3Min)
	} else if seen.State != plant.Dry && seen.State != plant.Damp {
		at.y, t.unmeasured = unmeasuredY, true
	}
}
