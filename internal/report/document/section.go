package document

import (
	"math"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"salnik/internal/norms/rd153"
	"salnik/internal/report/pdf"
	"salnik/internal/units"
)

// hatches are the fills by role: a grey, and lines at some angles and a spacing.
// A sealing ring's layers stand upright and a reinforced ring's lie flat, as on the page.
var hatches = map[rd153.Role]struct {
	grey    int
	spacing float64
	degrees []float64
}{
	rd153.StemPart:       {255, 0, nil},
	rd153.BodyPart:       {255, 2, []float64{45}},
	rd153.FollowerPart:   {255, 1.5, []float64{-45}},
	rd153.SpacerPart:     {255, 0.9, []float64{-45}},
	rd153.SealingRing:    {225, 0.7, []float64{90}},
	rd153.ReinforcedRing: {175, 0.8, []float64{0}},
	rd153.ObturatedRing:  {205, 1.1, []float64{45, -45}},
}

const thickLine, thinLine = 0.35, 0.12

// drawing is a section placed on a page at one scale in both directions.
type drawing struct {
	rd153.Section
	d           *pdf.Doc
	x, y, scale float64
}

// fit scales a section to a box. It is yet to be placed.
func fit(d *pdf.Doc, s rd153.Section, width, height float64) drawing {
	return drawing{Section: s, d: d, scale: min(width/(s.Max.X-s.Min.X), height/(s.Max.Y-s.Min.Y))}
}

func (g drawing) size() (width, height float64) {
	return (g.Max.X - g.Min.X) * g.scale, (g.Max.Y - g.Min.Y) * g.scale
}

func (g drawing) at(p rd153.Point) fpdf.PointType {
	return fpdf.PointType{X: g.x + (p.X-g.Min.X)*g.scale, Y: g.y + (p.Y-g.Min.Y)*g.scale}
}

func (g drawing) line(from, to rd153.Point) {
	a, b := g.at(from), g.at(to)
	g.d.Draw.Line(a.X, a.Y, b.X, b.Y)
}

func (g drawing) label(centre fpdf.PointType, text string) {
	const pointsPerMM = 72 / 25.4
	style := pdf.Style{Size: min(g.TextMM*g.scale*pointsPerMM*1.1, 9), Align: pdf.Centre}
	g.d.TextAt(centre.X-20, centre.Y-style.LineHeight()/2, 40, text, style)
}

func (g drawing) draw(p Press) {
	pen := g.d.Draw
	for _, shape := range g.Shapes {
		g.shape(shape)
	}
	g.d.Pen(thinLine, 0)
	pen.SetDashPattern([]float64{5, 0.8, 0.5, 0.8}, 0)
	g.line(g.Axis[0], g.Axis[1])
	pen.SetDashPattern(nil, 0)
	for _, dim := range g.Dimensions {
		g.dimension(dim, p.Number(units.Significant(dim.MM, 5)))
	}
	for _, c := range g.Callouts {
		on, shelf, length := g.at(c.On), g.at(c.Shelf), 1.5*g.TextMM*g.scale
		g.line(c.On, c.Shelf)
		pen.Line(shelf.X, shelf.Y, shelf.X+length, shelf.Y)
		pen.Circle(on.X, on.Y, 0.5, "F")
		g.label(fpdf.PointType{X: shelf.X + length/2, Y: shelf.Y - 0.65*g.TextMM*g.scale}, strconv.Itoa(c.Number))
	}
}

func (g drawing) shape(s rd153.Shape) {
	pen, hatch := g.d.Draw, hatches[s.Role]
	outline := make([]fpdf.PointType, len(s.Outline))
	var reach float64
	for i, corner := range s.Outline {
		outline[i] = g.at(corner)
		reach = max(reach, math.Hypot(outline[i].X-outline[0].X, outline[i].Y-outline[0].Y))
	}
	g.d.Pen(thinLine, hatch.grey)
	pen.Polygon(outline, "F")
	pen.ClipPolygon(outline, false)
	for _, degrees := range hatch.degrees {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		for off := -math.Ceil(reach/hatch.spacing) * hatch.spacing; off < reach; off += hatch.spacing {
			x, y := outline[0].X+off*sin, outline[0].Y+off*cos
			pen.Line(x-reach*cos, y+reach*sin, x+reach*cos, y-reach*sin)
		}
	}
	pen.ClipEnd()
	g.d.Pen(thickLine, 0)
	pen.Polygon(outline, "D")
}

func (g drawing) dimension(dim rd153.Dimension, text string) {
	const long, wide = 1.8, 0.4
	pen := g.d.Draw
	g.line(dim.Line[0], dim.Line[1])
	for i, inward := range []float64{1, -1} {
		g.line(dim.Of[i], dim.Line[i])
		switch tip := g.at(dim.Line[i]); {
		case dim.Tight:
			pen.Line(tip.X-0.7, tip.Y+0.7, tip.X+0.7, tip.Y-0.7)
		case dim.Diameter:
			pen.Polygon([]fpdf.PointType{tip, {X: tip.X + inward*long, Y: tip.Y - wide}, {X: tip.X + inward*long, Y: tip.Y + wide}}, "F")
		default:
			pen.Polygon([]fpdf.PointType{tip, {X: tip.X - wide, Y: tip.Y + inward*long}, {X: tip.X + wide, Y: tip.Y + inward*long}}, "F")
		}
	}
	centre := g.at(dim.Label)
	if dim.Diameter {
		g.label(centre, "Ø"+text)
		return
	}
	pen.TransformBegin()
	pen.TransformRotate(90, centre.X, centre.Y)
	g.label(centre, text)
	pen.TransformEnd()
}
