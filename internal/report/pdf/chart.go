package pdf

import "salnik/internal/report/plot"

const (
	chartHeight, chartGutter = 42.0, 12.0
	chartLine                = 0.4
	bandGrey, gridGrey       = 220, 190
)

var (
	chartText = Style{Size: 7, Muted: true}
	barGreys  = [plot.Fills]int{90, 255, 190}
)

// Chart draws a chart under its title, between Left and Width. number words the ticks.
func (d *Doc) Chart(c plot.Chart, number func(float64) string) {
	const labelWidth, around = 14.0, 32.0
	l := c.Lay(number, max(1, int((d.Width-chartGutter)/labelWidth)))
	if !c.Sideways {
		d.Need(chartHeight + around)
	}
	if c.Title != "" {
		d.Heading(c.Title)
	}
	d.Write(c.Y.Label, chartText)
	if c.Sideways {
		d.chartRows(c, l)
	} else {
		d.chartArea(l)
		d.Y += d.TextAt(d.Left+chartGutter, d.Y, d.Width-chartGutter, c.X.Label, Style{Size: chartText.Size, Muted: true, Align: Centre})
	}
	if len(l.Shapes) > 1 {
		d.chartLegend(l)
	}
	d.Pen(hairline, 0)
	d.Y += 2
}

func (d *Doc) chartArea(l plot.Layout) {
	const labelBox = 30.0
	left, width, bottom := d.Left+chartGutter, d.Width-chartGutter-3, d.Y+2+chartHeight
	place := func(at plot.XY) (x, y float64) { return left + at.X*width, bottom - at.Y*chartHeight }
	label := chartText
	d.Pen(hairline, 0)
	d.Draw.SetDrawColor(gridGrey, gridGrey, gridGrey)
	for _, t := range l.YTicks {
		_, y := place(plot.XY{Y: t.At})
		d.Draw.Line(left, y, left+width, y)
		label.Align = Right
		d.TextAt(left-1.5-labelBox, y-label.LineHeight()/2, labelBox, t.Label, label)
	}
	for _, t := range l.XTicks {
		x, _ := place(plot.XY{X: t.At})
		d.Draw.Line(x, bottom, x, bottom+1)
		label.Align = Centre
		d.TextAt(x-labelBox/2, bottom+1.2, labelBox, label.Shorten(t.Label, labelBox, 1), label)
	}
	for _, s := range l.Shapes {
		paint := d.chartPen(s)
		for _, path := range s.Paths {
			d.Draw.MoveTo(place(path[0]))
			for _, at := range path[1:] {
				d.Draw.LineTo(place(at))
			}
			d.Draw.DrawPath(paint)
		}
		for _, m := range s.Marks {
			switch x, y := place(m.XY); {
			case m.Missing:
			case s.Kind == plot.Bars:
				d.Draw.Rect(x-m.Width*width/2, y, m.Width*width, bottom-y, paint)
			default:
				d.Draw.Circle(x, y, 0.6, "F")
			}
		}
		d.Draw.SetDashPattern(nil, 0)
	}
	d.Y = bottom + 1.5 + label.LineHeight()
}

// chartPen takes up a series' pen, and returns how its shapes are painted.
func (d *Doc) chartPen(s plot.Shape) string {
	switch s.Kind {
	case plot.Bars:
		d.Pen(hairline, barGreys[s.Style])
		return "FD"
	case plot.Band:
		d.Pen(hairline, bandGrey)
		return "F"
	default:
		d.Pen(chartLine, 0)
		var dashes []float64
		for _, length := range plot.Dashes[s.Style] {
			dashes = append(dashes, length*chartLine)
		}
		d.Draw.SetDashPattern(dashes, 0)
		return "D"
	}
}

func (d *Doc) chartRows(c plot.Chart, l plot.Layout) {
	style := Style{Size: SmallSize}
	names, bars := d.Width*0.4, d.Width*0.42
	for i, name := range c.Categories {
		for _, s := range l.Shapes {
			if s.Kind != plot.Bars || i >= len(s.Marks) || s.Marks[i].Missing {
				continue
			}
			name = style.Shorten(name, names-2, 3)
			height, length := style.Height(name, names-2)+1, s.Marks[i].Y*bars
			d.Need(height)
			d.Draw.Rect(d.Left+names, d.Y+0.5, length, 2.6, d.chartPen(s))
			d.TextAt(d.Left, d.Y, names-2, name, style)
			d.TextAt(d.Left+names+length+1.5, d.Y, d.Width-names-length-1.5, s.Marks[i].Text, style)
			d.Y += height
		}
	}
}

func (d *Doc) chartLegend(l plot.Layout) {
	const key, gap = 8.0, 5.0
	x := d.Left
	d.Y++
	for _, s := range l.Shapes {
		label := chartText.Shorten(s.Label, d.Width-key-gap, 1)
		width := key + chartText.Width(label) + gap
		if x > d.Left && x+width > d.Left+d.Width {
			x, d.Y = d.Left, d.Y+chartText.LineHeight()
		}
		d.Need(chartText.LineHeight())
		if paint := d.chartPen(s); paint == "D" {
			d.Draw.Line(x, d.Y+1.6, x+key-1, d.Y+1.6)
		} else {
			d.Draw.Rect(x, d.Y+0.5, key-1, 2.2, paint)
		}
		d.Draw.SetDashPattern(nil, 0)
		d.TextAt(x+key, d.Y, width, label, chartText)
		x += width
	}
	d.Y += chartText.LineHeight()
}
