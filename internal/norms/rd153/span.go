package rd153

import (
	"salnik/internal/message"
	"salnik/internal/units"
)

// Span is a range that the standard leaves to choice. It is zero if none is given.
type Span struct{ Low, High float64 }

// Holds reports whether value is within the span, ends included.
func (s Span) Holds(value float64) bool {
	return !units.Below(value, s.Low) && !units.Above(value, s.High)
}

// IsZero reports whether the standard gives no range.
func (s Span) IsZero() bool { return s == Span{} }

// Label words the span in a unit, to four digits.
func (s Span) Label(unit units.Unit) message.Message {
	return message.New("trg.span", message.Rounded("low", s.Low, units.None, 4), message.Rounded("high", s.High, unit, 4))
}
