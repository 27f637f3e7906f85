package views

import (
	"fmt"
	"math"
	"strings"

	"salnik/internal/message"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// glandTextPx is the size of the drawing's lettering, which sets its scale.
const glandTextPx = 13

// glandSheet puts a section's millimetres into pixels, so that lines and
// lettering are the same size for any gland.
type glandSheet struct{ rd153.Section }

func (s glandSheet) px(mm float64) string { return fmt.Sprintf("%.1f", mm*glandTextPx/s.TextMM) }

func (s glandSheet) at(p rd153.Point) string { return s.px(p.X) + " " + s.px(p.Y) }

func (s glandSheet) width() string { return s.px(s.Max.X - s.Min.X) }

func (s glandSheet) viewBox() string {
	return s.at(s.Min) + " " + s.width() + " " + s.px(s.Max.Y-s.Min.Y)
}

func (s glandSheet) path(points ...rd153.Point) string {
	places := make([]string, len(points))
	for i, p := range points {
		places[i] = s.at(p)
	}
	return "M" + strings.Join(places, "L")
}

// lines draws a dimension's line, and its extension lines a little past it.
func (s glandSheet) lines(d rd153.Dimension) string {
	path := s.path(d.Line[:]...)
	for i, from := range d.Of {
		to := d.Line[i]
		past := 1 + s.TextMM/4/math.Hypot(to.X-from.X, to.Y-from.Y)
		path += s.path(from, rd153.Point{X: from.X + (to.X-from.X)*past, Y: from.Y + (to.Y-from.Y)*past})
	}
	return path
}

// ends draws a dimension's arrows or, where they have no room, oblique ticks.
func (s glandSheet) ends(d rd153.Dimension) string {
	first, last := "l-2 8h4z", "l-2-8h4z"
	switch {
	case d.Tight:
		first, last = "m-3 3 6-6", "m-3 3 6-6"
	case d.Diameter:
		first, last = "l8-2v4z", "l-8-2v4z"
	}
	return s.path(d.Line[0]) + first + s.path(d.Line[1]) + last
}

func (s glandSheet) labelAt(d rd153.Dimension) string {
	if d.Diameter {
		return "translate(" + s.at(d.Label) + ")"
	}
	return "translate(" + s.at(d.Label) + ") rotate(-90)"
}

func (p *Page) dimension(d rd153.Dimension) string {
	text := p.Number(units.Significant(d.MM, 5))
	if d.Diameter {
		return "Ø" + text
	}
	return text
}

// glandHatches are the fills by role, each drawn on a tile of size pixels. A
// sealing ring's layers stand upright and a reinforced ring's lie flat, as they are made.
var glandHatches = []struct {
	role             rd153.Role
	size, turn, path string
}{
	{rd153.BodyPart, "8", "45", "M4 0v8"},
	{rd153.FollowerPart, "6", "-45", "M3 0v6"},
	{rd153.SpacerPart, "4", "-45", "M2 0v4"},
	{rd153.SealingRing, "3", "0", "M1.5 0v3"},
	{rd153.ReinforcedRing, "4", "0", "M0 2h4"},
	{rd153.ObturatedRing, "5", "45", "M2.5 0v5M0 2.5h5"},
	{rd153.StemPart, "8", "0", "M0 0"},
}

func glandFieldLabels(names []string) message.Arg {
	labels := make([]message.Message, len(names))
	for i, name := range names {
		labels[i] = plant.Label(name)
	}
	return message.List("fields", labels...)
}
