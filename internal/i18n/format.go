package i18n

import (
	"strings"
	"time"

	"salnik/internal/message"
	"salnik/internal/units"
)

const noBreakSpace = "\u00a0"

// Number writes value with the language's decimal mark. Thousands are parted
// by a space in both languages, as an English comma would read as a decimal
// mark to half of the people here.
func (p Printer) Number(value float64) string {
	text := units.Plain(value)
	text, negative := strings.CutPrefix(text, "-")
	whole, fraction, _ := strings.Cut(text, ".")
	if len(whole) > 4 {
		for at := len(whole) - 3; at > 0; at -= 3 {
			whole = whole[:at] + noBreakSpace + whole[at:]
		}
	}
	if negative {
		whole = "−" + whole
	}
	switch {
	case fraction == "":
		return whole
	case p.Lang == Russian:
		return whole + "," + fraction
	default:
		return whole + "." + fraction
	}
}

// Unit writes the unit's symbol.
func (p Printer) Unit(unit units.Unit) string { return p.unitAfter(5, unit) }

func (p Printer) unitAfter(value float64, unit units.Unit) string {
	if unit == units.None {
		return ""
	}
	return p.T("unit."+string(unit), message.Exact("count", value, units.None))
}

// Quantity writes q with all its digits and its unit.
func (p Printer) Quantity(q units.Quantity) string {
	if q.Unit == units.None {
		return p.Number(q.Value)
	}
	return p.Number(q.Value) + noBreakSpace + p.unitAfter(q.Value, q.Unit)
}

// Rounded writes q to so many significant digits; 0 keeps them all.
func (p Printer) Rounded(q units.Quantity, digits int) string {
	if digits > 0 {
		q.Value = units.Significant(q.Value, digits)
	}
	return p.Quantity(q)
}

// Date writes the calendar day of t, in t's own time zone.
func (p Printer) Date(t time.Time) string {
	if p.Lang == Russian {
		return t.Format("02.01.2006")
	}
	return strings.ReplaceAll(t.Format("2 Jan 2006"), " ", noBreakSpace)
}

// DateTime writes the day and the time of day of t, in t's own time zone.
func (p Printer) DateTime(t time.Time) string { return p.Date(t) + " " + t.Format("15:04") }
