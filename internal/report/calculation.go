package report

import (
	"bytes"
	"encoding/json"

	"salnik/internal/calc"
	"salnik/internal/i18n"
	"salnik/internal/norms"
)

// Line is a step, a note or an instruction, in words.
type Line struct {
	Title   string      `json:"title,omitempty"`
	Text    string      `json:"text"`
	Clause  string      `json:"clause,omitempty"`
	Basis   norms.Basis `json:"basis,omitempty"`
	Warning bool        `json:"warning,omitempty"`
}

func newLine(p i18n.Printer, title, text string, source norms.Source) Line {
	l := Line{Title: title, Text: text, Basis: source.Basis}
	if source != (norms.Source{}) {
		l.Clause = p.Say(source.Citation())
	}
	return l
}

// CalculationJSON writes a result as one object: each output under its name,
// unrounded or null, and then "notes", "steps" and "instructions".
func CalculationJSON(r calc.Result, p i18n.Printer) ([]byte, error) {
	notes, steps, instructions := []Line{}, []Line{}, []Line{}
	for _, note := range r.Notes {
		l := newLine(p, "", p.Say(note.Message), note.Source)
		l.Warning = note.Warning
		notes = append(notes, l)
	}
	for _, step := range r.Steps {
		steps = append(steps, newLine(p, p.Say(step.Title), p.Say(step.Working), step.Source))
	}
	for _, list := range r.Lists {
		for _, item := range list.Items {
			instructions = append(instructions, newLine(p, p.Say(list.Title), p.Say(item.Text), item.Source))
		}
	}
	var o JSONObject
	for _, out := range r.Outputs {
		switch {
		case out.Quantity != nil:
			o.Add(out.Name, out.Quantity.Value)
		case out.Code != "":
			o.Add(out.Name, out.Code)
		default:
			o.Add(out.Name, out.Yes)
		}
	}
	o.Add("notes", notes)
	o.Add("steps", steps)
	o.Add("instructions", instructions)
	text, err := o.MarshalJSON()
	if err != nil {
		return nil, err
	}
	var indented bytes.Buffer
	err = json.Indent(&indented, append(text, '\n'), "", "  ")
	return indented.Bytes(), err
}
