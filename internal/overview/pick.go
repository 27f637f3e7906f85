package overview

import (
	"slices"
	"time"
)

// Figure is a way of counting facts over a period.
type Figure string

// The figures. The first four are taken at the period's end.
const (
	Watched     Figure = "watched"
	Leaking     Figure = "leaking"
	Backlog     Figure = "backlog"
	Packed      Figure = "packed"
	Opened      Figure = "opened"
	Closed      Figure = "closed"
	Fixed       Figure = "fixed"
	Retightened Figure = "retightened"
	Inspections Figure = "inspections"
	Loss        Figure = "loss"
)

// Figures lists every figure.
var Figures = []Figure{Watched, Leaking, Backlog, Packed, Opened, Closed, Fixed, Retightened, Inspections, Loss}

// Checked is a pick's name for the re-tightenings whose outcome is known, and
// Recorded for the packings whose material is.
const (
	Checked  Class = "checked"
	Recorded Class = "recorded"
)

var unions = map[Class][]Class{Checked: {Cured, NotCured}, Recorded: {TRG, Asbestos, OtherPacking}}

// timing is how a fact must lie against a period to count.
type timing int

const (
	begunWithin timing = iota
	endedWithin
	lastingAtEnd
	overlapping
)

// definitions is read both for a figure and for the list behind it.
var definitions = map[Figure]struct {
	kind    Kind
	timing  timing
	classes []Class
}{
	Watched:     {KindWatched, lastingAtEnd, nil},
	Leaking:     {KindLeaking, lastingAtEnd, nil},
	Backlog:     {KindLeak, lastingAtEnd, Bands},
	Packed:      {KindPacking, lastingAtEnd, []Class{Recorded, TRG, Asbestos, OtherPacking, NoPacking}},
	Opened:      {KindLeak, begunWithin, Causes},
	Closed:      {KindLeak, endedWithin, nil},
	Fixed:       {KindFix, begunWithin, Bands},
	Retightened: {KindRetightening, begunWithin, []Class{Checked, Cured, NotCured, Unchecked}},
	Inspections: {KindInspection, begunWithin, []Class{OnTime, Late}},
	Loss:        {KindLoss, overlapping, nil},
}

// Classes lists what a figure can be narrowed to.
func (f Figure) Classes() []Class { return definitions[f].classes }

// AtEnd reports whether the figure is a state at the period's end, and not a total over it.
func (f Figure) AtEnd() bool { return definitions[f].timing == lastingAtEnd }

// Over picks the whole of a figure for a period.
func (f Figure) Over(p Period) Pick { return Pick{Figure: f, Period: p} }

// Pick names the facts behind a number.
type Pick struct {
	Figure Figure
	// Class is one of the figure's, or empty for all.
	Class Class
	Period
}

// Of narrows the pick to a class.
func (p Pick) Of(class Class) Pick {
	p.Class = class
	return p
}

// classes are those of the facts picked, or nil for all.
func (p Pick) classes() []Class {
	switch {
	case p.Class == "" || p.Figure == Backlog:
		return nil
	case unions[p.Class] != nil:
		return unions[p.Class]
	default:
		return []Class{p.Class}
	}
}

// Span is the times from From up to, but not at, Before.
type Span struct{ From, Before time.Time }

// Selection is a pick as conditions on a fact.
type Selection struct {
	Kind Kind
	// Classes is nil for any.
	Classes      []Class
	Began, Ended Span
}

// Select spells out which facts the pick means.
func (p Pick) Select(now time.Time) Selection {
	d, ever := definitions[p.Figure], Span{Always, Ongoing.Add(time.Minute)}
	s, within := Selection{Kind: d.kind, Classes: p.classes(), Began: ever, Ended: ever}, Span{p.First.Begins(), p.Ends()}
	switch d.timing {
	case begunWithin:
		s.Began = within
	case endedWithin:
		s.Ended = within
	case lastingAtEnd:
		s.Began.Before, s.Ended.From = within.Before, within.Before
	case overlapping:
		s.Began.Before, s.Ended.From = within.Before, within.From.Add(time.Minute)
	}
	if band := slices.Index(Bands, p.Class); p.Figure == Backlog && band >= 0 {
		younger := func(days int) time.Time { return p.Until(now).AddDate(0, 0, -days).Add(time.Minute) }
		if band > 0 {
			s.Began.Before = younger(bandStarts[band])
		}
		if band+1 < len(Bands) {
			s.Began.From = younger(bandStarts[band+1])
		}
	}
	return s
}
