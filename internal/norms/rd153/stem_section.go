package rd153

import (
	"cmp"
	"slices"
)

// Point is a place on a cross-section in mm: X from the stem's axis, Y down from
// the chamber's mouth.
type Point struct{ X, Y float64 }

// Shape is a closed outline of a part, as it is cut.
type Shape struct {
	Role    Role
	Outline []Point
}

// Dimension is a size marked on the section.
type Dimension struct {
	MM float64
	// Diameter dimensions run across; the others run down, with upright text
	// turned a quarter to the left.
	Diameter bool
	// Of are the two points measured, and Line the ends of the dimension line.
	// An extension line joins each pair.
	Of, Line [2]Point
	// Label is the middle of the text.
	Label Point
	// Tight is set when there is no room between the ends for arrows.
	Tight bool
}

// Callout numbers a part: a leader from a point On it to its Number's shelf.
type Callout struct {
	Number    int
	Role      Role
	On, Shelf Point
}

// Section is a gland cut along its stem, before tightening, as plain geometry
// for any renderer. The stem, chamber, rings and spacer are to scale. The wall
// and the follower's upper part are not known, and are drawn in proportion.
type Section struct {
	// Shapes are in the order of painting.
	Shapes     []Shape
	Axis       [2]Point
	Dimensions []Dimension
	Callouts   []Callout
	// Min and Max bound everything, lettering included.
	Min, Max Point
	// TextMM is the height of lettering that the layout leaves room for.
	TextMM float64
}

// Section lays the set out in its chamber. Where the depth is unknown or too
// small, the chamber is drawn as deep as the pack needs, with no depth marked.
func (s *StemSet) Section() Section {
	stem, bore := s.Size.InnerMM/2, s.Size.OuterMM/2
	wall := max(bore-stem, bore/4)
	outside := bore + wall
	entry, depth, fits := s.EntryMM, s.DepthMM, s.Fit == OnSpacer || s.Fit == NoSpacer
	if !fits {
		entry, depth = MinEntryMM, MinEntryMM+s.PackHeightMM()
	}
	packBottom := entry + s.PackHeightMM()
	neck := -max(1.5*wall, 0.3*s.PackHeightMM())
	flange, floor := neck-wall, depth+wall
	top, bottom := flange-wall, floor+0.6*wall
	// A gap is two lines of text. These shares keep a drawing within 28 lines
	// across and 40 down, whatever the gland's proportions.
	gap := max(2*outside/9.5, (bottom-top)/17)
	d := Section{
		TextMM: gap / 2, Axis: [2]Point{{0, top - 0.3*gap}, {0, bottom + 0.3*gap}},
		Min: Point{-outside - 2.6*gap, top - 1.5*gap}, Max: Point{outside + 1.7*gap, bottom + 1.4*gap},
	}

	d.Shapes = []Shape{{StemPart, box(-stem, top, stem, bottom)}}
	d.callout(StemPart, Point{stem / 2, flange - wall/2})
	play := stem + 0.08*(bore-stem)
	d.cut(BodyPart, []Point{{bore, 0}, {outside, 0}, {outside, floor}, {play, floor}, {play, depth}, {bore, depth}})
	d.callout(BodyPart, Point{bore + wall/2, depth + wall/2})
	d.cut(FollowerPart, []Point{{stem, flange}, {outside, flange}, {outside, neck}, {bore, neck}, {bore, entry}, {stem, entry}})
	d.callout(FollowerPart, Point{bore, flange + wall/2})
	y := entry
	for _, ring := range slices.Backward(s.Rings) {
		d.cut(ring.Role, box(stem, y, bore, y+ring.Size.HeightMM))
		d.callout(ring.Role, Point{(stem + bore) / 2, y + ring.Size.HeightMM/2})
		y += ring.Size.HeightMM
	}

	chain := -outside - gap
	d.across(stem, top, top-0.7*gap)
	d.across(bore, depth, bottom+1.1*gap)
	d.down(entry, packBottom, -bore, chain, 0)
	if s.Spacer != nil {
		d.cut(SpacerPart, box(stem, packBottom, bore, depth))
		d.callout(SpacerPart, Point{(stem + bore) / 2, (packBottom + depth) / 2})
		d.down(packBottom, depth, -bore, chain, 1)
	}
	if fits {
		d.down(0, entry, -bore, chain, -1)
		d.down(0, depth, -outside, chain-0.9*gap, 0)
	}
	d.number(outside + 0.7*gap)
	return d
}

func box(left, top, right, bottom float64) []Point {
	return []Point{{left, top}, {right, top}, {right, bottom}, {left, bottom}}
}

// cut adds a round part: its right half, and the same mirrored.
func (d *Section) cut(role Role, right []Point) {
	left := make([]Point, len(right))
	for i, p := range right {
		left[i] = Point{-p.X, p.Y}
	}
	d.Shapes = append(d.Shapes, Shape{role, right}, Shape{role, left})
}

// callout points at the first part of each role.
func (d *Section) callout(role Role, on Point) {
	if !slices.ContainsFunc(d.Callouts, func(c Callout) bool { return c.Role == role }) {
		d.Callouts = append(d.Callouts, Callout{Role: role, On: on})
	}
}

// number stacks the shelves at x from the top down, clear of each other.
func (d *Section) number(x float64) {
	slices.SortStableFunc(d.Callouts, func(a, b Callout) int { return cmp.Compare(a.On.Y, b.On.Y) })
	free := d.Min.Y + 1.5*d.TextMM
	for i := range d.Callouts {
		c := &d.Callouts[i]
		c.Number, c.Shelf = i+1, Point{x, max(c.On.Y-d.TextMM, free)}
		free = c.Shelf.Y + 1.6*d.TextMM
	}
	d.Max.Y = max(d.Max.Y, free)
}

// across marks a diameter found at height from, on a line at y.
func (d *Section) across(radius, from, y float64) {
	d.Dimensions = append(d.Dimensions, Dimension{
		MM: 2 * radius, Diameter: true, Of: [2]Point{{-radius, from}, {radius, from}}, Line: [2]Point{{-radius, y}, {radius, y}},
		Label: Point{0, y - 0.7*d.TextMM}, Tight: 2*radius < 2*d.TextMM,
	})
}

// down marks a height found at from, on a line at x. Text with no room between
// the ends goes past the upper one if aside is −1, and past the lower if it is 1.
func (d *Section) down(top, bottom, from, x, aside float64) {
	size := bottom - top
	dim := Dimension{
		MM: size, Of: [2]Point{{from, top}, {from, bottom}}, Line: [2]Point{{x, top}, {x, bottom}},
		Label: Point{x - 0.7*d.TextMM, top + size/2}, Tight: size < 2*d.TextMM,
	}
	if dim.Tight {
		dim.Label.Y += aside * (size/2 + 1.2*d.TextMM)
	}
	d.Dimensions = append(d.Dimensions, dim)
}
