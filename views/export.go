package views

import (
	"path"
	"slices"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/units"
)

// ExportPath is where the list at a path is served as "xlsx" or "csv".
func ExportPath(list, format string) string { return path.Join(list, "export."+format) }

func (p *Page) exportURL(list, format string) string {
	query := p.URL.Query()
	query.Del("page")
	return address(ExportPath(list, format), query)
}

// The widths of exported columns, in characters.
const (
	figureWidth = 13
	timeWidth   = 17
	wordWidth   = 20
	nameWidth   = 36
	proseWidth  = 80
)

// computedDigits is how many significant digits a computed figure is exported with.
const computedDigits = 4

func textColumn[T any](title string, width float64, text func(*T) string) table.Columns[T] {
	return table.Col(title, width, func(row *T) table.Cell { return table.Text(text(row)) })
}

func countColumn[T any](title string, count func(*T) int) table.Columns[T] {
	return table.Col(title, figureWidth, func(row *T) table.Cell { return table.Count(count(row)) })
}

// figureColumn is for a computed figure.
func figureColumn[T any](title string, figure func(*T) *float64) table.Columns[T] {
	return table.Col(title, figureWidth, func(row *T) table.Cell {
		return table.Optional(func(value float64) table.Cell { return table.Rounded(value, computedDigits) }, figure(row))
	})
}

func dayColumn[T any](title string, day func(*T) *time.Time) table.Columns[T] {
	return table.Col(title, figureWidth, func(row *T) table.Cell { return table.Optional(table.Date, day(row)) })
}

// timeColumn is for an instant, which it gives by the clock of a plant.
func timeColumn[T any](title string, when func(*T) (*time.Time, *plant.Plant)) table.Columns[T] {
	return table.Col(title, timeWidth, func(row *T) table.Cell {
		at, there := when(row)
		if at == nil || at.IsZero() {
			return table.Cell{}
		}
		return table.DateTime(at.In(there.Zone()))
	})
}

// flagColumn is blank for no, so that a yes stands out.
func flagColumn[T any](p *Page, title string, flag func(*T) bool) table.Columns[T] {
	yes := p.T("value.yes")
	return textColumn(title, figureWidth, func(row *T) string {
		if flag(row) {
			return yes
		}
		return ""
	})
}

func plantColumn[T any](p *Page, of func(*T) *plant.Plant) table.Columns[T] {
	return textColumn(p.T("field.plant"), wordWidth, func(row *T) string { return of(row).Name })
}

// valveColumns tell a valve within its plant.
func valveColumns[T any](p *Page, of func(*T) *plant.Valve) table.Columns[T] {
	return table.Via(of,
		textColumn(p.T("field.unit"), figureWidth, func(v *plant.Valve) string { return v.Unit }),
		textColumn(p.T("field.tag"), timeWidth, func(v *plant.Valve) string { return v.Tag }),
		textColumn(p.T("field.name"), nameWidth, func(v *plant.Valve) string { return v.Name }),
	)
}

// titleIn is a column's title with its unit.
func (p *Page) titleIn(id string, unit units.Unit) string {
	if unit == units.None {
		return p.T(id)
	}
	return p.T(id) + ", " + p.Unit(unit)
}

func (p *Page) fieldHead(f plant.Field) table.Column {
	head := table.Column{Title: p.titleIn(f.Label().ID, fieldUnit(f)), Width: timeWidth}
	if text, ok := f.Value.(plant.Text); ok && text.Max > 100 {
		head.Width = nameWidth
	}
	return head
}

// fieldCell is an entered value as the import reads it back.
func (p *Page) fieldCell(f plant.Field) table.Cell {
	switch v := f.Value.(type) {
	case plant.Number:
		return table.Optional(table.Number, *v.Ptr)
	case plant.Count:
		return table.Optional(table.Count, *v.Ptr)
	case plant.Day:
		return table.Optional(table.Date, *v.Ptr)
	case plant.Choice:
		if *v.Ptr != "" {
			// A unit's name has plural forms.
			return table.Text(p.T(v.Label(*v.Ptr).ID, message.Count("count", 5)))
		}
	}
	if text := f.Value.String(); text != "" {
		return table.Text(p.Value(f, text))
	}
	return table.Cell{}
}

// taskColumns give the decision, then the reasons with their sources.
func taskColumns[T any](p *Page, of func(*T) []assess.Task) table.Columns[T] {
	safety := p.Say(assess.IsolateFirst)
	heads := []table.Column{
		{Title: p.T("export.urgency"), Width: wordWidth},
		{Title: p.T("orders.work"), Width: nameWidth},
		{Title: p.titleIn("export.torque", units.NM), Width: figureWidth},
		{Title: p.T("export.why"), Width: proseWidth},
	}
	return table.Columns[T]{Heads: heads, Append: func(row []table.Cell, item *T) []table.Cell {
		var instructions, reasons []string
		var urgency, torque table.Cell
		tasks := of(item)
		for _, t := range tasks {
			instruction := p.Say(t.Instruction())
			if t.Urgency != tasks[0].Urgency && t.Urgency != assess.Whenever {
				instruction += " (" + p.T("urgency."+string(t.Urgency)) + ")"
			}
			instructions = append(instructions, instruction)
			for _, f := range t.Findings {
				reasons = append(reasons, p.cited(f))
			}
			if t.Seal == plant.StemGland && t.Action == assess.Retighten && t.TorqueNM != nil {
				torque = table.Number(assess.WrenchNM(*t.TorqueNM))
			}
		}
		if len(tasks) > 0 {
			if reasons = append(reasons, safety); tasks[0].Urgency != assess.Whenever {
				urgency = table.Text(p.T("urgency." + string(tasks[0].Urgency)))
			}
		}
		return append(row, urgency, table.Text(strings.Join(instructions, "; ")), torque, table.Text(strings.Join(reasons, " ")))
	}}
}

// cited is a finding in words, with its source.
func (p *Page) cited(f assess.Finding) string {
	text := p.Say(f.Message)
	if !f.Remedy.IsZero() {
		text += " " + p.Say(f.Remedy)
	}
	if f.Source.Standard != "" {
		text += " [" + p.Say(f.Source.Citation()) + "]"
	}
	return text
}

// listed parts the texts that are not empty with semicolons.
func listed(texts []string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "; ")
}
