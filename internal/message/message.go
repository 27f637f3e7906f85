// Package message is text before it has a language: the id of a catalogue
// entry and the values that go into it. Rules and use cases speak in messages,
// and package i18n words them.
package message

import (
	"time"

	"salnik/internal/units"
)

// Message is one entry of the catalogue with its arguments.
type Message struct {
	ID   string `json:"id"`
	Args []Arg  `json:"args,omitempty"`
}

// Arg fills the placeholder {.Name}. One of its values is set.
type Arg struct {
	Name     string          `json:"name"`
	Text     string          `json:"text,omitempty"`
	Quantity *units.Quantity `json:"quantity,omitempty"`
	// Digits is how many significant digits of Quantity to show; 0 shows all.
	Digits int       `json:"digits,omitempty"`
	Date   time.Time `json:"date,omitzero"`
	List   []Message `json:"list,omitempty"`
}

// New returns the message id with its arguments.
func New(id string, args ...Arg) Message { return Message{ID: id, Args: args} }

// IsZero reports whether there is no message.
func (m Message) IsZero() bool { return m.ID == "" }

// Text is an argument shown as it is, such as a tag.
func Text(name, text string) Arg { return Arg{Name: name, Text: text} }

// Exact is a quantity that was entered or printed, shown with all its digits.
func Exact(name string, value float64, unit units.Unit) Arg {
	return Arg{Name: name, Quantity: new(unit.Of(value))}
}

// Rounded is a computed quantity, shown to so many significant digits.
func Rounded(name string, value float64, unit units.Unit, digits int) Arg {
	return Arg{Name: name, Quantity: new(unit.Of(value)), Digits: digits}
}

// Operand is a number inside a formula, where the unit is left to the result.
func Operand(name string, value float64) Arg { return Rounded(name, value, units.None, 5) }

// Count is a whole number. The one named "count" chooses the plural form.
func Count(name string, n int) Arg { return Exact(name, float64(n), units.None) }

// Date is the calendar day of t, in t's own time zone.
func Date(name string, t time.Time) Arg {
	return Arg{Name: name, Date: time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)}
}

// List is one or more other messages, worded and joined with commas.
func List(name string, items ...Message) Arg { return Arg{Name: name, List: items} }
