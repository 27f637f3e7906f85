// Package plot describes a chart once, and lays it out for a page's SVG and for a PDF.
package plot

import (
	"math"

	"salnik/internal/units"
)

// Chart is series over common axes, which start at zero. Its text is already worded.
type Chart struct {
	// Title names the chart. A PDF prints it; a page gives its own heading.
	Title string
	X, Y  Axis
	// Categories, such as months, divide the X axis: a series then has a point
	// for each, in order, and the points' X is not read. Keep them short.
	Categories []string
	// Sideways sets each category's bars across the chart under its name, which may then be long.
	Sideways bool
	Series   []Series
}

// Axis is what is measured along a side.
type Axis struct {
	// Label includes the unit.
	Label string
	// Max is the least that the axis reaches, as 100 for a share.
	Max float64
	// Whole keeps the ticks to whole numbers, for counts.
	Whole bool
}

// Kind is how a series is drawn.
type Kind int

// The kinds. Steps and a Band hold each point's value until the next point. Bars need categories.
const (
	Bars Kind = iota
	Line
	Steps
	Band
)

// Series is one set of values.
type Series struct {
	Label  string
	Kind   Kind
	Points []Point
}

// Point is a value of a series.
type Point struct {
	X, Y float64
	// Low is a band's lower edge; Y is its upper one.
	Low float64
	// Text words the value, if the bare number will not do.
	Text string
	// Link is the address of the list behind the value.
	Link string
	// Missing leaves a gap.
	Missing bool
}

// Dashes tell lines apart, in turn: lengths of dash and gap, in line widths.
var Dashes = [][]float64{nil, {4, 2}, {1, 1.5}, {6, 1.5, 1, 1.5}, {9, 3}, {1, 4}}

// Fills is how many kinds of bar can be told apart: solid, hollow and grey.
const Fills = 3

// Ticks returns round values from 0 to most or just past it.
func Ticks(most float64) []float64 { return ticksIn(most, 4) }

func ticksIn(most, steps float64) []float64 {
	if most <= 0 {
		return []float64{0, 1}
	}
	step := math.Pow(10, math.Floor(math.Log10(most/steps)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor*steps >= most {
			step *= factor
			break
		}
	}
	return multiples(step, most)
}

func multiples(step, most float64) []float64 {
	values := []float64{0}
	for values[len(values)-1] < most {
		// Rounded, or 3 × 0.2 would be labelled 0.6000000000000001.
		values = append(values, units.Significant(step*float64(len(values)), 6))
	}
	return values
}

func (a Axis) ticks(most, steps float64) []float64 {
	most = max(most, a.Max)
	switch {
	case most == 100:
		return multiples(25, most)
	case a.Whole && most <= 4:
		return multiples(1, max(most, 1))
	default:
		return ticksIn(most, steps)
	}
}
