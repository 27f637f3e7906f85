package views

import (
	"salnik/internal/assess"
	"salnik/internal/norms/ost2060"
	"salnik/internal/units"
)

const (
	seatChartTop = 28
	// seatCurveStride is fine enough for the steep rise where K passes 1.
	seatCurveStride = 50
)

// seatChart is a seat's expected leak by cycles, with its tests and its limit.
type seatChart struct {
	x, y           scale
	xTicks, yTicks []float64
	curve, points  []point
	limit          *float64
	// run is the cycles run so far, if they are known.
	run *int
}

var seatShapes = map[assess.Verdict]string{assess.Verdict(assess.Repair): "cross", assess.Verdict(assess.Watch): "diamond"}

// newSeatChart returns nil if there is neither a curve nor a test with known cycles.
func newSeatChart(p *Page, method *ost2060.Seat, tests []assess.SeatTested, limit *float64, run *int) *seatChart {
	var curve []ost2060.Wear
	cycles, most := 0, 0.0
	for at := 0; method != nil && at <= method.LastCycles(); at += seatCurveStride {
		wear, _ := method.After(at)
		curve, cycles, most = append(curve, wear), at, max(most, wear.LeakCM3Min)
	}
	var placed []assess.SeatTested
	for _, test := range tests {
		if test.Cycles != nil {
			placed, cycles, most = append(placed, test), max(cycles, *test.Cycles), max(most, test.LeakCM3Min)
		}
	}
	if len(curve)+len(placed) == 0 {
		return nil
	}
	if limit != nil {
		most = max(most, *limit*1.2)
	}
	if run != nil {
		cycles = max(cycles, *run)
	}
	c := &seatChart{xTicks: ticks(float64(max(cycles, ost2060.ColumnCycles))), yTicks: ticks(most), limit: limit, run: run}
	c.x = scale{0, c.xTicks[len(c.xTicks)-1], 2, 97}
	c.y = scale{0, c.yTicks[len(c.yTicks)-1], chartHeight, seatChartTop}
	for _, wear := range curve {
		c.curve = append(c.curve, c.point(wear.Cycles, wear.LeakCM3Min))
	}
	for _, test := range placed {
		at := c.point(*test.Cycles, test.LeakCM3Min)
		at.class, at.shape = "v-"+string(test.Verdict), "circle"
		if shape, marked := seatShapes[test.Verdict]; marked {
			at.shape = shape
		}
		at.title = joined(p.cycles(*test.Cycles), p.Figure(units.CM3Min.Of(test.LeakCM3Min), limit))
		c.points = append(c.points, at)
	}
	return c
}

func (c *seatChart) point(cycles int, leakCM3Min float64) point {
	return point{x: c.x.percent(float64(cycles)), y: c.y.pixels(leakCM3Min)}
}

func (p *Page) cycles(n int) string { return p.Quantity(units.Cycles.Of(float64(n))) }
