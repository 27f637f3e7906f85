package plot

import "cmp"

// Layout is a chart in a unit square whose origin is at the bottom left.
type Layout struct {
	XTicks, YTicks []Tick
	Shapes         []Shape
}

// Tick is a label on an axis.
type Tick struct {
	At    float64
	Label string
}

// XY is a place in the unit square.
type XY struct{ X, Y float64 }

// Shape is a series laid out.
type Shape struct {
	Label string
	Kind  Kind
	// Style indexes Dashes for a line, and is below Fills for bars.
	Style int
	// Paths are a line's unbroken runs, or a band's outline.
	Paths [][]XY
	// Marks are the values of a chart with categories, one for each.
	Marks []Mark
}

// Mark is the middle of a bar's top, or a dot on a line.
type Mark struct {
	XY
	Width      float64
	Text, Link string
	Missing    bool
}

// Lay lays the chart out, with at most so many categories named on its axis.
func (c Chart) Lay(number func(float64) string, labels int) Layout {
	var mostX, mostY float64
	var bars int
	for _, s := range c.Series {
		for _, at := range s.Points {
			mostX, mostY = max(mostX, at.X), max(mostY, at.Y)
		}
		if s.Kind == Bars {
			bars++
		}
	}
	var l Layout
	l.YTicks, mostY = spread(c.Y.ticks(mostY, 4), number)
	if len(c.Categories) == 0 {
		l.XTicks, mostX = spread(c.X.ticks(mostX, 5), number)
	}
	slot := 1 / float64(max(len(c.Categories), 1))
	every := (len(c.Categories) + labels - 1) / labels
	for i, name := range c.Categories {
		// Counted from the end, so that the latest month is always named.
		if (len(c.Categories)-1-i)%every == 0 {
			l.XTicks = append(l.XTicks, Tick{(float64(i) + 0.5) * slot, name})
		}
	}

	var barsDone, linesDone int
	for _, s := range c.Series {
		shape, width, shift := Shape{Label: s.Label, Kind: s.Kind}, 0.0, 0.0
		switch s.Kind {
		case Bars:
			width = min(slot*0.76/float64(bars), 0.12)
			shift = width * (float64(barsDone) - float64(bars-1)/2)
			shape.Style = barsDone % Fills
			barsDone++
		case Line, Steps:
			shape.Style = linesDone % len(Dashes)
			linesDone++
		case Band:
		}
		scaled := make([]Point, len(s.Points))
		for i, at := range s.Points {
			x := (float64(i)+0.5)*slot + shift
			if len(c.Categories) == 0 {
				x = at.X / mostX
			} else {
				shape.Marks = append(shape.Marks, Mark{XY{x, at.Y / mostY}, width, cmp.Or(at.Text, number(at.Y)), at.Link, at.Missing})
			}
			scaled[i] = Point{X: x, Y: at.Y / mostY, Low: at.Low / mostY, Missing: at.Missing}
		}
		shape.Paths = trace(s.Kind, scaled)
		l.Shapes = append(l.Shapes, shape)
	}
	return l
}

func spread(values []float64, number func(float64) string) (ticks []Tick, end float64) {
	end = values[len(values)-1]
	for _, value := range values {
		ticks = append(ticks, Tick{value / end, number(value)})
	}
	return ticks, end
}

func trace(kind Kind, points []Point) (paths [][]XY) {
	if kind == Bars {
		return nil
	}
	for start, end := 0, 0; start < len(points); start = end + 1 {
		var path []XY
		for end = start; end < len(points) && !points[end].Missing; end++ {
			if kind != Line && end > start {
				path = append(path, XY{points[end].X, points[end-1].Y})
			}
			path = append(path, XY{points[end].X, points[end].Y})
		}
		for i := end - 1; kind == Band && i > start; i-- {
			path = append(path, XY{points[i].X, points[i-1].Low}, XY{points[i-1].X, points[i-1].Low})
		}
		if len(path) > 1 {
			paths = append(paths, path)
		}
	}
	return paths
}
