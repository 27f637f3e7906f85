package message

import (
	"fmt"
	"strings"
)

// Error is a failure whose cause can be shown to the person who caused it.
type Error struct{ Message }

// Fail returns the message id as an error.
func Fail(id string, args ...Arg) *Error { return &Error{New(id, args...)} }

// Error is for logs and tests; people get the wording from package i18n.
func (e *Error) Error() string { return e.String() }

// String writes the id and the arguments, for logs and tests.
func (m Message) String() string {
	var b strings.Builder
	b.WriteString(m.ID)
	for _, a := range m.Args {
		switch {
		case a.Quantity != nil:
			fmt.Fprintf(&b, " %s=%v", a.Name, a.Quantity.Value)
		case !a.Date.IsZero():
			fmt.Fprintf(&b, " %s=%s", a.Name, a.Date.Format("2006-01-02"))
		case a.List != nil:
			fmt.Fprintf(&b, " %s=%v", a.Name, a.List)
		default:
			fmt.Fprintf(&b, " %s=%s", a.Name, a.Text)
		}
	}
	return b.String()
}
