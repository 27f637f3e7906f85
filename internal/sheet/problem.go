package sheet

import (
	"strconv"
	"strings"

	"salnik/internal/message"
)

// Problem is one reason to refuse a file.
type Problem struct {
	File string
	// Line is the physical line that the row starts on, counted from 1, or 0 for
	// the whole file.
	Line int
	// Column is the header as written, or the field's name if the file has no
	// such column. It is empty for a whole row.
	Column string
	// Field is what a CellChoice would name to mend the cell, or empty.
	Field   string
	Message message.Message
}

// Located is the problem's message, after its file, line and column.
func (p Problem) Located() message.Message {
	id := "import.at_cell"
	if p.Line == 0 {
		id = "import.at_file"
	} else if p.Column == "" {
		id = "import.at_line"
	}
	return message.New(id, message.Text("file", p.File), message.Text("line", strconv.Itoa(p.Line)),
		message.Text("column", strings.Join(strings.Fields(p.Column), " ")), message.List("cause", p.Message))
}

// IsCommon reports whether the cause lies with the whole column, like a missing
// unit, so that one correction mends every row that has it.
func (p Problem) IsCommon() bool { return topics[p.Message.ID] != "" }

// Problem places m, which the caller found later, at a line and a field.
func (f *File) Problem(line int, field string, m message.Message) Problem {
	return Problem{File: f.Name, Line: line, Column: f.headerOf(line, field), Field: field, Message: m}
}

func (f *File) headerOf(line int, field string) string {
	if f.layout == nil {
		return field
	}
	if c := f.layout.column(field); c != nil && field != leakField {
		return c.header
	}
	if (field != leakField && field != leakUnitField) || len(f.layout.leaks) == 0 {
		return field
	}
	i, found := f.RowAt(line)
	if found && f.Rows[i].slot(giverSlot) != "" {
		return f.Rows[i].slot(giverSlot)
	}
	return f.layout.leaks[0].header
}

func (f *File) refuse(line int, column string, err *message.Error) {
	f.Problems = append(f.Problems, Problem{File: f.Name, Line: line, Column: column, Message: err.Message})
}

// refuseCell reports a problem with text in column c, and asks what would settle it.
func (f *File) refuseCell(line int, c *column, text string, err *message.Error) {
	f.Problems = append(f.Problems, Problem{File: f.Name, Line: line, Column: c.header, Field: c.field, Message: err.Message})
	f.ask(line, c, text, err)
}

// quote is the argument {.text}, cut short so that a runaway cell cannot flood
// the report.
func quote(text string) message.Arg {
	const most = 80
	count := 0
	for i := range text {
		if count++; count > most {
			return message.Text("text", text[:i]+"…")
		}
	}
	return message.Text("text", text)
}
