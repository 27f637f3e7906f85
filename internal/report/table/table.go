// Package table describes a tabular document once, and writes it as PDF or XLSX;
// and a list of any length, which it writes as XLSX or CSV.
package table

import (
	"math"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/units"
)

// Document is one or more tables under a title. Its text is already worded.
type Document struct {
	Title string
	// Facts stand under the title; one with no value is left out.
	Facts []Fact
	// Notice is framed, above the tables.
	Notice string
	// Intro and Notes are paragraphs before and after the tables.
	Intro, Notes []string
	Tables       []Table
	// Signers are the roles that sign at the end.
	Signers   []string
	Landscape bool
	// Footer is printed on every page.
	Footer string
	Made   time.Time
}

// Fact is a name and its value.
type Fact struct{ Name, Value string }

// Table is a table of a document, and a sheet of its workbook.
type Table struct {
	// Title may be empty if the table is the only one.
	Title   string
	Columns []Column
	Rows    [][]Cell
	// Empty is said in place of the rows if there are none.
	Empty string
}

// Column describes a column.
type Column struct {
	Title string
	// Width is in characters on a sheet, and in proportion on a page; 14 if zero.
	Width float64
}

func (c Column) width() float64 {
	if c.Width <= 0 {
		return 14
	}
	return c.Width
}

// sheetWidth leaves room for a filter's button.
func (c Column) sheetWidth() float64 { return c.width() + 2 }

type kind int

const (
	text kind = iota
	number
	date
	dateTime
)

// Cell is text, a number or a date. The zero value is blank.
type Cell struct {
	kind   kind
	text   string
	number float64
	at     time.Time
	bold   bool
}

// Text is a cell that stays text, whatever it looks like.
func Text(s string) Cell { return Cell{text: s} }

// Number is shown with all its digits, so round what was computed.
func Number(value float64) Cell { return Cell{kind: number, number: value} }

// Count is a whole number.
func Count(n int) Cell { return Number(float64(n)) }

// Rounded is a number to so many significant digits.
func Rounded(value float64, digits int) Cell { return Number(units.Significant(value, digits)) }

// Date is the calendar day of t, in t's own time zone.
func Date(t time.Time) Cell {
	return Cell{kind: date, at: time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)}
}

// DateTime is the day and the minute of t, in t's own time zone.
func DateTime(t time.Time) Cell {
	return Cell{kind: dateTime, at: time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), 0, 0, time.UTC)}
}

// Optional is blank for nil, as in Optional(Date, order.DueOn).
func Optional[T any](cell func(T) Cell, value *T) Cell {
	if value == nil {
		return Cell{}
	}
	return cell(*value)
}

// Bold returns the cell in bold.
func (c Cell) Bold() Cell {
	c.bold = true
	return c
}

func (c Cell) isNumber() bool {
	return c.kind == number && !math.IsNaN(c.number) && !math.IsInf(c.number, 0)
}

// In words the cell in a language.
func (c Cell) In(p i18n.Printer) string {
	switch c.kind {
	case number:
		return p.Number(c.number)
	case date:
		return p.Date(c.at)
	case dateTime:
		return p.DateTime(c.at)
	default:
		return c.text
	}
}

// SignatureCaptions name the blanks of a signature line.
func SignatureCaptions(p i18n.Printer) []string {
	return []string{p.T("sign.position"), p.T("sign.signature"), p.T("sign.name"), p.T("sign.date")}
}
