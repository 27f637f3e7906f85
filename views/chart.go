package views

import (
	"fmt"

	"salnik/internal/report/plot"
)

// Charts are SVG with no viewBox. Across, places are percentages of the width;
// down, they are pixels. A chart so fills any screen while its text and marks
// keep their size.

const chartHeight = 180

// scale maps values onto a stretch of the page.
type scale struct{ from, to, start, end float64 }

func (s scale) at(value float64) float64 {
	if s.from == s.to {
		return (s.start + s.end) / 2
	}
	return s.start + (value-s.from)/(s.to-s.from)*(s.end-s.start)
}

func (s scale) percent(value float64) string { return fmt.Sprintf("%.2f%%", s.at(value)) }
func (s scale) pixels(value float64) string  { return fmt.Sprintf("%.1f", s.at(value)) }

// ticks returns round values from 0 to most or just past it.
func ticks(most float64) []float64 { return plot.Ticks(most) }

// point is a mark on a chart.
type point struct {
	x, y string
	// shape is a key of shapes, and class the mark's colour.
	shape, class string
	title        string
}

var shapes = map[string]string{
	"circle":   "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
	"diamond":  "M0-6 6 0 0 6-6 0z",
	"triangle": "M0-7 7 5H-7z",
	"cross":    "M-2.5-7h5v4.5H7v5H2.5V7h-5V2.5H-7v-5h4.5z",
}
